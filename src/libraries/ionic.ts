import { IONIC_ELEMENTS } from './ionic-elements';
import type { LibraryProfile } from './library';

export const ionic: LibraryProfile = {
  package: '@ionic/angular',
  descriptions: IONIC_ELEMENTS,
  dialogs: [
    {
      service: 'ModalController',
      method: 'create',
      contentKey: 'component',
      label: 'htmlAttributes.aria-label',
    },
  ],
  // Stencil writes this on the wrappers of any library that is built with it.
  webComponentDecorator: 'ProxyCmp',
  hidingClasses: ['ion-hide'],
};
