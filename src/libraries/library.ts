/** What a directive renders, where it draws its markup in code or wraps a web component. */
export interface Description {
  classes: string[];
  /** In the form of the `elements` option. */
  template: string;
}

/** A template that a directive marks, and that the library renders from code. */
export interface MarkedTemplate {
  classes: string[];
  /** It is rendered once for each row, node or option. */
  repeats: boolean;
  /** The element that it goes in, if its root is a row or a cell. */
  parentTag?: string;
}

/** A template that a component takes from its content by name, and renders from code for each of its items. */
export interface NamedTemplate {
  name: string;
  /** The components that do so. Without it, all of the library's. */
  classes?: string[];
}

/** A router whose routes are not read. */
export interface OtherRouter {
  name: string;
  /** The functions that provide it, and the modules whose `forRoot` does. */
  providers: string[];
  /** The directives that show its routed components, if it does not use Angular's outlet. */
  classes: string[];
}

/**
 * What a library's published code does not show. Each entry has a test against the real package, in test/libraries/.
 * A library needs no profile: its templates, host bindings and start-up are read from its package.
 */
export interface LibraryProfile {
  /** The npm package. Entries that name classes apply to this package's classes only. */
  package: string;
  descriptions?: Description[];
  markedTemplates?: MarkedTemplate[];
  /** `attribute` gives a template its name, as a reference variable does. */
  namedTemplates?: { attribute: string; templates: NamedTemplate[] };
  /** Directives that set whichever attributes a use passes through one of these inputs, and no others. */
  attributePassers?: { classes: string[]; inputs: RegExp };
  /** Inputs that give an id to the control itself, and to nothing in its panel. */
  controlIdInputs?: string[];
  /** Packages that it uses without exporting them, by the prefix of the attributes that they look for. */
  hiddenDependencies?: Record<string, string>;
  router?: OtherRouter;

  // Applications import or copy what follows, so it applies to all code and all markup.

  /** Functions that work as `booleanAttribute` or `numberAttribute`. */
  coercions?: Record<string, 'boolean' | 'number'>;
  /** Functions that make a unique id from a prefix. */
  idFunctions?: string[];
  /** Members that hold the name of an attribute which only scopes styles. */
  styleScopeMembers?: string[];
  /** Words in the names of the classes that render a template somewhere else. */
  portalWords?: string[];
  /** The decorator of a class that only wraps a web component. */
  webComponentDecorator?: string;
  /** CSS classes that hide an element. */
  hidingClasses?: string[];
  /** CSS classes that show it again at some widths, or on hover. */
  showingClasses?: RegExp;
  /** Words in the CSS class of the layer behind a dialog or a menu. */
  backdropWords?: string[];
}
