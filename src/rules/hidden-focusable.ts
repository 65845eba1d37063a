import { whenInTabOrder } from '../accessibility/focus';
import { isTrue, whenListHas } from '../accessibility/hiddenness';
import { createAccessibilityTree, type AccessibilityTree } from '../accessibility/tree';
import { describeNode, locate } from '../compose/places';
import { findAttribute } from '../compose/possible-values';
import { getSpan, listAncestors, type ComposedElement } from '../compose/tree';
import { collectAtoms, FALSE, type Formula } from '../values/formula';
import type { Rule } from './rule';
import { createFocusableScope } from './shared/focusable-scope';

/** Widgets of CSS frameworks that are written with `aria-hidden="true"`, and are not displayed until a script removes it. */
const CLOSED_WIDGET = /(^|\s)(modal|offcanvas|collapse|dropdown-menu|tab-pane|carousel-item|toast|fade)(\s|$)/;

/** Whether a style sheet most likely takes the element off the screen whenever it is hidden from screen readers. */
function mayBeClosed({ plan }: ComposedElement, isHidden: Formula, { states }: AccessibilityTree): boolean {
  if (whenListHas(plan, 'class', (text) => CLOSED_WIDGET.test(text), states) !== FALSE) return true;
  const hiding = new Set(collectAtoms([isHidden]).map(({ symbol }) => symbol));
  const styling = ['class', 'style'].flatMap((name) => findAttribute(plan, name)?.modifiers ?? []);
  const tests = styling.flatMap(({ test, value }) => (value.kind === 'choice' ? [test, value.test] : [test]));
  return collectAtoms(tests).some(({ symbol }) => hiding.has(symbol));
}

/** Something in the tab order that screen readers are told to skip: https://www.w3.org/WAI/standards-guidelines/act/rules/6cfa84/ */
export const hiddenFocusable: Rule = {
  id: 'hidden-focusable',
  severity: 'error',
  impact: 'accessibility',
  scope: createFocusableScope((element) => findAttribute(element, 'aria-hidden') !== undefined),
  create(context) {
    const { logic } = context;
    const tree = context.share(createAccessibilityTree);
    return {
      element(element) {
        const isTabbable = whenInTabOrder(element.plan, tree.states);
        // One that handles `focus` is the end of a focus trap, and passes the focus on.
        if (isTabbable === FALSE || element.plan.view.handlers?.some(({ name }) => name === 'focus')) return;
        const line = [element, ...listAncestors(element)];
        for (const hider of line) {
          const attribute = findAttribute(hider.plan, 'aria-hidden');
          const isHidden = attribute ? tree.states.surely(hider.plan, 'aria-hidden', isTrue) : FALSE;
          // A library that hides its own content by state also keeps the focus out of it.
          const isLibraryState = attribute?.origin === 'library' && attribute.value.kind !== 'known';
          if (isHidden === FALSE || isLibraryState || line.some((one) => mayBeClosed(one, isHidden, tree))) continue;
          const isInDisabledGroup = logic.any(
            line.filter(({ tag }) => tag === 'fieldset').map(({ plan }) => tree.states.possibly(plan, 'disabled')),
          );
          const visibility = tree.getVisibility(element);
          const place = locate(hider.placement, getSpan(hider), 'aria-hidden is here');
          const where = hider === element ? 'has' : `is inside ${describeNode(hider)}, which has`;
          context.report(element, {
            message: `${describeNode(element)} takes the keyboard's focus, but ${where} aria-hidden="true"`,
            hint:
              hider === element
                ? 'remove aria-hidden, or add tabindex="-1"'
                : 'use "inert" in place of aria-hidden, or remove it',
            other: hider === element ? undefined : hider,
            condition: logic.all([isHidden, isTabbable, logic.not(isInDisabledGroup), visibility.condition]),
            proviso: visibility.proviso,
            cause: { key: `aria-hidden ${place.component} ${place.span.start}` },
          });
        }
      },
    };
  },
};
