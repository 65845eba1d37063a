import { askContent, askUnseen, bindsContent, doubtElement } from '../compose/doubts';
import { splitReference } from '../compose/ids';
import { isLibrary } from '../compose/places';
import { findAttribute, isKnown, type PossibleValue, type PossibleValues } from '../compose/possible-values';
import { listAncestors, listGroups, type ComposedElement, type ComposedNode, type ComposedText } from '../compose/tree';
import { collectAtoms, FALSE, TRUE, type Formula, type Logic } from '../values/formula';
import { dependsOn, restsOn } from '../values/value';
import { isKeyword, isNotBlank, type AttributeStates } from './attribute-states';
import { ALWAYS, fromAnswer, fromFormula, gather, NEVER, whileHolds, type Evidence } from './evidence';
import { whenClosed, whenExcluded } from './hiddenness';
import { isGivenText, readNativeName, readText } from './name-attributes';
import type { Holder, References } from './references';
import { findFixedRole, whenPresentationConflicts } from './roles';
import { WILDCARD } from '../model/id-patterns';

// https://w3c.github.io/accname/#computation-steps

/** https://html.spec.whatwg.org/multipage/forms.html#category-label */
export const LABELABLE: ReadonlySet<string> = new Set('button input meter output progress select textarea'.split(' '));

const NO_TEXT = new Set(['style', 'script', 'template', 'noscript', 'title', 'desc', 'metadata', 'defs']);

/** When an element has a name, given that it renders. */
export interface Name extends Evidence {
  /** The ids that it would be named by, if another template had them or a label for them. */
  missingTargets: string[];
  missingLabels: string[];
}

/** How the computation came to a node. */
interface Walk {
  /** The elements that it is already in, the one to be named first. None adds to a name twice. */
  path: ComposedElement[];
  /** `aria-labelledby` is followed only once. */
  isReferenced: boolean;
  /** When hidden nodes count, as they do below a hidden target of `aria-labelledby`. */
  takesHidden: Formula;
}

/** Whether a combobox points at the part of itself that shows only the chosen option. A value is no name. */
function isOwnValue(target: ComposedElement, element: ComposedElement): boolean {
  const holdsGivenText = (node: ComposedNode): boolean => {
    if (node.kind === 'element') return node.children.some(holdsGivenText);
    const value = node.kind === 'text' ? node.plan.value : undefined;
    return !value || (value.kind === 'known' ? isNotBlank(String(value.value ?? '')) : !restsOn(value, 'uncertain'));
  };
  return (
    findFixedRole(element.plan) === 'combobox' && listAncestors(target).includes(element) && !holdsGivenText(target)
  );
}

/** The content of such an element is read once, as the target of a reference. */
function refersToItself({ plan }: ComposedElement): boolean {
  const [id, targets] = ['id', 'aria-labelledby'].map((name) => findAttribute(plan, name)?.value);
  return (
    id?.kind === 'known' && targets?.kind === 'known' && String(targets.value).split(/\s+/).includes(String(id.value))
  );
}

/** Whether a library has made an id for its own template, and all of that is in the tree. */
function isPrivateId({ isForeign, text }: PossibleValue, { placement }: ComposedElement): boolean {
  const isWhole = (node: ComposedNode): boolean => {
    if (node.kind !== 'element') return node.kind === 'text' && !node.condition.uncertain;
    return (node.inner !== undefined || !node.plan.projects) && node.children.every(isWhole);
  };
  const { host } = placement;
  const isGenerated = Boolean(isForeign) && /\w/.test(text.replaceAll(WILDCARD, ''));
  if (!isGenerated || !host || !isLibrary(placement) || host.plan.children.some(({ kind }) => kind !== 'text'))
    return false;
  return host.within.length === 0 && isWhole(host);
}

/** Works out when elements have an accessible name. Text that is not known counts as one. */
export class Names {
  private readonly logic: Logic;

  constructor(
    private readonly states: AttributeStates,
    private readonly references: References,
    private readonly values: PossibleValues,
  ) {
    this.logic = states.logic;
  }

  /** `isFromContent` says whether the element's role takes its name from its content. */
  compute(element: ComposedElement, isFromContent: boolean): Name {
    const missingTargets: string[] = [];
    const missingLabels: string[] = [];
    const walk: Walk = { path: [element], isReferenced: false, takesHidden: FALSE };
    const evidence = this.any(
      () => this.fromItself(element, walk),
      () => (isFromContent ? this.fromContent(element, { ...walk, isReferenced: refersToItself(element) }) : NEVER),
      () => this.fromLabelledBy(element, walk, missingTargets),
      () => this.fromLabels(element, walk, missingLabels),
    );
    return { ...evidence, missingTargets, missingLabels };
  }

  /** When a control has a name from ARIA or from a label. */
  computeLabel(control: ComposedElement): Name {
    const missingLabels: string[] = [];
    const walk: Walk = { path: [control], isReferenced: false, takesHidden: FALSE };
    const evidence = this.any(
      () => readText(control, 'aria-label', this.states),
      () => this.fromLabelledBy(control, walk),
      () => this.fromLabels(control, walk, missingLabels),
    );
    return { ...evidence, missingTargets: [], missingLabels };
  }

  private any(...sources: (() => Evidence)[]): Evidence {
    return gather(this.logic, sources, (read) => read());
  }

  /**
   * When a node renders, given that `other` does. Loops, switches with no default and custom structural directives are
   * taken to give it, as their author may know that a list has items, that a case matches, or that one of two shows.
   */
  private whenPresumed(node: ComposedNode, other: ComposedElement): Formula {
    const tests = listGroups(node, other).map(({ test, isCase, cause }) =>
      isCase || cause?.kind === 'loop' || collectAtoms([test]).some(({ symbol }) => symbol.custom) ? TRUE : test,
    );
    return this.logic.all(tests.reverse());
  }

  private whenHidden({ plan }: ComposedElement): Formula {
    return this.logic.or(whenExcluded(plan, this.states), whenClosed(plan, this.states));
  }

  /** When an element is hidden, by itself or by what is around it and not around `other` too. */
  private whenHiddenFrom(element: ComposedElement, other: ComposedElement): Formula {
    const shared = [other, ...listAncestors(other)];
    const line = [element, ...listAncestors(element)].filter((one) => !shared.includes(one));
    return this.logic.any(line.map((one) => this.whenHidden(one)));
  }

  /** What `read` gives of each element that has an id or a `for`, while it has that and renders with `from`. */
  private fromHolders(found: Holder[], from: ComposedElement, read: (one: ComposedElement) => Evidence): Evidence {
    const { logic } = this;
    return gather(logic, found, ({ element, condition }) =>
      whileHolds(logic, logic.and(this.whenPresumed(element, from), condition), () => read(element)),
    );
  }

  /** What ARIA, HTML and SVG name an element by, with no other element's help. */
  private fromItself(element: ComposedElement, walk: Walk): Evidence {
    const { states } = this;
    return this.any(
      () => readText(element, 'aria-label', states),
      () => readText(element, 'title', states),
      () => (element.plan.view.namespace === 'svg' ? this.fromSvg(element, walk) : readNativeName(element, states)),
    );
  }

  private fromSvg(element: ComposedElement, walk: Walk): Evidence {
    const { logic } = this;
    const fromTitle = (child: ComposedNode): Evidence => {
      if (child.kind === 'unseen') return fromAnswer(askUnseen(child));
      return child.kind === 'element' && child.tag === 'title' ? this.fromContent(child, walk) : NEVER;
    };
    return this.any(
      () => fromAnswer(askContent(element)),
      () => readText(element, 'xlink:title', this.states),
      () =>
        gather(logic, element.children, (child) =>
          whileHolds(logic, this.whenPresumed(child, element), () => fromTitle(child)),
        ),
    );
  }

  /** Without `missing`, a target that is not in the tree is taken to be somewhere else. */
  private fromLabelledBy(element: ComposedElement, walk: Walk, missing?: string[]): Evidence {
    const { logic } = this;
    const { plan } = element;
    if (plan.elementReferences?.some(({ attribute }) => attribute === 'aria-labelledby')) return ALWAYS;
    const attribute = findAttribute(plan, 'aria-labelledby');
    if (!attribute || attribute.maybe) return readText(element, 'aria-labelledby', this.states);
    const fromTarget = (target: ComposedElement): Evidence => {
      const inside = { ...walk, isReferenced: true, takesHidden: this.whenHiddenFrom(target, element) };
      if (target === element)
        return LABELABLE.has(target.tag) && target.tag !== 'button' ? NEVER : this.fromContent(target, inside);
      return isOwnValue(target, element) ? NEVER : this.fromElement(target, inside, true);
    };
    return gather(logic, splitReference(attribute, plan, this.values), (id) => {
      const { found, elsewhere } = this.references.findTargets(id, element);
      if (found.length === 0 && elsewhere !== true) missing?.push(id.text);
      const isBeyond = elsewhere || (found.length === 0 && !missing);
      const beyond = fromAnswer(!isPrivateId(id, element) && isBeyond);
      return whileHolds(logic, id.condition, () =>
        this.any(
          () => beyond,
          () => this.fromHolders(found, element, fromTarget),
        ),
      );
    });
  }

  private fromLabels(control: ComposedElement, walk: Walk, missing?: string[]): Evidence {
    const { logic } = this;
    if (!LABELABLE.has(control.tag)) return NEVER;
    const fromLabel = (label: ComposedElement): Evidence =>
      walk.path.includes(label)
        ? NEVER
        : whileHolds(logic, logic.not(this.whenHiddenFrom(label, control)), () => this.fromElement(label, walk));
    // A label does not reach across a shadow boundary.
    const around = listAncestors(control).filter(
      ({ tag, shadowRoot }) => tag === 'label' && shadowRoot === control.shadowRoot,
    );
    const pointing = (): Evidence =>
      gather(logic, this.values.ofAttribute(control.plan, 'id'), (id) => {
        const isGenerated = id.isForeign || findAttribute(control.plan, 'id')?.maybe;
        const { found, elsewhere } = this.references.findLabels({ ...id, isForeign: isGenerated }, control);
        if (found.length === 0 && !isGenerated && elsewhere !== true) missing?.push(id.text);
        // Only a form control is expected to have a label, so nothing that cannot be seen is taken to hold a button's.
        const beyond = fromAnswer(
          control.tag === 'button' && !findFixedRole(control.plan) ? elsewhere === true : elsewhere,
        );
        return whileHolds(logic, id.condition, () =>
          this.any(
            () => beyond,
            () => this.fromHolders(found, control, fromLabel),
          ),
        );
      });
    const wrapper = control.within.findLast(({ plan }) => plan.component?.directive.effects.labelsContent);
    const isWired = wrapper && control.tag !== 'button' && control.placement === wrapper.placement;
    const wired = (): Evidence =>
      fromAnswer(isWired ? doubtElement(wrapper, 'may point a label at its content from code') : false);
    return this.any(() => gather(logic, around, fromLabel), pointing, wired);
  }

  /** The text of an element's children, and of the elements that it owns. */
  private fromContent(element: ComposedElement, walk: Walk): Evidence {
    const { logic } = this;
    const owns = findAttribute(element.plan, 'aria-owns');
    const ids = owns && !owns.maybe ? splitReference(owns, element.plan, this.values).filter(isKnown) : [];
    return this.any(
      () =>
        fromAnswer(askContent(element) && (bindsContent(element.plan) || isGivenText(element) || askContent(element))),
      () =>
        gather(logic, element.children, (child) =>
          whileHolds(logic, this.whenPresumed(child, element), () => this.fromNode(child, walk)),
        ),
      () =>
        gather(logic, ids, (id) =>
          whileHolds(logic, id.condition, () =>
            this.fromHolders(this.references.findTargets(id, element).found, element, (owned) =>
              listAncestors(element).includes(owned)
                ? NEVER
                : whileHolds(logic, logic.not(this.whenHiddenFrom(owned, element)), () => this.fromNode(owned, walk)),
            ),
          ),
        ),
    );
  }

  /** A text that a library makes from its own state is a doubt, unless its use gives it one. */
  private fromText({ plan, placement }: ComposedText): Evidence {
    const condition = this.states.mayHaveText(plan.value);
    const { host } = placement;
    const isPrivate = host && isLibrary(placement) && dependsOn(plan.value, ({ uncertain }) => uncertain);
    if (!isPrivate || isGivenText(host)) return fromFormula(condition);
    return whileHolds(this.logic, condition, () =>
      fromAnswer(doubtElement(host, 'shows a text that its code decides')),
    );
  }

  /** What a node adds to the name of an element around it. */
  private fromNode(node: ComposedNode, walk: Walk): Evidence {
    const { logic } = this;
    if (node.kind !== 'element') return node.kind === 'text' ? this.fromText(node) : fromAnswer(askUnseen(node));
    if (NO_TEXT.has(node.tag)) return NEVER;
    const counts = logic.or(walk.takesHidden, logic.not(this.whenHidden(node)));
    return whileHolds(logic, counts, () => this.fromElement(node, walk));
  }

  /** A presentational element gives its own name only to what refers to it. */
  private fromElement(element: ComposedElement, outer: Walk, isTarget = false): Evidence {
    const { states, logic } = this;
    const { plan, tag } = element;
    if (outer.path.includes(element)) return NEVER;
    const walk = { ...outer, path: [...outer.path, element] };
    const isPresentational = logic.and(
      isTarget ? FALSE : states.surely(plan, 'role', isKeyword('none', 'presentation')),
      logic.not(whenPresentationConflicts(element, states)),
    );
    // An image with no alt text is reported itself, and giving it one names what is around it.
    const lacksAlt = tag === 'img' && !findAttribute(plan, 'alt');
    // A text field gives its value.
    const hasValue =
      tag === 'textarea' ||
      (tag === 'input' && states.surely(plan, 'type', isKeyword('checkbox', 'radio', 'hidden')) !== TRUE);
    return this.any(
      () => whileHolds(logic, logic.not(isPresentational), () => (lacksAlt ? ALWAYS : this.fromItself(element, walk))),
      () => fromAnswer(hasValue),
      () => this.fromContent(element, walk),
      () => (walk.isReferenced ? NEVER : this.fromLabelledBy(element, walk)),
      () => this.fromLabels(element, walk),
    );
  }
}
