import { LIMITS } from '../model/limits';
import type { Evaluator } from '../values/evaluator';
import { FALSE, type Formula } from '../values/formula';
import { Budget, OutOfSteps, Solver } from './solver';
import { Space } from './space';

/** Nothing, if that cannot be decided within the limit of steps. */
export function canHold(formula: Formula, evaluator: Evaluator): boolean | undefined {
  if (formula.kind === 'constant') return formula !== FALSE;
  const space = new Space(evaluator, [formula]);
  try {
    return new Solver(space.full, new Budget(LIMITS.searchSteps)).assume(space.clause(formula));
  } catch (error) {
    if (error instanceof OutOfSteps) return undefined;
    throw error;
  }
}
