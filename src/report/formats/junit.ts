import { ENTITIES } from '../../html/escape';
import { listInstances, type Report } from '../../model/report';
import { formatDetails, listEntries, PROBLEM_RULE, type Entry } from './entries';

/** XML 1.0 cannot hold these, even as references. */
const FORBIDDEN = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

function escapeXml(text: string): string {
  return text.replace(FORBIDDEN, '\uFFFD').replace(/[&<>"\t\n\r]/g, (c) => ENTITIES[c] ?? `&#${c.charCodeAt(0)};`);
}

function element(name: string, attributes: Record<string, string | number>, content?: string): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`);
  return `<${name}${written.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

function failedCase(entry: Entry): string {
  const { file, line, column, rule, severity, message } = entry;
  const outcome = element(
    rule === PROBLEM_RULE ? 'error' : 'failure',
    { type: severity, message },
    escapeXml(`${file}:${line}:${column} ${formatDetails(entry)}`),
  );
  return element('testcase', { classname: file, name: `${rule} at ${line}:${column}`, file, line }, outcome);
}

/** One test case for each finding and problem, and one for each component that has neither. */
export function formatJunit(report: Report): string {
  const entries = listEntries(report);
  const failing = new Set(report.findings.flatMap(listInstances).map(({ file, component }) => `${file}\0${component}`));
  const unread = new Set(report.problems.map(({ file }) => file));
  const clean = report.components.filter(({ name, file, template }) =>
    [file, template.file].every((source) => !failing.has(`${source}\0${name}`) && !unread.has(source)),
  );
  const cases = [
    ...entries.map(failedCase),
    ...clean.map(({ name, template: { file } }) => element('testcase', { classname: file, name, file })),
    ...report.skipped.map(({ name, file, reason }) =>
      element('testcase', { classname: file, name, file }, element('skipped', { message: reason })),
    ),
  ];
  const totals = { tests: cases.length, failures: report.findings.length, errors: report.problems.length };
  const suite = element(
    'testsuite',
    { name: report.project, ...totals, skipped: report.skipped.length },
    `${cases.map((testCase) => `\n    ${testCase}`).join('')}\n  `,
  );
  const suites = element('testsuites', { name: 'html-bridge', ...totals }, `\n  ${suite}\n`);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${suites}\n`;
}
