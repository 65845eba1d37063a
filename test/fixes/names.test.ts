import { beforeAll, describe, expect, test } from 'vitest';
import { selectShown } from '../../src/console/findings';
import { runOnce } from '../../src/console/run';
import type { Finding } from '../../src/model/report';
import { equip, resolveSettings } from '../helpers/bridge';
import { Folder } from '../helpers/folder';
import { after, before, child, directive, subjectFiles, type Subject } from './support/marked';

const ICON = '<mat-icon>add</mat-icon>';
const MEMBERS = "tip = ''; wide = false; either!: string | TemplateRef<unknown>; tip$: any; loose: any;";

/** Runs `--fix` on some components. The result gives the text of each afterwards, and what is left. */
function fixAll(subjects: Subject[]): (at: number) => { text: string; findings: Finding[] } {
  let folder: Folder;
  let findings: Finding[];
  beforeAll(async () => {
    folder = equip(new Folder(), {});
    subjects.forEach((one, at) =>
      folder.write(subjectFiles(`src/c${at}`, { members: MEMBERS, ...one, template: before(one.template) })),
    );
    findings = (await runOnce(resolveSettings(folder, { fix: true, conformance: 'warn' }))).report.findings;
    return () => folder.remove();
  });
  return (at) => ({
    text: folder.read(`src/c${at}.html`),
    findings: findings.filter(({ file }) => file === `src/c${at}.html`),
  });
}

// prettier-ignore
const FIXED: [title: string, template: string, code?: string][] = [
  ['a literal tooltip', `<button mat-icon-button matTooltip="Add"⟦ aria-label="Add"⟧>${ICON}</button>`],
  ['a bound one, on a line of its own', `<button\n  [matTooltip]="tip"⟦\n  [attr.aria-label]="tip"⟧\n>${ICON}</button>`],
  ['a translated one', `<a href="/" [matTooltip]="'a.b' | translate"⟦ [attr.aria-label]="'a.b' | translate"⟧>${ICON}</a>`],
  ['a translation function', `<button [ngbTooltip]="t('add')"⟦ [attr.aria-label]="t('add')"⟧></button>`],
  ['an interpolated one', `<button matTooltip="Add {{ tip }}"⟦ attr.aria-label="Add {{ tip }}"⟧></button>`],
  ['a template that is one text', `<button [ngbTooltip]="help"⟦ attr.aria-label="{{ t('add') }}"⟧></button><ng-template #help>\n {{ t('add') }}\n</ng-template>`],
  ['a hidden control that takes the focus', '<i role="button"⟪ aria-hidden="true"⟫ ngbTooltip="Help"⟦ aria-label="Help"⟧ tabindex="0"></i>'],
  ['an i18n marker', '<button i18n-matTooltip="verb|adds a row@@add" matTooltip="Add"⟦ aria-label="Add" i18n-aria-label="verb|adds a row@@add"⟧></button>'],
  ['a bare i18n marker', '<button matTooltip="Add"⟦ aria-label="Add" i18n-aria-label⟧ i18n-matTooltip></button>'],
  ['the tooltip of the icon inside', '<button type="button"⟦ aria-label="Add"⟧><mat-icon matTooltip="Add">add</mat-icon></button>'],
  ["a library's own input", `<mat-button-toggle [matTooltip]="tip"⟦ [aria-label]="tip"⟧>${ICON}</mat-button-toggle>`],
  ['an input of another name', '<p-button icon="pi" pTooltip="Add"⟦ ariaLabel="Add"⟧ />'],
  ["the title of a component's element", '<p-button icon="pi" [title]="tip"⟦ [ariaLabel]="tip"⟧ />'],
  ['an attribute that a web component takes', '<ion-select matTooltip="Add"⟦ aria-label="Add"⟧ />'],
  ['the input of a host binding', '<button xExtra matTooltip="Add"⟦ caption="Add"⟧></button>', directive('[xExtra]', "host: { '[attr.aria-label]': 'caption' }", '@Input() caption?: string;')],
  ['a button and its icon', '<button matTooltip="Add"⟦ aria-label="Add"⟧><ion-icon name="add"⟦ aria-hidden="true"⟧ /></button>'],
  ['an icon with a tooltip', '<ion-icon matTooltip="Late"⟦ aria-label="Late"⟧ />'],
  ['an icon beside text', '<a href="/"><span><ion-icon name="add"⟦ aria-hidden="true"⟧ /></span>{{ tip }}</a>'],
  ['an icon in a control with a title', '<button title="Add"><x-child⟦ aria-hidden="true"⟧/></button>', child('', "host: { role: 'img' }")],
];

/** With the reason of the suggestion, or none if there is not even that. */
// prettier-ignore
const LEFT: [template: string, reason?: string, code?: string][] = [
  [`<button>${ICON}</button>`],
  ['<button [ngbTooltip]="help"></button><ng-template #help><b>Add</b></ng-template>'],
  ['@for (tip of all; track tip) {<button [ngbTooltip]="help"></button>}<ng-template #help>{{ tip }}</ng-template>'],
  ['<h2>Tea <button matTooltip="What this page is for"></button></h2>', 'label or heading'],
  [`<button [matTooltip]="wide ? 'Add' : ''"></button>`],
  ['<button pTooltip="<b>Add</b>"></button>'],
  ['<button matTooltip="Add" xExtra></button>', undefined, directive('[xExtra]', "host: { '[attr.aria-label]': 'null' }")],
  ['<label>Tea <input><i role="button" tabindex="0" aria-hidden="true" ngbTooltip="Loose or in bags"></i></label>', 'label or heading'],
  [`@for (word of ['', 'Add']; track word) {<button matTooltip="Add a row">{{ word }}</button>}`, 'a name in other states'],
  ['<button [ngbTooltip]="either"></button>', 'may be a template'],
  ['<button [ngbTooltip]="loose"></button>', 'may be a template'],
  ['<button [matTooltip]="tip$ | async"></button>', 'subscribe once more'],
  ['<button matTooltip="Add a row">@if (wide) {Add}</button>', 'a name in other states'],
  ['<div><input matTooltip="Leave empty for all"></div>', 'may be a description'],
  ['<button matTooltip="Add {{ tip }}" i18n-matTooltip></button>', 'does not translate'],
];

/** With the number of places of each finding, and its level. */
// prettier-ignore
const GROUPED: [template: string, findings: string[], code?: string][] = [
  ['<button><ion-icon name="add" /></button>', ['2 error']],
  ['<div><mat-slider aria-label="Depth"><input matSliderThumb></mat-slider></div>', ['2 error']],
  ['<div aria-label="Town"><input></div>', ['2 warning']],
  ['<label for="town">Town</label><div id="town"><input></div>', ['2 error']],
  ['<div aria-label="Range"><input><input></div>', ['1 warning', '1 warning', '1 warning']],
  ['<ul><li role="alert">a</li></ul>', ['2 error']],
  ['<x-child /><x-child /><x-child />', ['3 warning'], child('a', '', "\n@HostBinding('tabindex') readonly order: number = 2;")],
  ['<p><ion-icon name="a" /> A</p><p><ion-icon name="b" /> B</p><p><ion-icon name="c" /></p>', ['1 warning', '1 warning', '1 error']],
  ['<div role="button" tabindex="0">@if (wide) {<mat-spinner />} @else {Save}</div>', ['2 error']],
  ['<div><mat-spinner /> Loading</div><div><mat-spinner /></div>', ['1 warning', '1 error']],
  ['<div><div role="progressbar" aria-valuenow="5"></div> Disk</div>', ['1 error']],
];

const result = fixAll([
  ...FIXED.map(([, template, code]) => ({ template, code })),
  ...[...LEFT, ...GROUPED].map(([template, , code]) => ({ template, code })),
]);
const getGrouped = (at: number) => result(FIXED.length + LEFT.length + at).findings;

describe("--fix names a control with its author's words", () => {
  FIXED.forEach(([title, template], at) =>
    test(title, () => expect(result(at)).toEqual({ text: after(template), findings: [] })),
  );
  LEFT.forEach(([template, reason], at) =>
    test(`not ${template}`, () => {
      const { text, findings } = result(FIXED.length + at);
      expect(text).toBe(template);
      expect(findings.map(({ fix }) => fix && fix.reason)).toEqual([reason && expect.stringContaining(reason)]);
    }),
  );
});

describe('one edit is one finding', () => {
  GROUPED.forEach(([template, wanted], at) =>
    test(template, () =>
      expect(getGrouped(at).map((one) => `${1 + one.instances!.length} ${one.severity}`)).toEqual(wanted),
    ),
  );

  test("a host attribute's finding leads to its binding", () => {
    expect(getGrouped(6)[0].cause).toMatchObject({ file: expect.stringMatching(/\.ts$/), line: 3, column: 1 });
  });

  test('the console has one entry for the uses of an icon that weigh the same', () => {
    expect(selectShown(getGrouped(7)).map(({ severity, alike }) => [severity, alike.length])).toEqual([
      ['error', 0],
      ['warning', 1],
    ]);
  });
});
