import type { LibraryProfile } from './library';

export const primeng: LibraryProfile = {
  package: 'primeng',
  descriptions: [
    {
      classes: ['ButtonDirective'],
      template:
        '@if (icon || buttonProps?.icon) {<span aria-hidden="true"></span>}<ng-content />' +
        '@if (label || buttonProps?.label; as text) {<span>{{ text }}</span>}',
    },
  ],
  namedTemplates: {
    attribute: 'pTemplate',
    templates: [
      { name: 'body', classes: ['Table', 'TreeTable'] },
      { name: 'item' },
      { name: 'option' },
      { name: 'group' },
    ],
  },
  // https://primeng.org/passthrough
  attributePassers: { classes: ['Bind'], inputs: /^(pt([A-Z]\w*)?|\w+PT|pBind)$/ },
  dialogs: [{ service: 'DialogService', method: 'open', label: 'header' }],
  controlIdInputs: ['inputId'],
  idFunctions: ['uuid'],
  styleScopeMembers: ['$attrSelector', 'attributeSelector'],
  hidingClasses: ['p-hidden'],
  backdropWords: ['mask'],
};
