import type { ClassModel, Transform } from './class';
import type { Literal } from './expression';
import type { ComponentStyles } from './fix';
import type { OutletClasses } from './overlay';
import type { Place, Problem, Remark } from './report';
import type { StatusTypeName } from './status-types';
import type { Catalogue } from './translations';
import type { Binding, Note, View } from './view';

export type OpenType = 'string' | 'number' | 'object';

/** What a TypeScript type allows, as far as a template can tell values apart. No shape means anything. */
export interface Shape {
  /** Its literal members. `undefined` is kept apart, as JSON cannot hold it. */
  values: Exclude<Literal, undefined>[];
  optional?: boolean;
  /** Without strict null checks it may be `null` as well, whatever its type says. */
  isLoose?: boolean;
  /** Its members that have infinitely many values. */
  open: OpenType[];
  fields?: Record<string, Shape>;
  /** An array, a Set or a Map. */
  isCollection?: boolean;
  item?: Shape;
  returns?: Shape;
  awaited?: Shape;
  statusType?: StatusTypeName;
  /** For a form group: the paths of the controls that it always has. */
  controls?: string[];
}

export interface Input {
  member: string;
  transform?: Transform;
}

/** A run of a template's text that starts at offset `at` and lies unbroken in one file. */
export interface Segment extends Place {
  at: number;
  /** On the first run of a string literal: the character that delimits it. Empty for a number. */
  quote?: string;
}

export interface TemplateSource {
  file: string;
  inline: boolean;
  /** Of an inline template. An external one is read when it is needed. */
  text?: string;
  segments: Segment[];
  /** Where the component names it. */
  declared: Place;
  preserveWhitespaces: boolean;
  interpolation?: [string, string];
}

/** What a directive's code does to the DOM, beyond its metadata. */
export interface Effects {
  /** Attributes that it may set; `*` for any. */
  attributes: string[];
  /** Attributes that it reads with `@Attribute` or `getAttribute`. */
  reads?: string[];
  /** Attributes that it may set on the elements that its view queries find. */
  viewAttributes?: string[];
  /** Attributes that it may remove. */
  removes?: string[];
  /** The DOM events that it listens to on its element, in `host` or in code, without key filters; `*` for any. */
  listens?: string[];
  /** Its click listener only stops the event, or is added in code, and so may be on another element. */
  hasIncidentalClick?: boolean;
  /** It may put content into its element. */
  content?: boolean;
  /** It may put content into the elements that its view queries find. */
  viewContent?: boolean;
  /** It may give an id or a name to an element of its content. */
  labelsContent?: boolean;
  /** It takes its own element out of the document. */
  detaches?: boolean;
  /** It creates views at its own place. */
  embeds?: boolean;
  /** It moves the views that it creates to another parent. */
  relocatesViews?: boolean;
  /** It may move its element to another parent. */
  relocates?: boolean;
  /** It hands its template to a portal or overlay. */
  usesPortal?: boolean;
}

/** The directives that a template may use. */
export interface DirectiveScope {
  directives: string[];
  /** False when an import could not be followed, so that more directives may apply. */
  complete: boolean;
  /** Each cause of that, at its import, with the remedy. */
  gaps?: Remark[];
}

export type UnreadCause = 'no-package' | 'no-class' | 'full-mode' | 'no-declaration';

export interface Directive {
  id: string;
  name: string;
  file: string;
  origin: 'source' | 'library';
  /** For a library's directive whose code has not been read: the folder of its package. */
  unread?: string;
  /** Until it is read: the declaration file that has it, or the module that names it and how. */
  namedIn?: { file: string; reference?: string; from?: string };
  /** Its code was looked for, and this is why it could not be read. */
  searched?: UnreadCause;
  /** The library's directive that it extends. */
  base?: string;
  /** A class that it extends, at any depth, whose code was not found. */
  unreadBase?: string;
  selector?: string;
  exportAs?: string[];
  inputs: Record<string, Input>;
  /** By the names that a template binds. */
  outputs?: string[];
  /** As written in `host`: `role` or `[attr.role]`, to its value or expression. */
  host: Record<string, string>;
  /** The statements of its host listeners, as written. */
  listeners?: string[];
  /** For the project's own: where it writes each attribute of its host. */
  hostPlaces?: Record<string, Place>;
  /** `inputs` maps each exposed name to the directive's own. */
  hostDirectives: { directive: string; inputs: Record<string, string>; outputs?: string[] }[];
  /** The types of the members that its template reads. */
  shapes: Record<string, Shape>;
  /** What its outlets can show, by the names with a prefix that model/overlay.ts has. */
  outlets?: Record<string, OutletClasses>;
  effects: Effects;
  /** It is an entry of the `elements` option, or one that we ship. Its members are what the use writes. */
  isDescription?: boolean;
  /** It sets the attributes that a use passes through the inputs that its library's profile names, and no others. */
  passesAttributes?: boolean;
  wrapsWebComponent?: boolean;
  /** Absent for a description, and for a library's class that has not been read. */
  model?: ClassModel;
  /** The tokens that it provides on its element: true for itself, false for something else. */
  provides?: Record<string, boolean>;
  component?: {
    /** A key into the model's scopes. */
    scope: string;
    template?: TemplateSource;
    /** Its template renders in a shadow root. */
    shadowDom?: boolean;
    styles?: ComponentStyles;
    /** Why there is no template. */
    problem?: Problem;
    /** The names whose types were read for `shapes`. */
    typed?: string[];
  };
}

/** A template that is read, parsed and matched with its directives. */
export interface LinkedTemplate {
  text: string;
  segments: Segment[];
  view: View;
  scopeIsComplete: boolean;
  /** The selector of each directive in its scope, used or not. */
  scopeSelectors?: [selector: string, directive: string][];
  /** What could not be read: imports, and the code of libraries that it uses. */
  gaps?: Note[];
}

export interface LinkedDirective extends Directive {
  hostBindings: Binding[];
  /** The element that its selector demands. */
  hostTag?: string;
  template?: LinkedTemplate;
  /** The text of a template that does not parse. */
  unparsed?: string;
  problems: Problem[];
}

/** Some components and all that they use, as plain data. */
export interface LinkedProgram {
  directives: Record<string, LinkedDirective>;
  /** What `a?.b` gives when `a` is missing: null up to Angular 21. */
  safeReadGivesNull: boolean;
  catalogue?: Catalogue;
}

/** The name of a stub that stands for a whole package. Its `effects.reads` has the attributes that the package looks for. */
export const WHOLE_PACKAGE = '*';

/** The folder of a library directive's package. */
export function getPackageFolder({ id }: Directive): string {
  return id.slice(0, id.indexOf('#'));
}

export function listOutletComponents({ outlets = {} }: Directive): string[] {
  return Object.values(outlets).flatMap(({ components }) => components);
}

export function emptyDirective(id: string, name: string, file: string, origin: Directive['origin']): Directive {
  return { id, name, file, origin, inputs: {}, host: {}, hostDirectives: [], shapes: {}, effects: { attributes: [] } };
}

/** Whether a directive puts `ngSkipHydration` on its element, as a host attribute or by a host binding. */
export function hostSkipsHydration({ host }: Directive): boolean {
  return Object.keys(host).some((key) => /^(\[attr\.)?ngSkipHydration\]?$/i.test(key));
}

/** Whether a directive creates views that stay at its own place. */
export function insertsViews({ effects }: Directive): boolean {
  return Boolean(effects.embeds) && !effects.usesPortal && !effects.relocatesViews;
}
