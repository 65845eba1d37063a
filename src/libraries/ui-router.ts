import type { LibraryProfile } from './library';

export const uiRouter: LibraryProfile = {
  package: '@uirouter/angular',
  router: { name: 'UI-Router', providers: ['provideUIRouter', 'UIRouterModule'], classes: ['UIView'] },
};
