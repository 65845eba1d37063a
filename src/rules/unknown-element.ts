import { listAncestors } from '../compose/tree';
import { suggestTag } from '../edits/elements';
import { FOREIGN_ELEMENTS } from '../html/foreign-elements';
import { isReservedElementName } from '../html/values/names';
import { closest } from '../support/suggest';
import type { Rule } from './rule';

/** Elements whose content is in another vocabulary, or is HTML to the parser. */
const HOLDS_ANYTHING = /^(metadata|desc|title|foreignObject|annotation-xml|semantics|mtext)$/;

/** A name that SVG or MathML does not define. Angular creates it as it is spelt, with none of the parser's corrections. */
export const unknownElement: Rule = {
  id: 'unknown-element',
  severity: 'warning',
  scope: 'template',
  create: (context) => ({
    element(element) {
      const { tag, plan } = element;
      const { namespace } = plan.view;
      if (namespace === 'html') {
        if (!isReservedElementName(tag)) return;
        const message = `<${tag}> is a name that SVG and MathML reserve, which no custom element may have`;
        context.report(element, { message, impact: 'conformance', hint: 'Give the element another name.' });
        return;
      }
      const known = FOREIGN_ELEMENTS[namespace];
      // An HTML element here is a matter of nesting, and a hyphen marks a component or a web component.
      const isOthers = tag.includes('-') || plan.projects || context.spec.element({ tag, namespace: 'html' });
      if (known.has(tag) || isOthers || listAncestors(element).some((one) => HOLDS_ANYTHING.test(one.tag))) return;
      const match = closest(tag, known);
      const language = namespace === 'svg' ? 'SVG' : 'MathML';
      context.report(element, {
        message: `${language} has no element <${tag}>${match ? ` (did you mean <${match}>?)` : ''}`,
        impact: 'rendering',
        hint: match
          ? `Write <${match}>; names are case-sensitive here.`
          : `Remove it, or use an element of ${language}.`,
        fix: match ? suggestTag(context.component.template?.text ?? '', element, match) : undefined,
      });
    },
  }),
};
