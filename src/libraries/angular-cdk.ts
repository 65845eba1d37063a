import type { LibraryProfile } from './library';

export const angularCdk: LibraryProfile = {
  package: '@angular/cdk',
  markedTemplates: [
    { classes: ['CdkCellDef'], repeats: true, parentTag: 'tr' },
    { classes: ['CdkHeaderCellDef', 'CdkFooterCellDef'], repeats: false, parentTag: 'tr' },
    { classes: ['CdkRowDef'], repeats: true, parentTag: 'tbody' },
    { classes: ['CdkTreeNodeDef'], repeats: true },
  ],
  panels: { classes: ['CdkConnectedOverlay'] },
  computedAttributes: ['cdkFocusRegionStart', 'cdkFocusRegionEnd'],
  dialogs: [{ service: 'Dialog', method: 'open', label: 'ariaLabel', labelledBy: 'ariaLabelledBy', role: 'role' }],
  coercions: { coerceBooleanProperty: 'boolean', coerceNumberProperty: 'number' },
  idFunctions: ['getId'],
  portalWords: ['Portal', 'Overlay'],
  backdropWords: ['backdrop', 'overlay'],
};
