import { findAttribute } from '../compose/possible-values';
import { whenRenderedWith, type ComposedElement, type ComposedText } from '../compose/tree';
import { FALSE, TRUE, type Formula } from '../values/formula';
import { chooseTranslation } from '../values/translated';
import type { Value } from '../values/value';
import { whenClosed, whenListHas } from './hiddenness';
import type { AccessibilityTree } from './tree';

/** Classes and tags for text that only screen readers get, and for the ligatures of icon fonts. */
const NOT_READ_AS_TEXT = /sr-only|visually-?hidden|screen-?reader|hidden-accessible|icon|symbols/i;

/** A text that a sighted user reads in an element, while `condition` holds. */
export interface VisibleText {
  node: ComposedText;
  condition: Formula;
}

/** What a value says in the default language. Any other value is left as it is. */
export function translate(value: Value): Value {
  if (value.kind === 'concat') return { ...value, parts: value.parts.map(translate) };
  return (value.kind === 'symbol' && value.translations?.length === 1 && chooseTranslation(value)) || value;
}

/** Text as a speech user says it: https://www.w3.org/WAI/standards-guidelines/act/rules/2ee8b8/ */
export function toWords(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

export function listVisibleTexts(element: ComposedElement, tree: AccessibilityTree): VisibleText[] {
  const { states } = tree;
  const { logic } = states;
  const visit = ({ children }: ComposedElement, isShown: Formula): VisibleText[] =>
    children.flatMap((node): VisibleText[] => {
      if (node.kind === 'text')
        return node.plan.isMarkup
          ? []
          : [{ node, condition: logic.and(isShown, whenRenderedWith(node, element, logic)) }];
      if (node.kind !== 'element' || node.plan.view.namespace !== 'html') return [];
      const { plan, tag } = node;
      const isOther =
        /^(i|style|script|template)$/.test(tag) ||
        NOT_READ_AS_TEXT.test(tag) ||
        findAttribute(plan, 'aria-hidden') !== undefined ||
        whenListHas(plan, 'class', (text) => NOT_READ_AS_TEXT.test(text), states) !== FALSE;
      const isHidden = logic.or(tree.whenNotDisplayed(node), whenClosed(plan, states));
      return isOther || isHidden === TRUE ? [] : visit(node, logic.and(isShown, logic.not(isHidden)));
    });
  return visit(element, TRUE);
}
