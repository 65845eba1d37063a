import type { Clause } from './clause';
import type { Solver } from './solver';
import type { State } from './space';

/**
 * Every way to take one option of each decision, given what `solver` assumes.
 * It is lazy, and walks with a stack of its own, as a template can have thousands of decisions.
 */
export function* enumerate(solver: Solver, decisions: Clause[][]): Generator<State> {
  const start = solver.mark();
  const path: { option: number; mark: number }[] = [];
  let from = 0;
  try {
    for (;;) {
      const options = decisions[path.length];
      if (options) {
        const mark = solver.mark();
        const option = options.findIndex((clause, at) => at >= from && solver.assume(clause));
        if (option >= 0) {
          path.push({ option, mark });
          from = 0;
          continue;
        }
      } else {
        yield solver.witness();
      }
      const last = path.pop();
      if (!last) return;
      solver.undo(last.mark);
      from = last.option + 1;
    }
  } finally {
    solver.undo(start);
  }
}
