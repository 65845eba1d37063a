import type { Fix } from '../../../src/model/report';
import { FileText } from '../../../src/report/file-text';
import { applyReplacements } from '../../../src/support/replacements';
import type { FileSet } from '../../helpers/folder';

/** In a marked text, what an edit adds is in ⟦⟧, and what it removes is in ⟪⟫. */
export const before = (marked: string) => marked.replace(/⟦.*?⟧|[⟪⟫]/gs, '');
export const after = (marked: string) => marked.replace(/⟪.*?⟫|[⟦⟧]/gs, '');

export function applyFix(text: string, { edits }: Fix): string {
  const file = new FileText(text);
  return applyReplacements(
    text,
    edits.map((edit) => file.toReplacement(edit)),
  );
}

const LIBRARIES: [pattern: RegExp, names: string, from: string][] = [
  [/<ion-icon/, 'IonIcon', '@ionic/angular/standalone'],
  [/<ion-select/, 'IonSelect', '@ionic/angular/standalone'],
  [/<mat-form-field|matInput/, 'MatInputModule', '@angular/material/input'],
  [/<mat-select/, 'MatSelectModule', '@angular/material/select'],
  [/<mat-tab/, 'MatTabsModule', '@angular/material/tabs'],
  [/kit[A-Z-]/, 'Entry, Push, Dots, Meter, Bar', 'kit'],
  [/<mat-slider/, 'MatSliderModule', '@angular/material/slider'],
  [/<mat-button-toggle/, 'MatButtonToggleModule', '@angular/material/button-toggle'],
  [/mat-(icon-)?button\b/, 'MatButtonModule', '@angular/material/button'],
  [/<mat-spinner/, 'MatProgressSpinnerModule', '@angular/material/progress-spinner'],
  [/<mat-icon/, 'MatIconModule', '@angular/material/icon'],
  [/matTooltip/, 'MatTooltipModule', '@angular/material/tooltip'],
  [/routerLink/, 'RouterLink', '@angular/router'],
  [/ngbPopover/, 'NgbPopover', '@ng-bootstrap/ng-bootstrap'],
  [/ngbTooltip/, 'NgbTooltip', '@ng-bootstrap/ng-bootstrap'],
  [/<p-button/, 'Button', 'primeng/button'],
  [/pTooltip/, 'Tooltip', 'primeng/tooltip'],
  [/\*ng|ngTemplateOutlet|\| async/, 'CommonModule', '@angular/common'],
];

export interface Subject {
  template: string;
  /** More classes. The component imports those that are exported. */
  code?: string;
  members?: string;
  /** More fields of `@Component`. */
  metadata?: string;
}

/** A component in `<stem>.ts` and `<stem>.html`, which imports the libraries that its template names. */
export function subjectFiles(stem: string, { template, code = '', members = '', metadata = '' }: Subject): FileSet {
  const used = LIBRARIES.filter(([pattern]) => pattern.test(template));
  const names = [...used.map(([, name]) => name), ...[...code.matchAll(/export class (\w+)/g)].map(([, name]) => name)];
  const source = [
    "import { Attribute, Component, ContentChildren, Directive, HostBinding, Input, TemplateRef, ViewEncapsulation, contentChildren, input } from '@angular/core';",
    ...used.map(([, name, from]) => `import { ${name} } from '${from}';`),
    code,
    `@Component({ selector: 'app-subject', standalone: true, imports: [${names}], templateUrl: './${stem.split('/').at(-1)}.html', ${metadata} })`,
    `export class Subject { ${members} }`,
  ];
  return { [`${stem}.ts`]: source.join('\n'), [`${stem}.html`]: template };
}

export const child = (template: string, more = '', members = '') =>
  `@Component({ selector: 'x-child', template: \`${template}\`, ${more} }) export class Child { ${members} }`;
export const directive = (selector: string, more = '', members = '') =>
  `@Directive({ selector: '${selector}', ${more} }) export class Extra { ${members} }`;
