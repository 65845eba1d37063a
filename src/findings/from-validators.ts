import type { ComposedPart } from '../compose/composition';
import type { Render } from '../expand/component';
import { getMarkSpan } from '../expand/expansion';
import type { RuleLevels } from '../rules/levels';
import { indexOwnNodes, type RuleResults } from '../rules/run-rules';
import type { ValidatorMessage } from '../validators/validator';
import { TRUE } from '../values/formula';
import { isSure } from './message-filter';

function nameDefect({ mark, topic, rule, missingAttributes }: ValidatorMessage): string {
  if (mark.kind === 'attribute') return 'attribute';
  // One element can lack two attributes.
  return topic === 'missing attribute' ? `${topic} ${missingAttributes?.[0]}` : (topic ?? rule);
}

/** Makes candidates of what the validators say of a part's renders. */
export function collectValidatorResults(
  { part, tree }: ComposedPart,
  messages: ReadonlyMap<Render, ValidatorMessage[]>,
  levels: RuleLevels,
): RuleResults {
  const results: RuleResults = { candidates: [], gaps: [] };
  const component = tree.root.instance.directive.id;
  const nodes = indexOwnNodes(tree);
  for (const render of part.renders) {
    for (const message of messages.get(render) ?? []) {
      const { mark, rule, severity, docs, impact, hint, fix } = message;
      const span = getMarkSpan(mark);
      if (message.isGap) results.gaps.push({ component, span, message: message.message });
      const plan = mark.kind === 'text' ? mark.text.plan : mark.element.plan;
      const node = nodes.get(plan);
      if (message.isGap || !isSure(message, node?.parent)) continue;
      const diagnostic = levels.apply({ rule, severity, message: message.message, docs, impact, hint, fix });
      if (!diagnostic) continue;
      results.candidates.push({
        diagnostic,
        defect: nameDefect(message),
        group: message.group,
        cause: message.cause,
        component,
        span,
        condition: node?.ownCondition ?? TRUE,
        plan,
        node,
        attribute: mark.kind === 'attribute' ? mark.attribute.plan : undefined,
        related: [],
        through: [],
        seenIn: render,
      });
    }
  }
  return results;
}
