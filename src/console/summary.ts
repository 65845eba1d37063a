import path from 'node:path';
import type { RunResult } from '../run/bridge';
import { compareImpact } from '../model/harm';
import { tally, variantCount, type Finding, type Report } from '../model/report';
import type { Timings } from '../model/timings';
import { isUrl } from '../report/formats/entries';
import { isWithin, relativePath } from '../support/paths';
import { getOrCreate } from '../support/records';
import { compareText, plural } from '../support/text';
import type { Settings } from '../workspace/settings';
import { formatNotChecked } from './advice';
import { formatTable } from './table';
import { printable, type Colors } from './terminal';

export function showPath(file: string, workspaceRoot: string): string {
  return printable(isWithin(workspaceRoot, file) ? relativePath(workspaceRoot, file) : file);
}

/** How often each rule fired at each impact, and where it is explained. */
function formatRules({ findings }: Report, { workspaceRoot, outputPath }: Settings): string[] {
  const rows = new Map<string, Finding & { count: number }>();
  for (const finding of findings)
    getOrCreate(rows, `${finding.impact} ${finding.rule}`, () => ({ ...finding, count: 0 })).count++;
  const ranked = [...rows.values()].sort(
    (a, b) => compareImpact(a, b) || b.count - a.count || compareText(a.rule, b.rule),
  );
  const showDocs = (docs: string): string =>
    docs === '' || isUrl(docs) ? docs : showPath(path.resolve(outputPath, docs), workspaceRoot);
  return formatTable(ranked.map(({ count, impact = '', rule, docs }) => [count, impact, rule, showDocs(docs)])).map(
    (line) => `  ${line}`,
  );
}

function formatTotals({ report, checked }: RunResult, colors: Colors): string {
  const { components, pages = [], overlays = [], findings, validators, skipped } = report;
  const variants = components.reduce((sum, component) => sum + variantCount(component), 0);
  const cached = components.length - checked;
  const excluded = skipped.filter(({ kind }) => kind === 'excluded').length;
  const { errors, warnings } = tally(findings);
  const parts = [
    plural(components.length, 'component') + (cached > 0 ? ` (${cached} from the cache)` : ''),
    ...(excluded > 0 ? [`${excluded} excluded`] : []),
    ...(pages.length > 0 ? [plural(pages.length, 'page')] : []),
    ...(overlays.length > 0 ? [plural(overlays.length, 'dialog')] : []),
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

/** Says if the baseline was updated or should be. */
export function formatBaselineState({ report, staleBaselineEntries }: RunResult, settings: Settings): string[] {
  const file = showPath(settings.baseline, settings.workspaceRoot);
  if (settings.updateBaseline)
    return [`Updated ${file}: it accepts ${plural(report.baselined.length, 'finding')} of this run.`];
  if (staleBaselineEntries === 0) return [];
  return [`${file} lists ${plural(staleBaselineEntries, 'fixed finding')}. Run with --update-baseline to tidy it.`];
}

export function formatTimings(timings: Timings | undefined): string[] {
  if (!timings) return [];
  const format = (rows: [ms: number, label: string][]): string[] =>
    formatTable(rows.map(([ms, label]) => [Math.round(ms), 'ms', label])).map((line) => `  ${line}`);
  const slowest = format(timings.slowest.map(({ name, file, ms }) => [ms, `${name} (${file})`]));
  return [
    'Stages:',
    ...format(timings.stages.map(({ name, ms }) => [ms, name])),
    ...(slowest.length > 0 ? ['Slowest components:', ...slowest] : []),
  ];
}

/** `advice` stands last but for the path of the report. */
export function formatSummary(result: RunResult, settings: Settings, colors: Colors, advice: string[] = []): string[] {
  const { report } = result;
  const { workspaceRoot, outputPath, baseline, updateBaseline } = settings;
  const accepted = `${plural(report.baselined.length, 'finding')} that ${showPath(baseline, workspaceRoot)} accepts`;
  return [
    formatTotals(result, colors),
    ...formatRules(report, settings),
    ...(report.baselined.length > 0 && !updateBaseline ? [`Not shown: ${accepted}.`] : []),
    ...formatBaselineState(result, settings),
    ...formatNotChecked(report, colors),
    ...advice,
    `Report: ${showPath(path.join(outputPath, 'index.html'), workspaceRoot)}`,
  ];
}
