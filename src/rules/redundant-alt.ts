import { createAccessibilityTree } from '../accessibility/tree';
import { findAttribute } from '../compose/possible-values';
import { listAncestors, whenRenderedWith, type ComposedElement, type ComposedText } from '../compose/tree';
import type { Rule } from './rule';

const READ_AS_ONE = /^(a|button|li|p|td|th)$/;

function listTexts({ children }: ComposedElement): ComposedText[] {
  return children.flatMap((child) => {
    if (child.kind !== 'element') return child.kind === 'text' ? [child] : [];
    return findAttribute(child.plan, 'aria-hidden') ? [] : listTexts(child);
  });
}

/** An image whose alt text is all the text beside it: https://www.w3.org/WAI/WCAG22/Techniques/html/H2 */
export const redundantAlt: Rule = {
  id: 'redundant-alt',
  severity: 'warning',
  impact: 'accessibility',
  scope: 'template',
  create: (context) => ({
    element(image) {
      const { logic, values } = context;
      const attribute = image.tag === 'img' ? findAttribute(image.plan, 'alt') : undefined;
      const holder = attribute && listAncestors(image).find(({ tag }) => READ_AS_ONE.test(tag));
      if (!holder || (attribute.origin !== 'static' && attribute.origin !== 'bound')) return;
      const tree = context.share(createAccessibilityTree);
      const texts = listTexts(holder).filter(
        ({ plan }) => plan.value.kind !== 'known' || String(plan.value.value).trim(),
      );
      const [text, other] = texts;
      if (!text || other) return;
      const toKey = (key: string): string => key.trim().replace(/\s+/g, ' ').toLowerCase();
      const isSame = values.of(attribute.value).flatMap((alt) =>
        values
          .of(text.plan.value)
          .filter(({ key, initialOf }) => toKey(key) && toKey(key) === toKey(alt.key) && initialOf === alt.initialOf)
          .map(({ condition }) => logic.and(alt.condition, condition)),
      );
      const { condition, proviso } = tree.getExposure(image);
      context.report(image, {
        message: `the alt text repeats the text of its <${holder.tag}>, so a screen reader says it twice`,
        hint: 'write alt=""',
        attribute,
        condition: logic.all([logic.any(isSame), whenRenderedWith(text, image, logic), condition]),
        proviso,
      });
    },
  }),
};
