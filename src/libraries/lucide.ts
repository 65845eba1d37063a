import type { LibraryProfile } from './library';

export const lucide: LibraryProfile = {
  package: 'lucide-angular',
  descriptions: [
    {
      classes: ['LucideAngularComponent'],
      template: `<ng-host [attr.aria-hidden]="ariaHidden ?? (ariaLabel || ariaLabelledby || role || title ? null : 'true')"><svg></svg></ng-host>`,
    },
  ],
};
