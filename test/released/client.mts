// A program written against 0.1.0. It must compile and print the same with every later release, so do not edit it.
import fs from 'node:fs';
import {
  expandProject,
  expandTemplate,
  expandTemplateFile,
  parseAngularTemplate,
  parseAngularTemplateFile,
  UserError,
} from 'ngx-html-bridge';
import type * as Bridge from 'ngx-html-bridge';

const common: Bridge.ExpandOptions = {
  workspaceRoot: '.',
  exhaustiveLimit: 8,
  maxVariants: 16,
  placeholder: 'word',
  document: false,
  nonEmptyItems: ['rows'],
  keepAttribute: (name) => name === 'kept',
};

const showPlace = ({ file, line, column }: Bridge.Place): string => `${file}:${line}:${column}`;
const showRemark = (remark: Bridge.Remark | Bridge.Problem): string => `${showPlace(remark)} ${typeof remark.message}`;
const showRange = (range: Bridge.SourceRange): string =>
  `${showPlace(range)}-${range.endLine}:${range.endColumn} ${range.startOffset}-${range.endOffset}`;
const showMapping = ({ kind, name, start, end, source, unknown }: Bridge.Mapping): string =>
  `${kind} ${name} ${start}-${end} ${showRange(source)} ${typeof unknown}`;
const showVariant = ({ html, when, sourceMap }: Bridge.Variant) => [html, when, sourceMap.map(showMapping)];
const showFragment = (fragment: Bridge.Fragment) => [showPlace(fragment), fragment.variants.map(showVariant)];

function showExpansion({ html, variants, fragments, coverage, unreachable, gaps, problems }: Bridge.Expansion) {
  const remarks = [unreachable, gaps, problems].map((some) => some.map(showRemark));
  return { html, coverage, remarks, variants: variants.map(showVariant), fragments: fragments.map(showFragment) };
}

const ofText: Bridge.TemplateOptions = { ...common, file: 'a.html', componentFile: 'src/greeting.ts', shallow: true };
const ofProject: Bridge.ProjectOptions = { tsConfig: 'tsconfig.json', include: ['src/g*'], exclude: [] };
const project: Bridge.ProjectExpansion = await expandProject(ofProject);
const ofLegacy: Bridge.BridgeOption = { includedAttributes: ['kept', /^x-/], nonEmptyItems: ['rows'] };
const variations: Bridge.HtmlVariation[] = [
  ...(await parseAngularTemplate('<p kept="1" [title]="title">a</p>', 'src/greeting.html', ofLegacy)),
  ...(await parseAngularTemplateFile('src/greeting.html')),
];

// A tool may also build reports, such as a filtered one, so no field may become required.
const severity: Bridge.Severity = 'error';
const coverage: Bridge.Coverage = 'partial';
const place = { file: 'a.html', line: 1, column: 1 };
const variant: Bridge.VariantEntry = { file: 'a.1.html', when: [] };
const fragment: Bridge.FragmentEntry = { ...place, variants: [variant] };
const skipped: Bridge.SkippedEntry = { name: 'B', file: 'b.ts', reason: 'excluded' };
const component: Bridge.ComponentEntry = {
  ...{ name: 'A', file: 'a.ts', template: { file: 'a.html', inline: false }, coverage },
  ...{ variants: [variant], fragments: [fragment], unreachable: [], gaps: [] },
};
const finding: Bridge.Finding = {
  ...{ ...place, endLine: 1, endColumn: 2, rule: 'r', severity, message: 'm', component: 'A' },
  ...{ when: [], related: [], docs: '', fingerprint: 'f' },
};
const built: Bridge.Report = {
  ...{ formatVersion: 1, project: 'a', validators: [], components: [component], findings: [finding] },
  ...{ baselined: [], problems: [], skipped: [skipped], notices: [] },
};
const LEVELS: Record<Bridge.Severity, number> = { warning: 1, error: 2 };
const COVERS: Record<Bridge.Coverage, number> = { partial: 0, pairwise: 1, exhaustive: 2 };

function showReport(report: Bridge.Report) {
  const all = [...report.findings, ...report.baselined];
  return {
    about: [report.formatVersion, report.project, report.validators, report.problems, report.notices],
    components: report.components.map((one) => [one.name, one.file, one.template.file, COVERS[one.coverage]]),
    skipped: report.skipped.map(({ name, file }) => [name, file]),
    duplicates: all
      .filter(({ rule }) => rule === 'no-dup-id')
      .map((one) => [showPlace(one), one.endColumn, LEVELS[one.severity], one.when, one.docs, one.fingerprint]),
  };
}

const printed = {
  text: showExpansion(await expandTemplate('@for (row of rows; track row) {<b>{{ row }}</b>}{{ title }}', ofText)),
  broken: showExpansion(await expandTemplate('</p>')).remarks,
  file: showExpansion(await expandTemplateFile('src/greeting.html', common)),
  project: project.components.map(({ name, file, html }: Bridge.ComponentExpansion) => [name, file, html]),
  variations,
  mistake: await expandProject({ tsConfig: 'none.json' }).catch((error: unknown) => error instanceof UserError),
  reports: [built, JSON.parse(fs.readFileSync('reports/html-bridge/shop/report.json', 'utf8'))].map(showReport),
};
console.log(JSON.stringify(printed));
