import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, test } from 'vitest';
import { expandTemplate } from '../../src';
import { run } from '../helpers/commands';
import { withJava } from '../helpers/java';
import { check, project } from '../helpers/bridge';

/** A template, or a selector and a template. */
type Cases = Record<string, string | [string, string]>;

const SELECTED = `<select aria-label="Size">@for (one of list; track one) {
  <option [attr.selected]="one.id === x ? '' : null">{{ one.name }}</option>}</select>`;

const SOUND: Cases = {
  Values: `<input [type]="x" [id]="y" [attr.min]="x" [attr.aria-describedby]="x" [attr.autocomplete]="x">
    <a [href]="x" [attr.lang]="x" [attr.rel]="x" [attr.tabindex]="x">Link</a><time [attr.datetime]="x">Now</time>
    <label [for]="z">Other</label><img [src]="x" [alt]="x" [width]="x" [srcset]="x" [sizes]="x">`,
  Fragment: '<li><a [href]="x"><ng-content /></a></li><ng-template #cell><td [attr.colspan]="x">x</td></ng-template>',
  Amounts: '<meter [value]="x" min="10" max="20"></meter><progress value="50" [max]="x"></progress>',
  Urls: '<a href="https://{{ x }}:{{ y }}/">a</a><img alt="" src="data:{{ x }};base64,{{ y }}">',
  Maps: '<img src="a" alt="a" [useMap]="x"><map [name]="y"><area href="a" alt="a" shape="circle" [coords]="x"></map>',
  Drawing: '<svg [attr.viewBox]="x"><path [attr.d]="x" [attr.fill]="x" [attr.stroke-linecap]="x" /></svg>',
  Roles: `<div [attr.role]="x" aria-checked="true">a</div><h2 [attr.role]="x">b</h2><input [type]="x" role="switch">
    <ul [attr.role]="x"><li role="option" aria-selected="false">a</li></ul><ul role="menu"><li [attr.role]="x">a</li></ul>`,
  Items: '<li value="2">a</li><li role="menuitem">b</li><li role="presentation"><a role="tab" href="a">c</a></li>',
  Terms: '<dd>a</dd><hr><dt>b</dt><hr><div><dt>c</dt><dd>d</dd></div><dl><div><ng-content /></div></dl>',
  Sources: '<source srcset="a.png"><hr><source src="a.mp4"><svg:stop offset="1" /><svg:tspan>a</svg:tspan>',
  Cells: '<td colspan="3" rowspan="2" headers="name">a</td><hr><col span="2">',
  Header: '<th role="columnheader">a</th>',
  Rows: '<table><colgroup><col><col></colgroup><tbody [innerHTML]="x"></tbody><tfoot><tr><ng-content /></tr></tfoot></table>',
  Slots: `<details><ng-content select="summary" /></details><picture><ng-content select="img" /></picture>
    <select required><ng-content select="option" /></select><ul [innerHTML]="x"></ul><time>{{ x }}</time>`,
  Headings: '<h1>a</h1><ng-content /><section><h4>b</h4></section>',
  References: `<button role="tab" id="a" aria-selected="true">a</button><span itemprop="name">b</span>
    <button popovertarget="b">c</button><input list="c" form="d">`,
  Selected: SELECTED,
  Row: ['tr[appRow]', '<ng-content />'],
  Menu: ['ul[appMenu]', '<li role="menuitem">a</li>'],
  Field: ['input[appField]', ''],
};

const FAULTY: Cases = {
  NoSummary: '<details><p>a</p></details>',
  NoDescription: '<dl><dt>a</dt></dl>',
  SkippedLevel: '<h1>a</h1><h3>b</h3><ng-content />',
  EmptyColumn: '<table><tbody><tr><td colspan="2">a</td></tr></tbody></table>',
  NoPlaceholder: '<select required><option value="a">a</option></select>',
};

function parseProject(cases: Cases) {
  const classes = Object.entries(cases).map(([name, entry]) => {
    const [selector, template] = typeof entry === 'string' ? ['app-case', entry] : entry;
    return `@Component(${JSON.stringify({ selector, template })}) export class ${name} {}`;
  });
  return project({ 'src/cases.ts': ["import { Component } from '@angular/core';", ...classes].join('\n') });
}

withJava("in whole documents, the Nu checker finds the templates' own faults and no others", async () => {
  const folder = parseProject({ ...SOUND, ...FAULTY });
  await check(folder, { document: true });
  const jar = String(createRequire(__filename)('vnu-jar'));
  const { output } = await run(folder.root, ['java', '-jar', jar, '--errors-only', 'report/variants']);
  const faulted = [...output.matchAll(/^"([^"]+)":.* error: /gm)].map(([, file]) => path.basename(file).split('.')[0]);
  expect(new Set(faulted), output).toEqual(new Set(Object.keys(FAULTY)));
});

withJava('two items that equal one value cause no finding', async () => {
  const always = SELECTED.replace('one.id === x', 'one.isOn');
  const { report } = await check(parseProject({ Selected: SELECTED, Always: always }), { validators: ['vnu'] });
  expect(report.findings.map(({ component }) => component)).toEqual(['Always']);
});

test('only whole documents leave out two items that equal one value', async () => {
  const twice = async (document: boolean) =>
    (await expandTemplate(SELECTED, { document })).html.map((html) => html.split('selected=').length - 1).sort();
  expect(await twice(false)).toEqual([0, 0, 0, 1, 1, 1, 2]);
  expect(await twice(true)).toEqual([0, 0, 0, 1, 1, 1]);
});
