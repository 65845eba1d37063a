import picomatch from 'picomatch';
import type { ComposedElement } from '../../compose/tree';
import type { PlanAttribute } from '../../plan/plan';
import { closest } from '../../support/suggest';
import type { RuleContext } from '../rule';

function createAllowList({ settings }: RuleContext): (name: string) => boolean {
  const patterns = settings.allowedAttributes.filter(Boolean);
  const matches = picomatch(patterns, { nocase: true });
  return (name) => patterns.includes(name) || matches(name);
}

/** The attributes written on an element that neither HTML, a directive nor the `allowedAttributes` option knows. */
export function listUnknownAttributes({ plan }: ComposedElement, context: RuleContext): PlanAttribute[] {
  if (plan.view.inert) return [];
  return plan.attributes.filter(({ name, spelling, origin, maybe, claimed }) => {
    const isWritten = (origin === 'static' || origin === 'bound') && !maybe && name !== 'ngskiphydration';
    return isWritten && !claimed && !context.spec.knows(plan.view, name) && !context.share(createAllowList)(spelling);
  });
}

/** The end of a message that names the attribute that was most likely meant. */
export function suggestName({ spelling }: PlanAttribute, known: Iterable<string>): string | undefined {
  const match = closest(spelling, known);
  return match && ` (did you mean "${match}"?)`;
}
