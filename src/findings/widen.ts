import { assertDefined } from '../support/records';
import { hasValue, type Clause } from '../states/clause';
import type { Solver } from '../states/solver';
import type { Space, State } from '../states/space';

/** What limits the states that a finding's `when` may name. */
export interface Constraints {
  /** Holds in no state that has the finding. */
  excluded: Clause;
  /** States that were checked and do not have it. */
  counterexamples: State[];
  /** The variables that it most likely depends on. The others are let go first. */
  likely: ReadonlySet<number>;
}

/** Widens a state with the finding for as long as all of it still has the finding. */
export function widen(
  space: Space,
  solver: Solver,
  start: State,
  { excluded, counterexamples, likely }: Constraints,
): State {
  const state = [...start];
  const restricted = space.variables.filter(({ index }) => state[index] !== space.full[index]);
  // For each counterexample, how many variables keep it out of the state.
  const isApart = (other: State, index: number, mask: bigint): boolean => (assertDefined(other[index]) & mask) === 0n;
  const barriers = counterexamples.map(
    (other) => restricted.filter(({ index }) => isApart(other, index, assertDefined(state[index]))).length,
  );

  const tryMask = (index: number, mask: bigint): boolean => {
    const before = assertDefined(state[index]);
    const lifted = counterexamples.flatMap((other, at) =>
      isApart(other, index, before) && !isApart(other, index, mask) ? [at] : [],
    );
    if (lifted.some((at) => barriers[at] === 1)) return false;
    state[index] = mask;
    if (likely.has(index)) {
      const parts = [...likely].map((variable): Clause => ({
        kind: 'in',
        variable,
        mask: assertDefined(state[variable]),
      }));
      if (solver.allows({ kind: 'all', parts: [...parts, excluded] })) {
        state[index] = before;
        return false;
      }
    }
    for (const at of lifted) barriers[at] = assertDefined(barriers[at]) - 1;
    return true;
  };

  const rank = (index: number, uncertain = false): number => (uncertain ? 0 : likely.has(index) ? 2 : 1);
  const order = restricted.toSorted(
    (a, b) => rank(a.index, a.symbol.uncertain) - rank(b.index, b.symbol.uncertain) || b.index - a.index,
  );
  const kept = order.filter(({ index }) => !tryMask(index, assertDefined(space.full[index])));
  for (const { index, classes } of kept) {
    classes.forEach(
      (_, at) =>
        hasValue(assertDefined(state[index]), at) || tryMask(index, assertDefined(state[index]) | (1n << BigInt(at))),
    );
  }
  return state;
}
