import type { LibraryProfile } from './library';

export const ngSelect: LibraryProfile = {
  package: '@ng-select/ng-select',
  markedTemplates: [
    {
      classes: ['NgOptionTemplateDirective', 'NgOptgroupTemplateDirective', 'NgLabelTemplateDirective'],
      repeats: true,
    },
  ],
  controlIdInputs: ['labelForId'],
};
