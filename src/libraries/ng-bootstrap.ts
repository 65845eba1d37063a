import type { LibraryProfile } from './library';

export const ngBootstrap: LibraryProfile = {
  package: '@ng-bootstrap/ng-bootstrap',
  clickTriggers: { classes: ['NgbPopover'], input: 'triggers' },
  dialogs: [
    { service: 'NgbModal', method: 'open', labelledBy: 'ariaLabelledBy', role: 'role' },
    { service: 'NgbOffcanvas', method: 'open', labelledBy: 'ariaLabelledBy' },
  ],
  markedTemplates: [{ classes: ['NgbPaginationNumber'], repeats: true }],
};
