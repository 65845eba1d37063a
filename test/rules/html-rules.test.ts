import { describe, expect, test } from 'vitest';
import { component } from '../helpers/workspaces';
import { check, project } from '../helpers/bridge';
import { testCases } from '../helpers/cases';

const child = (name: string, template: string, selector = `app-${name.toLowerCase()}`, more = '') =>
  `@Component({ selector: '${selector}', ${more} template: \`${template}\` }) export class ${name} {}\n`;
const BARE_TABLE = '<table><tr><td>a</td></tr></table>';
const FIELD = child('Field', '<input title="A">');

describe('order and number', () => {
  testCases({
    'a main beside one in a child': {
      others: child('Page', '<main>a</main>'),
      template: '<main>b</main>@if (a) {«no-multiple-main: a is truthy»<app-page />}',
    },
    'mains that exclude each other': '@if (a) {<main>a</main>} <main [hidden]="a">b</main>',
    'a main in a loop': '@for (one of list; track one) {«no-multiple-main»<main>a</main>}',
    "a label around its own control and a child's": {
      others: FIELD,
      template: '«multiple-labeled-controls: a is truthy»<label>A <input>@if (a) {<app-field />}</label>',
    },
    "two controls projected into a child's label": {
      others: child('Row', '<label>A <ng-content /></label>'),
      template: '«multiple-labeled-controls»<app-row><input title="A"><input title="B"></app-row>',
    },
    'a label with one control at a time, and a hidden input': `<label>A <input type="hidden">@if (a) {<input>} @else {<textarea></textarea>}</label>`,
    'a label for one control around another':
      '«multiple-labeled-controls»<label for="a">A <input title="B"></label><input id="a">',
    'a label for a control whose id is not known': '<label for="a">A <input [id]="b"></label>',
    "a legend projected after the child's own": {
      others: child('Group', '<fieldset><legend>A</legend><ng-content /></fieldset>'),
      template: '<app-group>«element-permitted-occurrences»<legend>B</legend></app-group>',
    },
    "a caption projected after the child's rows": {
      others: child('Grid', '<tbody></tbody><ng-content />', 'table[appGrid]'),
      template: '<table appGrid>«element-permitted-order»<caption>A</caption></table>',
    },
    'a legend that is late in one state': `<fieldset>@if (a) {<p>a</p>}«element-permitted-order: a is truthy»<legend>A</legend></fieldset>`,
    'a caption of a figure at either end': `<figure>@if (a) {<figcaption>A</figcaption>}<p>a</p>@if (!a) {<figcaption>A</figcaption>}</figure>`,
    'a caption in the middle of a figure':
      '<figure><p>a</p><figcaption>A</figcaption>«element-permitted-order»<p>b</p></figure>',
  });
});

describe('attributes and structure', () => {
  testCases({
    'a range that is wrong in one state': `<meter title="A" «attribute-combination: a is truthy»value="5" [attr.max]="a ? 2 : 9"></meter>`,
    'an alt on an area that is no link': '<map name="a"><area shape="default" «area-alt»alt="A"></map>',
    'a bound of a type that is not known': '<input title="A" [type]="a" min="soon">',
    'sizes that a directive writes': {
      uses: 'NgOptimizedImage',
      template: '<img ngSrc="a.png" alt="A" fill sizes="50vw">',
    },
    'a required select that a form manages': {
      uses: 'FormsModule',
      template: '<select title="A" required [(ngModel)]="a"><option value="a">A</option></select>',
    },
    'a table whose cells come and go': `<table><tbody><tr><td colspan="3">a</td></tr><tr>@if (a) {<td>b</td>}</tr></tbody></table>`,
    'a list whose terms are projected': '<dl><ng-content /><dd>a</dd></dl>',
    'inputs that differ only in case': {
      others: `@Directive({ selector: '[appPin]' }) export class Pin { @Input() maxLength = ''; }`,
      template: '<input title="A" appPin maxLength="2" maxlength="2">',
    },
    'known markup against its parent': {
      members: `readonly list = '<ul><li>a</li></ul>'; readonly words = '<b>a</b><form>b</form>';`,
      template: '<span «element-permitted-content»[innerHTML]="list"></span><span [innerHTML]="words"></span>',
    },
  });
});

describe('where the project hydrates', () => {
  testCases(
    {
      'a component on a void element': {
        others: child('Pick', '<ng-template>a</ng-template>', 'input[appPick]'),
        template: '«hydration»<input title="A" appPick><input title="B" appPick ngSkipHydration>',
      },
      'an icon that draws itself with innerHTML': {
        others: child('Icon', '', 'app-icon', `host: { '[innerHTML]': 'svg' },`),
        template: '<app-icon />',
      },
      'a button in a button': '<button type="button">A«browser-repair»<button type="button">B</button></button>',
      'a bound ngSkipHydration': {
        others: child('Grid', BARE_TABLE),
        template: '<app-grid [attr.ngSkipHydration]="true" />',
      },
      'a textarea of a form control': {
        uses: 'FormsModule',
        template: '«hydration»<textarea title="A" [(ngModel)]="a"> </textarea><textarea title="B"> </textarea>',
      },
      'a component that is only used skipped': {
        others: child('Grid', BARE_TABLE),
        template: '<app-grid ngSkipHydration />@defer {<app-grid />}',
      },
      'a component that is also used plainly': {
        others: child('Grid', '<table>«browser-repair»<tr><td>a</td></tr></table>'),
        template: '<app-grid ngSkipHydration /><app-grid />',
      },
      'a block that hydrates later, and one that never does': `@defer (hydrate on idle) {<table>«browser-repair»<tr><td>a</td></tr></table>} @defer (hydrate never) {${BARE_TABLE}}`,
      'translated text in one branch': `@if (a) {<p i18n>a</p>}<table>«browser-repair: a is falsy»<tr><td>a</td></tr></table>`,
    },
    { ssr: true },
  );
});

test('too many combinations of attribute values leave a gap', async () => {
  const choose = (name: string) => `[attr.${name}]="${name}A ? 0 : ${name}B ? '0.0' : '0.00'"`;
  const template = `<meter title="A" ${['value', 'min', 'max', 'low', 'high', 'optimum'].map(choose).join(' ')}></meter>`;
  const { report } = await check(project(component('src/a', 'A', template)));
  expect(report.components[0].gaps.map(({ message }) => message)).toEqual([
    expect.stringContaining('500 combinations'),
  ]);
});
