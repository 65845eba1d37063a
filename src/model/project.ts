import type { Directive, DirectiveScope } from './directive';
import type { Page } from './page';
import type { Problem, Remark } from './report';
import type { TranslationSetup } from './translations';
import type { FileOverlays } from './overlay';

/** A component that was found and not read. */
export interface NamedComponent {
  name: string;
  file: string;
}

/** What the code that starts an application says of it. */
export interface Application {
  pages: Page[];
  /** Routes and roots that could not be followed. */
  gaps: Remark[];
  /** By root component for which no routes were found: the gap that is due if it has a router outlet. */
  gapsIfRouted: Record<string, Remark>;
  /** Routes that no URL activates. */
  unreachableRoutes: Remark[];
  /** It calls `provideClientHydration()`. */
  providesHydration: boolean;
  /** It calls `withI18nSupport()`. */
  hydratesI18n: boolean;
  /** Hydrate triggers act, by a provider or by the default of its version of Angular. */
  hydratesIncrementally: boolean;
  translations?: TranslationSetup;
}

/** What was taken from one of the workspace's TypeScript files rests on these. Paths are relative to the workspace. */
export interface FileRecord {
  /** Hashes of what other files can see of it. */
  exports: string;
  classes: string;
  types: string;
  /** It may export what it imports. */
  reexports?: boolean;
  imports: string[];
  /** The imports that its types may rest on. */
  typeImports: string[];
  /** The files whose code was followed from this one: base classes, constants, functions. */
  reads: string[];
  /** It declares an NgModule, or a directive that is not at its top level. */
  decidesScopes?: boolean;
  hasInnerDirectives?: boolean;
  /** It calls something that starts or configures an application. */
  configuresApplication?: boolean;
  /** It imports `@angular/ssr`. */
  configuresServer?: boolean;
}

/** All that is needed to read single files again, without the whole program. */
export interface SourceGraph {
  /** The tsconfig, as it was resolved. */
  config: { options: object; fileNames: string[]; preserveWhitespaces: boolean };
  files: Record<string, FileRecord>;
  /** Files that declare globals or add to a module, which every program needs. */
  globals: string[];
  /** The files whose code the application was read from. */
  applicationFiles: string[];
}

/** Everything that the TypeScript program has to say. */
export interface ProjectModel {
  /** The project's own components. */
  components: string[];
  directives: Record<string, Directive>;
  scopes: Record<string, DirectiveScope>;
  problems: Problem[];
  /** Components beside the project's own that no tsconfig reaches. */
  unreached?: NamedComponent[];
  /** Components of other projects that none of this project's can use. */
  unused?: NamedComponent[];
  /** It has files that no tsconfig names. */
  hasExtraRoots?: boolean;
  application?: Application;
  /** By file, for each that has a call which may open a dialog. */
  overlays?: Record<string, FileOverlays>;
  /** Unset if the model was made from several programs. */
  graph?: SourceGraph;
}
