import { LIMITS } from '../model/limits';
import type { Branch, Plan } from '../plan/plan';
import type { Evaluator } from '../values/evaluator';
import type { Formula } from '../values/formula';
import { NEVER, type Clause } from './clause';
import type { DomainOptions } from './domains';
import { Budget, OutOfSteps, Solver } from './solver';
import { Space } from './space';

/** Every formula that decides what a plan renders. */
export function collectFormulas(plan: Plan): Formula[] {
  return [...plan.decisions.flat(), ...plan.assumptions, ...plan.cuts.map(({ condition }) => condition)];
}

/** The states of one plan. */
export class Search {
  readonly space: Space;
  /** What every state satisfies. */
  readonly given: Formula[];
  /** The branches that no state shows. */
  readonly unreachable: Branch[];
  /** Whether some states reach a recursion that was cut off. */
  readonly reachesCut: boolean;

  constructor(
    readonly evaluator: Evaluator,
    readonly plan: Plan,
    readonly domains: DomainOptions,
  ) {
    const { logic } = evaluator.symbols;
    this.space = new Space(
      evaluator,
      [...collectFormulas(plan), ...plan.branches.flatMap(({ conditions }) => conditions)],
      domains,
    );
    this.given = [...plan.assumptions];
    this.unreachable = this.findUnreachable();
    this.reachesCut = false;
    if (plan.cuts.length === 0) return;
    // Use only states in which the recursion ends before the cut, unless that would hide a branch.
    const ends = logic.not(logic.any(plan.cuts.map(({ condition }) => condition)));
    const canEnd = this.allows(this.solver(), this.space.clause(ends));
    this.given.push(ends);
    this.reachesCut = !canEnd || this.findUnreachable().length > this.unreachable.length;
    if (this.reachesCut) this.given.pop();
  }

  /** A solver that assumes what is given. */
  solver(budget: Budget = new Budget(LIMITS.searchSteps)): Solver {
    const solver = new Solver(this.space.full, budget);
    for (const formula of this.given) solver.assume(this.space.clause(formula));
    return solver;
  }

  private allows(solver: Solver, clause: Clause): boolean {
    try {
      return clause !== NEVER && solver.allows(clause);
    } catch (error) {
      // If the solver runs out of steps, assume that the branch is reachable.
      if (error instanceof OutOfSteps) return true;
      throw error;
    }
  }

  private findUnreachable(): Branch[] {
    const solver = this.solver();
    return this.plan.branches.filter(
      ({ conditions }) => !conditions.some((condition) => this.allows(solver, this.space.clause(condition))),
    );
  }
}
