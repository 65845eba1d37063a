import type { LibraryProfile } from './library';

export const ngxBootstrap: LibraryProfile = {
  package: 'ngx-bootstrap',
  dialogs: [{ service: 'BsModalService', method: 'show', labelledBy: 'ariaLabelledBy' }],
};
