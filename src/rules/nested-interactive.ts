import { ROLES } from '../accessibility/aria-data';
import { findFixedRole } from '../accessibility/roles';
import { createAccessibilityTree } from '../accessibility/tree';
import { describeNode } from '../compose/places';
import { findAttribute } from '../compose/possible-values';
import { listAncestors } from '../compose/tree';
import type { PlanElement } from '../plan/plan';
import { FALSE } from '../values/formula';
import type { Rule } from './rule';
import { createFocusableScope } from './shared/focusable-scope';

/** The controls that assistive technology still reaches with `tabindex="-1"`. */
const WIDGET =
  /^(button|checkbox|combobox|link|listbox|menuitem\w*|option|radio|searchbox|slider|spinbutton|switch|tab|textbox)$/;

function hidesChildren(role: string): boolean {
  return Boolean(ROLES.get(role)?.childrenPresentational);
}

function mayHideChildren(element: PlanElement): boolean {
  const role = findFixedRole(element);
  return role
    ? hidesChildren(role)
    : /^(button|summary)$/.test(element.view.tag) || findAttribute(element, 'role') !== undefined;
}

/** Something focusable inside a control whose children are presentational: https://w3c.github.io/aria/#childrenArePresentational */
export const nestedInteractive: Rule = {
  id: 'nested-interactive',
  severity: 'error',
  impact: 'accessibility',
  scope: createFocusableScope(mayHideChildren),
  create(context) {
    const { logic } = context;
    const tree = context.share(createAccessibilityTree);
    return {
      element(element) {
        const isFocusable = tree.whenFocusable(element);
        const controls =
          isFocusable === FALSE ? [] : listAncestors(element).filter(({ plan }) => mayHideChildren(plan));
        for (const control of controls) {
          const isWidget = tree.whenRole(element, (role) => WIDGET.test(role));
          const isReached = logic.or(tree.whenInTabOrder(element), logic.and(isFocusable, isWidget));
          const exposure = tree.getExposure(element);
          const role = findFixedRole(control.plan);
          context.report(element, {
            message: `${describeNode(element)} takes the focus inside ${describeNode(control)}, ${role ? `whose role "${role}" hides its` : 'which hides its'} content from screen readers`,
            hint: `put the two side by side, not one in the other`,
            other: control,
            defect: 'nesting',
            condition: logic.all([tree.whenRole(control, hidesChildren), isReached, exposure.condition]),
            proviso: exposure.proviso,
          });
        }
      },
    };
  },
};
