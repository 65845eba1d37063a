import type { CheckEnvironment } from './environment';
import type { PageLayout } from '../compose/composer';
import { createTreeSpace, flatten, type Flattened } from '../compose/flatten';
import { findOutletName, listActivationTests } from '../compose/outlets';
import { PagePlanner } from '../compose/page-plan';
import { findTemplateUnderTest, type ComposedNode, type ComposedTree } from '../compose/tree';
import { LIMITS } from '../model/limits';
import type { Page, RenderedPiece } from '../model/page';
import { MAX_DOCUMENTS, MAX_DOCUMENTS_SIZE, type OutletPlace, type PieceKind } from '../model/page-documents';
import { takeFirstPhrases } from '../model/when';
import { Renderer } from '../render/renderer';
import { DOCTYPE, Serialiser, type Serialised } from '../render/serialise';
import { holdsIn } from '../states/choose';
import { StateDescriber } from '../states/describe-state';
import { Budget, OutOfSteps, Solver } from '../states/solver';
import type { Space, State } from '../states/space';
import { LimitError } from '../support/errors';
import { hashContent } from '../support/hash';
import { assertDefined, getOrCreate } from '../support/records';
import type { Formula } from '../values/formula';

const MAX_STEPS = LIMITS.searchSteps / 30;

type Outlets = Map<ComposedNode, Omit<OutletPlace, 'offset'>>;

/** States that each show as many as they can of the nodes that those before do not. Those with `preferred` come first. */
function* chooseStates({ nodes }: ComposedTree, space: Space, preferred: Formula[]): Generator<State> {
  let unshown = [...new Set(nodes.map(({ condition }) => condition))].map((condition) => space.clause(condition));
  for (const given of [preferred, []]) {
    while (unshown.length > 0) {
      const solver = new Solver(space.full, new Budget(MAX_STEPS));
      for (const formula of given) solver.assume(space.clause(formula));
      if (unshown.filter((clause) => solver.assume(clause)).length === 0) break;
      const state = solver.witness();
      const holds = holdsIn(space, state);
      unshown = unshown.filter((clause) => !holds(clause));
      yield state;
    }
  }
}

/** Composes a piece with every child in place, and finds its outlets. */
function composeWhole(
  page: Page,
  pagePlanner: PagePlanner,
  environment: CheckEnvironment,
): { tree: ComposedTree; outlets: Outlets } {
  const { plans, layout } = pagePlanner.layOut(page);
  const outlets: Outlets = new Map();
  const findRouted: PageLayout['findRouted'] = (outlet) => {
    const [name, owner] = [findOutletName(outlet.plan), findTemplateUnderTest(outlet).member?.component.id];
    if (name !== undefined && owner !== undefined) outlets.set(outlet, { owner, name });
    return layout.findRouted(outlet);
  };
  const options = { page: { ...layout, findRouted }, shouldInline: () => true };
  return { tree: environment.composition.compose(pagePlanner.planner, plans, options).tree, outlets };
}

/** Cuts a document down to its piece, and finds the places for routed components in that. */
function cutPiece(
  { html, listMarks }: Serialised,
  targets: Flattened['targets'],
  outlets: Outlets,
  kind: PieceKind,
): { text: string; places: OutletPlace[] } {
  let [start, end] = [0, html.length];
  const places: OutletPlace[] = [];
  for (const mark of listMarks()) {
    const node = mark.kind === 'element' ? targets.get(mark.element.plan) : undefined;
    if (mark.kind !== 'element' || node?.kind !== 'element') continue;
    const outerEnd = assertDefined(mark.outerEnd);
    const [outlet, owner] = [outlets.get(node), node.inner?.member?.component.id];
    if (outlet) places.push({ ...outlet, offset: outerEnd - start });
    if (owner === undefined) continue;
    if (kind === 'routed') [start, end] = [mark.start, outerEnd];
    const offset = Math.max(mark.end, outerEnd - `</${node.tag}>`.length) - start;
    places.push({ owner, offset, lacksOutlet: node.inner?.member?.lacksOutlet || undefined });
  }
  return { text: html.slice(start, end), places: places.sort((a, b) => a.offset - b.offset) };
}

/** Renders a few states of the shell, or of a routed component, with their children in place. */
export function renderPiece(page: Page, kind: PieceKind, environment: CheckEnvironment): RenderedPiece {
  // Its own planner lets the plans of all those children go as soon as it is done.
  const pagePlanner = new PagePlanner(environment.linked, environment.expander, page);
  const { context } = pagePlanner.planner;
  const { tree, outlets } = composeWhole(page, pagePlanner, environment);
  const isRoot = (node: ComposedNode): boolean => node.kind === 'element' && node.inner?.member !== undefined;
  const { nodes, targets } = flatten(tree, (node) => isRoot(node) || outlets.has(node));

  // Only a state that shows the outlets can hold the routed components.
  const conditions = new Map<string, Formula[]>([['primary', []]]);
  for (const [{ condition }, { name = '' }] of outlets) getOrCreate(conditions, name, () => []).push(condition);
  const given = [...conditions.values()].map((some) => context.evaluator.symbols.logic.any(some));

  const space = createTreeSpace(tree.nodes, given, context.evaluator);
  const activations = [...outlets].flatMap(([node, outlet]) =>
    (node.kind === 'element' ? listActivationTests(node.plan, context.evaluator) : [])
      .filter((test) => space.decides(test))
      .map((test) => ({ ...outlet, test })),
  );
  const describer = new StateDescriber(space);
  // The pieces of one document must not give one stand-in to two unknown ids.
  const firstNumber = kind === 'shell' ? 1 : parseInt(hashContent(page.roots[0]?.id ?? '').slice(0, 5), 16) * 1000;
  const renderer = new Renderer(context, environment.settings.placeholder, firstNumber);
  const serialiser = new Serialiser();
  const states = new Map<string, RenderedPiece['states'][number]>();
  let size = 0;
  try {
    for (const state of chooseStates(tree, space, given)) {
      const document = serialiser.serialise(renderer.render(nodes, space.constantsIn(state)), DOCTYPE);
      const { text, places } = cutPiece(document, targets, outlets, kind);
      const phrases = describer.of(state);
      const when = { phrases: takeFirstPhrases(phrases), count: phrases.length };
      const assumed = activations.map(({ test, ...outlet }) => ({
        ...outlet,
        isActivated: holdsIn(space, state)(space.clause(test)),
      }));
      getOrCreate(states, text, () => ({ length: text.length, when, places, assumed }));
      if (states.size === MAX_DOCUMENTS || (size += text.length) >= MAX_DOCUMENTS_SIZE) break;
    }
  } catch (error) {
    if (!(error instanceof OutOfSteps || error instanceof LimitError)) throw error;
  }
  return {
    texts: [...states.keys()],
    states: [...states.values()],
    outlets: [...outlets.values()],
    isExhaustive: space.variables.length === 0 && tree.cutShort.length === 0 && states.size > 0,
    children: environment.composition.listDependencies([tree]),
  };
}
