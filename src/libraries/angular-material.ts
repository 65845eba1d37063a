import type { LibraryProfile } from './library';

export const angularMaterial: LibraryProfile = {
  package: '@angular/material',
  markedTemplates: [
    { classes: ['MatCellDef'], repeats: true, parentTag: 'tr' },
    { classes: ['MatHeaderCellDef', 'MatFooterCellDef'], repeats: false, parentTag: 'tr' },
    { classes: ['MatRowDef'], repeats: true, parentTag: 'tbody' },
    { classes: ['MatTreeNodeDef'], repeats: true },
  ],
  // Its dialogs and drawers trap the focus with the CDK, which looks for `cdkFocusInitial`.
  hiddenDependencies: { cdk: '@angular/cdk' },
  panels: { classes: ['MatMenu', 'MatSelect', 'MatAutocomplete'] },
  dialogs: [
    {
      service: 'MatDialog',
      method: 'open',
      label: 'ariaLabel',
      labelledBy: 'ariaLabelledBy',
      role: 'role',
      title: { class: 'MatDialogTitle', selector: 'mat-dialog-title' },
    },
    { service: 'MatBottomSheet', method: 'open', label: 'ariaLabel' },
  ],
  backdropWords: ['scrim'],
};
