import type { LibraryProfile } from './library';

export const ngBootstrap: LibraryProfile = {
  package: '@ng-bootstrap/ng-bootstrap',
  clickTriggers: { classes: ['NgbPopover'], input: 'triggers' },
  markedTemplates: [{ classes: ['NgbPaginationNumber'], repeats: true }],
};
