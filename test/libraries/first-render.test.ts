import { describe } from 'vitest';
import { testCases } from '../helpers/cases';

describe('a use is judged as its library first renders it', () => {
  testCases({
    'a select with no label is nameless until something is chosen': {
      template: '<div>«accessible-name»<mat-select /><mat-select aria-label="A" /><mat-select placeholder="A" /></div>',
      uses: 'MatSelectModule',
    },
    'so is one whose label is the chosen option': {
      template: '<div>«accessible-name»<p-select /><p-select placeholder="A" /><p-select ariaLabel="A" /></div>',
      uses: 'SelectModule',
    },
    'a class under standard decorators': {
      template: '<div>«control-name»<nz-select /><label for="a">A</label><nz-select nzId="a" /></div>',
      uses: 'NzSelectModule',
    },
    'a directive that binds the type which it reads': {
      template: '<div>«control-name»<input nz-input><input nz-input type="hidden"></div>',
      uses: 'NzInputModule',
    },
    "a control in a library's block is in no label": {
      template: '<nz-card>«control-name»<input type="number"></nz-card>',
      uses: 'NzCardModule',
    },
    'a directive that wraps its text in code stays where it is': {
      template: '<nz-upload>«nested-interactive»<button type="button" nz-button>A</button></nz-upload>',
      uses: 'NzUploadModule NzButtonModule',
    },
    'a state against the role that a constructor sets': {
      template: '<mat-table «aria-attribute»aria-readonly="true" [dataSource]="[]" />',
      uses: 'MatTableModule',
    },
    'two selectors of one directive': {
      template: '<a mat-button mat-stroked-button href="/">A</a>',
      uses: 'MatButtonModule',
    },
    'an item of Ionic takes the focus only as a button or a link': {
      template:
        '<ion-list>«keyboard-access»<ion-item (click)="go()">A</ion-item><ion-item button (click)="go()">B</ion-item></ion-list>',
      members: 'go() {}',
      uses: 'IonicModule',
    },
    'a button of Ionic needs a name': {
      template:
        '<div>«text-content»<ion-button><ion-icon aria-hidden="true" /></ion-button><ion-button aria-label="A" /></div>',
      uses: 'IonicModule',
    },
  });
});
