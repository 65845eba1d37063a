import { expect, test } from 'vitest';
import type { PageDetail } from '../../src/model/viewer-data';
import { directive, subjectFiles } from '../fixes/support/marked';
import { checkApplication } from '../helpers/application';
import { check, contentsOf, project } from '../helpers/bridge';

test("a parser's repair has its words and its impact only where a server renders the markup", async () => {
  const template = [
    '<form>@if (a) {<form></form>}</form>',
    '<table><tr><td>a</td></tr></table>',
    '<a href="/">a<b><a href="/">b</a></b></a>',
    '<svg><g><div>a</div></g></svg>',
  ].join('\n');
  const folder = project(subjectFiles('src/a', { template }));
  const describe = async (ssr: boolean) =>
    (await check(folder, { ssr, conformance: 'warn' })).report.findings.map(
      ({ severity, impact, rule, message }) => `${severity} ${impact} ${rule}: ${message}`,
    );
  expect(await describe(false)).toEqual([
    'warning conformance element-permitted-content: <form> is not allowed in <form>',
    'warning conformance browser-repair: <tr> in <table> would not survive server rendering: a browser would insert <tbody> around the <tr>',
    'error accessibility element-permitted-content: <a> is not allowed anywhere inside <a>',
    expect.stringMatching(/^warning rendering browser-repair: <div> in <\w+> would not survive/),
  ]);
  expect(await describe(true)).toEqual(Array(4).fill(expect.stringMatching(/^error rendering .*: the browser /)));
});

test('`when` leaves out that a wrapper shows, and keeps what decides', async () => {
  const template = ['*words="let t"', '*unresolved', '*xAdmin', '*hasRole="\'a\'"']
    .map((wrapper) => `<ng-container ${wrapper}>@if (a) {<img src="a.png">}</ng-container>`)
    .join('\n');
  const code = directive('[xAdmin]', '', 'constructor(view: TemplateRef<object>, viewContainer: object) {}');
  const { report } = await check(project(subjectFiles('src/a', { template, code })));
  expect(report.findings.map(({ when }) => when.toSorted())).toEqual([
    ['a is truthy'],
    ['a is truthy'],
    ['*xAdmin shows', 'a is truthy'],
    ['*hasRole="\'a\'" shows', 'a is truthy'],
  ]);
});

test('an outline lists a heading once in each section that repeats it', async () => {
  const cards = '<app-card /><app-card />';
  const Root = `@if (a) {<h1>Shop</h1>} @else {<h1>Shop</h1>}<h2>New</h2>${cards}<h2>Old</h2>${cards}<h2>{{ a }}</h2><h2>{{ b }}</h2>`;
  const { folder } = await checkApplication({ Card: '<h3>{{ title }}</h3>', Root }, '[]');
  const script = Object.values(contentsOf(folder.path('report/data'))).find((text) => text.includes('"outline"'))!;
  const { outline } = JSON.parse(script.slice(script.indexOf('{'), script.lastIndexOf('}') + 1)) as PageDetail;
  expect(outline.map(({ level, name }) => `${level} ${name}`)).toEqual([
    '1 Shop',
    '2 New',
    '3 …',
    '2 Old',
    '3 …',
    '2 …',
    '2 …',
  ]);
});
