import { createDoubt, doubtNode, mayBeTrusted, type Answer } from '../compose/doubts';
import { hasMatchingMark, LABEL_PREFIX, markIds, mayHideIds } from '../compose/ids';
import { isLibrary } from '../compose/places';
import { findAttribute, isKnown, type PossibleValue } from '../compose/possible-values';
import type { ComposeContext } from '../compose/scope';
import {
  findShadowRoot,
  findTemplateUnderTest,
  isOwn,
  type ComposedElement,
  type ComposedNode,
  type ComposedTree,
  type Placement,
} from '../compose/tree';
import type { Doubt } from '../model/diagnostic';
import { matchesPattern, WILDCARD } from '../model/id-patterns';
import type { PlanAttribute } from '../plan/plan';
import { getOrCreate } from '../support/records';
import { dependsOn } from '../values/value';

/** An element with one of the values that its `id`, or its `for`, can have. */
export interface Holder extends PossibleValue {
  element: ComposedElement;
  attribute: PlanAttribute;
}

export interface Resolution {
  /** The elements that surely match while their conditions hold. */
  found: Holder[];
  /** Whether something else matches: an element of another template, or one that cannot be seen or told. */
  elsewhere: Answer;
}

export interface ReferenceContext extends ComposeContext {
  tree: ComposedTree;
  /** The component's other templates, which may render on the same page. */
  trees: ComposedTree[];
}

/** Whether a value is made of words for people, as in `[id]="id || title"`. No template spells out such an id. */
function isWording({ attribute, text }: Holder): boolean {
  return (
    text === WILDCARD &&
    dependsOn(attribute.value, ({ translations, isPiped }) => isPiped ?? translations !== undefined)
  );
}

/** The values of one attribute in a tree. */
class Index {
  private readonly byKey = new Map<string, Holder[]>();
  readonly all: Holder[] = [];
  /** Those whose text is not known, or may change. */
  private readonly loose: Holder[] = [];

  constructor(elements: ComposedElement[], name: string, { values }: ComposeContext) {
    for (const element of elements) {
      const attribute = element.isInert ? undefined : findAttribute(element.plan, name);
      if (!attribute) continue;
      for (const value of values.of(attribute.value)) {
        const holder = { ...value, element, attribute, isForeign: value.isForeign || attribute.maybe };
        getOrCreate(this.byKey, value.key, () => []).push(holder);
        this.all.push(holder);
        if (!isKnown(value) || value.initialOf) this.loose.push(holder);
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

  /** The values that are not known and may be `id`. With `isFound`, one of which nothing is known is taken to be another. */
  listLoose(id: string, isFound: boolean): Holder[] {
    return this.loose.filter(({ text, initialOf, isForeign }) => {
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
  private hiders?: ComposedNode[];

  constructor(private readonly context: ReferenceContext) {}

  /** The elements that have the id which `from` refers to. */
  findTargets(id: PossibleValue, from: ComposedElement): Resolution {
    const resolution = this.resolve('id', id, from, '');
    if (resolution.elsewhere === true) return resolution;
    // A component's own element may have the id.
    const { host } = this.context.tree.root.instance.directive;
    const isOnHost = host['id'] === id.text || Object.keys(host).some((key) => /^\[(attr\.)?id\]$/.test(key));
    const isGiven = resolution.found.length === 0 && this.isGivenToLibrary(id);
    return { ...resolution, elsewhere: isOnHost || isGiven || resolution.elsewhere };
  }

  /** The labels that point at a control's id. */
  findLabels(id: PossibleValue, control: ComposedElement): Resolution {
    if (isKnown(id)) return this.resolve('for', id, control, LABEL_PREFIX);
    const [index] = this.getIndexes('for');
    const found = index?.find(id.key, control) ?? [];
    if (found.length > 0) return { found, elsewhere: false };
    this.strayLabels ??= this.getIndexes('for')
      .flatMap(({ all }) => all)
      .filter((label) => !this.isPaired(label));
    const labels = this.strayLabels.filter(
      ({ text }) => matchesPattern(id.text, text) || matchesPattern(text, id.text),
    );
    if (!id.isForeign) {
      if (labels.length > 0 || this.isGivenByUse(control)) return { found, elsewhere: true };
      const isAny = id.text === WILDCARD && createDoubt(control, 'Its id is not known, so any label may be for it');
      return { found, elsewhere: isAny || this.findHider('for', control) };
    }
    // A generated id is read from the control itself, by the template or by a component around the control.
    const isNear = ({ element, text }: Holder): boolean =>
      text.includes(WILDCARD) &&
      (!isLibrary(element.placement) || control.within.some((host) => element.within.includes(host)));
    return { found, elsewhere: labels.some(isNear) };
  }

  /** A label that is known to point at one element labels no other. */
  private isPaired({ key }: Holder): boolean {
    return this.getIndexes('id').some((ids) => ids.has(key));
  }

  /** Each use of the component under test gives the control its id, and so decides whether it has a label. */
  private isGivenByUse({ plan }: ComposedElement): boolean {
    const id = findAttribute(plan, 'id')?.value;
    return (
      id !== undefined &&
      this.context.evaluator.symbols.listArms(id).some(({ value }) => value.kind === 'symbol' && value.input)
    );
  }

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
    if (!isKnown(id) || id.initialOf) return { found, elsewhere: !isFound };
    if (others.some((other) => other.find(id.key, from).length > 0) || this.mayBeInChild(prefix + id.text, from))
      return { found, elsewhere: true };
    const loose = [index, ...others]
      .flatMap((one) => one?.listLoose(id.text, isFound) ?? [])
      .filter((holder) => (name === 'id' ? !isWording(holder) : !this.isPaired(holder)));
    // A value with a known part that fits is taken to be meant.
    const [vague] = loose;
    if (loose.some(({ text, initialOf }) => !initialOf && text.replaceAll(WILDCARD, '')))
      return { found, elsewhere: true };
    const doubt = vague ? createDoubt(vague.element, `A bound "${name}" may have any value`) : false;
    return { found, elsewhere: doubt || (!isFound && this.findHider(name, from)) };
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

  private hidesIds(node: ComposedNode): boolean {
    if (isLibrary(node.placement)) return false;
    if (node.kind === 'text') return mayBeTrusted(node.plan);
    const child = node.kind === 'element' ? node.plan.component?.directive : undefined;
    if (node.kind !== 'element' || !child) return mayHideIds(node.plan);
    if (!node.inner) return this.context.findMarks(node.plan, markIds).isIncomplete;
    return child.origin === 'source' && node.inner.plan.declared.size > 0;
  }

  /** The first node that stands for markup with any id. A control's label is not in what some other component hides. */
  private findHider(name: 'id' | 'for', from: ComposedElement): Doubt | false {
    this.hiders ??= this.context.trees.flatMap(({ nodes }) => nodes.filter((one) => this.hidesIds(one)));
    const owners = [from, ...from.placement.hosts].map(({ placement }) => placement.instance);
    const isUse = (node: ComposedNode): boolean => node.kind === 'element' && node.plan.component !== undefined;
    const isNear = (node: ComposedNode): boolean => owners.includes(node.placement.instance) && !isUse(node);
    // Nor does a template refer to what a child of another of the page's components hides.
    const isInReach = (node: ComposedNode): boolean =>
      findTemplateUnderTest(node) === findTemplateUnderTest(from) ||
      !this.context.isPage ||
      (isOwn(node) && !isUse(node));
    const node = this.hiders.find(name === 'id' ? isInReach : isNear);
    return node ? doubtNode(node) : false;
  }
}
