import picomatch from 'picomatch';
import type { ComposedElement } from '../../compose/tree';
import type { PlanAttribute } from '../../plan/plan';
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
