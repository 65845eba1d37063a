import type { LibraryProfile } from './library';

export const bootstrap: LibraryProfile = {
  package: 'bootstrap',
  hidingClasses: ['d-none', 'invisible'],
  // As in `d-none d-md-block`.
  showingClasses: /^d-\w+-(block|flex|inline|table|grid)/,
};
