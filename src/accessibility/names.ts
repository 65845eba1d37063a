import { splitReference } from '../compose/ids';
import { findAttribute, type PossibleValues } from '../compose/possible-values';
import { listAncestors, listGroups, type ComposedElement, type ComposedNode } from '../compose/tree';
import type { PlanElement } from '../plan/plan';
import { getOrCreate } from '../support/records';
import { collectAtoms, FALSE, TRUE, type Formula, type Logic } from '../values/formula';
import { restsOn } from '../values/value';
import { isKeyword, isNotBlank, type AttributeStates } from './attribute-states';
import { whenExcluded } from './hiddenness';
import type { References } from './references';
import { findFixedRole } from './roles';

// https://w3c.github.io/accname/#computation-steps
// https://w3c.github.io/html-aam/#accessible-name-computations-by-html-element

/** https://html.spec.whatwg.org/multipage/forms.html#category-label */
export const LABELABLE: ReadonlySet<string> = new Set('button input meter output progress select textarea'.split(' '));

const NO_TEXT = new Set(['style', 'script', 'template', 'noscript', 'desc', 'metadata', 'defs']);

/** Whether an element has a name, for all we know. */
export interface Name {
  /** When it may have one, given that it renders. */
  condition: Formula;
  /** The ids that it would be named by, if another template had them or a label for them. */
  missingTargets: string[];
  missingLabels: string[];
}

/** Whether an element may hold more than its children in the tree. */
export function hasUnseenContent({ plan, inner }: ComposedElement): boolean {
  return plan.writesContent || (plan.projects && !inner);
}

/** A binding such as `[value]` sets live state and no attribute, but it still names a button. */
function bindsValue({ view, directives }: PlanElement): boolean {
  return [...view.bindings, ...directives.flatMap(({ directive }) => directive.hostBindings)].some(
    ({ name }) => name === 'value',
  );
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

/** Works out when elements have an accessible name. Whatever is unknown counts as one. */
export class Names {
  private readonly logic: Logic;
  private readonly contents = new Map<ComposedElement, Formula>();

  constructor(
    private readonly states: AttributeStates,
    private readonly references: References,
    private readonly values: PossibleValues,
  ) {
    this.logic = states.logic;
  }

  /** `isFromContent` says whether the element's role takes its name from its content. */
  compute(element: ComposedElement, isFromContent: boolean): Name {
    const name: Name = { condition: FALSE, missingTargets: [], missingLabels: [] };
    const sources = [
      () => this.fromAttributes(element.plan),
      () => this.fromHostLanguage(element),
      () => (isFromContent ? this.fromContent(element) : FALSE),
      () => this.fromLabelledBy(element, name.missingTargets),
      () => this.fromLabels(element, name.missingLabels),
    ];
    for (const source of sources) if (name.condition !== TRUE) name.condition = this.logic.or(name.condition, source());
    return name;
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

  private fromAttributes(element: PlanElement): Formula {
    const { states, logic } = this;
    return logic.or(states.possibly(element, 'aria-label', isNotBlank), states.possibly(element, 'title', isNotBlank));
  }

  /** What HTML and SVG name an element by. */
  private fromHostLanguage(element: ComposedElement): Formula {
    const { states, logic } = this;
    const { plan, tag } = element;
    const has = (name: string): Formula => states.possibly(plan, name, isNotBlank);
    if (plan.view.namespace === 'svg') {
      const titles = element.children.filter(
        (child) => child.kind === 'unseen' || (child.kind === 'element' && child.tag === 'title'),
      );
      return hasUnseenContent(element) ? TRUE : logic.or(has('xlink:title'), this.fromNodes(titles, element));
    }
    if (tag === 'img' || tag === 'area') return has('alt');
    if (tag === 'textarea') return has('placeholder');
    if (tag !== 'input') return FALSE;
    const isType = (...types: string[]): Formula => states.possibly(plan, 'type', isKeyword(...types));
    const hasValue = bindsValue(plan) ? TRUE : has('value');
    return logic.any([
      has('placeholder'),
      logic.and(isType('image'), has('alt')),
      logic.and(isType('button', 'submit', 'reset'), hasValue),
      // The browser names these two, unless `value` is there and empty.
      logic.and(isType('submit', 'reset'), logic.not(states.surely(plan, 'value'))),
    ]);
  }

  private fromLabelledBy(element: ComposedElement, missing: string[]): Formula {
    const { logic } = this;
    const { plan } = element;
    if (plan.elementReferences?.some(({ attribute }) => attribute === 'aria-labelledby')) return TRUE;
    const attribute = findAttribute(plan, 'aria-labelledby');
    if (!attribute || attribute.maybe) return this.states.possibly(plan, 'aria-labelledby');
    const named = splitReference(attribute, plan, this.values).map((id) => {
      const { found, isOpen } = this.references.findTargets(id, element);
      if (isOpen) return id.condition;
      if (found.length === 0) missing.push(id.text);
      // A target names an element even while it is hidden.
      const targets = found
        .filter((target) => !isOwnValue(target.element, element))
        .map(({ element: target, condition }) =>
          logic.all([this.whenPresumed(target, element), condition, this.fromElement(target)]),
        );
      return logic.and(id.condition, logic.any(targets));
    });
    return logic.any(named);
  }

  private fromLabels(control: ComposedElement, missing: string[]): Formula {
    const { logic } = this;
    if (!LABELABLE.has(control.tag)) return FALSE;
    // A label does not reach across a shadow boundary.
    const around = listAncestors(control).filter(
      ({ tag, shadowRoot }) => tag === 'label' && shadowRoot === control.shadowRoot,
    );
    const pointing = this.values.ofAttribute(control.plan, 'id').map((id) => {
      const isGenerated = id.isForeign || findAttribute(control.plan, 'id')?.maybe;
      const { found, isOpen } = this.references.findLabels({ ...id, isForeign: isGenerated }, control);
      if (isOpen) return id.condition;
      if (found.length === 0 && !isGenerated) missing.push(id.text);
      const labels = found.map(({ element: label, condition }) =>
        logic.all([this.whenPresumed(label, control), condition, this.fromLabel(label, control)]),
      );
      return logic.and(id.condition, logic.any(labels));
    });
    return logic.any([...around.map((label) => this.fromLabel(label, control)), ...pointing]);
  }

  /** A label's text, without the control that it holds. */
  private fromLabel(label: ComposedElement, control: ComposedElement): Formula {
    const path = new Set<ComposedNode>([control, ...listAncestors(control)]);
    const visit = (element: ComposedElement): Formula => {
      if (element === control) return FALSE;
      if (!path.has(element)) return this.fromElement(element);
      if (hasUnseenContent(element)) return TRUE;
      const [holder] = element.children.filter((child) => path.has(child));
      const others = element.children.filter((child) => child !== holder);
      const inside = holder?.kind === 'element' ? visit(holder) : FALSE;
      return this.logic.any([this.fromAttributes(element.plan), this.fromNodes(others, element), inside]);
    };
    return visit(label);
  }

  private fromContent(element: ComposedElement): Formula {
    return getOrCreate(this.contents, element, () =>
      hasUnseenContent(element) ? TRUE : this.fromNodes(element.children, element),
    );
  }

  private fromNodes(nodes: ComposedNode[], parent: ComposedElement): Formula {
    let condition = FALSE;
    for (const node of nodes) {
      condition = this.logic.or(condition, this.logic.and(this.whenPresumed(node, parent), this.fromNode(node)));
      if (condition === TRUE) break;
    }
    return condition;
  }

  /** What a node adds to the name of an element around it. */
  private fromNode(node: ComposedNode): Formula {
    if (node.kind !== 'element') return node.kind === 'text' ? this.states.mayHaveText(node.plan.value) : TRUE;
    const isShown = NO_TEXT.has(node.tag) ? FALSE : this.logic.not(whenExcluded(node.plan, this.states));
    return isShown === FALSE ? FALSE : this.logic.and(isShown, this.fromElement(node));
  }

  private fromElement(element: ComposedElement): Formula {
    const { states, logic } = this;
    const { plan, tag } = element;
    const isPresentational = states.surely(plan, 'role', isKeyword('none', 'presentation'));
    // An image with no alt text is reported itself, and giving it one names what is around it.
    const lacksAlt = tag === 'img' && !findAttribute(plan, 'alt') ? TRUE : FALSE;
    const own = logic.any([
      this.fromAttributes(plan),
      states.possibly(plan, 'aria-labelledby', isNotBlank),
      logic.and(logic.not(isPresentational), logic.or(lacksAlt, this.fromHostLanguage(element))),
      // A text field gives its value.
      tag === 'textarea' ||
      (tag === 'input' && states.surely(plan, 'type', isKeyword('checkbox', 'radio', 'hidden')) !== TRUE)
        ? TRUE
        : FALSE,
    ]);
    return own === TRUE ? TRUE : logic.or(own, this.fromContent(element));
  }
}
