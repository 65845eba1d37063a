import type { LibraryProfile } from './library';

export const ngZorro: LibraryProfile = {
  package: 'ng-zorro-antd',
  // Neither its title nor any option names the dialog.
  dialogs: [{ service: 'NzModalService', method: 'create', contentKey: 'nzContent' }],
};
