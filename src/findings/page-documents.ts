import { flatten } from '../compose/flatten';
import type { ComposedTree } from '../compose/tree';
import type { Example } from '../model/diagnostic';
import { LIMITS } from '../model/limits';
import type { CheckedPage, PageDocument } from '../model/page';
import type { PlanNode } from '../plan/plan';
import type { PlanContext } from '../plan/unroller';
import { Renderer } from '../render/renderer';
import { serialise, type Serialised } from '../render/serialise';
import type { Candidate } from '../rules/candidate';
import { holdsIn } from '../states/choose';
import { shortenWhen, StateDescriber } from '../states/describe-state';
import { Budget, OutOfSteps, Solver } from '../states/solver';
import { Space, type State } from '../states/space';
import { LimitError } from '../support/errors';
import { TRUE, type Formula } from '../values/formula';
import type { Value } from '../values/value';
import { toExample } from './example';

/** A page has too many states to write them all. Its findings hold for every state all the same. */
const MAX_DOCUMENTS = 4;
/** No further document is begun once a page's have this many characters. */
const MAX_SIZE = 100_000;
const MAX_STEPS = LIMITS.searchSteps / 30;
const DOCTYPE = '<!DOCTYPE html>';

function collectTests(value: Value, into: Set<Formula>): void {
  if (value.kind === 'concat') for (const part of value.parts) collectTests(part, into);
  if (value.kind !== 'choice' || value.test.uncertain) return;
  into.add(value.test);
  collectTests(value.yes, into);
  collectTests(value.no, into);
}

/** Writes states of a composed page as whole documents. */
export class PageWriter {
  constructor(
    private readonly context: PlanContext,
    private readonly placeholder: string | undefined,
  ) {}

  /** A few documents, each of which shows as many as it can of the nodes that those before it do not. */
  writeDocuments(tree: ComposedTree): Pick<CheckedPage, 'documents' | 'coverage'> {
    const { nodes } = flatten(tree);
    const conditions = [...new Set(tree.nodes.map(({ condition }) => condition))];
    const space = this.createSpace(tree, conditions);
    const describer = new StateDescriber(space);
    const documents = new Map<string, PageDocument>();
    let unshown = conditions.map((condition) => space.clause(condition));
    try {
      for (let size = 0; documents.size < MAX_DOCUMENTS && size < MAX_SIZE && unshown.length > 0;) {
        const solver = new Solver(space.full, new Budget(MAX_STEPS));
        if (unshown.filter((clause) => solver.assume(clause)).length === 0) break;
        const state = solver.witness();
        const holds = holdsIn(space, state);
        unshown = unshown.filter((clause) => !holds(clause));
        const { html } = this.render(nodes, space, state);
        size += html.length;
        if (!documents.has(html)) documents.set(html, { html, when: shortenWhen(describer.of(state)) });
      }
    } catch (error) {
      if (!(error instanceof OutOfSteps || error instanceof LimitError)) throw error;
    }
    const isWhole = space.variables.length === 0 && tree.cutShort.length === 0 && documents.size > 0;
    return { documents: [...documents.values()], coverage: isWhole ? 'exhaustive' : 'partial' };
  }

  /** A document that shows a candidate whose condition can hold. */
  createExample(tree: ComposedTree, candidate: Candidate): Example {
    const wanted = [candidate.condition, candidate.proviso ?? TRUE, candidate.node?.condition ?? TRUE];
    const space = this.createSpace(tree, [...wanted, ...tree.nodes.map(({ condition }) => condition)]);
    const solver = new Solver(space.full, new Budget(LIMITS.searchSteps));
    for (const formula of wanted) solver.assume(space.clause(formula));
    const { nodes, targets } = flatten(tree, candidate.node);
    return toExample({ ...this.render(nodes, space, solver.witness()), targets }, candidate, 0);
  }

  private createSpace({ nodes }: ComposedTree, conditions: Formula[]): Space {
    const formulas = new Set(conditions);
    for (const node of nodes) {
      if (node.kind === 'text') collectTests(node.plan.value, formulas);
      if (node.kind !== 'element') continue;
      for (const { value, shown = value, unwritten } of node.plan.attributes)
        if (!unwritten) collectTests(shown, formulas);
    }
    return new Space(this.context.evaluator, [...formulas]);
  }

  private render(nodes: PlanNode[], space: Space, state: State): Serialised {
    return serialise(new Renderer(this.context, this.placeholder).render(nodes, space.constantsIn(state)), DOCTYPE);
  }
}
