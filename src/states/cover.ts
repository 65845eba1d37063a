import { BitSet } from './bit-set';
import { collectVariables, type Clause } from './clause';
import type { Budget, Solver } from './solver';
import type { State } from './space';

/** What must be shown of a decision: its outcomes in all pairs, each once, or any one. */
type Demand = 'pairs' | 'each' | 'any';

export interface Choice {
  options: Clause[];
  demand: Demand;
  /** The outcome of another decision that this one is nested in. */
  within?: Clause;
}

interface Outcome {
  index: number;
  clause: Clause;
  demand: Demand;
  /** The outcomes that it must still be shown with. It includes itself until it has been shown once. */
  wanted: BitSet;
  /** The size of `wanted`. */
  missing: number;
}

/** Builds few states that between them show every outcome, or every pair of outcomes. */
export class Cover {
  private readonly outcomes: Outcome[] = [];
  private readonly decisions: Outcome[][];

  /** `choices` hold only outcomes that can occur. `occursIn` tells which of them a state shows. */
  constructor(
    private readonly solver: Solver,
    private readonly choices: Choice[],
    private readonly budget: Budget,
    private readonly occursIn: (state: State) => (clause: Clause) => boolean,
  ) {
    this.decisions = choices.map(({ options, demand }) =>
      options.map((clause) => {
        const outcome = { index: this.outcomes.length, clause, demand, wanted: new BitSet(0), missing: 0 };
        if (demand !== 'any') this.outcomes.push(outcome);
        return outcome;
      }),
    );
  }

  /** States that show every two outcomes that can occur together. With `isTied`, assumptions link any variables. */
  *pairs(isTied: boolean): Generator<State> {
    this.findPairs(isTied);
    for (;;) {
      const seed = this.outcomes.reduce((most, outcome) => (outcome.missing > most.missing ? outcome : most));
      if (seed.missing === 0) return;
      const state = this.fill(seed);
      const occurs = this.occursIn(state);
      const shown = new BitSet(this.outcomes.length);
      const occurring = this.outcomes.filter(({ clause }) => occurs(clause));
      for (const { index } of occurring) shown.add(index);
      for (const outcome of occurring) {
        outcome.missing -= outcome.wanted.overlap(shown);
        outcome.wanted.removeAll(shown);
      }
      yield state;
    }
  }

  private findPairs(isTied: boolean): void {
    const { solver, outcomes } = this;
    const variables = outcomes.map(({ clause, demand }) => (demand === 'pairs' ? collectVariables(clause) : []));
    const want = (outcome: Outcome, other: Outcome): void => {
      outcome.wanted.add(other.index);
      outcome.missing++;
    };
    for (const outcome of outcomes) outcome.wanted = new BitSet(outcomes.length);
    for (const outcome of outcomes) want(outcome, outcome);
    const paired = outcomes.filter(({ demand }) => demand === 'pairs');
    for (const [position, outcome] of paired.entries()) {
      this.budget.spend(paired.length >> 2);
      const mine = new Set(variables[outcome.index]);
      const mark = solver.mark();
      solver.assume(outcome.clause);
      for (const other of paired.slice(position + 1)) {
        const isApart = !isTied && !variables[other.index]?.some((variable) => mine.has(variable));
        if (!isApart && !solver.allows(other.clause)) continue;
        want(outcome, other);
        want(other, outcome);
      }
      solver.undo(mark);
    }
  }

  /** Builds a state from `seed` and one outcome that it must be paired with, then greedily adds the most new pairs. */
  private fill(seed: Outcome): State {
    const { solver, outcomes } = this;
    const mark = solver.mark();
    const chosen = new BitSet(outcomes.length);
    const take = (outcome: Outcome): boolean => {
      const taken = solver.assume(outcome.clause);
      if (taken) chosen.add(outcome.index);
      return taken;
    };
    const partner = outcomes
      .filter(({ index }) => seed.wanted.has(index))
      .reduce((most, one) => (one.missing > most.missing ? one : most));
    take(seed);
    take(partner);
    const mostMissing = (options: Outcome[]): number =>
      options.reduce((most, { missing }) => Math.max(most, missing), 0);
    const queue = this.decisions
      .map((options) => ({ options, missing: mostMissing(options) }))
      .filter(({ missing }) => missing > 0)
      .sort((a, b) => b.missing - a.missing);
    this.budget.spend((outcomes.length * chosen.words.length) >> 3);
    for (const { options } of queue) {
      const ranked = options
        .filter(({ missing }) => missing > 0)
        .map((outcome) => ({ outcome, gain: outcome.wanted.overlap(chosen) }))
        .sort((a, b) => b.gain - a.gain || b.outcome.missing - a.outcome.missing);
      ranked.some(({ outcome }) => take(outcome));
    }
    const state = this.complete();
    solver.undo(mark);
    return state;
  }

  /** Takes some outcome of every decision that is still open, so that the state's masks say all that it shows. */
  private complete(): State {
    const ruledOut = new Set<Clause | undefined>();
    for (const { options, within } of this.choices) {
      const taken = ruledOut.has(within) ? undefined : options.find((clause) => this.solver.assume(clause));
      for (const clause of options) if (clause !== taken) ruledOut.add(clause);
    }
    return this.solver.witness();
  }

  /** States that show each of `branches` once, and then each outcome. */
  *singles(branches: Clause[]): Generator<State> {
    let left = [
      ...branches.filter((clause) => this.solver.allows(clause)),
      ...this.outcomes.map(({ clause }) => clause),
    ];
    do {
      const mark = this.solver.mark();
      for (const clause of left) this.solver.assume(clause);
      const state = this.complete();
      this.solver.undo(mark);
      const occurs = this.occursIn(state);
      left = left.filter((clause) => !occurs(clause));
      yield state;
    } while (left.length > 0);
  }
}
