import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { Finding } from '../../src/model/report';
import { run } from '../helpers/commands';
import { Folder } from '../helpers/folder';
import { CLI, component } from '../helpers/workspaces';
import { equip } from '../helpers/bridge';

/** Checks the templates in one run. The result gives the findings of each, and its text afterwards. */
function checkAll(templates: string[], fix: boolean): (at: number) => { findings: Finding[]; text: string } {
  let folder: Folder;
  let findings: Finding[];
  beforeAll(async () => {
    const files = templates.map((template, at) => component(`src/c${at}`, `C${at}`, template));
    folder = equip(new Folder(), Object.assign({}, ...files));
    const flags = ['--ts-config', 'tsconfig.json', '--output-path', 'report', '--ssr', ...(fix ? ['--fix'] : [])];
    await run(folder.root, [...CLI, ...flags]);
    ({ findings } = JSON.parse(folder.read('report/report.json')));
  });
  afterAll(() => folder.remove());
  return (at) => ({
    findings: findings.filter((one) => one.component === `C${at}`),
    text: folder.read(`src/c${at}.html`),
  });
}

describe('safe fixes', () => {
  const ROW = '<tr><td>a</td></tr>';
  /** What `--fix` adds is in ⟦⟧, and what it removes is in ⟪⟫. */
  const CASES = Object.entries({
    'rows in blocks': `<table><caption>A</caption>⟦<tbody>⟧@if (a) {${ROW}} @else {${ROW}} @for (b of c; track b) {${ROW}} @empty {${ROW}}⟦</tbody>⟧</table>`,
    'rows on lines of their own': `<table>\r\n  ⟦<tbody>\r\n  ⟧${ROW}\r\n  <tr *ngFor="let a of b"><td>b</td></tr>⟦\r\n  </tbody>⟧\r\n</table>`,
    'rows on both sides of a body': `<table>⟦<tbody>⟧${ROW}⟦</tbody>⟧<tbody></tbody>⟦<tbody>⟧${ROW}⟦</tbody>⟧</table>`,
    'a block with a head and rows': `<table>@if (a) {<thead></thead>⟦<tbody>⟧${ROW}⟦</tbody>⟧}</table>`,
    'rows from an outlet': `<table>⟦<tbody>⟧<ng-container *ngTemplateOutlet="row" />⟦</tbody>⟧</table><ng-template #row>${ROW}</ng-template>`,
    'rows from an else branch': `<table>⟦<tbody>⟧<tr *ngIf="a; else row"><td>a</td></tr>⟦</tbody>⟧<ng-template #row>${ROW}</ng-template></table>`,
    'cells with no row': '<table><thead>⟦<tr>⟧<th>A</th>@for (b of c; track b) {<th>B</th>}⟦</tr>⟧</thead></table>',
    'columns, and cells with no body':
      '<table>⟦<colgroup>⟧<col><col>⟦</colgroup><tbody><tr>⟧<td>a</td><td>b</td>⟦</tr></tbody>⟧</table>',
    'a boolean with a value': '<input title="A" required⟪="true"⟫>',
    'a boolean in capitals, beside one with its own name': '<input title="A" readonly⟪="TRUE"⟫ disabled="disabled">',
    'pixels with their unit': `<img src="a.png" alt="A" width="20⟪px⟫" height='10⟪px⟫'>`,
    'a space and a backslash in a URL': '<a href="a⟪\\⟫⟦/⟧b⟪ ⟫⟦%20⟧c?d&amp;e">a</a>',
    'a repeated attribute': '<b⟪ class="a"⟫ title="A" class="a">a</b>',
    'white space in a bound textarea': '<textarea title="A" [value]="a">⟪\n  ⟫</textarea>',
  });
  /** These need a decision, so they stay. */
  const UNTOUCHED = [
    `<table>${ROW}<ng-content /></table>`,
    '<input title="A" disabled="false">',
    '<img src="a.png" alt="A" width="20%">',
    '<b title="A" title="B">a</b>',
  ];
  const before = (marked: string) => marked.replace(/⟦.*?⟧|[⟪⟫]/gs, '');
  const after = (marked: string) => marked.replace(/⟪.*?⟫|[⟦⟧]/gs, '');
  const result = checkAll([...CASES.map(([, marked]) => before(marked)), ...UNTOUCHED], true);

  CASES.forEach(([title, marked], at) =>
    test(title, () => expect(result(at)).toEqual({ findings: [], text: after(marked) })),
  );
  UNTOUCHED.forEach((text, at) =>
    test(`not ${text}`, () => expect(result(CASES.length + at)).toEqual({ findings: [expect.anything()], text })),
  );
});

describe('one finding for one cause, with its harm and its remedy', () => {
  const CASES: [template: string, impact: string, places: number, hint: string][] = [
    ['<table><thead><th>A</th><th>B</th><th>C</th></thead></table>', 'rendering', 3, 'Write the <tr> around it'],
    ['<ul><div>a</div><p>b</p><br>c</ul>', 'accessibility', 4, 'Put the <div> in <li>'],
    ['<ul><div><li>a</li></div></ul>', 'accessibility', 2, 'Replace the <div> with <ng-container>'],
    ['<table><tr><td>a</td></tr><tbody></tbody></table>', 'rendering', 2, 'Write the <tbody>'],
    ['<ul><li>a</li><br></ul>', 'conformance', 1, 'Remove the <br>'],
    ['<button type="button"><div>a</div></button>', 'conformance', 1, 'Make the <div> a <span>'],
    ['<p>@if (a) {<div>a</div>}</p>', 'rendering', 1, 'change the <p> to a <div>'],
    ['<input title="A" [attr.disabled]="a ? true : null">', 'conformance', 1, 'Bind `[disabled]`'],
    ['<input title="A" [attr.disabled]="a ? true : false">', 'rendering', 1, 'Any value turns "disabled" on'],
    ['<button type="buton">a</button>', 'rendering', 1, 'Write type="button"'],
    ['<input title="A" type="number" maxlength="2">', 'rendering', 1, 'ignores "maxlength"'],
    ['<input type="hidden" readonly>', 'conformance', 1, 'ignores "readonly"'],
    ['<b titel="A">a</b><b titel="B">b</b>', 'rendering', 2, 'Write "title"'],
    ['<p lang="en_GB">a</p>', 'accessibility', 1, 'Write lang="en-GB"'],
  ];
  const result = checkAll(
    CASES.map(([template]) => template),
    false,
  );

  CASES.forEach(([template, impact, places, hint], at) =>
    test(template, () => {
      const found = result(at).findings.map((one) => [one.impact, 1 + (one.instances?.length ?? 0), one.hint]);
      expect(found).toEqual([[impact, places, expect.stringContaining(hint)]]);
    }),
  );
});
