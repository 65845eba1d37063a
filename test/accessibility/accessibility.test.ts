import { describe } from 'vitest';
import { child, testCases } from '../helpers/cases';

const ICON = child('Icon', '<svg aria-hidden="true"><path d="M0 0" /></svg>');
const BUTTON = child(
  'Go',
  '<button type="button" [attr.aria-label]="label"><ng-content /></button>',
  '@Input() label?: string;',
);
const FIELD = child('Field', '<div><input type="text" [attr.id]="inputId"></div>', '@Input() inputId?: string;');
const SHADOW = 'encapsulation: ViewEncapsulation.ShadowDom';

describe('names', () => {
  testCases({
    'in the state that lacks one':
      '«text-content: busy is truthy»<button type="button">@if (busy) {<i></i>} @else {Save}</button>',
    'from hidden content':
      '«wcag/h30»<a href="/"><span aria-hidden="true">x</span><b hidden>y</b><i style="display: none">z</i></a>',
    'from a target that is empty in one state':
      '<b id="t">@if (a) {x}</b>«accessible-name: a is falsy»<div role="dialog" aria-labelledby="t"></div>',
    'from a hidden target': '<b id="t" hidden>x</b><button type="button" aria-labelledby="t"></button>',
    'from a hidden label': '<div><label for="oar" hidden>x</label>«control-name»<input type="text" id="oar"></div>',
    'from itself': '<div>«control-name»<input type="text" id="own" aria-labelledby="own"></div>',
    'from a presentational drawing': '«wcag/h30»<a href="/"><svg role="presentation"><title>x</title></svg></a>',
    'from elements': '<div><b #t>x</b><input type="text" [ariaLabelledByElements]="[t]"></div>',
    'from a label in one state':
      '<div>@if (a) {<label for="q">x</label>}«control-name: a is falsy»<input type="text" id="q"></div>',
    'from an empty label':
      '<div><label><i class="icon"></i>«control-name»<select><option>x</option></select></label></div>',
    'from a label with the same unknown id':
      '<div *ngFor="let x of xs"><label [for]="x.id">x</label><input [id]="x.id">«control-name»<input id="b-{{ x.id }}"></div>',
    'of a button by its label':
      '<label for="b">Dark</label><button type="button" id="b" role="switch" aria-checked="false"></button>',
    'of images':
      '<img src="a.png" aria-label="x"><img src="a.png" alt=""><img src="a.png" role="none">«wcag/h37»<img src="a.png" alt=" ">',
    'from one of two uses of a structural directive': {
      others: `@Directive({ selector: '[feature]' }) export class Feature {
        constructor(private template: TemplateRef<unknown>, private container: ViewContainerRef) {}
        @Input() set feature(name: string) { if (localStorage[name]) this.container.createEmbeddedView(this.template); }
      }`,
      template: `<button type="button"><b *feature="'a'">x</b><i *feature="'!a'">y</i></button>`,
    },
    'that is blank': '«control-name»<input aria-label=" ">',
    'of drawings': '<svg role="img"><title>x</title></svg>«accessible-name»<svg role="img"><text>x</text></svg>',
    'of input buttons':
      '<input type="submit"><input type="button" [value]="v">«text-content»<input type="button" value=" ">«wcag/h36»<input type="image" src="a.png">',
    'of frames': '<iframe src="/a" aria-label="x"></iframe>«element-required-attributes»<iframe src="/b"></iframe>',
    'of what is hidden':
      '<div hidden><button type="button"></button></div><div class="d-none"><input></div><a href="/" [hidden]="true"></a>',
    'of what shows at some widths': '<div class="d-none d-md-block">«control-name»<input></div>',
    'through a child and its slot': {
      others: ICON + BUTTON,
      template:
        '«text-content»<app-go><app-icon /></app-go><app-go>x</app-go><app-go label="x" /><app-go [label]="x" />«text-content»<app-go />',
    },
    'from an interpolated input': {
      others: child(
        'Text',
        '<button type="button"><ng-content />@if (label) {<b>{{ label }}</b>}</button>',
        '@Input({ required: true }) label!: string;',
      ),
      template: `<app-text label="{{ a ? 'x' : 'y' }}" /><app-text label="{{ x }}" />«text-content: a is falsy»<app-text label="{{ a ? 'x' : '' }}" />`,
    },
    'through two children': {
      others: BUTTON + child('Bar', '<div><app-go [label]="text" /></div>', '@Input() text?: string;', 'imports: [Go]'),
      template: '«text-content»<app-bar /><app-bar text="x" />',
    },
    'that a child lacks by itself, once': {
      others: child(
        'Save',
        '«text-content: label is falsy»<button type="button">@if (label) {<b>{{ label }}</b>}</button>',
        '@Input() label: any;',
      ),
      template: '<app-save /><app-save label="x" />',
    },
    "from a label that points at a child's control": {
      others: FIELD,
      template: '<label for="a">x</label><app-field inputId="a" />«control-name»<app-field inputId="unlabelled" />',
    },
    'from a label that a child puts around its content': {
      others: child('Row', '<label>{{ text }}<ng-content /></label>', '@Input() text = "";'),
      template: '<div><app-row text="x"><input></app-row></div>',
    },
    'of a bare control, at each use': {
      others: child('Bare', '<input type="text">'),
      template: '<div><label>x <app-bare /></label>«control-name»<app-bare /></div>',
    },
    'from a label in the parent': {
      others: child('Fixed', '<div><input id="fixed-field"></div>'),
      template: '<label for="fixed-field">x</label><app-fixed />',
    },
  });
});

describe('roles', () => {
  testCases({
    'an item from a child, in and out of its container': {
      others: child('Size', '<div role="option" aria-selected="false">S</div>'),
      template:
        '<div role="listbox" aria-label="x"><div role="group"><app-size /></div></div><nav>«aria-context»<app-size /></nav>',
    },
    'a stray from a child': {
      others: BUTTON,
      template: '<div role="tablist"><b role="tab">x</b>«aria-context»<app-go label="x" /></div>',
    },
    'a container that is one in some states':
      '<nav [attr.role]="a ? \'menu\' : null">«aria-context: a is falsy»<b role="menuitem">x</b></nav>',
    'a container whose role is not known': '<nav [attr.role]="role"><b role="menuitem">x</b></nav>',
    'a container with text and no item':
      '«aria-context»<div role="list"><div>x</div></div><div role="list"><ng-content /></div><div role="list"></div>',
    'a list that its items leave':
      '<ul>«aria-context»<li role="separator"></li></ul><ul role="group">«aria-context»<li>x</li></ul>',
    'a role by the type of an input':
      '<input type="checkbox" role="switch" aria-label="x"><input type="range" «role-not-allowed»role="button" aria-label="x">',
    'a combobox without its state':
      '<input «aria-attribute»role="combobox" aria-label="x"><input «aria-attribute»role="combobox" aria-label="x" [attr.aria-expanded]="a">',
    'a stray that a container owns': '<div role="list" aria-owns="o"></div>«aria-context»<b id="o" role="tab">x</b>',
    'a wrapper that ARIA exposes':
      '<div role="list">«aria-context»<div aria-live="polite"><div role="listitem">x</div></div></div>',
    'a state that the role lacks':
      '<a href="/" «aria-attribute»aria-selected="true">x</a><div «aria-attribute»[attr.aria-expanded]="open">x</div>',
    'a state that comes and goes with the role':
      '<b [attr.role]="a ? \'button\' : null" [attr.aria-pressed]="a ? \'true\' : null">x</b>',
    "a name on a component's element": {
      others: child('Tag', 'x'),
      template: '<app-tag «aria-attribute»aria-label="y" />',
    },
  });
});

describe('focus', () => {
  testCases({
    'a control from a child in a role that hides it': {
      others: BUTTON,
      template: '<div role="button" tabindex="0">x «nested-interactive»<app-go label="y" /></div>',
    },
    'a control that is disabled whenever it is nested':
      '<div [attr.role]="a ? \'img\' : null" [attr.aria-label]="a ? \'x\' : null"><button type="button" [disabled]="a">y</button></div>',
    'a control under aria-hidden in one state': {
      members: '@Input() open = false;',
      template:
        '<div [attr.aria-hidden]="!open">«hidden-focusable: open is false»<a href="/">x</a><a href="/" [tabindex]="open ? 0 : -1">y</a></div>',
    },
    'a closed modal': '<div class="modal fade" aria-hidden="true"><button type="button">x</button></div>',
    'a click on a child with no control': {
      others: ICON + BUTTON,
      template: '«keyboard-access»<app-icon (click)="a()" /><app-go label="x" (click)="b()" />',
    },
    'a click that a directive makes reachable': {
      others: `@Directive({ selector: '[appPress]', host: { tabindex: '0', '(keydown)': 'press()' } }) export class Press { press() {} }`,
      template: '<div appPress (click)="a()">x</div>',
    },
    'a click on what may hold controls':
      '<div (click)="a()"><ng-content /></div><x-button (click)="b()" /><div class="backdrop" (click)="c()"></div>',
  });
});

describe('labels and ids', () => {
  testCases({
    "a label for a component's element": {
      others: FIELD,
      template: '<label «label-without-control»for="host">x</label>«control-name»<app-field id="host" />',
    },
    'a label around a child with no control': {
      others: ICON,
      template: '«label-without-control»<label><app-icon /> x</label>',
    },
    'a reference beside a library': {
      uses: 'MatIconModule FormsModule',
      template:
        '<b «dangling-reference»aria-describedby="grain">x</b><mat-icon>grass</mat-icon><input ngModel name="grain" aria-label="x">',
    },
    'a panel that is due while its control is expanded':
      '<button type="button" aria-expanded="false" aria-controls="p">x</button><button type="button" aria-expanded="true" «dangling-reference: a is falsy»aria-controls="q">y</button>@if (a) {<b id="q"></b>}',
    'a header of another table':
      '<table><tbody><tr><th id="h">x</th></tr></tbody></table><table><tbody><tr><td «dangling-reference»headers="h">y</td></tr></tbody></table>',
    'a list that is no datalist': '<input «dangling-reference»list="l" aria-label="x"><ul id="l"></ul>',
    'ids in shadow roots': {
      others: child('Box', '<b id="inside">x</b><ng-content />', '', SHADOW),
      template:
        '<app-box /><app-box><b id="light">y</b></app-box><b id="light" «dangling-reference»aria-describedby="inside">z</b>',
    },
    'an id in a slot that an input closes': {
      others: child('Fold', '@if (open) {<ng-content />}', '@Input() open = false;'),
      template:
        '<app-fold [open]="a"><b id="a">x</b></app-fold><b *ngIf="!a" id="a">y</b><app-fold><b id="b">x</b></app-fold><b id="b">y</b>',
    },
    'one unknown id twice':
      '<b [id]="k">x</b><b «no-dup-id: always»[id]="k">y</b><i *ngFor="let x of xs" «no-dup-id: xs has 2 or more»id="i-{{ k }}">z</i>',
    'a generated id on a host and inside it': {
      others: `let next = 0;${child('Pane', '<b [id]="id">x</b>', '@Input() id = `p-${next++}`;', `host: { '[attr.id]': 'id' }`)}`,
      template: '«no-dup-id»<app-pane />',
    },
    'a fixed id in a cell that a library repeats': {
      uses: 'MatTableModule',
      template:
        '<table mat-table [dataSource]="rows"><ng-container matColumnDef="a"><td mat-cell *matCellDef><b «no-dup-id»id="cell">x</b></td></ng-container></table>',
    },
  });
});
