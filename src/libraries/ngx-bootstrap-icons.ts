import type { LibraryProfile } from './library';

export const ngxBootstrapIcons: LibraryProfile = {
  package: 'ngx-bootstrap-icons',
  descriptions: [{ classes: ['NgxBootstrapIconsLibComponent'], template: '<svg></svg>' }],
};
