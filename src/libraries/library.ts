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

/** A method of a service that opens a dialog. It takes the content and then a config, in which the paths below lead. */
export interface DialogEntry {
  service: string;
  method: string;
  /** It takes only a config, which has the content under this key. */
  contentKey?: string;
  /** The options that give the container its name, the id of its label, and another role. */
  label?: string;
  labelledBy?: string;
  role?: string;
  /** A directive in the content that makes its element the label. */
  title?: { class: string; selector: string };
}

/** A router whose routes are not read. */
export interface OtherRouter {
  name: string;
  /** The functions that provide it, and the modules whose `forRoot` does. */
  providers: string[];
  /** The directives that show its routed components, if it does not use Angular's outlet. */
  classes: string[];
}

/** A directive that translates: the text of its element, or on a template by a function in its context. */
export interface TranslatingDirective {
  classes: string[];
  /** The inputs that it takes each of these from. */
  inputs: Partial<Record<'key' | 'params' | 'prefix' | 'scope' | 'language', string[]>>;
  /** Whether it replaces all the content of its element, or each text in it, which is the key if no input gives one. */
  replaces?: 'content' | 'texts';
}

/** How a library turns keys into texts. A path such as `config.defaultLang` leads into the argument of a provider. */
export interface Translations {
  pipe: string;
  directives: TranslatingDirective[];
  /** The functions that configure it, and the modules whose `forRoot` does. */
  providers: string[];
  options: Partial<
    Record<'language' | 'fallback' | 'available' | 'allowsEmpty' | 'keepsCasing' | 'delimiters', string[]>
  >;
  /** The language that it starts in if no option names one. */
  defaultLanguage?: string;
  /** A call that switches the language or its fallback, up to the argument. */
  switchesLanguage: RegExp;
  /** The method of a loader. */
  loaderMethod: string;
  /** The loader that comes with it: the names that configure it, and its defaults. */
  httpLoader?: { names: string[]; prefix: string; suffix: string };
  /** The functions and tokens that provide a scope, whose catalogues are in a folder of that name. */
  scopeProviders?: string[];
  /** Code that adds texts, or changes how a key is looked up. */
  addsTexts: RegExp;
  /** Code that decides what a missing key shows. */
  handlesMissing: RegExp;
  /** An empty text counts as missing, unless the option `allowsEmpty` is set. */
  skipsEmpty?: boolean;
  /** What a parameter that is not given shows: itself as written, or else the text of the key with its name. */
  missingParameter: 'written' | 'key';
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
  /** Directives that show their content, or their template, only in an overlay. */
  panels?: { classes: string[] };
  /** Directives whose helpers listen to the events that `input` names, which is `click` by default. */
  clickTriggers?: { classes: string[]; input: string };
  /** Attributes that its code looks for under names that it puts together. */
  computedAttributes?: string[];
  /** Inputs that give an id to the control itself, and to nothing in its panel. */
  controlIdInputs?: string[];
  /** Packages that it uses without exporting them, by the prefix of the attributes that they look for. */
  hiddenDependencies?: Record<string, string>;
  dialogs?: DialogEntry[];
  router?: OtherRouter;
  translations?: Translations;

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
