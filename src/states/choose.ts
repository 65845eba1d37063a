import { LIMITS } from '../model/limits';
import type { Coverage } from '../model/report';
import type { Decision } from '../plan/plan';
import { getOrCreate } from '../support/records';
import type { Formula } from '../values/formula';
import { hasValue, type Clause } from './clause';
import { Cover } from './cover';
import { enumerate } from './enumerate';
import { hashElements } from './element-hash';
import type { Search } from './search';
import { Budget, OutOfSteps, type Solver } from './solver';
import type { Space, State } from './space';

/** Different states often render the same HTML, so more of them are tried than there may be variants. */
const STATES_PER_VARIANT = 16;

export interface Limits {
  exhaustiveLimit: number;
  maxVariants: number;
  /** What is left of the component's steps for each kind of cover. */
  budgets: Record<'pairs' | 'branches', Budget>;
}

export interface Chosen<Render> {
  /** Some may have the same HTML. */
  renders: Render[];
  coverage: Coverage;
  /** For partial coverage: what cut it short, and whether each branch is still shown. */
  shortfall?: { cause: 'maxVariants' | 'steps'; showsEveryBranch: boolean };
}

/** Whether a clause holds when `state` is rendered. */
export function holdsIn(space: Space, state: State): (clause: Clause) => boolean {
  const chosen = space.representative(state);
  return (clause) => holds(clause, chosen);
}

function holds(clause: Clause, chosen: number[]): boolean {
  if (clause.kind === 'in') return hasValue(clause.mask, chosen[clause.variable] ?? 0);
  const decisive = clause.kind === 'any';
  for (const part of clause.parts) if (holds(part, chosen) === decisive) return decisive;
  return !decisive;
}

/** Collects renders for as long as they hold at most `limit` different HTML strings. */
class Collector<Render extends { html: string }> {
  readonly renders: Render[] = [];
  private readonly distinct = new Set<string>();
  private characters = 0;

  constructor(private readonly limit: number) {}

  add(render: Render): boolean {
    if (!this.distinct.has(render.html)) {
      if (this.distinct.size >= this.limit || this.characters > LIMITS.componentCharacters) return false;
      this.distinct.add(render.html);
      this.characters += render.html.length;
    }
    this.renders.push(render);
    return true;
  }

  /** Says why it stopped, if it did not reach the end. */
  drain(states: () => Iterable<State>, render: (state: State) => Render): 'maxVariants' | 'steps' | undefined {
    try {
      for (const state of states()) {
        if (this.renders.length >= this.limit * STATES_PER_VARIANT || !this.add(render(state))) return 'maxVariants';
      }
      return undefined;
    } catch (error) {
      if (error instanceof OutOfSteps) return 'steps';
      throw error;
    }
  }
}

/** All the states, unless they are seen to have more than `limit` variants. That is far cheaper than rendering them. */
function firstStates(search: Search, decisions: Clause[][], limit: number): { states: State[]; isWhole: boolean } {
  const states: State[] = [];
  const hashes = new Set<number>();
  let hashed = 0;
  try {
    for (const state of enumerate(
      search.solver(new Budget(Math.min(LIMITS.searchSteps, Math.max(limit, 64) * LIMITS.enumerationSteps))),
      decisions,
    )) {
      if (states.push(state) <= limit) continue;
      for (const one of states.slice(hashed))
        hashes.add(hashElements(search.plan.nodes, search.space.constantsIn(one)));
      hashed = states.length;
      if (hashes.size > limit || states.length > limit * STATES_PER_VARIANT) return { states, isWhole: false };
    }
    return { states, isWhole: true };
  } catch (error) {
    if (error instanceof OutOfSteps) return { states, isWhole: false };
    throw error;
  }
}

/** Chooses the states to render: all of them, a pairwise cover, or failing that, every branch first. */
export function chooseStates<Render extends { html: string }>(
  search: Search,
  limits: Limits,
  render: (state: State) => Render,
): Chosen<Render> {
  const { space, plan } = search;
  const { logic } = search.evaluator.symbols;
  // A branch point that is repeated with the same conditions decides nothing new.
  const byConditions = new Map<string, Decision>();
  for (const outcomes of plan.decisions) getOrCreate(byConditions, outcomes.map(({ id }) => id).join(), () => outcomes);
  const unique = [...byConditions.values()];

  const withRest = unique.map((outcomes) =>
    [...outcomes, logic.not(logic.any(outcomes))].map((one) => space.clause(one)),
  );
  const limit = Math.max(1, Math.min(limits.exhaustiveLimit, limits.maxVariants));
  const all = new Collector<Render>(limit);
  const { states, isWhole } = firstStates(search, withRest, limit);
  if (isWhole && !all.drain(() => states, render)) return { renders: all.renders, coverage: 'exhaustive' };

  const coverWith = (solver: Solver, budget: Budget): Cover => {
    const outcomes = new Set(unique.flat());
    const findEnclosing = (formula: Formula | undefined): Clause | undefined => {
      if (formula && outcomes.has(formula)) return space.clause(formula);
      return formula?.kind === 'and' ? findEnclosing(formula.left) : undefined;
    };
    const feasible = unique.map((decision) => ({
      options: decision.map((one) => space.clause(one)).filter((clause) => solver.allows(clause)),
      within: findEnclosing(plan.enclosing.get(decision)),
      demand: plan.unpaired.get(decision) ?? ('pairs' as const),
    }));
    return new Cover(
      solver,
      feasible.filter(({ options }) => options.length > 0),
      budget,
      (state) => holdsIn(space, state),
    );
  };
  const pairs = new Collector<Render>(limits.maxVariants);
  const cause =
    unique.filter((one) => !plan.unpaired.has(one)).flat().length > LIMITS.pairedOutcomes
      ? 'steps'
      : pairs.drain(() => {
          const budget = limits.budgets.pairs;
          return coverWith(search.solver(budget), budget).pairs(search.given.length > 0);
        }, render);
  if (!cause) return { renders: pairs.renders, coverage: 'pairwise' };

  const some = new Collector<Render>(limits.maxVariants);
  const cutShort = some.drain(() => {
    const budget = limits.budgets.branches;
    const branches = plan.branches.map(({ conditions }) => space.clause(logic.any(conditions.slice(0, 4))));
    return coverWith(search.solver(budget), budget).singles(branches);
  }, render);
  const spare = some.renders.length > 0 ? [] : states;
  for (const extra of pairs.renders) some.add(extra);
  some.drain(() => spare, render);
  return { renders: some.renders, coverage: 'partial', shortfall: { cause, showsEveryBranch: !cutShort } };
}
