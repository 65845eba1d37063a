import { describeNode } from '../compose/places';
import { findAttribute } from '../compose/possible-values';
import { listAncestors, type ComposedElement } from '../compose/tree';
import { TRUE, type Formula } from '../values/formula';
import type { Rule } from './rule';
import { whenPresent } from './shared/element-state';
import { identifyNode } from '../nesting/causes';
import { areInRivalSlots } from './shared/never-meet';

/** More than one `<main>` that is not hidden: https://html.spec.whatwg.org/multipage/grouping-content.html#the-main-element */
export const noMultipleMain: Rule = {
  id: 'no-multiple-main',
  severity: 'error',
  impact: 'accessibility',
  docs: 'https://html-validate.org/rules/no-multiple-main.html',
  scope: { mark: (node) => node.kind === 'element' && node.view.tag === 'main' },
  create(context) {
    const earlier = new Map<ComposedElement, Formula>();
    return {
      end() {
        for (const element of context.tree.elements.filter(({ tag, isInert }) => tag === 'main' && !isInert)) {
          const isShown = findAttribute(element.plan, 'hidden') ? whenPresent(element, 'hidden', context, false) : TRUE;
          for (const [other, isOtherShown] of earlier) {
            const isNested = listAncestors(element).includes(other);
            if (areInRivalSlots(other, element)) continue;
            context.report(element, {
              other,
              condition: context.logic.and(isShown, isOtherShown),
              // One inside another also breaks the content model.
              defect: isNested ? 'nesting' : undefined,
              message: `${describeNode(element)} is a second <main> on the page`,
              hint: 'Keep one <main>, and make the other a <section> or a <div>.',
              cause: { key: `second main ${identifyNode(element)}` },
            });
          }
          earlier.set(element, isShown);
        }
      },
    };
  },
};
