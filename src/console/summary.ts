import path from 'node:path';
import type { RunResult } from '../bridge';
import { tally, variantCount, type Report } from '../model/report';
import { isUrl } from '../report/formats/entries';
import { isWithin, relativePath } from '../support/paths';
import { compareText, plural } from '../support/text';
import type { Settings } from '../workspace/settings';
import { formatPlace } from './findings';
import { printable, type Colors } from './terminal';

const MOST_NAMES = 3;

type ShowPath = (file: string) => string;

function sample(names: string[]): string {
  const more = names.length - MOST_NAMES;
  return names.slice(0, MOST_NAMES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** How often each rule fired, and where it is explained. */
function ruleTable({ findings }: Report, docsPath: ShowPath, colors: Colors): string[] {
  const rules = new Map<string, { rule: string; docs: string; count: number }>();
  for (const { rule, docs } of findings) rules.set(rule, { rule, docs, count: (rules.get(rule)?.count ?? 0) + 1 });
  const rows = [...rules.values()].sort((a, b) => b.count - a.count || compareText(a.rule, b.rule));
  const width = Math.max(...rows.map(({ rule }) => rule.length));
  return rows.map(({ rule, docs, count }) => {
    const link = docs === '' || isUrl(docs) ? docs : docsPath(docs);
    return `${String(count).padStart(5)}  ${printable(rule).padEnd(width)}  ${colors.dim(printable(link))}`;
  });
}

function totals({ report, checked }: RunResult, colors: Colors): string {
  const { components, findings, validators } = report;
  const variants = components.reduce((sum, component) => sum + variantCount(component), 0);
  const cached = components.length - checked;
  const { errors, warnings } = tally(findings);
  const parts = [
    plural(components.length, 'component') + (cached > 0 ? ` (${cached} from the cache)` : ''),
    plural(variants, 'variant'),
    ...(validators.length === 0
      ? ['not validated']
      : [
          (errors > 0 ? colors.red : String)(plural(errors, 'error')),
          (warnings > 0 ? colors.yellow : String)(plural(warnings, 'warning')),
        ]),
  ];
  return `${colors.bold(printable(report.project))}: ${parts.join(', ')}`;
}

/** So that a clean run does not claim more than it did. */
function notChecked({ components, problems, skipped }: Report): string[] {
  const namesWith = (level: string): string[] =>
    components.filter(({ coverage }) => coverage === level).map(({ name }) => name);
  const groups: [noun: string, what: string, examples: string[]][] = [
    ['problem', 'left something unread', problems.map(formatPlace)],
    ['component', 'covered only in part', namesWith('partial')],
    ['component', 'covered pairwise, not in every combination', namesWith('pairwise')],
    ['gap', 'in what could be checked', components.flatMap(({ gaps }) => gaps.map(formatPlace))],
    ['component', 'skipped', skipped.map(({ name }) => name)],
  ];
  return groups
    .filter(([, , examples]) => examples.length > 0)
    .map(([noun, what, examples]) => printable(`  ${plural(examples.length, noun)} ${what}: ${sample(examples)}`));
}

function baselineLines({ report, staleBaselineEntries }: RunResult, isUpdated: boolean, file: string): string[] {
  const accepted = plural(report.baselined.length, 'finding');
  if (isUpdated) return [`Updated ${file}: it accepts ${accepted} of this run.`];
  return [
    ...(report.baselined.length > 0 ? [`Not shown: ${accepted} that ${file} accepts.`] : []),
    ...(staleBaselineEntries > 0
      ? [`${file} lists ${plural(staleBaselineEntries, 'fixed finding')}. Run with --update-baseline to tidy it.`]
      : []),
  ];
}

export function formatSummary(result: RunResult, settings: Settings, colors: Colors): string[] {
  const { report } = result;
  const { workspaceRoot, outputPath } = settings;
  const show: ShowPath = (file) => printable(isWithin(workspaceRoot, file) ? relativePath(workspaceRoot, file) : file);
  const unchecked = notChecked(report);
  return [
    totals(result, colors),
    ...ruleTable(report, (docs) => show(path.resolve(outputPath, docs)), colors),
    ...baselineLines(result, settings.updateBaseline, show(settings.baseline)),
    ...(unchecked.length > 0 ? ['Not fully checked:', ...unchecked] : []),
    ...report.notices.map((notice) => `${colors.yellow('Notice:')} ${printable(notice)}`),
    `Report: ${show(path.join(outputPath, 'index.html'))}`,
  ];
}
