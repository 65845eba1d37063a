// @vitest-environment jsdom
import '@angular/compiler';
import '@angular/localize/init';
import type { Type } from '@angular/core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Expander } from '../../src/expand/component';
import { LIBRARIES } from '../../src/libraries';
import type { LinkedProgram } from '../../src/model/directive';
import { DEFAULT_EXPAND_SETTINGS } from '../../src/workspace/defaults';
import { Folder } from '../helpers/folder';
import { AngularRuntime } from '../helpers/angular-runtime';
import { equip } from '../helpers/bridge';
import { linkFolder } from '../helpers/planned-dom';

const MODULES: Record<string, string> = {
  CdkTableModule: '@angular/cdk/table',
  CdkTreeModule: '@angular/cdk/tree',
  MatTableModule: '@angular/material/table',
  MatTreeModule: '@angular/material/tree',
  NgbPaginationModule: '@ng-bootstrap/ng-bootstrap',
  NgSelectModule: '@ng-select/ng-select',
  ListboxModule: 'primeng/listbox',
  PickListModule: 'primeng/picklist',
  TableModule: 'primeng/table',
  TreeTableModule: 'primeng/treetable',
};

const GROUPS = `[{ label: 'a', items: [{ label: 'c' }] }, { label: 'b', items: [{ label: 'd' }] }]`;

/** A table with two rows, in which `marked` has the id. */
function table(prefix: string, marked: string): string {
  const id = (name: string) => (name === marked ? 'id="marked"' : '');
  return `<table ${prefix}-table [dataSource]="[{}, {}]"><ng-container ${prefix}ColumnDef="a">
    <th ${prefix}-header-cell *${prefix}HeaderCellDef ${id('HeaderCellDef')}>x</th><td ${prefix}-cell *${prefix}CellDef ${id('CellDef')}>x</td>
    <td ${prefix}-footer-cell *${prefix}FooterCellDef ${id('FooterCellDef')}>x</td></ng-container>
    <tr ${prefix}-header-row *${prefix}HeaderRowDef="['a']"></tr><tr ${prefix}-row *${prefix}RowDef="let row; columns: ['a']" ${id('RowDef')}></tr>
    <tr ${prefix}-footer-row *${prefix}FooterRowDef="['a']"></tr></table>`;
}

/** By the class that marks the template, or by the template's name and its component. Each gives the library two items. */
const USES: Record<string, string> = {
  ...Object.fromEntries(
    ['Cdk', 'Mat'].flatMap((name) => {
      const prefix = name.toLowerCase();
      const tree = `<${prefix}-tree [dataSource]="[{}, {}]" [levelAccessor]="level"><${prefix}-tree-node *${prefix}TreeNodeDef="let node" id="marked" /></${prefix}-tree>`;
      const parts = ['CellDef', 'HeaderCellDef', 'FooterCellDef', 'RowDef'];
      return [...parts.map((part) => [name + part, table(prefix, part)]), [`${name}TreeNodeDef`, tree]];
    }),
  ),
  NgbPaginationNumber: `<ngb-pagination [collectionSize]="20"><ng-template ngbPaginationNumber><b id="marked"></b></ng-template></ngb-pagination>`,
  NgOptionTemplateDirective: `<ng-select [items]="['a', 'b']" [isOpen]="true"><ng-template ng-option-tmp><b id="marked"></b></ng-template></ng-select>`,
  NgOptgroupTemplateDirective: `<ng-select [items]="${GROUPS}" groupBy="items" [isOpen]="true"><ng-template ng-optgroup-tmp><b id="marked"></b></ng-template></ng-select>`,
  NgLabelTemplateDirective: `<ng-select [items]="['a', 'b']" [multiple]="true" [ngModel]="['a', 'b']"><ng-template ng-label-tmp><b id="marked"></b></ng-template></ng-select>`,
  'body Table': `<p-table [value]="[1, 2]"><ng-template pTemplate="body"><tr id="marked"></tr></ng-template></p-table>`,
  'body TreeTable': `<p-treetable [value]="[{}, {}]"><ng-template #body><tr id="marked"></tr></ng-template></p-treetable>`,
  item: `<p-listbox [options]="['a', 'b']"><ng-template #item><b id="marked"></b></ng-template></p-listbox>`,
  option: `<p-picklist [source]="['a', 'b']" [target]="[]"><ng-template pTemplate="option"><b id="marked"></b></ng-template></p-picklist>`,
  group: `<p-listbox [options]="${GROUPS}" [group]="true"><ng-template #group><b id="marked"></b></ng-template></p-listbox>`,
};
const ENTRIES = Object.keys(USES);

let folder: Folder;
let linked: LinkedProgram;
let angular: AngularRuntime;
let imports: Type<unknown>[];

beforeAll(async () => {
  const modules = Object.entries({ ...MODULES, FormsModule: '@angular/forms' });
  const source = [
    "import { Component } from '@angular/core';",
    ...modules.map(([name, from]) => `import { ${name} } from '${from}';`),
    `const ALL = [${modules.map(([name]) => name)}];`,
    ...ENTRIES.map(
      (entry, at) => `@Component({ imports: ALL, template: ${JSON.stringify(USES[entry])} }) export class Use${at} {}`,
    ),
  ];
  folder = equip(new Folder(), { 'src/uses.ts': source.join('\n') });
  linked = await linkFolder(folder);
  imports = await Promise.all(modules.map(async ([name, from]) => (await import(/* @vite-ignore */ from))[name]));
  angular = await AngularRuntime.start();
});
afterAll(() => folder.remove());

test('every template in a profile has a use here', () => {
  const named = LIBRARIES.flatMap(({ markedTemplates = [], namedTemplates }) => [
    ...markedTemplates.flatMap(({ classes }) => classes),
    ...(namedTemplates?.templates ?? []).flatMap(
      ({ name, classes }) => classes?.map((one) => `${name} ${one}`) ?? name,
    ),
  ]);
  expect(ENTRIES.toSorted()).toEqual(named.sort());
});

test.for(ENTRIES.map((entry, at) => [entry, at] as const))(
  '%s is rendered as its profile says',
  async ([entry, at]) => {
    const template = USES[entry];
    const { parts } = new Expander(DEFAULT_EXPAND_SETTINGS).expand(linked, linked.directives[`src/uses.ts#Use${at}`]);
    const offset = template.indexOf('id="marked"');
    const { plan } = parts.find(
      ({ fragment }) => fragment && fragment.span.start < offset && offset < fragment.span.end,
    )!.search;

    const type = angular.compile(template, 'app-use', imports);
    Object.assign(type.prototype, { level: () => 0 });
    const parents = await angular.inspect(type, (element) =>
      [...element.querySelectorAll('[id=marked]')].map(({ parentElement }) => parentElement?.localName),
    );
    expect(parents).toHaveLength(plan.repeatedBy ? 2 : 1);
    if (/(Cell|Row)Def$/.test(entry)) expect(new Set(parents)).toEqual(new Set([plan.parentTag]));
  },
);
