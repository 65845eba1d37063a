// @vitest-environment jsdom
import '@angular/compiler';
import type { Type } from '@angular/core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { TemplateFinding } from '../../src/model/diagnostic';
import { Folder } from '../helpers/folder';
import { AngularRuntime } from '../helpers/angular-runtime';
import { runAxeOnCopy, toKinds } from '../helpers/axe';
import { equip } from '../helpers/bridge';
import { checkLinked } from '../helpers/checked';
import { linkFolder } from '../helpers/planned-dom';

const MATERIAL = 'Button ButtonToggle Checkbox Expansion Icon Input ProgressBar Radio Select SlideToggle Tooltip';
const PRIMENG =
  'Avatar Button Checkbox InputNumber InputText DatePicker Password RadioButton Slider SplitButton ToggleSwitch';
const MODULES: [name: string, from: string][] = [
  ['FormsModule', '@angular/forms'],
  ...MATERIAL.split(' ').map((name): [string, string] => [
    `Mat${name}Module`,
    `@angular/material/${name.replace(/\B[A-Z]/g, '-$&').toLowerCase()}`,
  ]),
  ...PRIMENG.split(' ').map((name): [string, string] => [`${name}Module`, `primeng/${name.toLowerCase()}`]),
];

/** A wrong use, words of the hint that it gets, and the same use mended. */
const USES: [wrong: string, hint: string, right: string][] = [
  [
    '<button mat-icon-button matTooltip="A"><mat-icon>x</mat-icon></button>',
    '"aria-label"',
    '<button mat-icon-button aria-label="A"><mat-icon>x</mat-icon></button>',
  ],
  [
    '<a mat-fab href="/"><mat-icon>x</mat-icon></a>',
    'text',
    '<a mat-fab extended href="/"><mat-icon>x</mat-icon>A</a>',
  ],
  ['<mat-checkbox />', '"aria-label"', '<mat-checkbox>A</mat-checkbox>'],
  ['<mat-slide-toggle />', '"aria-label"', '<mat-slide-toggle>A</mat-slide-toggle>'],
  ['<mat-radio-button />', '"aria-label"', '<mat-radio-button aria-label="A" />'],
  [
    '<mat-form-field><input matInput></mat-form-field>',
    '<mat-label>',
    '<mat-form-field><mat-label>A</mat-label><input matInput></mat-form-field>',
  ],
  [
    '<mat-form-field><mat-select /></mat-form-field>',
    '<mat-label>',
    '<mat-form-field><mat-label>A</mat-label><mat-select /></mat-form-field>',
  ],
  [
    '<mat-button-toggle><mat-icon>x</mat-icon></mat-button-toggle>',
    '"aria-label"',
    '<mat-button-toggle aria-label="A"><mat-icon>x</mat-icon></mat-button-toggle>',
  ],
  ['<mat-progress-bar value="1" />', '"aria-label"', '<mat-progress-bar value="1" aria-label="A" />'],
  [
    '<mat-expansion-panel><mat-expansion-panel-header>A <button type="button">B</button></mat-expansion-panel-header></mat-expansion-panel>',
    'side by side',
    '<mat-expansion-panel><mat-expansion-panel-header>A</mat-expansion-panel-header><button type="button">B</button></mat-expansion-panel>',
  ],
  ['<p-button icon="pi pi-x" />', '"ariaLabel"', '<p-button icon="pi pi-x" ariaLabel="A" />'],
  ['<button pButton icon="pi pi-x"></button>', '"label"', '<button pButton icon="pi pi-x" label="A"></button>'],
  ['<p-checkbox id="a" /><label for="a">A</label>', '"inputId"', '<p-checkbox inputId="b" /><label for="b">A</label>'],
  ['<p-radiobutton ngModel />', '"ariaLabel"', '<p-radiobutton ngModel ariaLabel="A" />'],
  ['<p-toggleswitch />', '"ariaLabel"', '<b id="c">A</b><p-toggleswitch ariaLabelledBy="c" />'],
  ['<p-inputnumber />', '"ariaLabel"', '<p-inputnumber placeholder="A" />'],
  ['<p-datepicker />', '"ariaLabel"', '<p-datepicker ariaLabel="A" />'],
  ['<p-password />', '"ariaLabel"', '<p-password ariaLabel="A" />'],
  ['<p-slider />', '"ariaLabel"', '<p-slider ariaLabel="A" />'],
  ['<input pInputText>', '<label>', '<input pInputText aria-label="A">'],
  ['<p-avatar image="a.png" />', '"ariaLabel"', '<p-avatar label="A" />'],
  ['<p-splitbutton label="A" />', '"expandAriaLabel"', '<p-splitbutton label="A" expandAriaLabel="B" />'],
];

const templates = USES.flatMap(([wrong, , right]) => [wrong, right]).map((template) => `<div>${template}</div>`);
let folder: Folder;
let findings: TemplateFinding[];
let runtime: AngularRuntime;
let modules: Type<unknown>[];

beforeAll(async () => {
  const source = [
    "import { Component } from '@angular/core';",
    ...MODULES.map(([name, from]) => `import { ${name} } from '${from}';`),
    `const MODULES = [${MODULES.map(([name]) => name)}];`,
    ...templates.map(
      (template, at) =>
        `@Component({ imports: MODULES, template: ${JSON.stringify(template)} }) export class U${at} {}`,
    ),
  ];
  folder = equip(new Folder(), { 'src/uses.ts': source.join('\n') });
  findings = await checkLinked(folder, await linkFolder(folder));
  // PrimeNG's menus ask for it, and jsdom has none.
  const ignore = () => undefined;
  window.matchMedia = (media) =>
    Object.assign(new EventTarget(), {
      media,
      matches: false,
      onchange: null,
      addListener: ignore,
      removeListener: ignore,
    });
  runtime = await AngularRuntime.start();
  modules = await Promise.all(MODULES.map(async ([name, from]) => (await import(from))[name]));
});
afterAll(() => folder.remove());

async function judge(at: number) {
  const ours = findings.filter(({ component }) => component.endsWith(`#U${at}`));
  const element = await runtime.inspect(
    runtime.compile(templates[at], 'app-use', modules),
    (one) => one.cloneNode(true) as Element,
  );
  return { ours, kinds: toKinds(ours.flatMap(({ rules }) => rules)), axe: (await runAxeOnCopy(element)).sure };
}

test.for(USES.map(([wrong, hint], at) => [wrong, hint, at] as const))(
  '%s is wrong, and right once mended',
  async ([, hint, at]) => {
    const wrong = await judge(2 * at);
    expect(wrong.axe).not.toEqual([]);
    expect(wrong.kinds).toEqual(expect.arrayContaining(wrong.axe));
    expect(wrong.ours.map((finding) => finding.hint).join('\n')).toContain(hint);
    const right = await judge(2 * at + 1);
    expect([right.axe, right.ours.map(({ message }) => message)]).toEqual([[], []]);
  },
);
