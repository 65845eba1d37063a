import { hasMatchingMark, LABEL_PREFIX, markIds, mayHideIds } from '../compose/ids';
import { isLibrary } from '../compose/places';
import { findAttribute, isKnown, type PossibleValue } from '../compose/possible-values';
import type { ComposeContext } from '../compose/scope';
import { findShadowRoot, type ComposedElement, type ComposedTree, type Placement } from '../compose/tree';
import { matchesPattern, WILDCARD } from '../model/id-patterns';
import type { PlanAttribute } from '../plan/plan';
import { getOrCreate } from '../support/records';

/** An element with one of the values that its `id`, or its `for`, can have. */
export interface Holder extends PossibleValue {
  element: ComposedElement;
  attribute: PlanAttribute;
}

export interface Resolution {
  /** The elements that surely match while their conditions hold. */
  found: Holder[];
  /** Something that cannot be seen, or whose value is not known, may match. */
  isOpen: boolean;
}

export interface ReferenceContext extends ComposeContext {
  tree: ComposedTree;
  /** The component's other templates, which may render on the same page. */
  trees: ComposedTree[];
}

/** The values of one attribute in a tree. */
class Index {
  private readonly byKey = new Map<string, Holder[]>();
  readonly all: Holder[] = [];
  /** One of each kind among those whose text is not known, or may change. */
  private readonly loose = new Map<string, Holder>();

  constructor(elements: ComposedElement[], name: string, { values }: ComposeContext) {
    for (const element of elements) {
      const attribute = element.isInert ? undefined : findAttribute(element.plan, name);
      if (!attribute) continue;
      for (const value of values.of(attribute.value)) {
        const holder = { ...value, element, attribute, isForeign: value.isForeign || attribute.maybe };
        getOrCreate(this.byKey, value.key, () => []).push(holder);
        this.all.push(holder);
        if (!isKnown(value) || value.initialOf)
          this.loose.set(`${value.text} ${Boolean(value.initialOf)} ${Boolean(holder.isForeign)}`, holder);
      }
    }
  }

  has(key: string): boolean {
    return this.byKey.has(key);
  }

  /** References do not cross a shadow boundary: https://dom.spec.whatwg.org/#shadow-trees */
  find(key: string, from: ComposedElement): Holder[] {
    return (this.byKey.get(key) ?? []).filter(({ element }) => findShadowRoot(element) === findShadowRoot(from));
  }

  /** Whether a value that is not known may be `id`. With `isFound`, one of which nothing is known is taken to be another. */
  mayMatch(id: string, isFound: boolean): boolean {
    return [...this.loose.values()].some(({ text, initialOf, isForeign }) => {
      if (initialOf) return text !== id && !isFound && !isForeign;
      // A directive's or a child's own id is not one that a template spells out.
      return text.replaceAll(WILDCARD, '') ? matchesPattern(text, id) : !isFound && !isForeign;
    });
  }
}

/** Follows references to ids, and labels to their controls. */
export class References {
  private readonly indexes = new Map<string, Index[]>();
  private readonly childMarks = new Map<Placement | undefined, ReadonlySet<string>[]>();
  private strayLabels?: Holder[];
  private givenIds?: Set<unknown>;
  private hidesIds?: boolean;

  constructor(private readonly context: ReferenceContext) {}

  /** The elements that have the id which `from` refers to. */
  findTargets(id: PossibleValue, from: ComposedElement): Resolution {
    const resolution = this.resolve('id', id, from, '');
    if (resolution.isOpen) return resolution;
    // A component's own element may have the id.
    const { host } = this.context.tree.root.instance.directive;
    const isOnHost = host['id'] === id.text || Object.keys(host).some((key) => /^\[(attr\.)?id\]$/.test(key));
    return { ...resolution, isOpen: isOnHost || (resolution.found.length === 0 && this.isGivenToLibrary(id)) };
  }

  /** The labels that point at a control's id. */
  findLabels(id: PossibleValue, control: ComposedElement): Resolution {
    if (isKnown(id)) return this.resolve('for', id, control, LABEL_PREFIX);
    const [index] = this.getIndexes('for');
    const found = index?.find(id.key, control) ?? [];
    if (found.length > 0) return { found, isOpen: false };
    // A label that is known to point at another element is not this one's.
    this.strayLabels ??= this.getIndexes('for')
      .flatMap(({ all }) => all)
      .filter(({ key }) => this.getIndexes('id').every((ids) => !ids.has(key)));
    const labels = this.strayLabels.filter(
      ({ text }) => matchesPattern(id.text, text) || matchesPattern(text, id.text),
    );
    if (!id.isForeign) return { found, isOpen: id.text === WILDCARD || labels.length > 0 || this.mayHideIds() };
    // A generated id is read from the control itself, by the template or by a component around the control.
    const isNear = ({ element, text }: Holder): boolean =>
      text.includes(WILDCARD) &&
      (!isLibrary(element.placement) || control.within.some((host) => element.within.includes(host)));
    return { found, isOpen: labels.some(isNear) };
  }

  /** This tree's first. */
  private getIndexes(name: 'id' | 'for'): Index[] {
    const { tree, trees } = this.context;
    return getOrCreate(this.indexes, name, () =>
      [tree, ...trees.filter((other) => other !== tree)].map(({ elements }) => {
        const holders = name === 'for' ? elements.filter(({ tag }) => tag === 'label') : elements;
        return new Index(holders, name, this.context);
      }),
    );
  }

  private resolve(name: 'id' | 'for', id: PossibleValue, from: ComposedElement, prefix: string): Resolution {
    const [index, ...others] = this.getIndexes(name);
    const found = index?.find(id.key, from) ?? [];
    const isFound = found.length > 0;
    if (!isKnown(id) || id.initialOf) return { found, isOpen: !isFound };
    const isOpen =
      [index, ...others].some((one) => one?.mayMatch(id.text, isFound)) ||
      others.some((other) => other.find(id.key, from).length > 0) ||
      this.mayBeInChild(prefix + id.text, from) ||
      (!isFound && this.mayHideIds());
    return { found, isOpen };
  }

  /** Whether a child that is not in place may have it. */
  private mayBeInChild(mark: string, from: ComposedElement): boolean {
    const root = findShadowRoot(from);
    const marks = getOrCreate(this.childMarks, root, () => {
      const hosts = this.context.trees
        .flatMap(({ elements }) => elements)
        .filter((element) => element.plan.component && !element.inner && findShadowRoot(element) === root);
      return [...new Set(hosts.map(({ plan }) => this.context.findMarks(plan, markIds).all))];
    });
    return marks.some((all) => hasMatchingMark(all, mark));
  }

  /** A library may put an id that it is given on an element in ways that cannot be followed. */
  private isGivenToLibrary({ text }: PossibleValue): boolean {
    this.givenIds ??= new Set(
      this.context.trees
        .flatMap(({ elements }) => elements.flatMap(({ plan }) => plan.directives))
        .flatMap(({ directive, instance }) =>
          directive.origin === 'library' ? [...(instance.usage?.inputs ?? [])] : [],
        )
        .flatMap(([input, value]) => (/id$/i.test(input) && value.kind === 'known' ? [value.value] : [])),
    );
    return this.givenIds.has(text);
  }

  private mayHideIds(): boolean {
    const { trees, findMarks } = this.context;
    return (this.hidesIds ??= trees.some(({ nodes }) =>
      nodes.some((node) => {
        if (isLibrary(node.placement)) return false;
        const child = node.kind === 'element' ? node.plan.component?.directive : undefined;
        if (node.kind !== 'element' || !child) return mayHideIds(node.plan);
        if (!node.inner) return findMarks(node.plan, markIds).isIncomplete;
        return child.origin === 'source' && node.inner.plan.declared.size > 0;
      }),
    ));
  }
}
