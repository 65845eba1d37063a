import type { Attribute, Namespace, Tagged } from '../model/view';
import type { Compiler } from '../workspace/toolchain';
import type { ng } from './ast';

/** What a selector can see of an element. */
export interface Selectable extends Pick<Tagged, 'attributes'>, Partial<Pick<Tagged, 'bindings' | 'handlers'>> {
  tag: string;
  namespace?: Namespace;
}

function describe(compiler: Compiler, { tag, attributes, bindings = [], handlers = [] }: Selectable): ng.CssSelector {
  const selector = new compiler.CssSelector();
  selector.setElement(tag);
  for (const { name, value } of attributes) {
    selector.addAttribute(name, value);
    if (name === 'class') for (const token of value.trim().split(/\s+/)) selector.addClassName(token);
  }
  for (const { kind, name } of bindings) if (kind === 'property') selector.addAttribute(name, '');
  for (const { name } of handlers) selector.addAttribute(name, '');
  return selector;
}

function parseSelector(compiler: Compiler, selector: string): ng.CssSelector[] {
  try {
    return compiler.CssSelector.parse(selector);
  } catch {
    // Angular's own build rejects such a selector, and it matches nothing.
    return [];
  }
}

export interface Match<T> {
  target: T;
  /** The attribute names in the selector that matched. */
  attributes: string[];
}

/** Angular's selector matching, over our nodes. */
export class Selectors<T> {
  private readonly matcher: ng.SelectorMatcher<number>;

  constructor(
    private readonly compiler: Compiler,
    private readonly entries: [selector: string, target: T][],
  ) {
    this.matcher = new compiler.SelectorMatcher();
    entries.forEach(([selector], index) => this.matcher.addSelectables(parseSelector(compiler, selector), index));
  }

  /** In the order of the entries. */
  match(node: Selectable): Match<T>[] {
    return this.matchSelector(describe(this.compiler, node));
  }

  /** As `match`, but `ngProjectAs` takes the place of the node. */
  matchProjected(node: Selectable): Match<T>[] {
    const alias = node.attributes.find(({ name }: Attribute) => name === 'ngProjectAs');
    const [selector] = alias ? parseSelector(this.compiler, alias.value) : [];
    return selector ? this.matchSelector(selector) : this.match(node);
  }

  private matchSelector(selector: ng.CssSelector): Match<T>[] {
    const found: [number, ng.CssSelector][] = [];
    this.matcher.match(selector, (matched, index) => found.push([index, matched]));
    return found
      .sort(([a], [b]) => a - b)
      .flatMap(([index, { attrs }]) => {
        const entry = this.entries[index];
        return entry ? [{ target: entry[1], attributes: attrs.filter((_, at) => at % 2 === 0) }] : [];
      });
  }
}

/** The element that a component's selector demands, if all its alternatives agree on one. */
export function findHostTag(compiler: Compiler, selector: string): string | undefined {
  const tags = new Set(parseSelector(compiler, selector).map(({ element }) => element));
  const [tag] = tags;
  return tags.size === 1 && tag && tag !== '*' ? tag : undefined;
}
