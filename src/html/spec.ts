import type { Namespace } from '../model/view';
import { getOrCreate } from '../support/records';
import { VOID_ELEMENTS } from './element-groups';
import {
  ARIA,
  ELEMENTS,
  ROLES,
  type AttributeSpec,
  type Attributes,
  type ElementSpec,
  type Grammar,
} from './spec-data';

export type { Grammar };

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

function mergeLayers(layers: Attributes[], key: string): AttributeSpec | undefined {
  const type = ARIA.get(key);
  if (type) return { type };
  let found: AttributeSpec | undefined;
  for (const layer of layers) {
    const said = layer.get(key);
    if (said) found = found ? { ...found, ...said } : said;
  }
  return found;
}

/** What HTML, SVG and ARIA define, from @markuplint/html-spec. */
export class HtmlSpec {
  readonly aria = ARIA;
  readonly roles = ROLES;
  private readonly attributes = new WeakMap<Attributes[], Map<string, AttributeSpec | undefined>>();

  element({ tag, namespace }: ElementName): ElementSpec | undefined {
    if (tag === 'svg') return ELEMENTS.get('svg:svg');
    return ELEMENTS.get(namespace === 'html' ? tag : `${namespace}:${tag}`);
  }

  /** An element that HTML does not know has the global attributes. */
  private listLayers(element: ElementName): Attributes[] {
    return (this.element(element) ?? ELEMENTS.get('span'))?.attributes ?? [];
  }

  /** In lower case. */
  listAttributeNames(element: ElementName): string[] {
    return [...this.listLayers(element), ARIA].flatMap((layer) => [...layer.keys()]);
  }

  findAttribute(element: ElementName, name: string): AttributeSpec | undefined {
    const layers = this.listLayers(element);
    const known = getOrCreate(this.attributes, layers, () => new Map<string, AttributeSpec | undefined>());
    return getOrCreate(known, name, () => mergeLayers(layers, name.toLowerCase()));
  }

  findGrammar(element: ElementName, name: string): Grammar | undefined {
    return this.findAttribute(element, name)?.type;
  }

  /** A role that an element with `role` must be inside. */
  findContextRole(role: string | undefined): string | undefined {
    const context = this.roles.get(role ?? '')?.requiredContextRole?.filter((one) => /^\w+$/.test(one));
    return context?.find((one) => one === 'menu' || one === 'table' || one === 'list') ?? context?.[0];
  }

  listRequiredProperties(role: string): string[] {
    return this.roles.get(role)?.ownedProperties?.flatMap(({ name, required }) => (required ? [name] : [])) ?? [];
  }

  knows(element: ElementName, name: string): boolean {
    return /^data-./.test(name) || this.findAttribute(element, name) !== undefined;
  }
}
