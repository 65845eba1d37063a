import { createRequire } from 'node:module';
import type { Namespace } from '../model/view';
import { own, remember } from '../support/records';

/** An attribute's grammar, in the notation of @markuplint/html-spec. A list allows any of its members. */
export type Grammar =
  | string
  | Grammar[]
  | { enum: string[]; missingValueDefault?: string }
  | { token: Grammar }
  | { type: string; gt?: number; gte?: number; lte?: number };

export interface AttributeSpec {
  type?: Grammar;
  /** Selectors, one of which the element must match. */
  condition?: string | string[];
}

interface ElementSpec {
  name: string;
  globalAttrs: Record<string, boolean | string[]>;
  attributes?: Record<string, AttributeSpec>;
  aria?: { implicitRole?: string | false; permittedRoles?: unknown };
}

interface Role {
  name: string;
  isAbstract?: boolean;
  requiredContextRole?: string[];
  ownedProperties?: { name: string; required?: boolean }[];
}

interface Data {
  specs: ElementSpec[];
  def: {
    '#globalAttrs': Record<string, Record<string, AttributeSpec>>;
    '#aria': Record<
      '1.3',
      { roles: Role[]; graphicsRoles: Role[]; props: { name: string; value: string; enum: string[] }[] }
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

/** Global attributes of HTML and RDFa that the data leaves out. */
const MORE_GLOBALS =
  'part exportparts anchor virtualkeyboardpolicy about content datatype inlist prefix property rel resource rev typeof vocab';

const VOID_ELEMENTS = new Set('area base br col embed hr img input link meta param source track wbr'.split(' '));

export interface ElementName {
  tag: string;
  namespace: Namespace;
}

export function isVoid({ tag, namespace }: ElementName): boolean {
  return namespace === 'html' && VOID_ELEMENTS.has(tag);
}

/** Whether the grammar is an id, or a list of ids. */
export function holdsIds(grammar: Grammar | undefined): boolean {
  return grammar === 'DOMID' || (typeof grammar === 'object' && 'token' in grammar && grammar.token === 'DOMID');
}

/** What HTML, SVG and ARIA define, from @markuplint/html-spec. */
export class HtmlSpec {
  readonly aria: ReadonlyMap<string, Grammar>;
  readonly roles: ReadonlyMap<string, Role>;
  private readonly data = createRequire(__filename)('@markuplint/html-spec') as Data;
  private readonly elements = new Map(this.data.specs.map((spec) => [spec.name, spec]));
  private readonly attributeLists = new Map<string, Map<string, AttributeSpec>>();

  constructor() {
    const { props, roles, graphicsRoles } = this.data.def['#aria']['1.3'];
    this.roles = new Map([...roles, ...graphicsRoles].map((role) => [role.name, role]));
    this.aria = new Map(
      props.map(({ name, value, enum: tokens }) => {
        // The data types aria-checked as two-state, but ARIA gives it "mixed" too.
        const plain = own(ARIA_GRAMMARS, name === 'aria-checked' ? 'tristate' : value);
        const options = tokens.includes('false') ? ['false', ...tokens.filter((token) => token !== 'false')] : tokens;
        return [name, plain ?? (value === 'token' ? { enum: options } : { token: { enum: options } })];
      }),
    );
  }

  element({ tag, namespace }: ElementName): ElementSpec | undefined {
    if (tag === 'svg') return this.elements.get('svg:svg');
    return this.elements.get(namespace === 'html' ? tag : `${namespace}:${tag}`);
  }

  /** By lower-case name. An element that HTML does not know has the global attributes. */
  attributesOf(element: ElementName): ReadonlyMap<string, AttributeSpec> {
    const spec = this.element(element) ?? this.elements.get('span');
    return remember(this.attributeLists, spec?.name ?? '', () => {
      const found = new Map<string, AttributeSpec>(MORE_GLOBALS.split(' ').map((name) => [name, {}]));
      const add = (name: string, attribute: AttributeSpec): unknown =>
        found.set(name.toLowerCase(), { ...found.get(name.toLowerCase()), ...attribute });
      for (const [group, names] of Object.entries(spec?.globalAttrs ?? {})) {
        for (const [name, attribute] of Object.entries(this.data.def['#globalAttrs'][group] ?? {})) {
          if (names === true || (names && names.includes(name))) add(name, attribute);
        }
      }
      for (const [name, attribute] of Object.entries(spec?.attributes ?? {})) add(name, attribute);
      for (const [name, type] of this.aria) found.set(name, { type });
      return found;
    });
  }

  grammarOf(element: ElementName, name: string): Grammar | undefined {
    return this.attributesOf(element).get(name.toLowerCase())?.type;
  }

  /** A role that an element with `role` must be inside. */
  contextRoleOf(role: string | undefined): string | undefined {
    const context = this.roles.get(role ?? '')?.requiredContextRole?.filter((one) => /^\w+$/.test(one));
    return context?.find((one) => one === 'menu' || one === 'table' || one === 'list') ?? context?.[0];
  }

  requiredPropertiesOf(role: string): string[] {
    return this.roles.get(role)?.ownedProperties?.flatMap(({ name, required }) => (required ? [name] : [])) ?? [];
  }

  knows(element: ElementName, name: string): boolean {
    return name.startsWith('data-') || this.attributesOf(element).has(name.toLowerCase());
  }
}
