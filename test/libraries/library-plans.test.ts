// @vitest-environment jsdom
import '@angular/compiler';
import '@angular/localize/init';
import { importProvidersFrom, type Type } from '@angular/core';
import { provideRouter } from '@angular/router';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { LIBRARIES } from '../../src/libraries';
import type { LinkedProgram } from '../../src/model/directive';
import { Folder } from '../helpers/folder';
import { AngularRuntime } from '../helpers/angular-runtime';
import { equip } from '../helpers/bridge';
import { describePlannedDom, findMismatch, linkFolder, planDom } from '../helpers/planned-dom';

const MODULES: Record<string, string> = {
  ...Object.fromEntries(
    ['Button', 'Checkbox', 'Expansion', 'Icon', 'Input', 'Radio', 'Select'].map((name) => [
      `Mat${name}Module`,
      `@angular/material/${name.toLowerCase()}`,
    ]),
  ),
  ...Object.fromEntries(
    ['Bind', 'Button', 'Checkbox', 'DatePicker', 'Select', 'Table', 'Toolbar'].map((name) => [
      `${name}Module`,
      `primeng/${name.toLowerCase()}`,
    ]),
  ),
  NgbModule: '@ng-bootstrap/ng-bootstrap',
  NgSelectModule: '@ng-select/ng-select',
  RouterLink: '@angular/router',
  FaIconComponent: '@fortawesome/angular-fontawesome',
  FaDuotoneIconComponent: '@fortawesome/angular-fontawesome',
  LucideAngularModule: 'lucide-angular',
  NgxBootstrapIconsModule: 'ngx-bootstrap-icons',
};
const FA_ICON = `[icon]="{ prefix: 'fas', iconName: 'dot', icon: [1, 1, [], 'f000', 'M0 0'] }"`;

/** A use, and what the plan must be sure of. See `describePlannedDom` for the notation. */
const USES: [template: string, ...expected: string[]][] = [
  ['<button mat-icon-button><mat-icon>x</mat-icon></button>', '<mat-icon aria-hidden="true" role="img">x</mat-icon>'],
  ['<mat-icon aria-hidden="false">x</mat-icon>', '<mat-icon aria-hidden="false" role="img">'],
  [
    '<a mat-button href="/a" disabled [disabledInteractive]="false">x</a>',
    '<a disabled="true" href="/a" tabindex="-1">',
  ],
  [
    '<mat-form-field><mat-label>Town</mat-label><input matInput></mat-form-field>',
    '<label for="mat-input-{1}"',
    '<input id="mat-input-{1}">',
  ],
  [
    '<mat-form-field><input matInput id="a" placeholder="P"><b matSuffix>s</b></mat-form-field>',
    '<div><input id="a" placeholder="P"></input></div><div><b>s</b>',
  ],
  [
    '<input matInput #field="matInput"><label [for]="field.id">x</label>',
    '<input id="mat-input-{1}"></input><label for="mat-input-{1}">',
  ],
  [
    '<mat-checkbox id="b" aria-label="A" />',
    '<mat-checkbox id="b">',
    '<input aria-label="A" id="b-input" tabindex="0" type="checkbox">',
    '<label for="b-input"></label>',
  ],
  [
    '<mat-radio-group><mat-radio-button>A</mat-radio-button></mat-radio-group>',
    '<label for="mat-radio-{1}-input">A</label>',
  ],
  [
    '<mat-form-field><mat-label>T</mat-label><mat-select /></mat-form-field>',
    '<label id="mat-mdc-form-field-label-{1}">',
    '<mat-select aria-labelledby="mat-mdc-form-field-label-{1}"',
  ],
  ['<mat-form-field><mat-select aria-label="A" /></mat-form-field>', '<mat-select aria-label="A" id='],
  [
    '<mat-expansion-panel><mat-expansion-panel-header>T</mat-expansion-panel-header>B</mat-expansion-panel>',
    'id="mat-expansion-panel-header-{1}" role="button" tabindex="0"',
    'aria-labelledby="mat-expansion-panel-header-{1}"',
  ],
  ['<p-button icon="pi pi-trash" />', '<p-button><button type="button"><span></span></button></p-button>'],
  ['<p-button label="L" ariaLabel="A" />', '<button aria-label="A" type="button"><span>L</span></button>'],
  [
    '<p-button><ng-template pTemplate="icon"><b>i</b></ng-template></p-button>',
    '<button type="button"><b>i</b></button>',
  ],
  [`<p-button [pt]="{ root: { 'aria-label': 'A' } }" />`, '<button type="button" …>'],
  [`<b [pBind]="{ title: 'T' }"></b>`, '<b …></b>'],
  [
    '<button pButton icon="pi pi-trash" label="L"></button>',
    '<button><span aria-hidden="true"></span><span>L</span></button>',
  ],
  ['<p-checkbox inputId="a" />', '<input id="a" type="checkbox">'],
  ['<p-select inputId="a" ariaLabel="A" />', '<span aria-label="A" id="a" role="combobox" tabindex="0">'],
  ['<p-datepicker />', '<input role="combobox" type="text">'],
  [
    '<p-toolbar><ng-template #start><b>s</b></ng-template></p-toolbar>',
    '<p-toolbar role="toolbar"><div><b>s</b></div></p-toolbar>',
  ],
  [
    '<p-table [value]="[1, 2]"><ng-template #body let-row><tr><td>{{ row }}</td></tr></ng-template></p-table>',
    '<tbody role="rowgroup">?<tr><td>{',
  ],
  ['<ng-select labelForId="a" />', '<input id="a" role="combobox" type="text">'],
  // Its template binds aria-label after its code has set these, which removes that one again.
  [`<ng-select [inputAttrs]="{ title: 'T', 'aria-label': 'A' }" />`, '<input role="combobox" title="T" type="text">'],
  [
    '<div ngbDropdown><button ngbDropdownToggle>A</button><div ngbDropdownMenu><button ngbDropdownItem>B</button></div></div>',
    '<button tabindex="0">B</button>',
  ],
  [
    '<ngb-progressbar ariaLabel="A" [showValue]="false" />',
    '<ngb-progressbar aria-label="A" role="progressbar"><div></div>',
  ],
  ['<a routerLink="/a">x</a><a [routerLink]="null">y</a>', '<a href="{1}">x</a><a>y</a>'],
  [`<fa-icon ${FA_ICON} title="T" />`, '<fa-icon title="T"><svg aria-hidden="true" role="img"></svg></fa-icon>'],
  [`<fa-icon ${FA_ICON} a11yRole="img" />`, '<fa-icon><svg role="img"></svg></fa-icon>'],
  [
    `<fa-duotone-icon [icon]="{ prefix: 'fad', iconName: 'dot', icon: [1, 1, [], 'f000', ['M0 0', 'M1 1']] }" />`,
    '<fa-duotone-icon><svg aria-hidden="true" role="img"></svg></fa-duotone-icon>',
  ],
  ['<lucide-icon [img]="[]" />', '<lucide-icon aria-hidden="true"><svg></svg></lucide-icon>'],
  ['<lucide-icon [img]="[]" aria-label="A" />', '<lucide-icon aria-label="A"><svg></svg></lucide-icon>'],
  ['<i-bs name="alarm" />', '<i-bs><svg></svg></i-bs>'],
];

let folder: Folder;
let linked: LinkedProgram;
let angular: AngularRuntime;
let imports: Type<unknown>[];

beforeAll(async () => {
  const names = Object.keys(MODULES);
  const source = [
    "import { Component } from '@angular/core';",
    ...names.map((name) => `import { ${name} } from '${MODULES[name]}';`),
    `const ALL = [${names.join()}];`,
    ...USES.map(
      ([template], at) =>
        `@Component({ imports: ALL, template: ${JSON.stringify(template)} }) export class Use${at} {}`,
    ),
  ];
  folder = equip(new Folder(), { 'src/uses.ts': source.join('\n') });
  linked = await linkFolder(folder);
  imports = await Promise.all(names.map(async (name) => (await import(/* @vite-ignore */ MODULES[name]))[name]));
  const { NgxBootstrapIconsModule, alarm } = await import('ngx-bootstrap-icons');
  angular = await AngularRuntime.start([
    provideRouter([]),
    importProvidersFrom(NgxBootstrapIconsModule.pick({ alarm })),
  ]);
});
afterAll(() => folder.remove());

test.for(USES.map(([template], at) => [template, at] as const))(
  'the plan of %s allows what Angular renders',
  async ([template, at]) => {
    const planned = planDom(linked, `Use${at}`);
    const text = describePlannedDom(planned);
    for (const expected of USES[at].slice(1)) expect(text).toContain(expected);
    const mismatch = await angular.inspect(
      angular.compile(template, 'app-use', imports),
      (element) => findMismatch(element, planned)?.outerHTML,
    );
    expect(mismatch, text).toBeUndefined();
  },
);

test('every description in a profile is compared here, or with the web components of Ionic', () => {
  const described = LIBRARIES.filter((profile) => profile.package !== '@ionic/angular').flatMap(
    ({ descriptions = [] }) => descriptions,
  );
  const used = Object.values(linked.directives).flatMap(({ name, isDescription }) => (isDescription ? [name] : []));
  expect(used.sort()).toEqual(described.flatMap(({ classes }) => classes).sort());
});

test.for(LIBRARIES.flatMap(({ controlIdInputs = [] }) => controlIdInputs))(
  '%s gives its id to the control',
  async (input) => {
    const [template] = USES.find(([use]) => use.includes(`-select ${input}="a"`))!;
    const role = await angular.inspect(angular.compile(template, 'app-use', imports), (element) =>
      element.querySelector('#a')?.getAttribute('role'),
    );
    expect(role).toBe('combobox');
  },
);
