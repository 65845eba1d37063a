import { isNotBlank } from '../accessibility/attribute-states';
import { whenFocusable } from '../accessibility/focus';
import { whenRoleIsForbidden } from '../accessibility/permitted-roles';
import { parseRole, whenPresentationConflicts } from '../accessibility/roles';
import { createAccessibilityTree } from '../accessibility/tree';
import { findAttribute } from '../compose/possible-values';
import type { ComposedElement } from '../compose/tree';
import type { PlanAttribute } from '../plan/plan';
import { FALSE, type Formula } from '../values/formula';
import type { Rule, RuleContext } from './rule';
import { suggestRemoval } from './shared/attribute-advice';
import { adviseListItem, createRolesCause, offerRemoval } from './shared/role-advice';
import { isWritten } from './shared/written';

function check(
  element: ComposedElement,
  attribute: PlanAttribute,
  role: string,
  hasRole: Formula,
  context: RuleContext,
): void {
  const { logic } = context;
  const { states } = context.share(createAccessibilityTree);
  const { plan, tag } = element;
  const isFocusable = whenFocusable(plan, states);
  const fix = suggestRemoval(context.component.template?.text ?? '', attribute);
  if (role === 'none') {
    context.report(element, {
      message: `role="none" is ignored on a <${tag}> that ${isFocusable === FALSE ? 'has a global ARIA attribute' : 'takes the focus'}`,
      hint: 'remove the role',
      fix,
      impact: 'conformance',
      attribute,
      condition: logic.and(hasRole, whenPresentationConflicts(element, states)),
    });
  }
  const list = tag === 'li' ? element.parent : undefined;
  const hasStates = plan.attributes.some(({ name }) => name.startsWith('aria-'));
  context.report(element, {
    message: `<${tag}> may not have the role "${role}"`,
    hint: list ? adviseListItem(element, role, context) : `put the role on a <div> or a <span>${offerRemoval(element)}`,
    fix: hasStates ? undefined : fix,
    // The role takes the place of what the element means to a screen reader.
    impact: /^(h[1-6]|main|input|select|textarea)$/.test(tag) ? 'accessibility' : 'conformance',
    attribute,
    condition: logic.and(hasRole, whenRoleIsForbidden(element, role, states)),
    cause: list && createRolesCause(list),
  });
}

/** An empty `alt` gives the role "none", which a name or the focus overrules. aria-attribute reports other attributes. */
function checkDecoration(image: ComposedElement, context: RuleContext): void {
  const { logic } = context;
  const { plan } = image;
  const tree = context.share(createAccessibilityTree);
  const naming = ['aria-label', 'aria-labelledby'].find((name) => findAttribute(plan, name));
  const conflicts = logic.or(naming ? tree.states.surely(plan, naming, isNotBlank) : FALSE, tree.whenFocusable(image));
  const { condition, proviso } = tree.getExposure(image);
  context.report(image, {
    message: `alt="" says that the <img> is decoration, but it ${naming ? `has "${naming}"` : 'takes the focus'}`,
    hint: `describe the image in "alt", or remove "${naming ?? 'tabindex'}"`,
    impact: 'conformance',
    isWarning: true,
    condition: logic.all([tree.states.surely(plan, 'alt', (text) => text === ''), conflicts, condition]),
    proviso,
  });
}

/** A role that the element may not take: https://w3c.github.io/html-aria/#docconformance */
export const roleNotAllowed: Rule = {
  id: 'role-not-allowed',
  severity: 'error',
  scope: 'template',
  create: (context) => ({
    element(element) {
      const attribute = findAttribute(element.plan, 'role');
      if (!attribute && element.tag === 'img') checkDecoration(element, context);
      if (!attribute || !isWritten(attribute)) return;
      for (const { condition, text } of context.share(createAccessibilityTree).states.read(element.plan, 'role')) {
        const role = parseRole(text ?? '');
        if (role) check(element, attribute, role, condition, context);
      }
    },
  }),
};
