import type { FixSummary } from '../fixes/apply';
import { listSafeFixes } from '../fixes/verify';
import { listInstances, listGaps, type Remark, type Report } from '../model/report';
import { formatPlace } from '../report/formats/entries';
import { getOrCreate } from '../support/records';
import { listSome, plural } from '../support/text';
import { selectShown } from './findings';
import { printable, type Colors } from './terminal';

const MOST_NAMES = 3;
const MOST_GAPS = 5;

/** Each distinct reason once, the most frequent first, as its message holds the remedy. */
function formatGaps(gaps: Remark[]): string[] {
  const byMessage = new Map<string, Set<string>>();
  for (const gap of gaps) getOrCreate(byMessage, gap.message, () => new Set()).add(formatPlace(gap));
  const reasons = [...byMessage].sort(([, a], [, b]) => b.size - a.size);
  const more = reasons.length - MOST_GAPS;
  return [
    ...reasons.slice(0, MOST_GAPS).map(([message, places]) => `${listSome([...places], 1)}: ${message}`),
    ...(more > 0 ? [`${plural(more, 'more kind')} of gap, listed on the page`] : []),
  ];
}

/** What the user can and should close. The page also has what is left out by design. */
export function formatNotChecked(report: Report, colors: Colors): string[] {
  const { components, problems, skipped, notices, unreachableRoutes = [], undecided = [] } = report;
  // A gap or a problem says more of a partly covered component than its name does.
  const unread = new Set(problems.map(({ file }) => file));
  const partial = components.filter(
    ({ coverage, gaps, file, template }) =>
      coverage === 'partial' && gaps.length === 0 && !unread.has(file) && !unread.has(template.file),
  );
  const unreached = skipped.filter(({ kind }) => kind === 'unreached');
  const groups: [noun: string, what: string, examples: string[]][] = [
    ['problem', 'left something unread', problems.map(formatPlace)],
    ['component', 'covered only in part', partial.map(({ name }) => name)],
    ['component', 'that no tsconfig reaches', unreached.map(({ name }) => name)],
    ['route', 'that no URL reaches', unreachableRoutes.map(formatPlace)],
  ];
  const lines = [
    ...groups
      .filter(([, , examples]) => examples.length > 0)
      .map(([noun, what, examples]) => `${plural(examples.length, noun)} ${what}: ${listSome(examples, MOST_NAMES)}`),
    ...formatGaps(listGaps(report)),
  ];
  return [
    ...(lines.length > 0 ? ['Not fully checked:', ...lines.map((line) => `  ${printable(line)}`)] : []),
    ...(undecided.length > 0
      ? [`Undecided: ${plural(undecided.length, 'place')} where unseen content decides. The page lists them by cause.`]
      : []),
    ...notices.map((notice) => `${colors.yellow('Notice:')} ${printable(notice)}`),
  ];
}

export function formatFixes({ written, rejected, skipped, reaccepted }: FixSummary): string[] {
  const count = [...written.values()].reduce((sum, some) => sum + some, 0);
  const places = listSome(rejected.map(formatPlace), MOST_NAMES);
  return [
    `Fixed ${plural(count, 'finding')}${count > 0 ? ` in ${plural(written.size, 'file')}` : ''}.`,
    ...(rejected.length > 0 ? [`Left to mend by hand, as the fix failed a second check: ${places}`] : []),
    ...[...skipped].map(([file, reason]) => `Did not fix ${file}: ${reason}`),
    ...(reaccepted > 0 ? [`The baseline still accepts ${plural(reaccepted, 'finding')} on tags that changed.`] : []),
  ].map(printable);
}

/** What to do next. `command` is how the user starts this run. */
export function formatNextSteps({ findings, baselined }: Report, command: string, hasFixed: boolean): string[] {
  const shown = selectShown(findings).reduce((sum, { alike }) => sum + 1 + alike.length, 0);
  const hidden = findings.length - shown;
  const fixable = hasFixed ? 0 : listSafeFixes(findings.flatMap(listInstances)).length;
  const isFirstRun = hidden > 0 && baselined.length === 0;
  return [
    ...(hidden > 0 ? [`Shown: the ${shown} most harmful findings. The page has ${hidden} more.`] : []),
    ...(fixable > 0 ? [`To fix ${plural(fixable, 'finding')} automatically: ${command} --fix`] : []),
    ...(isFirstRun ? [`To accept today's findings and fail only on new ones: ${command} --update-baseline`] : []),
  ].map(printable);
}
