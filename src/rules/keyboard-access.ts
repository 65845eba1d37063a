import { findClick, isKeyEvent, listensTo, type Click } from '../accessibility/clicks';
import { whenNativelyFocusable, whenPossiblyFocusable } from '../accessibility/focus';
import { isTrue, whenListHas } from '../accessibility/hiddenness';
import { LABELABLE } from '../accessibility/names';
import { createAccessibilityTree, type AccessibilityTree } from '../accessibility/tree';
import { askAny, askAttributes, askContent, askHidden, doubtOf, either, type Answer } from '../compose/doubts';
import { findAttribute } from '../compose/possible-values';
import type { ComposedScope } from '../compose/scope';
import { isOwn, listAncestors, type ComposedElement } from '../compose/tree';
import { namesBackdrop } from '../libraries/lookup';
import type { Handler } from '../model/view';
import type { PlanElement } from '../plan/plan';
import { FALSE } from '../values/formula';
import type { Rule, RuleContext, RuleReport } from './rule';

/** The items of a widget that is one tab stop, and moves among them with the arrow keys. */
const MANAGED_ITEM = /^(option|menuitem\w*|tab|treeitem|gridcell|row|radio)$/;

/** Every child under a click handler matters: it has the control whose click bubbles up, or it shows that there is none. */
const UNDER_CLICK: ComposedScope = {
  mark: () => false,
  matters: (host, _, { isPage }) =>
    !isPage && [host, ...listAncestors(host)].some((one) => isOwn(one) && one.tag !== 'button' && findClick(one.plan)),
};

function handlesKeys(element: PlanElement): boolean {
  return listensTo(element, isKeyEvent);
}

/** The element as far as it can be seen, so that what code may add to it counts as a doubt. */
function asSeen(element: PlanElement): PlanElement {
  return element.hasUnseenAttributes ? { ...element, hasUnseenAttributes: false } : element;
}

/** Whether the browser makes a click of a key that is pressed on the element, or passes its clicks to a control. */
function isNativeControl({ plan, tag }: ComposedElement, { states }: AccessibilityTree): boolean {
  const isLabel = tag === 'label' && findAttribute(plan, 'for') !== undefined;
  return isLabel || whenNativelyFocusable(asSeen(plan), states, 'possibly') !== FALSE;
}

/** Whether something in an element takes the focus. A click that the keyboard makes there bubbles up. */
function askFocusInside(element: ComposedElement, tree: AccessibilityTree): Answer {
  const { plan, tag, children } = element;
  // What code writes into an element is text or a drawing, unless a component or a web component writes it.
  const isDrawn = (plan.projects || tag.includes('-')) && !tree.isDecorative(element);
  const inChildren = askAny(children, (child) => {
    if (child.kind !== 'element') return askHidden(child);
    const isFocusable = whenPossiblyFocusable(asSeen(child.plan), tree.states) !== FALSE;
    return isFocusable || isNativeControl(child, tree) || either(askAttributes(child), askFocusInside(child, tree));
  });
  return either(isDrawn && askContent(element), inChildren);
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

function spellAction({ span }: Handler, { component }: RuleContext): string {
  return (component.template?.text ?? '').slice(span.start, span.end).replace(/^[^=]*=|[\s"';]/g, '');
}

/** What the handlers do that a keyboard can set off, as the template spells it. */
function listKeyboardActions(context: RuleContext): Set<string> {
  const tree = context.share(createAccessibilityTree);
  const actions = context.tree.elements.filter(isOwn).flatMap((element) => {
    const isFocusable = whenPossiblyFocusable(element.plan, tree.states) !== FALSE;
    const makesClicks = isNativeControl(element, tree) || (isFocusable && handlesKeys(element.plan));
    return (element.plan.view.handlers ?? []).filter(({ name, target }) =>
      name === 'click' ? makesClicks : isFocusable || (isKeyEvent(name) && target),
    );
  });
  return new Set(actions.map((handler) => spellAction(handler, context)));
}

/** Whether the click only does what a label does for a control, which the keyboard reaches itself. */
function standsForControl(element: ComposedElement, { handler }: Click, context: RuleContext): boolean {
  const isControl = ({ tag }: ComposedElement): boolean => LABELABLE.has(tag);
  const holdsControl = ({ children }: ComposedElement): boolean =>
    children.some((child) => child.kind === 'element' && isControl(child));
  const label = [element, ...listAncestors(element)].find(({ tag }) => tag === 'label');
  if (
    label &&
    (findAttribute(label.plan, 'for') || holdsControl(label) || (label.parent && holdsControl(label.parent)))
  )
    return true;
  const [, reference, method] =
    /^(\w+)\.(focus|click|select)\(\)$/.exec(handler ? spellAction(handler, context) : '') ?? [];
  const target =
    reference && context.tree.elements.find((one) => isOwn(one) && one.plan.view.references.includes(reference));
  if (!target || !isControl(target)) return false;
  // A file input that is opened like this is most often hidden.
  const { states } = context.share(createAccessibilityTree);
  return method !== 'click' || states.possibly(target.plan, 'type', (type) => type === 'file') === FALSE;
}

/** A click beside a dialog, a popover or a menu closes it, as the Escape key does. */
function isBackdrop({ plan, tag }: ComposedElement, { states }: AccessibilityTree): boolean {
  return (
    tag === 'dialog' ||
    findAttribute(plan, 'popover') !== undefined ||
    states.surely(plan, 'role', (role) => role.endsWith('dialog')) !== FALSE ||
    whenListHas(plan, 'class', namesBackdrop, states) !== FALSE
  );
}

/** Whether a key handler may do what the click does. Keys bubble up from the element that has the focus. */
function hasKeyHandler(element: ComposedElement, isFocusable: boolean, context: RuleContext): boolean {
  const { states } = context.share(createAccessibilityTree);
  const line = [element, ...listAncestors(element)];
  if (isFocusable)
    return line.some(({ plan }) => handlesKeys(plan)) || Boolean(context.component.effects.listens?.some(isKeyEvent));
  // A directive that is there for the keys alone is taken to see to the focus.
  const isHelped = element.plan.directives.some(
    ({ directive: { effects } }) => effects.listens?.some(isKeyEvent) && !effects.listens.includes('click'),
  );
  return isHelped || line.some(({ plan }) => handlesKeys(plan) && whenPossiblyFocusable(plan, states) !== FALSE);
}

function describe(
  { tag }: ComposedElement,
  { directive }: Click,
  isFocusable: boolean,
): Pick<RuleReport, 'message' | 'hint' | 'cause'> {
  const subject =
    directive && !directive.component
      ? `<${tag}> has a click handler from ${directive.name}`
      : `<${tag}> has a click handler`;
  const message = `${subject}, but ${isFocusable ? 'no key sets it off' : 'no keyboard can reach it'}`;
  if (directive?.component) {
    const hint = `move the click listener of ${directive.name} from its host to a <button type="button"> in its template`;
    return { message, hint, cause: { key: `click ${directive.id}` } };
  }
  if (directive?.name === 'RouterLink') return { message, hint: 'put the routerLink on an <a>' };
  if (directive?.origin === 'source') {
    const hint = `give ${directive.name} a tabindex and a key listener in its host, or put it on a <button type="button">`;
    return { message, hint, cause: { key: `click ${directive.id}` } };
  }
  if (directive) return { message, hint: 'put the directive on a <button type="button">' };
  const hint =
    tag === 'a'
      ? 'give it an href or a routerLink, or use a <button type="button">'
      : `put the handler on a <button type="button">${isFocusable ? ', or handle (keydown.enter) and (keydown.space) too' : ''}`;
  return { message, hint };
}

function checkClick(element: ComposedElement, click: Click, context: RuleContext): void {
  const { logic } = context;
  const tree = context.share(createAccessibilityTree);
  const { states } = tree;
  const { plan } = element;
  if (isNativeControl(element, tree) || isBackdrop(element, tree) || isManagedItem(element, context)) return;
  const isFocusable = whenPossiblyFocusable(asSeen(plan), states) !== FALSE;
  const isReached = either(askFocusInside(element, tree), askAttributes(element));
  if (isReached === true || hasKeyHandler(element, isFocusable, context)) return;
  if (standsForControl(element, click, context)) return;
  if (click.handler && context.share(listKeyboardActions).has(spellAction(click.handler, context))) return;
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
    ...describe(element, click, isFocusable),
    condition: logic.and(visibility.condition, logic.not(isDisclaimed)),
    proviso: visibility.proviso,
    doubt: doubtOf(isReached),
  });
}

/** An action that only a mouse can reach, and a `tabindex` that reorders the page: https://www.w3.org/WAI/WCAG22/Understanding/keyboard */
export const keyboardAccess: Rule = {
  id: 'keyboard-access',
  severity: 'warning',
  impact: 'accessibility',
  scope: UNDER_CLICK,
  create(context) {
    const accessKeys = new Map<string, ComposedElement>();
    return {
      element(element) {
        if (!isOwn(element) || context.isPage) return;
        const click = findClick(element.plan);
        if (click) checkClick(element, click, context);
        const attribute = findAttribute(element.plan, 'accesskey');
        if (attribute?.value.kind !== 'known' || !attribute.value.value) return;
        const key = String(attribute.value.value).toLowerCase();
        const other = accessKeys.get(key);
        if (!other) return void accessKeys.set(key, element);
        const message = `more than one element has accesskey="${key}", and the key reaches only one`;
        context.report(element, { attribute, other, message, hint: 'give each element its own key' });
      },
      attribute(element, value) {
        if (value.attribute.name !== 'tabindex' || !(Number(value.text) > 0)) return;
        context.report(element, {
          value,
          message: `tabindex="${value.text}" puts the <${element.tag}> before all else in the tab order`,
          hint: 'use tabindex="0", and order the elements in the template',
          wcag: ['2.4.3'],
        });
      },
    };
  },
};
