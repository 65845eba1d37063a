import type { Expr, Literal } from './expression';
import type { Place, Problem } from './report';
import type { Binding, View } from './view';

export type OpenType = 'string' | 'number' | 'object';

/** What a TypeScript type allows, as far as a template can tell values apart. No shape means anything. */
export interface Shape {
  /** Its literal members. `undefined` is kept apart, as JSON cannot hold it. */
  values: Exclude<Literal, undefined>[];
  optional?: boolean;
  /** Its members with no end of values. */
  open: OpenType[];
  fields?: Record<string, Shape>;
  /** An array, a Set or a Map. */
  isCollection?: boolean;
  item?: Shape;
  returns?: Shape;
  awaited?: Shape;
}

/** A field, accessor or method of a class. */
export interface Member {
  /** Its value is read by calling it. */
  signal?: boolean;
  initial?: Expr;
  /** The one plain expression of a getter, a `computed` or a method. Only the last two have `parameters`. */
  formula?: { parameters?: string[]; body: Expr };
  readonly?: boolean;
  /** It stands for a constant or an enum, so comparing with it is comparing with a literal. */
  constant?: boolean;
  /** The class or its template writes to it. */
  assigned?: boolean;
  /** A setter: what it is given need not be what it gives. */
  intercepted?: boolean;
  /** The members read by the code that computes it. */
  fedBy?: string[];
  /** A method that only stops its event or prevents the default. */
  onlyStopsEvent?: boolean;
  shape?: Shape;
}

export interface Input {
  member: string;
  transform?: 'boolean' | 'number' | 'other';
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
  /** Attributes that it may remove. */
  removes?: string[];
  /** The DOM events that it listens to on its element, in `host` or in code, without key filters; `*` for any. */
  listens?: string[];
  /** Properties that it writes on objects other than itself, which may be the inputs of other directives. */
  assigns?: string[];
  /** It may put content into its element. */
  content?: boolean;
  /** It creates views at its own place. */
  embeds?: boolean;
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
}

export interface Directive {
  id: string;
  name: string;
  file: string;
  origin: 'source' | 'library';
  /** For a library's directive whose code has not been read: the folder of its package. */
  unread?: string;
  /** Its code was looked for and not found. */
  searched?: boolean;
  /** The library's directive that it extends. */
  base?: string;
  selector?: string;
  exportAs?: string[];
  inputs: Record<string, Input>;
  /** By the names that a template binds. */
  outputs?: string[];
  /** As written in `host`: `role` or `[attr.role]`, to its value or expression. */
  host: Record<string, string>;
  /** `inputs` maps each exposed name to the directive's own. */
  hostDirectives: { directive: string; inputs: Record<string, string>; outputs?: string[] }[];
  members: Record<string, Member>;
  effects: Effects;
  component?: {
    /** A key into the model's scopes. */
    scope: string;
    template?: TemplateSource;
    /** Its template renders in a shadow root. */
    shadowDom?: boolean;
    /** Why there is no template. */
    problem?: Problem;
    /** The names whose types were read for `members`. */
    typed?: string[];
  };
}

/** A template that is read, parsed and matched with its directives. */
export interface LinkedTemplate {
  text: string;
  segments: Segment[];
  view: View;
  scopeIsComplete: boolean;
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
}

export function emptyDirective(id: string, name: string, file: string, origin: Directive['origin']): Directive {
  return { id, name, file, origin, inputs: {}, host: {}, hostDirectives: [], members: {}, effects: { attributes: [] } };
}

/** Whether a directive puts `ngSkipHydration` on its element, as a host attribute or by a host binding. */
export function hostSkipsHydration({ host }: Directive): boolean {
  return Object.keys(host).some((key) => /^(\[attr\.)?ngSkipHydration\]?$/i.test(key));
}
