import type { LibraryProfile } from './library';

export const analog: LibraryProfile = {
  package: '@analogjs/router',
  router: { name: "Analog's file router", providers: ['provideFileRouter'], classes: [] },
};
