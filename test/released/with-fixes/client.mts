// A program written against the first release with fixes and pages. It must compile and print the same with every later
// release, so do not edit it.
import fs from 'node:fs';
import { Checker, checkProject, UserError } from 'ngx-html-bridge';
import type * as Bridge from 'ngx-html-bridge';

const options: Bridge.Options = { baseline: 'none.json', conformance: 'error', rules: { 'no-dup-attr': 'warn' } };
const given: Bridge.CheckProjectOptions = { workspaceRoot: '.', project: 'shop', options };
const { report, success, reasons }: Bridge.CheckResult = await checkProject(given);

const showRegion = ({ file, line, column, endLine, endColumn }: Bridge.Region): string =>
  `${file}:${line}:${column}-${endLine}:${endColumn}`;
/** Applies edits that lie on one line, and gives that line. */
const showFix = (fix: Bridge.Fix | undefined, text: string) => {
  const apply = (line: string, edit: Bridge.TextEdit): string =>
    line.slice(0, edit.column - 1) + edit.text + line.slice(edit.endColumn - 1);
  return fix && [typeof fix.title, fix.isSafe, fix.edits.reduceRight(apply, text.split('\n')[fix.edits[0].line - 1])];
};
const showPage = ({ route, components, coverage, variants, gaps }: Bridge.PageEntry) => [
  route,
  components,
  typeof coverage,
  variants.length > 0,
  gaps,
];
const showInstance = (instance: Bridge.FindingInstance, text: string) => {
  const impact: Bridge.Impact | undefined = instance.impact;
  const { rule, severity, fingerprint, routes, hint, fix } = instance;
  return [showRegion(instance), rule, severity, impact, fingerprint, routes, typeof hint, showFix(fix, text)];
};
const pick = (findings: Bridge.Finding[], rules: RegExp, text = '') =>
  findings
    .flatMap((finding) => [finding, ...(finding.instances ?? [])])
    .filter(({ rule }) => rules.test(rule))
    .map((instance) => showInstance(instance, text));

const checker = new Checker(options);
const UNSAVED = '<img src="a.png" alt="" width="20px">';
checker.setText('src/home.html', UNSAVED);
const unsaved: Bridge.FileResult = await checker.checkFile('src/home.html');
checker.setText('src/home.html');
const passed = await checker.checkFile('src/home.html', '<b id="a"></b><b id="a"></b>');
const mistake = await checkProject({ project: 'none' }).catch((error: unknown) => error instanceof UserError);

console.log(
  JSON.stringify({
    outcome: [success, reasons.length, report.formatVersion, report.routeGaps],
    pages: report.pages?.map(showPage),
    findings: pick(
      report.findings,
      /^(no-dup-id|no-dup-attr|heading-order|attribute-allowed-values)$/,
      fs.readFileSync('src/home.html', 'utf8'),
    ),
    unsaved: [unsaved.project, unsaved.baselined, unsaved.problems, pick(unsaved.findings, /./, UNSAVED)],
    passed: pick(passed.findings, /./),
    mistake,
  }),
);
