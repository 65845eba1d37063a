import type { LibraryProfile } from './library';

export const ngBootstrap: LibraryProfile = {
  package: '@ng-bootstrap/ng-bootstrap',
  markedTemplates: [{ classes: ['NgbPaginationNumber'], repeats: true }],
};
