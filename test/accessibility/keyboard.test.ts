import { describe } from 'vitest';
import { child, testCases } from '../helpers/cases';

const directive = (name: string, host: string, members = '') =>
  `@Directive({ selector: '[app${name}]', host: { ${host} } }) export class ${name} { ${members} }\n`;

describe('a click that no key makes', () =>
  testCases({
    'a routerLink on what is no link': {
      uses: 'RouterLink',
      template: `«keyboard-access»<div routerLink="/a">a</div><button type="button" routerLink="/b">b</button><a routerLink="/c">c</a>
        <table><tbody>«keyboard-access»<tr routerLink="/d"><td>d</td></tr><tr routerLink="/e"><td><a routerLink="/e">e</a></td></tr></tbody></table>`,
    },
    'a focusable element with no key handler': `«keyboard-access»<div role="button" tabindex="0" (click)="a()">a</div>
      <div role="button" tabindex="0" (click)="b()" (keydown.enter)="b()">b</div>
      <div (keydown)="c($event)"><span tabindex="0" (click)="d()">c</span></div>`,
    'the same action on two elements that no key sets off':
      '«keyboard-access»<b tabindex="0" (click)="a()">a</b>«keyboard-access»<i (click)="a()">b</i>',
    "a directive's host listener": {
      others:
        directive('Copy', `'(click)': 'copy()'`, 'copy() {}') +
        directive('Stop', `'(click)': '$event.stopPropagation()'`) +
        directive('Outside', `'(document:click)': 'close()'`, 'close() {}') +
        directive('Press', `tabindex: '0', '(click)': 'go()', '(keyup.enter)': 'go()'`, 'go() {}'),
      template: `«keyboard-access»<span appCopy>a</span><button type="button" appCopy>b</button>
        <span appStop>c</span><span appOutside>d</span><span appPress>e</span>`,
    },
    "a component's host listener": {
      others:
        child('Tile', 'a', 'go() {}', `host: { '(click)': 'go()' }`) +
        child('Card', '<button type="button">a</button>', 'go() {}', `host: { '(click)': 'go()' }`),
      template: '«keyboard-access»<app-tile /><app-card />',
    },
    "a menu's trigger": {
      uses: 'MatMenuModule',
      template: `«keyboard-access»<span [matMenuTriggerFor]="m">a</span><button type="button" [matMenuTriggerFor]="m">b</button>
        <mat-menu #m="matMenu"><button type="button" mat-menu-item>c</button></mat-menu>`,
    },
    "a popover's trigger": {
      uses: 'NgbPopover',
      template: '«keyboard-access»<span ngbPopover="a">a</span><span ngbPopover="b" triggers="manual">b</span>',
    },
    'an access key that two elements have':
      '<a href="/" accesskey="s">a</a><a href="/b" «keyboard-access»accesskey="S">b</a>',
  }));

describe('no false alarm', () =>
  testCases({
    'the backdrop of a dialog or a popover':
      '<dialog #d aria-label="a" (click)="d.close()">a</dialog><div popover #p (click)="p.hidePopover()">b</div>',
    'a label beside its own input': `<div><input #box id="tack" type="checkbox"><label for="tack"><b (click)="a()">a</b></label>
      <span (click)="box.click()">b</span></div>`,
    'the ends of a focus trap': {
      others: directive('Wrap', `tabindex: '0', 'aria-hidden': 'true', '(focus)': 'go()'`, 'go() {}'),
      template: '<span tabindex="0" aria-hidden="true" (focusin)="a()"></span><span appWrap></span>',
    },
    'what a fieldset disables, which a link and its legend are not': `<fieldset disabled>
      <legend aria-hidden="true">«hidden-focusable»<button type="button">a</button></legend>
      <div aria-hidden="true"><button type="button">b</button></div>
      <div aria-hidden="true">«hidden-focusable»<a href="/">c</a></div>
      <div role="img" aria-label="d"><button type="button">d</button></div></fieldset>`,
    'the marks of a focus region': {
      uses: 'A11yModule',
      template: '<div cdkTrapFocus><a href="/" cdkFocusRegionStart>a</a><a href="/" cdkFocusRegionEnd>b</a></div>',
    },
  }));

describe('smaller faults', () =>
  testCases({
    'a main landmark in another, on no page': '<main>«landmarks»<div role="main">a</div></main>',
    'HTML in an annotation':
      '<math><semantics><mi>a</mi><annotation-xml encoding="text/html"><div>a</div></annotation-xml></semantics></math>',
    'a file input that no class hides':
      '<div>«control-name»<input type="file" class="mt-2"><input type="file" class="upload-input"></div>',
    'ngProjectAs does not hold on an ng-content with a structural directive': {
      others: child('Frame', '<button type="button"><ng-content select="[head]" /></button><ng-content />'),
      template: '«text-content»<app-frame><ng-content *ngIf="true" ngProjectAs="[head]" /></app-frame>',
    },
    'a host and an element in it with one generated id': {
      others: `let next = 0;\n${child('Box', '<b [id]="id">a</b>', 'readonly id = `box-${next++}`;', `host: { '[id]': 'id' }`)}`,
      template: '«no-dup-id»<app-box />',
    },
    'a host and an element in it with one generated id that a use may replace': {
      others: `let next = 0;\n${child('Box', '<b [id]="id">a</b>', '@Input() id = `box-${next++}`;', `host: { '[attr.id]': 'id' }`)}`,
      template: '«no-dup-id»<app-box />',
    },
  }));
