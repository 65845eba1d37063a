// https://html.spec.whatwg.org/multipage/grouping-content.html#the-dl-element
import { doubtOf } from '../../compose/doubts';
import type { ComposedElement } from '../../compose/tree';
import { FALSE, TRUE } from '../../values/formula';
import type { RuleContext } from '../rule';
import { askChildren, isOpen, listElements, shareCause, whenNone, type StructureCheck } from './children';

/** Reports each of `items` with this tag that no item with the other tag comes before. */
function checkPartners(items: ComposedElement[], tag: string, list: ComposedElement, context: RuleContext): void {
  let hasNone = TRUE;
  for (const item of items) {
    if (item.tag !== tag) {
      hasNone = context.logic.and(hasNone, whenNone([item], item.parent ?? list, context));
      continue;
    }
    context.report(item, {
      ...shareCause(list, `lone ${tag}`),
      condition: hasNone,
      message: tag === 'dt' ? '<dt> has no <dd> after it in its <dl>' : '<dd> has no <dt> before it in its <dl>',
      impact: 'accessibility',
      hint: 'Give each <dt> a <dd>, and put both in the same block.',
    });
  }
}

/** Each term has a description after it, and each description a term before it. */
function checkPairs(parent: ComposedElement, list: ComposedElement, context: RuleContext): void {
  const hasMore = askChildren(parent);
  const items = hasMore === true ? [] : listElements(parent, /^d[td]$/);
  const doubting: RuleContext = {
    ...context,
    report: (node, report) => context.report(node, { ...report, doubt: doubtOf(hasMore) }),
  };
  checkPartners(items, 'dd', list, doubting);
  checkPartners(items.toReversed(), 'dt', list, doubting);
}

/** A `<div>` in a list holds one group: its terms, then their descriptions. */
function checkGroup(group: ComposedElement, list: ComposedElement, context: RuleContext): void {
  checkPairs(group, list, context);
  const children = listElements(group);
  let hasDescription = FALSE;
  for (const child of children) {
    if (!/^(dt|dd|template|script)$/.test(child.tag)) {
      const message = `<${child.tag}> is not allowed in a <div> of a <dl>, which holds only <dt> and <dd>`;
      const hint = `Move the <${child.tag}> into a <dd>.`;
      context.report(child, {
        ...shareCause(list, 'strays'),
        other: group,
        defect: 'nesting',
        message,
        hint,
        impact: 'accessibility',
      });
    }
    if (child.tag === 'dd') hasDescription = context.logic.or(hasDescription, child.ownCondition);
    if (child.tag !== 'dt') continue;
    context.report(child, {
      ...shareCause(list, 'groups'),
      condition: hasDescription,
      message: '<dt> starts a second group in one <div> of a <dl>',
      hint: 'Give each group its own <div>.',
    });
  }
  if (children.length > 0 || isOpen(group)) return;
  context.report(group, {
    message: '<div> in a <dl> has no <dt> and no <dd>',
    hint: 'Remove the <div>, or move it out of the <dl>.',
  });
}

export const checkDescriptionList: StructureCheck = (list, context) => {
  checkPairs(list, list, context);
  const groups = listElements(list, /^div$/);
  for (const group of groups) checkGroup(group, list, context);
  for (const item of groups.length > 0 ? listElements(list, /^d[td]$/) : []) {
    const condition = context.logic.any(groups.map(({ ownCondition }) => ownCondition));
    const message = `<${item.tag}> stands beside a <div> in a <dl>`;
    const hint = 'Put every group of the <dl> in a <div>, or none.';
    context.report(item, { ...shareCause(list, 'mixed groups'), condition, message, hint });
  }
};
