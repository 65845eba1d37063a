import type { LibraryProfile } from './library';

export const fontAwesome: LibraryProfile = {
  package: '@fortawesome/angular-fontawesome',
  descriptions: [
    {
      classes: ['FaIconComponent', 'FaDuotoneIconComponent'],
      template: `<svg [attr.role]="a11yRole ?? 'img'" [attr.aria-hidden]="a11yRole ? null : 'true'"></svg>`,
    },
  ],
};
