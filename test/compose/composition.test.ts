import { describe } from 'vitest';
import { child, testCases } from '../helpers/cases';

const CONTENT = 'element-permitted-content';

const BLOCK = child('Block', '<div>x</div>');
const FIELD = child('Field', '<input id="zip" aria-label="Postcode">');
const NOTE = (member: string) => child('Note', '@if (block) {<div>x</div>} @else {<b>x</b>}', member);
const CARD = child('Card', '<h2><ng-content select="[heading]" /></h2><div><ng-content /></div>');

describe('child components', () => {
  testCases({
    'a block three components down': {
      others:
        BLOCK +
        child('Mid', '<app-block />', '', 'imports: [Block]') +
        child('Top', '<app-mid />', '', 'imports: [Mid]'),
      template: `<p>«${CONTENT}: always»<app-top /></p><div><app-top /></div>`,
    },
    'a button deep in a child of a link': {
      others:
        child('Go', '<button type="button">x</button>') +
        child('Row', '<div><span><app-go /></span></div>', '', 'imports: [Go]'),
      template: `<a href="/">«${CONTENT}»<app-row /></a>`,
    },
    "a child's own defect, once": {
      others: child('Bad', `<span>«${CONTENT}»<div>x</div></span>`),
      template: '<app-bad /><div><app-bad /></div>',
    },
    'an item in a host of its own, at each use': {
      others: child('Step', '<li>x</li>'),
      template: '<div>«element-permitted-parent»<app-step /></div><div>«element-permitted-parent»<app-step /></div>',
    },
    'a host between a body and its rows': {
      others: child('Row', '<tr><td>x</td></tr>'),
      template: `<table><tbody>«${CONTENT}»<app-row /></tbody></table>`,
    },
    'a table part that ends the cell around its use': {
      others: child('Part', `<div>«${CONTENT}»<tbody></tbody></div>`),
      template: '<table><tbody><tr><td>«element-permitted-content»<app-part /></td></tr></tbody></table>',
    },
    'a template in its own host': { selector: 'tr[appRow]', template: `<td>x</td>«${CONTENT}»<div>y</div>` },
    'a host that the use chooses': {
      others: `@Component({ selector: '[appPanel]', template: '<div>x</div>' }) export class Panel {}`,
      template: `<div appPanel></div>«${CONTENT}»<span appPanel></span>`,
    },
    'a fixed id in a loop': {
      others: FIELD,
      template: '@for (x of xs; track x) {«no-dup-id: xs has 2 or more»<app-field />}',
    },
    'a fixed id in the parent and a grandchild': {
      others: FIELD + child('Form', '<app-field />', '', 'imports: [Field]'),
      template: '<b id="zip">x</b>«no-dup-id»<app-form />',
    },
    'a fixed id in exclusive branches': { others: FIELD, template: '@if (a) {<app-field />} @else {<app-field />}' },
    'ids from a counter': {
      others: `let next = 0;${child('Tag', '<b [id]="id">x</b>', 'id = `tag-${next++}`;')}`,
      template: '<app-tag /><app-tag />',
    },
    'ids from inputs': {
      others: child('Tag', '<b [id]="key()">x</b>', `key = input('tag');`),
      template:
        '<app-tag key="a" /><app-tag [key]="b" /><app-tag [key]="c" />«no-dup-id»<app-tag [key]="b" /><app-tag />«no-dup-id»<app-tag key="a" />«no-dup-id»<app-tag />',
    },
    'a literal input decides a branch': {
      others: NOTE('@Input() block = false;'),
      template: `<p><app-note /></p><p>«${CONTENT}: always»<app-note [block]="true" /></p>`,
    },
    'a transformed input decides a branch': {
      others: NOTE('@Input({ transform: booleanAttribute }) block = false;'),
      template: `<p><app-note block="false" />«${CONTENT}»<app-note block /></p>`,
    },
    "an input shares the parent's condition": {
      others: NOTE('@Input() block = false;'),
      template: '@if (!wide) {<p><app-note [block]="wide" /></p>}',
    },
    'state that a setter takes from a literal': {
      others: NOTE(`block = true; @Input() set mode(mode: string) { this.block = mode === 'block'; }`),
      template: '<p><app-note mode="inline" /></p>',
    },
    "a child's own state": {
      others: NOTE('block = false; toggle() { this.block = !this.block; }'),
      template: `<p>«${CONTENT}: Note.block is true»<app-note /></p>`,
    },
    'content goes to the slot that selects it': {
      others: CARD,
      template: `<app-card><div>x</div><b heading>y</b>«${CONTENT}»<div heading>z</div><ng-container ngProjectAs="[heading]">«${CONTENT}»<p>w</p></ng-container>@if (a) {«${CONTENT}»<ul heading></ul>}</app-card>`,
    },
    'content completes a list': {
      others: child('List', '<ul><ng-content /></ul>'),
      template: `<app-list><li>x</li>«${CONTENT}»<div>y</div></app-list>`,
    },
    'content is projected twice over': {
      others:
        child('Inner', '<p><ng-content /></p>') +
        child('Outer', '<app-inner><ng-content /></app-inner>', '', 'imports: [Inner]'),
      template: `<app-outer>«${CONTENT}»<div>x</div></app-outer>`,
    },
    'a fallback shows only with no content': {
      others: child('Hint', '<ng-content><div>x</div></ng-content>'),
      template: `<p><app-hint>y</app-hint>«${CONTENT}»<app-hint /></p>`,
    },
    'a template is handed to a child': {
      others: child(
        'Rows',
        '<ul><ng-container *ngTemplateOutlet="row" /></ul>',
        '@Input() row: any;',
        'imports: [CommonModule]',
      ),
      template: '<app-rows [row]="t" /><ng-template #t><li>x</li></ng-template>',
    },
    'a recursive component ends': {
      others: child('Tree', '<ul>@for (k of kids; track k) {<li><app-tree /><app-tree /></li>}</ul>'),
      template: `<span>«${CONTENT}»<app-tree /></span>`,
    },
    'a button with only a drawing from a child': {
      others: child('Icon', '<svg><path d="M0 0" /></svg>') + child('Word', '<b>{{ word }}</b>'),
      template: '«text-content»<button type="button"><app-icon /></button><button type="button"><app-word /></button>',
    },
    'a main in a main': { others: child('Page', '<main>x</main>'), template: `<main>«${CONTENT}»<app-page /></main>` },
    'a reference into a child': {
      others: FIELD,
      template: '<label for="zip">Postcode</label><app-field /><label «dangling-reference»for="zap">x</label>',
    },
    'a reference into the parent': {
      others: child('Help', '<b aria-describedby="terms">x</b>'),
      template: '<app-help /><p id="terms">y</p>',
    },
    'a component from an NgModule': {
      others: `${BLOCK.replace('export ', '').replace("',", "', standalone: false,")} @NgModule({ declarations: [Block], exports: [Block] }) class Inner {}
        @NgModule({ exports: [Inner] }) class Shared {} export const ALL = [[...[forwardRef(() => Shared)]]];`,
      template: `<p>«${CONTENT}»<app-block /></p>`,
    },
    'a component that is not imported': { others: BLOCK.replace('export ', ''), template: '<p><app-block /></p>' },
  });
});

describe('directives', () => {
  testCases({
    'an input is no attribute': {
      others: `@Directive({ selector: '[appTip]' }) export class Tip { @Input() title = ''; @Input('appTip') text = ''; @Input() side = ''; }`,
      template: '<b appTip="x" side="top" [title]="t" lang="en">x</b>',
      variants: ['<b lang="en">x</b>'],
    },
    'host directives and base classes add attributes': {
      others: `@Directive({ host: { '[attr.aria-label]': 'name' } }) class Named { @Input() name = ''; }
        @Directive() class Base { @HostBinding('attr.type') type = 'button'; }
        @Directive({ selector: '[appIcon]', hostDirectives: [{ directive: Named, inputs: ['name: label'] }] }) export class Icon extends Base {}`,
      template: '<button appIcon label="Play"></button>',
      variants: ['<button aria-label="Play" type="button"></button>'],
    },
    'attributes and content that code sets': {
      others: `@Directive({ selector: '[appLazy]' }) export class Lazy { constructor(el: ElementRef, r: Renderer2) { r.setAttribute(el.nativeElement, 'alt', 'x'); el.nativeElement.src = 'y'; } }
        @Directive({ selector: '[appText]' }) export class Text { constructor(el: ElementRef) { el.nativeElement.textContent = 'x'; } }`,
      template: '<img appLazy><button type="button" appText></button>',
    },
    'a role that a directive may set': {
      others: `@Directive({ selector: '[appTabs]', host: { '[attr.role]': "isOn() ? 'tablist' : null" } }) export class Tabs { isOn = signal(true); }`,
      template: '<ul appTabs></ul>',
      variants: ['<ul role="tablist"></ul>'],
    },
    'an HTML attribute that selects a directive': {
      others: `@Directive({ selector: '[translate]' }) export class Translate { @Input() translate = ''; }`,
      template: '<b translate="home.title">x</b>',
    },
    "attributes on a component's own element": {
      others: child('Box', 'x', `@Input() label = '';`),
      template: '<app-box elevated «unknown-attribute»lable="x" />',
    },
    'an attribute that a directive reads': {
      others: `@Directive({ selector: '[appSize]' }) export class Size { constructor(@Attribute('unit') unit: string) {} }`,
      template: '<b appSize unit="px" «unknown-attribute»unti="px">x</b>',
    },
    'a structural directive that renders in place, and one that does not': {
      others: `@Directive({ selector: '[appRow]' }) export class Here { constructor(t: TemplateRef<any>, v: ViewContainerRef) { v.createEmbeddedView(t); } }
        @Directive({ selector: '[appLater]' }) export class Later { template = inject(TemplateRef); }`,
      template: `<span>«${CONTENT}»<div *appRow>x</div><div *appLater>y</div></span>`,
    },
    "Angular's own directives": {
      uses: 'RouterLink RouterOutlet FormsModule NgOptimizedImage',
      template:
        '<a [routerLink]="to" target="_blank"><img [ngSrc]="src" width="1" height="1" alt="x"></a><input type="number" ngModel name="n" pattern="1" aria-label="N"><router-outlet />',
    },
    'Material, as its docs use it': {
      uses: 'MatButtonModule MatIconModule MatMenuModule MatFormFieldModule MatInputModule MatSelectModule MatTabsModule MatListModule',
      template: `<button mat-icon-button type="button" aria-label="More" [matMenuTriggerFor]="m"><mat-icon>more</mat-icon><mat-menu #m><button mat-menu-item type="button">x</button></mat-menu></button>
        <mat-form-field><mat-label>Name</mat-label><input matInput></mat-form-field>
        <mat-form-field><mat-select aria-label="Size"><mat-option value="s">S</mat-option></mat-select></mat-form-field>
        <mat-tab-group><mat-tab label="A"><b id="a">x</b></mat-tab><mat-tab label="B"><b id="a">y</b></mat-tab></mat-tab-group>
        <mat-nav-list><a mat-list-item href="/">Home</a></mat-nav-list>`,
    },
    "a library's block in a paragraph": {
      uses: 'MatCheckboxModule',
      template: `<p>«${CONTENT}»<mat-checkbox>x</mat-checkbox></p>`,
    },
  });
});

describe('options', () => {
  testCases(
    {
      'an element whose content is declared': `<p>«${CONTENT}»<x-panel /></p><x-list><li>x</li></x-list>`,
      'an attribute that is allowed': '<b hx-get="/" «unknown-attribute»other>x</b>',
      'a rule that is off': '<img src="a.png">',
      'a rule that is turned on': '«no-implicit-button-type»<button>x</button>',
      'a rule about formatting': '<input disabled="" aria-label="x" />',
    },
    {
      elements: { 'x-panel': '<div></div>', 'x-list': '<ul><ng-content /></ul>' },
      allowedAttributes: ['hx-*'],
      rules: { 'wcag/h37': 'off', 'no-implicit-button-type': 'warning', 'attribute-boolean-style': 'error' },
    },
  );
});
