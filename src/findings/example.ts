import type { ComposedPart } from '../compose/composition';
import { createTreeSpace, findHolders, flatten } from '../compose/flatten';
import type { Composed } from '../compose/scope';
import { splice } from '../compose/splice';
import type { Example } from '../model/diagnostic';
import { LIMITS } from '../model/limits';
import type { PlanNode } from '../plan/plan';
import type { Renderer } from '../render/renderer';
import { DOCTYPE, serialise, type Serialised } from '../render/serialise';
import type { Candidate } from '../rules/candidate';
import { holdsIn } from '../states/choose';
import { collectFormulas } from '../states/search';
import { Budget, Solver } from '../states/solver';
import { Space } from '../states/space';
import { assertDefined } from '../support/records';
import { TRUE } from '../values/formula';

interface Shown extends Serialised {
  /** The nodes in it that are at fault. */
  targets: Pick<ReadonlySet<PlanNode>, 'has'>;
}

/** One of the part's own renders, if one has the defect. */
function findRender({ seenIn, condition, through, plan }: Candidate, { part }: ComposedPart): Shown | undefined {
  const { space } = part.search;
  const isOwn = through.length === 0 && space.decides(condition);
  const render =
    seenIn ?? (isOwn ? part.renders.find(({ state }) => holdsIn(space, state)(space.clause(condition))) : undefined);
  return render && { html: render.html, listMarks: render.listMarks, targets: new Set([plan]) };
}

/** Renders a state that has the defect, with the children in place that it takes. */
function createRender(
  { condition, proviso = TRUE, through, node }: Candidate,
  { part, tree }: ComposedPart,
  renderer: Renderer,
): Shown {
  const { search } = part;
  const hosts = [...new Set(through)];
  const plans = [search.plan, ...hosts.map(({ inner }) => assertDefined(inner).plan)];
  const space = new Space(search.evaluator, [condition, proviso, ...plans.flatMap(collectFormulas)], search.domains);
  const solver = new Solver(space.full, new Budget(LIMITS.searchSteps));
  for (const formula of [condition, proviso, ...search.given]) solver.assume(space.clause(formula));
  const { nodes, targets } = splice(tree.root, hosts, node);
  return { ...part.write(renderer.render(nodes, space.constantsIn(solver.witness()))), targets };
}

/** `part` is the index of the part that is shown. */
function toExample({ html, listMarks, targets }: Shown, { through }: Candidate, part: number): Example {
  const mark = listMarks().findLast(
    (one) => one.kind !== 'attribute' && targets.has(one.kind === 'text' ? one.text.plan : one.element.plan),
  );
  const children = new Set(through.flatMap(({ plan }) => plan.component?.directive.name ?? []));
  return { html, mark: mark && [mark.start, mark.end], part, children: [...children] };
}

/** HTML that shows a candidate whose condition can hold. `index` is the part's. */
export function createExample(
  candidate: Candidate,
  composed: ComposedPart,
  index: number,
  renderer: Renderer,
): Example {
  return toExample(findRender(candidate, composed) ?? createRender(candidate, composed, renderer), candidate, index);
}

/** A document that shows a page's candidate whose condition can hold, with the components in place that it takes. */
export function createPageExample(candidate: Candidate, { tree, context }: Composed, renderer: Renderer): Example {
  const wanted = [candidate.condition, candidate.proviso ?? TRUE, candidate.node?.condition ?? TRUE];
  const holders = findHolders(tree, [candidate.node, candidate.other]);
  const { nodes, kept, targets } = flatten(
    tree,
    (node) => node === candidate.node,
    (host) => holders.has(host),
  );
  const space = createTreeSpace(kept, wanted, context.evaluator);
  const solver = new Solver(space.full, new Budget(LIMITS.searchSteps));
  for (const formula of wanted) solver.assume(space.clause(formula));
  const document = serialise(renderer.render(nodes, space.constantsIn(solver.witness())), DOCTYPE);
  return toExample({ ...document, targets }, candidate, 0);
}
