import { whenPossiblyFocusable } from '../accessibility/focus';
import { isTrue, whenListHas } from '../accessibility/hiddenness';
import { createAccessibilityTree, type AccessibilityTree } from '../accessibility/tree';
import { askAny, askContent, askHidden, doubtOf, either, type Answer } from '../compose/doubts';
import { findAttribute } from '../compose/possible-values';
import type { ComposedScope } from '../compose/scope';
import { isOwn, listAncestors, type ComposedElement } from '../compose/tree';
import { namesBackdrop } from '../libraries/lookup';
import type { Handler } from '../model/view';
import type { PlanElement } from '../plan/plan';
import { FALSE } from '../values/formula';
import type { Rule, RuleContext } from './rule';

/** The items of a widget that is one tab stop, and moves among them with the arrow keys. */
const MANAGED_ITEM = /^(option|menuitem\w*|tab|treeitem|gridcell|row|radio)$/;

function isKeyEvent(name: string): boolean {
  return name.startsWith('key') || name === '*';
}

function findClick({ view }: PlanElement): Handler | undefined {
  return view.handlers?.find(
    ({ name, target, isOutput, onlyStops }) => name === 'click' && !target && !isOutput && !onlyStops,
  );
}

function handlesKeys({ view, directives }: PlanElement): boolean {
  return Boolean(view.handlers?.some(({ name }) => isKeyEvent(name))) || listensToKeys({ directives });
}

function listensToKeys({ directives }: Pick<PlanElement, 'directives'>): boolean {
  return directives.some(({ directive }) => directive.effects.listens?.some(isKeyEvent));
}

/** Every child under a click handler matters: it has the control whose click bubbles up, or it shows that there is none. */
const UNDER_CLICK: ComposedScope = {
  mark: () => false,
  matters: (host, _, { isPage }) =>
    !isPage && [host, ...listAncestors(host)].some((one) => isOwn(one) && findClick(one.plan)),
};

/** Whether the element, or something in it, may take the focus. A click that the keyboard makes there bubbles up. */
function askFocus(element: ComposedElement, tree: AccessibilityTree): Answer {
  const { plan, tag, children } = element;
  if (whenPossiblyFocusable(plan, tree.states) !== FALSE || (tag === 'label' && findAttribute(plan, 'for')))
    return true;
  // What code writes into an element is text or a drawing, unless a component or a web component writes it.
  const isDrawn = (plan.projects || tag.includes('-')) && !tree.isDecorative(element);
  return either(
    isDrawn && askContent(element),
    askAny(children, (child) => (child.kind === 'element' ? askFocus(child, tree) : askHidden(child))),
  );
}

function managesFocus({ tree }: RuleContext): boolean {
  return tree.elements.some(({ plan }) => handlesKeys(plan) || findAttribute(plan, 'aria-activedescendant'));
}

function isManagedItem(element: ComposedElement, { share }: RuleContext): boolean {
  const isItem = share(createAccessibilityTree).whenRole(
    element,
    (role, isExplicit) => isExplicit && MANAGED_ITEM.test(role),
  );
  if (element.tag === 'option') return true;
  const ancestors = listAncestors(element);
  const mayBeManagedOutside = ancestors.every(({ plan }) => !findAttribute(plan, 'role'));
  return isItem !== FALSE && (mayBeManagedOutside || share(managesFocus));
}

/** What the handlers do that a keyboard can set off, as the template spells it. */
function listKeyboardActions({ tree, component, share }: RuleContext): Set<string> {
  const { states } = share(createAccessibilityTree);
  return new Set(
    tree.elements
      .filter(isOwn)
      .flatMap((element) =>
        (element.plan.view.handlers ?? [])
          .filter(
            ({ name, target }) => (isKeyEvent(name) && target) || whenPossiblyFocusable(element.plan, states) !== FALSE,
          )
          .map((handler) => spellAction(handler, component.template?.text ?? '')),
      ),
  );
}

function spellAction({ span }: Handler, template: string): string {
  return template.slice(span.start, span.end).replace(/^[^=]*=|[\s"';]/g, '');
}

function checkClick(element: ComposedElement, click: Handler, context: RuleContext): void {
  const { logic, component } = context;
  const tree = context.share(createAccessibilityTree);
  const { states } = tree;
  const { plan, tag } = element;
  const line = [element, ...listAncestors(element)];
  const holdsFocus = askFocus(element, tree);
  if (listensToKeys(plan) || holdsFocus === true || isManagedItem(element, context)) return;
  // A click beside a dialog or a menu closes it, as the Escape key does.
  if (whenListHas(plan, 'class', namesBackdrop, states) !== FALSE) return;
  // A key handler on a focusable ancestor may do what the click does.
  if (line.some((one) => handlesKeys(one.plan) && whenPossiblyFocusable(one.plan, states) !== FALSE)) return;
  if (context.share(listKeyboardActions).has(spellAction(click, component.template?.text ?? ''))) return;
  // The author says that it is no control, or is not one now. An icon that its library hides is still meant to be clicked.
  const isDisclaimed = logic.any([
    findAttribute(plan, 'aria-hidden')?.origin === 'library'
      ? FALSE
      : states.surely(plan, 'aria-hidden', (text) => text === '' || isTrue(text)),
    states.surely(plan, 'aria-disabled', isTrue),
    tree.whenRole(element, (role, isExplicit) => isExplicit && role === 'none'),
  ]);
  const visibility = tree.getVisibility(element);
  context.report(element, {
    message: `<${tag}> has a click handler, but no keyboard can reach it`,
    hint:
      tag === 'a'
        ? 'give it an href or a routerLink, or use a <button type="button">'
        : 'put the handler on a <button type="button">',
    condition: logic.and(visibility.condition, logic.not(isDisclaimed)),
    proviso: visibility.proviso,
    doubt: doubtOf(holdsFocus),
  });
}

/** An action that only a mouse can reach, and a `tabindex` that reorders the page: https://www.w3.org/WAI/WCAG22/Understanding/keyboard */
export const keyboardAccess: Rule = {
  id: 'keyboard-access',
  severity: 'warning',
  impact: 'accessibility',
  scope: UNDER_CLICK,
  create: (context) => ({
    element(element) {
      const click = isOwn(element) && !context.isPage ? findClick(element.plan) : undefined;
      if (click) checkClick(element, click, context);
    },
    attribute(element, value) {
      if (value.attribute.name !== 'tabindex' || !(Number(value.text) > 0)) return;
      context.report(element, {
        value,
        message: `tabindex="${value.text}" puts the <${element.tag}> before all else in the tab order`,
        hint: 'use tabindex="0", and order the elements in the template',
      });
    },
  }),
};
