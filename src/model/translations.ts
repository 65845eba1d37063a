import type { Problem } from './report';

/** Where a loader gets a language from: `before`, the language's code, and `after`. */
export interface CatalogueSource {
  before: string;
  after: string;
  /** For an import: the folder that it is relative to, from the workspace. Otherwise it is a URL. */
  folder?: string;
  /** For an import of one file: its language. */
  language?: string;
}

/** A catalogue that is loaded apart, and whose keys get a prefix. */
export interface TranslationScope {
  /** Unset if it is not a constant. */
  name?: string;
  alias?: string;
  hasOwnLoader?: boolean;
}

/** What an application's code says of its translations. */
export interface TranslationSetup {
  /** The package of the library. */
  library: string;
  /** The default language first, then the fallback, then those that code switches to by name. */
  languages: string[];
  /** Unset if any language that has a file may be used. */
  available?: string[];
  sources: CatalogueSource[];
  scopes: TranslationScope[];
  /** The file whose code may add texts to those of the catalogues. */
  extendedBy?: string;
  /** The file of a loader that may also get texts from where it cannot be followed. */
  unfollowedLoader?: string;
  /** The application decides what a missing key shows. */
  hasOwnHandler?: boolean;
  allowsEmpty?: boolean;
  keepsCasing?: boolean;
  delimiters?: [string, string];
}

/** The text of a key in some languages. */
export interface LanguageText {
  languages: string[];
  text: string;
}

/** All that the checks need of a project's catalogues. */
export interface Catalogue extends Pick<TranslationSetup, 'library' | 'hasOwnHandler' | 'delimiters'> {
  languages: string[];
  /** The default language and those that stand in for it. */
  consulted: string[];
  /** By key, from the first of those that has it. */
  texts: Map<string, string>;
  /** By key, the languages that differ from that text in being blank, or in their tags. */
  differing: Map<string, LanguageText[]>;
  /** No text comes from anywhere else. */
  isComplete: boolean;
  /** The prefixes of the scopes that have their own loader, or no files. */
  openPrefixes: string[];
  /** The name of a scope is not known, so it may have any prefix that the catalogue lacks. */
  lacksScopes: boolean;
}

/** What the report says of the catalogues. */
export interface CatalogueRemarks {
  problems: Problem[];
  notices: string[];
}
