import { listensTo } from '../accessibility/clicks';
import { isTrue, whenListHas } from '../accessibility/hiddenness';
import { createAccessibilityTree, type AccessibilityTree } from '../accessibility/tree';
import { describeNode, isLibrary, locate } from '../compose/places';
import { findAttribute } from '../compose/possible-values';
import { findOutermostUse, getSpan, isOwn, listAncestors, type ComposedElement } from '../compose/tree';
import { unsetAttribute } from '../edits/attributes';
import { createSuggestion } from '../edits/patches';
import { collectAtoms, FALSE, type Formula } from '../values/formula';
import type { Rule, RuleContext, RuleReport } from './rule';
import { createFocusableScope } from './shared/focusable-scope';
import { findHostCause } from './shared/host-cause';
import { spellSetting } from '../accessibility/naming-inputs';
import { listNameRequirements } from '../accessibility/name-requirements';
import { nameByTooltip } from './shared/tooltips';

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

/** Such an element passes the focus on. Directives watch the focus of controls for other reasons, so only an empty one counts. */
function isEndOfFocusTrap({ plan, tag }: ComposedElement): boolean {
  const isFocusEvent = (name: string): boolean => name === 'focus' || name === 'focusin';
  if (plan.view.handlers?.some(({ name }) => isFocusEvent(name))) return true;
  return /^(div|span|i)$/.test(tag) && plan.children.length === 0 && listensTo(plan, isFocusEvent);
}

function advise(
  element: ComposedElement,
  hider: ComposedElement,
  context: RuleContext,
): Pick<RuleReport, 'hint' | 'fix'> {
  const tree = context.share(createAccessibilityTree);
  const source = context.component.template?.text ?? '';
  const attribute = findAttribute(hider.plan, 'aria-hidden');
  const isLibrarys = attribute?.origin === 'library' || isLibrary(hider.placement);
  if (hider !== element) {
    const use = findOutermostUse(hider) ?? hider;
    return { hint: isLibrarys ? `move it out of the <${use.tag}>` : 'use "inert" in place of aria-hidden' };
  }
  const leave = `set ${spellSetting(element.plan, 'tabindex', '-1') ?? 'its tabindex to -1'}`;
  if (isLibrarys) return { hint: `${leave}, and give the focus to a <button> around it` };
  const removal =
    attribute?.origin === 'static' && isOwn(element) ? unsetAttribute(source, element.plan, attribute) : undefined;
  const unmet = listNameRequirements(element, tree).find(
    ({ isFromContent }) => tree.names.compute(element, isFromContent).condition === FALSE,
  );
  return unmet
    ? {
        hint: `replace aria-hidden with an "aria-label", or ${leave}`,
        fix: nameByTooltip(element, unmet, [removal], context),
      }
    : { hint: `remove aria-hidden, or ${leave}`, fix: createSuggestion('Remove "aria-hidden"', removal) };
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
        const isTabbable = tree.whenInTabOrder(element);
        if (isTabbable === FALSE || isEndOfFocusTrap(element)) return;
        const line = [element, ...listAncestors(element)];
        for (const hider of line) {
          const attribute = findAttribute(hider.plan, 'aria-hidden');
          const isHidden = attribute ? tree.states.surely(hider.plan, 'aria-hidden', isTrue) : FALSE;
          // A library that hides its own content by state also keeps the focus out of it.
          const isLibraryState = attribute?.origin === 'library' && attribute.value.kind !== 'known';
          if (isHidden === FALSE || isLibraryState || line.some((one) => mayBeClosed(one, isHidden, tree))) continue;
          const visibility = tree.getVisibility(element);
          const place = locate(hider.placement, getSpan(hider), 'aria-hidden is here');
          const where = hider === element ? 'has' : `is inside ${describeNode(hider)}, which has`;
          context.report(element, {
            message: `${describeNode(element)} takes the keyboard's focus, but ${where} aria-hidden="true"`,
            ...advise(element, hider, context),
            other: hider === element ? undefined : hider,
            condition: logic.all([isHidden, isTabbable, visibility.condition]),
            proviso: visibility.proviso,
            cause: (hider === element && attribute && findAttribute(element.plan, 'tabindex')?.origin === 'source'
              ? findHostCause(element.plan, attribute, 'focusable')
              : undefined) ?? { key: `aria-hidden ${place.component} ${place.span.start}` },
          });
        }
      },
    };
  },
};
