import { describeNode } from '../compose/places';
import type { ComposedElement } from '../compose/tree';
import { FALSE, TRUE, type Formula } from '../values/formula';
import type { Rule, RuleContext } from './rule';
import { findImpliedTagCause } from '../nesting/causes';
import { listArrangedChildren, SIBLING_SCOPE, type Sibling } from './shared/siblings';

/** How far the siblings so far have come in their parent's order. */
interface Progress {
  /** When they have come exactly this far, with none out of order. */
  condition: Formula;
  /** The siblings that can be the first to come this far. */
  leaders: ComposedElement[];
}

/** If they are in order with all of them there, they are in order in every state. */
function isInOrder(siblings: Sibling[]): boolean {
  let reached: number | undefined = 0;
  for (const { ranks } of siblings) reached = ranks.find((rank) => rank >= (reached ?? Infinity));
  return reached !== undefined;
}

function reportLate(element: ComposedElement, parent: ComposedElement, progress: Progress, context: RuleContext): void {
  for (const other of progress.leaders) {
    context.report(element, {
      other,
      condition: progress.condition,
      defect: 'order',
      message: `${describeNode(element)} must come before ${describeNode(other)} in ${describeNode(parent)}`,
      // A <picture> ignores the sources after its image. Browsers find the others wherever they stand.
      impact: parent.tag === 'picture' ? 'rendering' : 'conformance',
      hint: `Move the <${element.tag}> before the <${other.tag}>.`,
      // Writing the <tbody> that the row lacks mends this too.
      cause: other.tag === 'tr' && element.tag === 'tbody' ? findImpliedTagCause(parent) : undefined,
    });
  }
}

/** Reports, for each state, the first sibling that comes too late. */
function checkOrder(parent: ComposedElement, siblings: Sibling[], context: RuleContext): void {
  const { logic } = context;
  const byRank = new Map<number, Progress>([[0, { condition: TRUE, leaders: [] }]]);
  for (const { element, ranks, condition } of siblings) {
    for (const [reached, progress] of [...byRank].sort(([a], [b]) => b - a)) {
      const next = ranks.find((rank) => rank >= reached);
      const moving = logic.and(progress.condition, condition);
      if (next === reached || moving === FALSE) continue;
      progress.condition = logic.and(progress.condition, logic.not(condition));
      if (next === undefined) {
        reportLate(element, parent, { ...progress, condition: moving }, context);
        continue;
      }
      const { condition: before = FALSE, leaders = [] } = byRank.get(next) ?? {};
      byRank.set(next, { condition: logic.any([before, moving]), leaders: [...new Set([...leaders, element])] });
    }
  }
}

/** A child that comes too late, such as a `<caption>` after the rows. */
export const elementPermittedOrder: Rule = {
  id: 'element-permitted-order',
  severity: 'error',
  docs: 'https://html-validate.org/rules/element-permitted-order.html',
  scope: SIBLING_SCOPE,
  create: (context) => ({
    end() {
      for (const [parent, siblings] of context.share(listArrangedChildren)) {
        const ranked = siblings.filter(({ ranks }) => ranks.length > 0);
        if (!isInOrder(ranked)) checkOrder(parent, ranked, context);
      }
    },
  }),
};
