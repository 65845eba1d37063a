import type { Attribute, Namespace, Tagged } from '../model/view';
import type { Compiler } from '../workspace/toolchain';
import type { ng } from './ast';

/** What a selector can see of an element. */
export interface Selectable extends Pick<Tagged, 'attributes'>, Partial<Pick<Tagged, 'bindings' | 'handlers'>> {
  tag: string;
  spelling?: string;
  namespace?: Namespace;
}

function describe(
  compiler: Compiler,
  { tag, spelling, attributes, bindings = [], handlers = [] }: Selectable,
): ng.CssSelector {
  const selector = new compiler.CssSelector();
  selector.setElement(spelling ?? tag);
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
  /** The attribute names in its selectors that match. */
  attributes: string[];
}

/** Angular's selector matching, over our nodes. */
export class Selectors<T> {
  private readonly matcher: ng.SelectorMatcher<number>;
  private readonly parsed: ng.CssSelector[][];

  constructor(
    private readonly compiler: Compiler,
    readonly entries: [selector: string, target: T][],
  ) {
    this.matcher = new compiler.SelectorMatcher();
    this.parsed = entries.map(([selector]) => parseSelector(compiler, selector));
    this.parsed.forEach((selectors, index) => this.matcher.addSelectables(selectors, index));
  }

  /** In the order of the entries. */
  match(node: Selectable): Match<T>[] {
    const found: [number, ng.CssSelector][] = [];
    const described = describe(this.compiler, node);
    this.matcher.match(described, (matched, index) => found.push([index, matched]));
    const listNames = ({ attrs }: ng.CssSelector): string[] => attrs.filter((_, at) => at % 2 === 0);
    // Angular stops at the first of a directive's selectors that matches, and the others are the directive's too.
    const alsoMatches = (other: ng.CssSelector): boolean =>
      (!other.element || other.element === described.element) &&
      listNames(other).every((name) => listNames(described).includes(name));
    return found
      .sort(([a], [b]) => a - b)
      .flatMap(([index, matched]) => {
        const entry = this.entries[index];
        const all = [matched, ...(this.parsed[index] ?? []).filter(alsoMatches)];
        return entry ? [{ target: entry[1], attributes: [...new Set(all.flatMap(listNames))] }] : [];
      });
  }

  /** The first entry that takes the node. `ngProjectAs` is not matched: it must equal one of an entry's selectors. */
  matchProjected(node: Selectable): Match<T> | undefined {
    const alias = node.attributes.find(({ name }: Attribute) => name === 'ngProjectAs');
    if (!alias) return this.match(node)[0];
    const spell = (selector: string): string[] => parseSelector(this.compiler, selector).map(String);
    const [wanted = ''] = spell(alias.value);
    const entry = this.entries.find(([selector]) => spell(selector).includes(wanted));
    return entry && { target: entry[1], attributes: [] };
  }
}

/** The element that a component's selector demands, if all its alternatives agree on one. */
export function findHostTag(compiler: Compiler, selector: string): string | undefined {
  const tags = new Set(parseSelector(compiler, selector).map(({ element }) => element));
  const [tag] = tags;
  return tags.size === 1 && tag && tag !== '*' ? tag.toLowerCase() : undefined;
}
