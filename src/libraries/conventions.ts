import type { LibraryProfile } from './library';

/** Names that belong to no package that we can test against: applications define them, or older releases did. */
export const conventions: LibraryProfile = {
  package: '',
  idFunctions: ['uniqueId'],
  styleScopeMembers: ['attrSelector'],
  hidingClasses: ['hide', 'display-none'],
};

/** The classes of Google's icon fonts, whose element holds a ligature and no words. */
export const ICON_FONT_CLASS = /material-(icons|symbols)/;

/** Angular's functions that test the platform, and what services call their results. */
export const NAMES_PLATFORM = /^_?is(?:Platform)?(Browser|Server)$/;

/** For a structural directive whose code cannot be read: names that say that it hands its template to something else. */
export const HANDS_TEMPLATE_OVER =
  /(Def|Template|Tpl|Tmp|Portal|Content|Label|Title|Header|Footer|Cell|Row|Item|Option|Outlet)$/;
