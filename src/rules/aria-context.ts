import { listChildRoles, listContextRoles, ROLES } from '../accessibility/aria-data';
import { isTrue } from '../accessibility/hiddenness';
import { whenFocusable } from '../accessibility/focus';
import type { Holder } from '../accessibility/references';
import { findFixedRole, whenPresentationConflicts, type RoleState } from '../accessibility/roles';
import { createAccessibilityTree, type AccessibilityTree } from '../accessibility/tree';
import { askContent, askHidden, doubtOf, either, type Answer } from '../compose/doubts';
import { splitReference } from '../compose/ids';
import { describeNode, isLibrary } from '../compose/places';
import { findAttribute, isKnown } from '../compose/possible-values';
import { findOutermostUse, isOwn, listAncestors, type ComposedElement } from '../compose/tree';
import { FALSE, TRUE, type Formula } from '../values/formula';
import type { Rule, RuleContext, RuleReport } from './rule';
import { CONTEXT_SCOPE, needsChildren } from './shared/context-scope';
import { adviseContainer, adviseListItem, createRolesCause, offerRemoval, spellRole } from './shared/role-advice';

/** Containers that are often filled later, so that only wrong content is a defect in them. */
const MAY_BE_EMPTY = /^(feed|grid|list|listbox|menu|menubar|rowgroup|table|tablist|tree|treegrid)$/;

/** Whether the accessibility tree looks through an element to its children. */
function isTransparent({ role, isExplicit }: RoleState): boolean {
  return (
    role === 'none' ||
    role === 'generic' ||
    (!isExplicit && Boolean(ROLES.get(role ?? '')?.accessibleNameProhibited) && role !== 'caption')
  );
}

function quote(roles: string[]): string {
  const quoted = roles.map((role) => `"${role}"`);
  return quoted.length > 1 ? `${quoted.slice(0, -1).join(', ')} or ${quoted.at(-1)}` : quoted.join('');
}

/** The element around a child's item that the child writes itself. The container's role belongs there, for every use. */
function findWrapperInChild(item: ComposedElement): ComposedElement | undefined {
  const { parent, placement } = item;
  return !isOwn(item) && !isLibrary(placement) && parent?.placement === placement ? parent : undefined;
}

class ContextCheck {
  private readonly tree: AccessibilityTree;

  constructor(private readonly context: RuleContext) {
    this.tree = context.share(createAccessibilityTree);
  }

  private report(element: ComposedElement, report: RuleReport): void {
    const { condition, proviso } = this.tree.getExposure(element);
    this.context.report(element, {
      ...report,
      proviso,
      condition: this.context.logic.and(report.condition ?? TRUE, condition),
    });
  }

  /** https://w3c.github.io/aria/#scope */
  checkParent(element: ComposedElement, role: string, hasRole: Formula): void {
    const { logic, isPage } = this.context;
    const wanted = listContextRoles(role);
    const isOwned = findAttribute(element.plan, 'id') && this.tree.listWith('aria-owns').length > 0;
    if (wanted.length === 0 || isOwned) return;
    const named = wanted.filter((one) => one !== 'group' && one !== role);
    const message = `${describeNode(element)} has the role "${role}", which must be in a ${quote(named)}`;
    const ancestors = listAncestors(element);
    let passes = hasRole;
    for (const ancestor of ancestors) {
      const states = this.tree.getRoles(ancestor);
      const isPassed = (state: RoleState): boolean =>
        isTransparent(state) || (state.role === 'group' && wanted.includes('group'));
      for (const state of states.filter((one) => one.role && !isPassed(one) && !wanted.includes(one.role))) {
        const container = ancestors.find(({ plan }) => named.includes(findFixedRole(plan) ?? ''));
        this.report(element, {
          message: `${message}, not in ${describeNode(ancestor)} with the role "${state.role}"`,
          hint: !container
            ? adviseContainer(element, named[0] ?? '', this.context)
            : spellRole(ancestor, 'none', this.context)
              ? `give the <${ancestor.tag}> ${spellRole(ancestor, 'none', this.context)}`
              : `move it out of the <${ancestor.tag}>, straight into the <${container.tag}>`,
          other: ancestor,
          condition: logic.and(passes, state.condition),
          cause: createRolesCause(container ?? findWrapperInChild(element) ?? ancestor),
        });
      }
      passes = logic.and(passes, logic.any(states.filter(isPassed).map(({ condition }) => condition)));
      if (passes === FALSE || (ancestor.isOwnHost && !isPage)) return;
    }
    if (!isPage || ancestors.at(-1)?.tag !== 'html') return;
    const hint = adviseContainer(element, named[0] ?? '', this.context);
    this.report(element, {
      message,
      hint,
      condition: passes,
      needsPage: true,
      cause: createRolesCause(element.parent ?? element),
    });
  }

  /** The elements that `aria-owns` surely makes children of a container. */
  private listOwned(container: ComposedElement): Holder[] {
    const { logic, values } = this.context;
    const attribute = findAttribute(container.plan, 'aria-owns');
    const ids = attribute && !attribute.maybe ? splitReference(attribute, container.plan, values).filter(isKnown) : [];
    return ids.flatMap((id) =>
      this.tree.references
        .findTargets(id, container)
        .found.map((one) => ({ ...one, condition: logic.and(id.condition, one.condition) })),
    );
  }

  /** https://w3c.github.io/aria/#mustContain */
  checkChildren(container: ComposedElement, role: string, hasRole: Formula): void {
    const { logic } = this.context;
    const { states } = this.tree;
    const allowed = listChildRoles(role);
    if (allowed.length === 0 || states.possibly(container.plan, 'aria-busy', isTrue) === TRUE) return;
    const items = allowed.filter((one) => !/^(group|rowgroup|caption|separator|menu)$/.test(one));
    const found: { hasItem: Answer; hasText: boolean } = {
      hasItem: findAttribute(container.plan, 'aria-owns') !== undefined,
      hasText: false,
    };
    const visit = (parent: ComposedElement, isReached: Formula): void => {
      found.hasItem = either(found.hasItem, askContent(parent));
      for (const child of parent.children) {
        if (child.kind === 'unseen' || (child.kind === 'text' && child.plan.isMarkup))
          found.hasItem = either(found.hasItem, askHidden(child));
        else if (child.kind === 'text') found.hasText ||= states.mayHaveText(child.plan.value) !== FALSE;
        else
          for (const state of this.tree.getRoles(child))
            visitChild(child, state, logic.all([isReached, state.condition, logic.not(this.tree.whenExcluded(child))]));
      }
    };
    const visitChild = (child: ComposedElement, state: RoleState, condition: Formula): void => {
      if (condition === FALSE) return;
      const isSkipped = isTransparent(state);
      // The focus, or a global ARIA attribute, puts an element with no role in the accessibility tree.
      const isStray = isSkipped
        ? whenPresentationConflicts(child, states)
        : state.role && !allowed.includes(state.role)
          ? TRUE
          : FALSE;
      if (!isSkipped || isStray !== FALSE) found.hasItem = true;
      if (isSkipped || (isStray === FALSE && state.role === 'group'))
        visit(child, logic.and(condition, logic.not(isStray)));
      if (isStray === FALSE) return;
      const isFocusable = whenFocusable(child.plan, states) !== FALSE;
      const what = isSkipped
        ? `${isFocusable ? 'takes the focus' : 'has an ARIA attribute'} and has no role`
        : `has the role "${state.role}"`;
      this.report(child, {
        message: `${describeNode(child)} ${what}, but ${describeNode(container)} with the role "${role}" may hold only ${quote(allowed)}`,
        hint: this.adviseStray(child, container, items[0] ?? ''),
        other: container,
        condition: logic.and(condition, isStray),
        cause: createRolesCause(container),
      });
    };
    visit(container, hasRole);
    for (const { element, condition } of this.listOwned(container))
      for (const state of this.tree.getRoles(element))
        visitChild(element, state, logic.all([hasRole, condition, state.condition]));
    const isWritten = findAttribute(container.plan, 'role')?.origin !== 'library';
    if (found.hasItem === true || !isWritten || (!found.hasText && MAY_BE_EMPTY.test(role))) return;
    this.report(container, {
      message: `${describeNode(container)} has the role "${role}", and holds no ${quote(items)}`,
      hint: `give its items role="${items[0]}"${offerRemoval(container)}`,
      condition: hasRole,
      doubt: doubtOf(found.hasItem),
      dependsOnUse: true,
    });
  }

  private adviseStray(stray: ComposedElement, container: ComposedElement, role: string): string {
    const setting = spellRole(stray, role, this.context);
    const move = `move it out of the <${(findOutermostUse(container) ?? container).tag}>`;
    if (!setting) return stray.parent === container && role === 'listitem' ? `put it in a list item, or ${move}` : move;
    return `give it ${setting}, or ${stray.tag === 'li' ? 'role="none" if it only wraps one' : move}`;
  }

  /** A list of HTML stops being one if it, or one of its items, gets another role. */
  checkListItem(item: ComposedElement, list: ComposedElement): void {
    const { logic } = this.context;
    const isItem = (isWanted: boolean): Formula =>
      this.tree.whenRole(item, (role, isExplicit) => (role === 'listitem') === isWanted && (isWanted || isExplicit));
    const isPlainList = this.tree.whenRole(list, (role, isExplicit) => role === 'list' && !isExplicit);
    const isOther = this.tree.whenRole(list, (role) => role !== 'none' && role !== 'generic' && !needsChildren(role));
    const common = { other: list, cause: createRolesCause(list) };
    const hint = adviseListItem(item, findFixedRole(item.plan), this.context);
    const stray = `${describeNode(item)} has another role than "listitem", so its <${list.tag}> is a broken list`;
    this.report(item, { ...common, message: stray, hint, condition: logic.and(isPlainList, isItem(false)) });
    const orphan = `${describeNode(item)} is a list item, but its <${list.tag}> has another role than "list"`;
    this.report(item, {
      ...common,
      message: orphan,
      hint: `move the role to an element around the <${list.tag}>`,
      condition: logic.and(isOther, isItem(true)),
    });
  }
}

/** A role without the parent or the children that it requires. */
export const ariaContext: Rule = {
  id: 'aria-context',
  severity: 'error',
  impact: 'accessibility',
  scope: CONTEXT_SCOPE,
  create(context) {
    const check = new ContextCheck(context);
    const hasRole = ({ plan }: ComposedElement): boolean => findAttribute(plan, 'role') !== undefined;
    return {
      element(element) {
        const { parent, tag } = element;
        for (const { role, isExplicit, condition } of hasRole(element)
          ? context.share(createAccessibilityTree).getRoles(element)
          : []) {
          if (!role || !isExplicit) continue;
          check.checkParent(element, role, condition);
          check.checkChildren(element, role, condition);
        }
        if (tag === 'li' && parent && /^(ul|ol)$/.test(parent.tag) && (hasRole(element) || hasRole(parent)))
          check.checkListItem(element, parent);
      },
    };
  },
};
