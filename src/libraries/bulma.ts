import type { LibraryProfile } from './library';

export const bulma: LibraryProfile = { package: 'bulma', hidingClasses: ['is-hidden'] };
