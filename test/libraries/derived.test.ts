import { afterAll, beforeAll, expect, test } from 'vitest';
import { listInstances, type Report } from '../../src/model/report';
import { check, equip } from '../helpers/bridge';
import { Folder } from '../helpers/folder';
import { publish, type PublishedClass } from '../helpers/published';

const OUTLET = 'dependencies: [{ type: NgTemplateOutlet, selector: "[ngTemplateOutlet]" }]';
const CLASSES: Record<string, PublishedClass> = {
  Gauge: {
    selector: 'kit-gauge',
    inputs: ['level'],
    template: '',
    members: `level = input(0); store = inject(Store); host = inject(ElementRef);
      draw = effect(() => {
        const element = this.host.nativeElement;
        if (this.store.level() === undefined) element.removeAttribute('role');
        else element.setAttribute('role', 'progressbar');
      });`,
  },
  Entry: {
    selector: '[kitEntry]',
    inputs: ['role'],
    members: "role = input('menu-entry');",
    more: 'host: { properties: { "attr.role": "role()" } }',
  },
  Push: {
    selector: '[kitPush]',
    inputs: ['down'],
    members: 'down = input(false);',
    more: 'host: { properties: { "attr.aria-pressed": "down() || null" } }',
  },
  Toggle: {
    selector: 'kit-toggle',
    inputs: ['label'],
    template: '<button type="button" (click)="flip()" [attr.aria-label]="label() ?? state"></button>',
    members: "label = input(); state = null; flip() { this.state = 'On'; }",
  },
  Ticker: {
    selector: 'kit-ticker',
    inputs: ['label'],
    template: '<button type="button" [attr.aria-label]="label() ?? state"></button>',
    members:
      'label = input(); state = null; ngOnInit() { inject(Store).changes.subscribe((text) => (this.state = text)); }',
  },
  Dots: {
    selector: 'kit-dots',
    inputs: ['dot'],
    template:
      '<ng-container [ngTemplateOutlet]="dot() ?? plain" /><ng-template #plain>@for (one of pages(); track one) {<button type="button"></button>}</ng-template>',
    members: 'dot = input(); pages = signal([]); ngOnInit() { setTimeout(() => this.pages.set([1])); }',
    more: OUTLET,
  },
  Row: {
    selector: 'kit-row',
    template: '<label [attr.for]="target()">Name</label><ng-content />',
    members: `target = signal(null);
      wire = effect(() => { const field = this.field()?.nativeElement; if (field) { field.id ||= make(); this.target.set(field.id); } });`,
    more: 'queries: [{ propertyName: "field", first: true, predicate: ["field"], descendants: true, isSignal: true }]',
  },
  Tile: {
    selector: 'kit-tile',
    inputs: ['heading', 'label'],
    template:
      '<div role="progressbar" [attr.aria-label]="label()" [attr.aria-labelledby]="id"></div>@if (heading()) {<b [id]="id">{{ heading() }}</b>}',
    members: 'heading = input(); label = input(); id = `tile-${count++}`;',
  },
  Item: {
    selector: 'kit-item',
    template: '<button type="button">{{ prefix }}<ng-content /></button>',
    members: "prefix = '';",
  },
  Group: {
    selector: 'kit-group',
    template: '<ng-content />',
    members: "ngAfterContentInit() { for (const item of find()) item.prefix = 'Item'; }",
  },
  Dial: {
    selector: 'kit-dial',
    inputs: ['level', 'label'],
    template: '<kit-gauge [level]="store.level()" [attr.aria-label]="label()" />',
    members: 'level = input(0); label = input(); store = inject(Store);',
    more: 'dependencies: [{ type: Gauge, selector: "kit-gauge" }]',
  },
  Sheet: {
    selector: 'kit-sheet',
    template: '<ng-content />',
    members: 'isOpen = signal(false); show() { this.isOpen.set(true); }',
    more: `host: { properties: { "attr.role": "isOpen() ? 'dialog' : null", "hidden": "!isOpen()" } }`,
  },
};

/** A use, and the rule of each finding. `?` is before an undecided place. */
const USES: [template: string, ...rules: string[]][] = [
  ['<kit-gauge [level]="40" />', 'accessible-name'],
  ['<kit-gauge [level]="40" aria-label="A" />'],
  ['<kit-dial [level]="40" />', 'accessible-name'],
  ['<kit-dial />'],
  ['<button type="button" kitEntry>A</button><a href="/" kitEntry>B</a>', 'unknown-role', 'unknown-role'],
  ['<button type="button" kitEntry role="button">A</button>'],
  ['<a href="/" kitPush [down]="true">A</a>', 'aria-attribute'],
  ['<a href="/" kitPush>A</a><button type="button" kitPush [down]="true">A</button>'],
  ['<kit-toggle />', 'text-content'],
  ['<kit-toggle label="A" />'],
  // A subscription may give it a text at once.
  ['<kit-ticker />'],
  ['<kit-dots />', '?text-content'],
  ['<kit-row><input #field type="text"></kit-row>', '?control-name'],
  ['<kit-tile />', 'accessible-name'],
  ['<kit-tile heading="A" />'],
  // Only a directive around it can give it a text.
  ['<kit-item />', 'text-content'],
  ['<kit-group><kit-item /></kit-group>', '?text-content'],
  ['<kit-sheet #sheet>A</kit-sheet>', 'accessible-name'],
  ['<kit-sheet #sheet aria-label="A">A</kit-sheet>'],
];

let folder: Folder;
let report: Report;

beforeAll(async () => {
  const names = Object.keys(CLASSES);
  const head = "import { NgTemplateOutlet } from '@angular/common'; import { Store } from './store.mjs';";
  folder = equip(new Folder(), {
    ...publish('kit', CLASSES, head),
    'src/uses.ts': [
      `import { Component } from '@angular/core'; import { ${names} } from 'kit';`,
      ...USES.map(
        ([use], at) => `@Component({ imports: [${names}], template: '<div>${use}</div>' }) export class Use${at} {}`,
      ),
    ].join('\n'),
  });
  ({ report } = await check(folder));
});
afterAll(() => folder.remove());

USES.forEach(([use, ...rules], at) =>
  test(`with no profile: ${use}`, () => {
    const isHere = ({ component }: { component: string }) => component === `Use${at}`;
    const found = report.findings.flatMap(listInstances).filter(isHere);
    const undecided = report.undecided!.filter(isHere);
    expect([...found.map(({ rule }) => rule), ...undecided.map(({ rule }) => `?${rule}`)]).toEqual(rules);
  }),
);

test("an input's invalid default is one finding, which names the input", () => {
  expect(report.findings.filter(({ rule }) => rule === 'unknown-role')).toMatchObject([
    { hint: expect.stringContaining('the input "role"'), instances: [{}] },
  ]);
});
