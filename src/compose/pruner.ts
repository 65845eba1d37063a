import { hasSlots } from '../model/view';
import type { PlanGroup, PlanNode } from '../plan/plan';
import { Numbering } from '../support/numbering';
import { assertDefined, getOrCreate } from '../support/records';
import { TRUE } from '../values/formula';
import { dependsOn, type Value } from '../values/value';
import type { ShouldInline } from './composer';
import { listInputs } from './ids';
import type { ComposeContext, ComposedScope } from './scope';
import {
  findOutermostUse,
  findPlacement,
  isOwn,
  listAncestors,
  listGroups,
  type ComposedElement,
  type Placement,
} from './tree';

/** Two copies show what a child does to itself, and a third what it does between two others. */
const MAX_COPIES = 3;
/** Of one use that the template under test repeats: enough to pair the items of each of three nested loops. */
const MAX_OWN_COPIES = 5;

/** Where no rule compares them: the first, and one that is not the first. */
const MAX_LONE_COPIES = 2;

/** Whether some nodes hold, or project, anything from a template that the rules need to see. */
function holdsNeededContent(nodes: PlanNode[], from: Placement, needed: ReadonlySet<ComposedElement>): boolean {
  return nodes.some((node) => {
    if (node.kind === 'group') return holdsNeededContent(node.children, from, needed);
    if (node.kind !== 'unseen') {
      const placement = findPlacement(from, node.owner);
      return (
        !placement.host ||
        needed.has(placement.host) ||
        (node.kind === 'element' && holdsNeededContent(node.children, placement, needed))
      );
    }
    const host = node.filled && findPlacement(from, node.filled.owner).host;
    const content = host?.plan.children.filter(({ slot }) => slot === node.filled?.index) ?? [];
    return host !== undefined && holdsNeededContent(content, host.placement, needed);
  });
}

/** Whether a child hands on a template that the template under test writes. */
function passesOwnTemplate({ plan, placement }: ComposedElement): boolean {
  const isOwnTemplate = (value: Value): boolean => {
    if (value.kind === 'choice') return isOwnTemplate(value.yes) || isOwnTemplate(value.no);
    return value.kind === 'template' && !findPlacement(placement, value.scope.instance).host;
  };
  return listInputs(plan).some(([, value]) => isOwnTemplate(value));
}

/** All that can make one use of a child differ from another below the same outermost use. */
function describeUse(host: ComposedElement, { evaluator }: ComposeContext): string {
  const use = findOutermostUse(host);
  const inputs = [...(host.plan.component?.instance.usage?.inputs ?? [])].map(([name, value]) =>
    value.kind !== 'known' && (!use || dependsOn(value, ({ foreign }) => foreign))
      ? name
      : `${name}=${evaluator.symbols.keyOf(value)}`,
  );
  const ancestors = listAncestors(host);
  const nearest = ancestors.find(({ tag }) => !tag.includes('-'));
  // A template that renders itself repeats its ancestors, which adds nothing to what is around a use.
  const outside = new Set(
    ancestors.filter((one) => isOwn(one) || findOutermostUse(one) !== use).map(({ plan }) => plan.view),
  );
  const outlet = use ? undefined : host.causes.findLast(({ kind }) => kind === 'outlet');
  return [host.plan.component?.directive.id, host.tag, nearest?.tag, outside.size, outlet?.span.start, ...inputs].join(
    ' ',
  );
}

function describeKnownParts(value: Value, context: ComposeContext): string {
  if (value.kind === 'choice') return [value.yes, value.no].map((arm) => describeKnownParts(arm, context)).join('|');
  // A child's own state starts the same at every use.
  return value.kind === 'symbol' && (value.foreign || !context.values.hasInitialValue(value))
    ? '?'
    : context.evaluator.symbols.keyOf(value);
}

/** What the copies of one use have in common if they differ only in values that are not known. */
function describeCopy(
  host: ComposedElement,
  knownItems: Numbering<PlanGroup, PlanGroup>,
  context: ComposeContext,
): string {
  const inputs = listInputs(host.plan).map(([, value]) => describeKnownParts(value, context));
  const around = new Set([...host.within, ...listAncestors(host)].map(({ plan }) => plan.view.head.start));
  const outlet = host.causes.findLast(({ kind }) => kind === 'outlet');
  const items = listGroups(host).filter(({ cause, test }) => cause?.kind === 'loop' && test === TRUE);
  return [inputs, [...around], outlet?.span.start, items.map((item) => knownItems.add(item, item))].join(' ');
}

/** Decides from what the rules declare, and from a child's summary, whether its template is needed at a use. */
export function createPruner(scopes: ComposedScope[], context: ComposeContext): ShouldInline {
  const copies = new Map<object, Map<string, number>>();
  const placed = new Map<object, Map<string, ComposedElement[]>>();
  const knownItems = new Numbering<PlanGroup, PlanGroup>();
  const matters = (scope: ComposedScope, host: ComposedElement): boolean => {
    const marks = context.findMarks(host.plan, scope.mark);
    return scope.matters ? scope.matters(host, marks, context) : marks.all.size > 0;
  };

  // More copies of the same use have nothing new to show, and their cost would multiply from level to level.
  const isNew = (host: ComposedElement): boolean => {
    const counts = getOrCreate(copies, findOutermostUse(host)?.plan ?? host.plan.view, () => new Map<string, number>());
    const key = describeUse(host, context);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count <= (isOwn(host) ? MAX_OWN_COPIES : MAX_COPIES);
  };
  const isNeeded = (host: ComposedElement): boolean => {
    if (!scopes.some((scope) => matters(scope, host))) return false;
    const alike = getOrCreate(placed, host.plan.view, () => new Map<string, ComposedElement[]>());
    const earlier = getOrCreate(alike, describeCopy(host, knownItems, context), () => []);
    const isCompared = (scope: ComposedScope): boolean =>
      matters(scope, host) && (scope.comparesCopies?.(assertDefined(earlier[0]), context) ?? true);
    if (earlier.length >= MAX_LONE_COPIES && !scopes.some(isCompared)) return false;
    if (!isOwn(host) && !isNew(host)) return false;
    earlier.push(host);
    return true;
  };

  const needed = new Set<ComposedElement>();
  return (host) => {
    const { component, children, handsTemplates } = host.plan;
    if (isOwn(host) && !isNew(host)) return false;
    if (isNeeded(host)) return Boolean(needed.add(host));
    // Otherwise it is in place only to show where the content that it is given ends up.
    const view = component?.directive.template?.view;
    if (view && hasSlots(view) && holdsNeededContent(children, host.placement, needed)) return true;
    return Boolean(handsTemplates) && (isOwn(host) || passesOwnTemplate(host));
  };
}
