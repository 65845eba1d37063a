import { findAttribute } from '../compose/possible-values';
import { findOutermostUse, type ComposedElement } from '../compose/tree';
import { getOrCreate } from '../support/records';
import { FALSE, TRUE, type Formula, type Logic } from '../values/formula';
import { AttributeStates } from './attribute-states';
import { whenFocusable, whenInDisabledFieldset, whenInTabOrder } from './focus';
import { isTrue, whenExcluded, whenHiddenByClass, whenNotDisplayed } from './hiddenness';
import { Names } from './names';
import { References, type ReferenceContext } from './references';
import { findFixedRole, readRoles, type RoleState } from './roles';

/** When a user meets an element that renders, split as a rule's report takes it. */
export interface Exposure {
  /** What the element and its own component decide. */
  condition: Formula;
  /** What the elements around that decide. */
  proviso: Formula;
}

/** The role, hiddenness and name of each element of a composed tree, each with its condition. */
export class AccessibilityTree {
  readonly states: AttributeStates;
  readonly references: References;
  readonly names: Names;
  private readonly logic: Logic;
  private readonly roles = new Map<ComposedElement, RoleState[]>();
  private readonly undisplayed = new Map<ComposedElement, Formula>();
  private readonly excluded = new Map<ComposedElement, Formula>();

  private readonly holders = new Map<string, ComposedElement[]>();

  constructor(private readonly context: ReferenceContext) {
    this.states = new AttributeStates(context);
    this.logic = this.states.logic;
    this.references = new References(context);
    this.names = new Names(this.states, this.references, context.values);
  }

  /** The elements of the tree that have an attribute. */
  listWith(name: string): ComposedElement[] {
    return getOrCreate(this.holders, name, () =>
      this.context.tree.elements.filter(({ plan }) => findAttribute(plan, name)),
    );
  }

  getRoles(element: ComposedElement): RoleState[] {
    return getOrCreate(this.roles, element, () => readRoles(element, this.states));
  }

  /** When an element surely has a role that passes a test. */
  whenRole(element: ComposedElement, test: (role: string, isExplicit: boolean) => boolean): Formula {
    const passing = this.getRoles(element).filter(({ role, isExplicit }) => role && test(role, isExplicit));
    return this.logic.any(passing.map(({ condition }) => condition));
  }

  /** When an element can surely take the focus, if only from a script or a click. */
  whenFocusable(element: ComposedElement): Formula {
    return this.unlessDisabled(element, whenFocusable(element.plan, this.states));
  }

  /** When the Tab key surely stops at an element. */
  whenInTabOrder(element: ComposedElement): Formula {
    return this.unlessDisabled(element, whenInTabOrder(element.plan, this.states));
  }

  private unlessDisabled(element: ComposedElement, condition: Formula): Formula {
    if (condition === FALSE) return FALSE;
    return this.logic.and(condition, this.logic.not(whenInDisabledFieldset(element, this.states)));
  }

  /** When an element is not on the screen, by its own attributes and classes. */
  whenNotDisplayed(element: ComposedElement): Formula {
    const { plan } = element;
    return getOrCreate(this.undisplayed, element, () =>
      this.logic.or(whenNotDisplayed(plan, this.states), whenHiddenByClass(plan, this.states)),
    );
  }

  /** When an element is not in the accessibility tree, by its own attributes and classes. */
  whenExcluded(element: ComposedElement): Formula {
    return getOrCreate(this.excluded, element, () =>
      this.logic.or(this.whenNotDisplayed(element), whenExcluded(element.plan, this.states)),
    );
  }

  /** Whether an element is a drawing, such as an icon: it is always hidden from screen readers, or an image to them. */
  isDecorative(element: ComposedElement): boolean {
    return this.states.surely(element.plan, 'aria-hidden', isTrue) === TRUE || findFixedRole(element.plan) === 'img';
  }

  /** When assistive technology meets an element. */
  getExposure(element: ComposedElement): Exposure {
    const mayBeHidden = this.states.possibly(element.plan, 'aria-hidden', isTrue);
    return this.expose(element, mayBeHidden, (one) => this.whenExcluded(one));
  }

  /** When a sighted user meets an element, whatever `aria-hidden` says. */
  getVisibility(element: ComposedElement): Exposure {
    return this.expose(element, FALSE, (one) => this.whenNotDisplayed(one));
  }

  private expose(element: ComposedElement, isHidden: Formula, whenHidden: (one: ComposedElement) => Formula): Exposure {
    const { logic } = this;
    const exposure = { condition: element.isInert ? FALSE : logic.not(isHidden), proviso: TRUE };
    const use = findOutermostUse(element);
    for (let at: ComposedElement | undefined = element; at; at = at.parent) {
      const part = at === element || (use && findOutermostUse(at) === use) ? 'condition' : 'proviso';
      exposure[part] = logic.and(exposure[part], logic.not(whenHidden(at)));
    }
    return exposure.proviso === FALSE ? { ...exposure, condition: FALSE } : exposure;
  }
}

/** For `context.share`, so that all rules read one tree. */
export function createAccessibilityTree(context: ReferenceContext): AccessibilityTree {
  return new AccessibilityTree(context);
}
