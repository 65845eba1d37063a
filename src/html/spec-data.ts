import { createRequire } from 'node:module';
import { getOwn } from '../support/records';

/** An attribute's grammar, in the notation of @markuplint/html-spec. A list allows any of its members. */
export type Grammar =
  | string
  | Grammar[]
  | { enum: string[]; missingValueDefault?: string }
  | { token: Grammar; separator?: string; unique?: boolean }
  | { type: string; gt?: number; gte?: number; lte?: number };

export interface AttributeSpec {
  type?: Grammar;
  /** Selectors, one of which the element must match. */
  condition?: string | string[];
}

/** By lower-case name. */
export type Attributes = ReadonlyMap<string, AttributeSpec>;

/** What ARIA in HTML says of an element: https://w3c.github.io/html-aria/#docconformance */
export interface ElementSemantics {
  implicitRole?: string | false;
  /** A list, or whether any role is allowed. */
  permittedRoles?: unknown;
  /** The ARIA attributes that it takes: none, `only` some, or the global ones and those of `role`. */
  properties?: false | { role?: boolean | string | string[]; only?: (string | { name: string })[] };
  /** By selector: what holds instead for the elements that match. */
  conditions?: Record<string, Omit<ElementSemantics, 'conditions'>>;
}

export interface ElementSpec {
  aria?: ElementSemantics;
  /** The global groups, then the element's own. A later entry for an attribute is merged over an earlier one. */
  attributes: Attributes[];
}

/** A role as WAI-ARIA defines it: https://w3c.github.io/aria/#role_definitions */
export interface Role {
  name: string;
  isAbstract?: boolean;
  /** Each a role, or `outer > inner` for a role inside another. */
  requiredContextRole?: string[];
  requiredOwnedElements?: string[];
  accessibleNameRequired?: boolean;
  accessibleNameFromContent?: boolean;
  accessibleNameProhibited?: boolean;
  childrenPresentational?: boolean;
  ownedProperties?: { name: string; required?: boolean }[];
}

type Published = Record<string, AttributeSpec>;

interface Data {
  specs: (Pick<ElementSpec, 'aria'> & {
    name: string;
    globalAttrs: Record<string, boolean | string[]>;
    attributes?: Published;
  })[];
  def: {
    '#globalAttrs': Record<string, Published>;
    '#aria': Record<
      '1.3',
      {
        roles: Role[];
        graphicsRoles: Role[];
        props: { name: string; value: string; enum: string[]; isGlobal?: boolean }[];
      }
    >;
  };
}

const ARIA_GRAMMARS: Record<string, Grammar> = {
  'true/false': { enum: ['false', 'true'] },
  'true/false/undefined': { enum: ['false', 'true', 'undefined'] },
  tristate: { enum: ['false', 'true', 'mixed', 'undefined'] },
  'ID reference': 'DOMID',
  'ID reference list': { token: 'DOMID' },
  integer: 'Int',
  number: 'Number',
  string: 'Any',
};

/** Global attributes of HTML, RDFa and Touch Events that the data leaves out. */
const MORE_GLOBALS: Attributes = new Map(
  'part exportparts anchor virtualkeyboardpolicy about content datatype inlist prefix property rel resource rev typeof vocab ontouchstart ontouchmove ontouchend ontouchcancel'
    .split(' ')
    .map((name) => [name, {}]),
);

const LOADING: Published = { loading: { type: { enum: ['lazy', 'eager'] } } };

/** Attributes that are newer than the data: https://html.spec.whatwg.org/multipage/indices.html#attributes-3 */
const NEWER: Record<string, Published> = {
  audio: LOADING,
  img: { controls: { type: 'Boolean' } },
  template: { shadowrootcustomelementregistry: { type: 'Boolean' } },
  video: LOADING,
};

function indexAttributes(published: Published = {}, only?: string[]): Attributes {
  const entries = Object.entries(published).filter(([name]) => !only || only.includes(name));
  return new Map(entries.map(([name, attribute]) => [name.toLowerCase(), attribute]));
}

const { specs, def } = createRequire(__filename)('@markuplint/html-spec') as Data;
const { props, roles, graphicsRoles } = def['#aria']['1.3'];
const GROUPS = new Map(
  Object.entries(def['#globalAttrs']).map(([group, published]) => [group, indexAttributes(published)]),
);

export const ROLES: ReadonlyMap<string, Role> = new Map([...roles, ...graphicsRoles].map((role) => [role.name, role]));

export const ARIA: ReadonlyMap<string, Grammar> = new Map(
  props.map(({ name, value, enum: tokens }) => {
    // The data types aria-checked as two-state, but ARIA gives it "mixed" too.
    const plain = getOwn(ARIA_GRAMMARS, name === 'aria-checked' ? 'tristate' : value);
    const options = tokens.includes('false') ? ['false', ...tokens.filter((token) => token !== 'false')] : tokens;
    return [name, plain ?? (value === 'token' ? { enum: options } : { token: { enum: options } })];
  }),
);

export const GLOBAL_ARIA: ReadonlySet<string> = new Set(
  props.flatMap(({ name, isGlobal }) => (isGlobal ? [name] : [])),
);

/** By tag, with `svg:` before those of SVG. */
export const ELEMENTS: ReadonlyMap<string, ElementSpec> = new Map(
  specs.map(({ name, aria, globalAttrs, attributes }) => {
    const shared = Object.entries(globalAttrs).flatMap(([group, names]) =>
      Array.isArray(names) ? indexAttributes(def['#globalAttrs'][group], names) : (names && GROUPS.get(group)) || [],
    );
    return [
      name,
      { aria, attributes: [MORE_GLOBALS, ...shared, indexAttributes({ ...attributes, ...getOwn(NEWER, name) })] },
    ];
  }),
);

/** The attributes that some element has, spelt as HTML and SVG spell them. */
export const DEFINED_ATTRIBUTES: ReadonlySet<string> = new Set(
  [...Object.values(def['#globalAttrs']), ...specs.map(({ attributes }) => attributes ?? {})].flatMap(Object.keys),
);
