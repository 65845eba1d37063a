import { describeNode } from '../compose/places';
import type { Rule } from './rule';
import { identifyNode } from '../nesting/causes';
import { listArrangedChildren, SIBLING_SCOPE } from './shared/siblings';

/** A second `<legend>`, `<caption>` or the like, where the parent takes one. */
export const elementPermittedOccurrences: Rule = {
  id: 'element-permitted-occurrences',
  severity: 'error',
  docs: 'https://html-validate.org/rules/element-permitted-occurrences.html',
  scope: SIBLING_SCOPE,
  create: (context) => ({
    end() {
      for (const [parent, siblings] of context.share(listArrangedChildren)) {
        const limited = siblings.filter(({ singleKinds }) => singleKinds.length > 0);
        for (const [at, { element, singleKinds }] of limited.entries()) {
          for (const other of limited.slice(0, at)) {
            const kind = singleKinds.find((one) => other.singleKinds.includes(one));
            if (kind === undefined) continue;
            context.report(element, {
              other: other.element,
              defect: 'order',
              message: `${describeNode(element)} can only appear once in ${describeNode(parent)}`,
              // Only the first of these names its parent.
              impact: /^(legend|caption|figcaption|summary)$/.test(element.tag) ? 'accessibility' : 'conformance',
              hint: `Keep one <${element.tag}>, and put any loop or block inside it.`,
              cause: { key: `repeated ${kind} in ${identifyNode(parent)}` },
            });
          }
        }
      }
    },
  }),
};
