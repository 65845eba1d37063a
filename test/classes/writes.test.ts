import { describe } from 'vitest';
import { child, testCases, type Case } from '../helpers/cases';

const FOUND = '«element-permitted-content»';

interface Kid {
  /** The statement of a click handler in the child. */
  click?: string;
  members: string;
  /** The condition under which the child renders a block. */
  test?: string;
  /** The attributes of the use. */
  use?: string;
  metadata?: string;
  before?: string;
}

/** A child in a paragraph. It renders a block only if something writes the member that it tests. */
function inParagraph(mark: string, { click, members, test = 'open', use = '', metadata, before = '' }: Kid): Case {
  const button = click ? `<button type="button" (click)="${click}">x</button>` : '';
  return {
    others: before + child('Kid', `${button}@if (${test}) {<div>x</div>}`, members, metadata),
    template: `<p>${mark}<app-kid ${use} /></p>`,
  };
}

const written = (kid: Kid) => inParagraph(FOUND, kid);
const fixed = (kid: Kid) => inParagraph('', kid);

const OPEN = '@Input() open = false;';
const MODEL = { members: 'open = model(false);', test: 'open()' };
const KINDS = { test: "kinds[0] === 'block'", use: `[kinds]="['inline', 'block']"` };
const ITEM = { test: 'item.block', use: '[item]="{ block: false, seen: false }"' };
const byMethod = (body: string, members = OPEN) => ({ click: 'go()', members: `${members} go() { ${body} }` });
const onKinds = (body: string) => ({
  ...KINDS,
  ...byMethod(body, '@Input() kinds: string[] = []; copy: string[] = [];'),
});
const onItem = (body: string) => ({ ...ITEM, ...byMethod(body, '@Input() item: any;') });

describe('a member is not fixed after', () => {
  testCases({
    'an assignment in an argument': written({
      click: 'sent.emit(open = !open)',
      members: `${OPEN} sent = output<boolean>();`,
    }),
    'a chain of assignments': written({ click: 'other = open = true', members: `${OPEN} other = false;` }),
    'an assignment in a condition': written({ click: '(open = true) ? 1 : 2', members: OPEN }),
    'a write in an arrow function': written({ ...MODEL, click: 'run(() => open.set(true))' }),
    'a signal that is passed to a method': written({ ...MODEL, click: 'flip(open)' }),
    'a signal that is passed to a function': written({
      ...MODEL,
      ...byMethod('flip(this.open);', MODEL.members),
      before: 'declare function flip(s: any): void;',
    }),
    'a signal under another name': written({
      ...MODEL,
      ...byMethod('const s = this.open; s.set(true);', MODEL.members),
    }),
    'a write to a linkedSignal': written({
      ...MODEL,
      click: 'open.set(true)',
      members: 'start = input(false); open = linkedSignal(() => this.start());',
    }),
    'a host listener': written({ members: OPEN, metadata: "host: { '(keydown)': 'log(open ||= true)' }" }),
    'a destructuring assignment': written(byMethod('[this.open] = [true];')),
    'a write through another name for this': written(byMethod('const self = this; self.open = true;')),
    'a write by a quoted name': written(byMethod("this['open'] = true;")),
    'Object.assign': written(byMethod('Object.assign(this, { open: true });')),
    'a toggle of state that a setter starts': written({
      click: 'open = !open',
      members: "open = false; @Input() set mode(mode: string) { this.open = mode === 'block'; }",
      use: 'mode="inline"',
    }),
    'reverse()': written(onKinds('this.kinds.reverse();')),
    'sort() through a variable': written(onKinds('const all = this.kinds; all.sort();')),
    'a change through another member': written(onKinds('this.copy = this.kinds; this.copy.shift();')),
    'a write to an item': written(onKinds("this.kinds[0] = 'block';")),
    'a write to a property': written(onItem('this.item.block = true;')),
    'a write to a property of a parameter': written({
      ...ITEM,
      click: 'pick(item)',
      members: '@Input() item: any; pick(one: any) { one.block = true; }',
    }),
    'a write to another property of an unknown object, as it starts': written({
      ...ITEM,
      use: '[item]="given"',
      members: '@Input() item: any; @Input() title = ""; ngOnInit() { this.item.title = this.title; }',
    }),
    'a write to the item of a loop': {
      others: child(
        'Kid',
        '@for (row of rows; track row) {<button type="button" (click)="row.open = true">x</button>@if (row.open) {<div>x</div>}}',
        '@Input() rows: any[] = [];',
      ),
      template: `<p>${FOUND}<app-kid [rows]="[{}]" /></p>`,
    },
  });
});

describe('a member stays fixed after', () => {
  testCases({
    'a read in a handler': fixed({ click: 'sent.emit(open)', members: `${OPEN} sent = output<boolean>();` }),
    "a signal's value in an argument": fixed({ ...MODEL, click: 'flip(open())' }),
    'asReadonly()': fixed({ ...MODEL, members: `${MODEL.members} shown = this.open.asReadonly();` }),
    'a write of the value that it has': fixed({ click: 'open = false', members: OPEN }),
    'a reset of state that a setter starts': fixed({
      click: 'open = false',
      members: "open = false; @Input() set mode(mode: string) { this.open = mode === 'block'; }",
      use: 'mode="inline"',
    }),
    'a write to a linkedSignal that there is not': fixed({
      ...MODEL,
      members: 'start = input(false); open = linkedSignal(() => this.start());',
    }),
    'a change to a copy': fixed(
      onKinds('this.copy = this.kinds.slice().reverse(); this.copy.sort(); [...this.kinds].reverse();'),
    ),
    'a write to another property': fixed(onItem('this.item.seen = true;')),
    'a write to a property of a copy': fixed(onItem('const next = { ...this.item }; next.block = true;')),
    'a write to a variable of the same name': fixed(byMethod('let open = false; open = true;')),
  });
});

describe('what code that we cannot read may write causes no finding', () => {
  const before = 'declare function fill(item: any): void;';
  const link = (members: string) =>
    before + child('Kid', '<a href="/" (click)="go()">{{ item.label }}</a>', `@Input() item: any; ${members}`);
  testCases({
    'an object that is handed on': fixed({ ...onItem('fill(this.item);'), before }),
    'a write under a computed name': fixed(byMethod('this[this.key] = true;', `${OPEN} key = '';`)),
    'an object that is handed on as it starts': {
      others: link('ngOnInit() { fill(this.item); }'),
      template: `<app-kid [item]="{ label: '' }" />`,
    },
  });
});

describe('a write from outside', () => {
  const KID = child(
    'Kid',
    '@if (open()) {<div>x</div>}',
    'open = model(false); ngOnInit() { if (this.open()) this.show(); } show() { this.open.set(true); }',
  );
  const click = (statement: string) => `<button type="button" (click)="${statement}">x</button>`;
  testCases({
    'through a reference, at that use only': {
      others: KID,
      template: `<p><app-kid /></p><p>${FOUND}<app-kid #k /></p>${click('k.open.set(true)')}`,
    },
    'by a method that the start-up calls too': {
      others: KID,
      template: `<p>${FOUND}<app-kid #k /></p>${click('k.show()')}`,
    },
    'through a view query': {
      others: KID,
      members: 'kid = viewChild.required(Kid); go() { this.kid().open.set(true); }',
      template: `<p>${FOUND}<app-kid /></p>${click('go()')}`,
    },
    'is not made by reading through a reference': {
      others: KID,
      template: `<p><app-kid #k /></p>${click('log(k.open())')}`,
    },
    'by content that injects it leaves the member unknown': {
      others:
        child('Box', '<button type="button">@if (label) {x}<ng-content /></button>', "@Input() label = '';") +
        "@Directive({ selector: '[appNames]' }) export class Names { box = inject(Box); ngOnInit() { this.box.label = 'x'; } }",
      template: '<app-box><i appNames></i></app-box>«text-content»<app-box><i></i></app-box>',
    },
  });
});
