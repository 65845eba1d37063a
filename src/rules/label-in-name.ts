import { mayLeaveNameless, NAME_SCOPE } from '../accessibility/name-scope';
import { whenListHas } from '../accessibility/hiddenness';
import { createAccessibilityTree } from '../accessibility/tree';
import { listVisibleTexts, toWords, translate } from '../accessibility/visible-text';
import { listInputs, splitReference } from '../compose/ids';
import { describeNode, isLibrary } from '../compose/places';
import { findAttribute, isKnown, type PossibleValue } from '../compose/possible-values';
import { findOutermostUse, type ComposedElement, type ComposedNode } from '../compose/tree';
import { ICON_FONT_CLASS } from '../libraries/conventions';
import { WILDCARD } from '../model/id-patterns';
import { FALSE, TRUE } from '../values/formula';
import type { Rule, RuleContext } from './rule';
import { NAME_SCOPES } from './shared/names';

/** The widgets that take their name from their content. */
const WIDGET = /^(button|checkbox|gridcell|link|menuitem\w*|option|radio|switch|tab|treeitem)$/;

/** All the text of a node, if that is known and the same in every state. */
function spellFixed(node: ComposedNode, around: ComposedElement, context: RuleContext): string | undefined {
  if (node.kind === 'unseen' || node.condition !== around.condition) return undefined;
  if (node.kind === 'text') {
    const [only, other] = context.values.of(translate(node.plan.value));
    return only && !other && isKnown(only) && !only.initialOf ? only.text : undefined;
  }
  const hasOtherName = node.plan.attributes.some(({ name }) => /^(aria-label|alt|title|value)$/.test(name));
  if (hasOtherName || node.plan.hasUnseenContent || node.tag === 'input') return undefined;
  const parts = node.children.map((child) => spellFixed(child, around, context));
  return parts.includes(undefined) ? undefined : parts.join('');
}

/** The names that ARIA gives an element in place of its content, as far as they are known. */
function listGivenNames(element: ComposedElement, context: RuleContext): Pick<PossibleValue, 'text' | 'condition'>[] {
  const { plan } = element;
  const { values, share } = context;
  const reference = findAttribute(plan, 'aria-labelledby');
  if (reference && !(reference.value.kind === 'known' && !reference.value.value)) {
    if (reference.maybe || reference.value.kind !== 'known') return [];
    const texts = splitReference(reference, plan, values).map((id) => {
      const [target, other] = share(createAccessibilityTree).references.findTargets(id, element).found;
      return target && !other ? spellFixed(target.element, element, context) : undefined;
    });
    return texts.includes(undefined) ? [] : [{ text: texts.join(' '), condition: TRUE }];
  }
  const label = findAttribute(plan, 'aria-label');
  if (!label || label.maybe || label.origin === 'library') return [];
  return values.of(translate(label.value)).filter((one) => isKnown(one) && !one.initialOf);
}

/** Whether the template under test gives the name. A library's own is not the user's to mend. */
function isAnswerable(element: ComposedElement, name: string, { findMarks, values }: RuleContext): boolean {
  const use = findOutermostUse(element);
  if (!use) return true;
  if (!element.placement.hosts.every((one) => mayLeaveNameless(one, findMarks(one.plan, NAME_SCOPE.mark))))
    return false;
  const given = listInputs(use.plan).flatMap(([, value]) => values.of(translate(value)));
  return !isLibrary(element.placement) || given.some(({ text }) => text === name);
}

function check(element: ComposedElement, context: RuleContext): void {
  const { logic, values } = context;
  const tree = context.share(createAccessibilityTree);
  const isWidget = tree.whenRole(element, (role) => WIDGET.test(role));
  const isIcon =
    element.tag.endsWith('icon') ||
    whenListHas(element.plan, 'class', (text) => ICON_FONT_CLASS.test(text), tree.states) !== FALSE;
  const names = isWidget === FALSE || isIcon ? [] : listGivenNames(element, context);
  for (const name of names.filter(({ text }) => text.trim() && isAnswerable(element, text, context))) {
    const spoken = toWords(name.text).replaceAll(' ', '');
    for (const { node, condition } of listVisibleTexts(element, tree)) {
      for (const shown of values.of(translate(node.plan.value)).filter(({ initialOf }) => !initialOf)) {
        // One letter or digit is a symbol, as the X that closes a dialog is.
        const lacking = shown.text.split(WILDCARD).find((part) => {
          const words = toWords(part).replaceAll(' ', '');
          return words.length > 1 && !spoken.includes(words);
        });
        if (lacking === undefined) continue;
        const exposure = tree.getExposure(element);
        context.report(element, {
          message: `${describeNode(element)} shows "${lacking.trim().replace(/\s+/g, ' ')}", but is named "${name.text.trim()}"`,
          hint: 'start the name with the words that it shows, or let those be the name',
          condition: logic.all([isWidget, name.condition, condition, shown.condition, exposure.condition]),
          proviso: exposure.proviso,
          dependsOnUse: true,
        });
      }
    }
  }
}

/** A control that a speech user cannot call by what it shows: https://www.w3.org/WAI/WCAG22/Understanding/label-in-name */
export const labelInName: Rule = {
  id: 'label-in-name',
  severity: 'warning',
  impact: 'accessibility',
  scope: NAME_SCOPES,
  create: (context) => ({
    element(element) {
      const isNamed = element.plan.attributes.some(({ name }) => name.startsWith('aria-label'));
      if (isNamed && !context.isPage) check(element, context);
    },
  }),
};
