import type { Clause } from './clause';
import type { Solver } from './solver';
import type { Space, State } from './space';

/** For each object whose properties the template reads: that it is there. A state without it may throw. */
function listPresences({ variables }: Space): (Clause & { kind: 'in' })[] {
  return variables.flatMap(({ symbol, classes, index }) => {
    if (!symbol.isRead) return [];
    const mask = classes.reduce((all, { sample }, at) => (sample ? all | (1n << BigInt(at)) : all), 0n);
    return [{ kind: 'in', variable: index, mask }];
  });
}

/** A state that satisfies what the solver assumes, with every object present that can be. */
export function findWitnessWithObjects(space: Space, solver: Solver): State {
  const mark = solver.mark();
  for (const presence of listPresences(space)) solver.assume(presence);
  const state = solver.witness();
  solver.undo(mark);
  return state;
}

/** How many objects a state needs to be missing. */
export function countMissingObjects(space: Space, state: State): number {
  return listPresences(space).filter(({ variable, mask }) => ((state[variable] ?? 0n) & mask) === 0n).length;
}
