import type { PlanElement, PlanNode } from '../plan/plan';
import { getOrCreate } from '../support/records';
import { dependsOn } from '../values/value';
import type { ShouldInline } from './composer';
import type { ComposeContext, ComposedScope } from './scope';
import { findOutermostUse, findPlacement, isOwn, listAncestors, type ComposedElement, type Placement } from './tree';

/** Two copies show what a child does to itself, and a third what it does between two others. */
const MAX_COPIES = 3;

/** Whether some nodes hold, or project, anything that the template under test writes. */
function holdsOwnContent(nodes: PlanNode[], from: Placement): boolean {
  return nodes.some((node) => {
    if (node.kind === 'group') return holdsOwnContent(node.children, from);
    if (node.kind !== 'unseen') {
      const placement = findPlacement(from, node.owner);
      return !placement.host || (node.kind === 'element' && holdsOwnContent(node.children, placement));
    }
    const host = node.filled && findPlacement(from, node.filled.owner).host;
    const content = host?.plan.children.filter(({ slot }) => slot === node.filled?.index) ?? [];
    return host !== undefined && holdsOwnContent(content, host.placement);
  });
}

/** All that can make one use of a child differ from another below the same outermost use. */
function describeUse(host: ComposedElement, { evaluator }: ComposeContext): string {
  const use = findOutermostUse(host);
  const inputs = [...(host.plan.component?.instance.usage?.inputs ?? [])].map(([name, value]) =>
    dependsOn(value, ({ foreign }) => foreign) ? name : `${name}=${evaluator.symbols.keyOf(value)}`,
  );
  const ancestors = listAncestors(host);
  const nearest = ancestors.find(({ tag }) => !tag.includes('-'));
  const outside = ancestors.filter((ancestor) => isOwn(ancestor) || findOutermostUse(ancestor) !== use);
  return [host.plan.component?.directive.id, host.tag, nearest?.tag, outside.length, ...inputs].join(' ');
}

/** Decides from what the rules declare, and from a child's summary, whether its template is needed at a use. */
export function createPruner(scopes: ComposedScope[], context: ComposeContext): ShouldInline {
  const copies = new Map<PlanElement, Map<string, number>>();
  const isNeeded = (host: ComposedElement): boolean =>
    scopes.some(({ mark, matters }) => {
      const marks = context.findMarks(host.plan, mark);
      return matters ? matters(host, marks, context) : marks.all.size > 0;
    });
  return (host) => {
    const hasSlots = Boolean(host.plan.component?.directive.template?.view.slots.length);
    if (hasSlots && holdsOwnContent(host.plan.children, host.placement)) return true;
    if (!isNeeded(host)) return false;
    // More copies of the same use have nothing new to show, and their cost would multiply from level to level.
    const counts = getOrCreate(copies, (findOutermostUse(host) ?? host).plan, () => new Map<string, number>());
    const key = describeUse(host, context);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count <= MAX_COPIES;
  };
}
