import { describe } from 'vitest';
import { child, testCases } from '../helpers/cases';

describe('what a library shows later stands under the role that it gives it', () => {
  testCases({
    'a plain button in a menu': {
      template:
        '<mat-menu>«aria-context»<button type="button">A</button><button type="button" mat-menu-item>B</button></mat-menu>',
      uses: 'MatMenuModule',
    },
    'items and a divider in a menu, which is no part of the paragraph': {
      template: '<p><mat-menu><a mat-menu-item href="/">A</a><mat-divider /></mat-menu></p>',
      uses: 'MatMenuModule MatDividerModule',
    },
    "a field in a select's panel": {
      template:
        '<mat-select aria-label="A">«aria-context»<input type="text" aria-label="B"><mat-option>C</mat-option></mat-select>',
      uses: 'MatSelectModule',
    },
    'a tab with only an icon': {
      template:
        '«accessible-name»<mat-tab-group><mat-tab><ng-template mat-tab-label><mat-icon>a</mat-icon></ng-template></mat-tab></mat-tab-group>',
      uses: 'MatTabsModule MatIconModule',
    },
    'tabs with names': {
      template:
        '<mat-tab-group><mat-tab label="A" /><mat-tab aria-label="B"><ng-template mat-tab-label><mat-icon>b</mat-icon></ng-template></mat-tab></mat-tab-group>',
      uses: 'MatTabsModule MatIconModule',
    },
    "a button in a tab's label": {
      template:
        '<mat-tab-group><mat-tab><ng-template mat-tab-label>A «nested-interactive»<button type="button">B</button></ng-template></mat-tab></mat-tab-group>',
      uses: 'MatTabsModule',
    },
    'a dialog in a template is judged open': {
      template:
        '«accessible-name»<p-dialog [(visible)]="isOpen" [closable]="false">A</p-dialog><p-dialog [(visible)]="isOpen" [closable]="false" header="B">C</p-dialog>',
      members: 'isOpen = false;',
      uses: 'DialogModule',
    },
  });
});

describe('an outlet whose content is known is composed', () => {
  const others = child('Row', '<li>a</li>') + child('Text', '<b>a</b>') + child('Block', '<div>a</div>');
  const BLOCK = '«element-permitted-content';
  testCases({
    'a constant class': {
      template: `<ul>${BLOCK}»<ng-container *ngComponentOutlet="row" /></ul>`,
      members: 'readonly row = Row;',
      others,
    },
    'one of a few': {
      template: `<p>${BLOCK}: the outlet shows Block»<ng-container *ngComponentOutlet="shown()" /></p>`,
      members: 'shown = signal<any>(Text); grow() { this.shown.set(Block); }',
      others,
    },
    'a class that an input gives is not known': {
      template: '<p><ng-container *ngComponentOutlet="shown" /></p>',
      members: '@Input() shown: any = Block;',
      others,
    },
    'a component that code creates at a reference': {
      template: `<p>${BLOCK}»<ng-container #anchor /></p>`,
      members:
        "anchor = viewChild.required('anchor', { read: ViewContainerRef }); ngOnInit() { this.anchor().createComponent(Block); }",
      others,
    },
    'the input of a child may decide which class it shows': {
      template: '<app-picker kind="a" /><app-picker kind="b" />',
      others:
        child('Ruled', '<hr id="a">') +
        child('Text', 'a') +
        child(
          'Picker',
          '<ng-container *ngComponentOutlet="pick()" />',
          "kind = input(''); pick() { return this.kind() === 'a' ? Ruled : Text; }",
          'imports: [CommonModule]',
        ),
    },
    'a portal of a template': {
      template: `<ng-template cdkPortal #portal="cdkPortal">${BLOCK}»<div>a</div></ng-template><p><ng-template [cdkPortalOutlet]="portal" /></p>`,
      uses: 'PortalModule',
    },
  });
});
