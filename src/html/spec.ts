import type { Namespace } from '../model/view';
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
  readonly aria = ARIA;
  readonly roles = ROLES;

  element({ tag, namespace }: ElementName): ElementSpec | undefined {
    if (tag === 'svg') return ELEMENTS.get('svg:svg');
    return ELEMENTS.get(namespace === 'html' ? tag : `${namespace}:${tag}`);
  }

  /** An element that HTML does not know has the global attributes. */
  private layersOf(element: ElementName): Attributes[] {
    return (this.element(element) ?? ELEMENTS.get('span'))?.attributes ?? [];
  }

  /** In lower case. */
  attributeNamesOf(element: ElementName): string[] {
    return [...this.layersOf(element), ARIA].flatMap((layer) => [...layer.keys()]);
  }

  attributeOf(element: ElementName, name: string): AttributeSpec | undefined {
    const key = name.toLowerCase();
    const type = ARIA.get(key);
    if (type) return { type };
    let found: AttributeSpec | undefined;
    for (const layer of this.layersOf(element)) {
      const said = layer.get(key);
      if (said) found = found ? { ...found, ...said } : said;
    }
    return found;
  }

  grammarOf(element: ElementName, name: string): Grammar | undefined {
    return this.attributeOf(element, name)?.type;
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
    return name.startsWith('data-') || this.attributeOf(element, name) !== undefined;
  }
}
