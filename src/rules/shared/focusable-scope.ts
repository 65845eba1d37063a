import { AttributeStates } from '../../accessibility/attribute-states';
import { whenFocusable } from '../../accessibility/focus';
import { listElementsAround, type ComposedScope, type Marker } from '../../compose/scope';

import type { PlanElement } from '../../plan/plan';
import { FALSE } from '../../values/formula';

const DECIDES_FOCUS = /^(tabindex|href|controls|contenteditable)$/;

/** Marks what can take the focus with some inputs. */
const markFocusable: Marker = (node, facts) =>
  node.kind === 'element' &&
  (node.attributes.some(({ name }) => DECIDES_FOCUS.test(name)) ||
    node.view.tag === 'input' ||
    whenFocusable({ ...node, attributes: [], hasUnseenAttributes: false }, new AttributeStates(facts)) !== FALSE);

/** A child matters if it has something focusable, and its element or an ancestor passes `isAround`. */
export function createFocusableScope(isAround: (element: PlanElement) => boolean): ComposedScope {
  return {
    mark: markFocusable,
    comparesCopies: () => false,
    matters: (host, { all }, context) =>
      all.size > 0 && listElementsAround(host, context).some(({ plan }) => isAround(plan)),
  };
}
