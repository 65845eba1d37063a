// https://html.spec.whatwg.org/multipage/grouping-content.html#the-dl-element
import type { ComposedElement } from '../../compose/tree';
import type { RuleContext } from '../rule';
import { isOpen, listElements, shareCause, whenNone, type StructureCheck } from './children';

const TERM = /^dt$/;
const DESCRIPTION = /^dd$/;

/** Each term has a description after it, and each description a term before it. */
function checkPairs(parent: ComposedElement, list: ComposedElement, context: RuleContext): void {
  if (isOpen(parent)) return;
  const items = listElements(parent, /^d[td]$/);
  for (const [at, item] of items.entries()) {
    const isTerm = item.tag === 'dt';
    const partners = (isTerm ? items.slice(at) : items.slice(0, at)).filter(({ tag }) => tag !== item.tag);
    context.report(item, {
      ...shareCause(list, `lone ${item.tag}`),
      condition: whenNone(partners, parent, context),
      message: isTerm ? '<dt> has no <dd> after it in its <dl>' : '<dd> has no <dt> before it in its <dl>',
      impact: 'accessibility',
      hint: 'Give each <dt> a <dd>, and put both in the same block.',
    });
  }
}

/** A `<div>` in a list holds one group: its terms, then their descriptions. */
function checkGroup(group: ComposedElement, list: ComposedElement, context: RuleContext): void {
  checkPairs(group, list, context);
  const children = listElements(group);
  for (const [at, child] of children.entries()) {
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
    for (const other of TERM.test(child.tag) ? children.slice(0, at).filter(({ tag }) => DESCRIPTION.test(tag)) : []) {
      const message = '<dt> starts a second group in one <div> of a <dl>';
      context.report(child, { ...shareCause(list, 'groups'), other, message, hint: 'Give each group its own <div>.' });
    }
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
