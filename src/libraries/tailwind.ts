import type { LibraryProfile } from './library';

export const tailwind: LibraryProfile = {
  package: 'tailwindcss',
  hidingClasses: ['hidden', 'invisible'].flatMap((name) => [name, `!${name}`, `${name}!`]),
  // As in `hidden md:flex` and `invisible hover:visible`.
  showingClasses: /:!?(block|flex|inline|table|grid|visible)/,
};
