import type { Answer } from '../compose/doubts';
import type { Doubt } from '../model/diagnostic';
import { FALSE, TRUE, type Formula, type Logic } from '../values/formula';

/** When something is so, such as that an element has a name. */
export interface Evidence {
  /** When it may be so, for all we know. */
  condition: Formula;
  /** When it is so by what can be seen. Unknown text counts. */
  seen: Formula;
  /** What makes the two differ. */
  doubt?: Doubt;
}

export const NEVER: Evidence = { condition: FALSE, seen: FALSE };
export const ALWAYS: Evidence = { condition: TRUE, seen: TRUE };

export function fromFormula(condition: Formula): Evidence {
  return { condition, seen: condition };
}

export function fromAnswer(answer: Answer): Evidence {
  if (typeof answer === 'boolean') return answer ? ALWAYS : NEVER;
  return { condition: TRUE, seen: FALSE, doubt: answer };
}

function create(condition: Formula, seen: Formula, doubt: Doubt | undefined): Evidence {
  return { condition, seen, doubt: condition === seen ? undefined : doubt };
}

/** What `read` gives, while `test` holds. */
export function whileHolds(logic: Logic, test: Formula, read: () => Evidence): Evidence {
  if (test === FALSE) return NEVER;
  const { condition, seen, doubt } = read();
  return create(logic.and(test, condition), logic.and(test, seen), doubt);
}

/** The evidence of any of some items. It stops at the first that settles it. */
export function gather<T>(logic: Logic, items: Iterable<T>, read: (item: T) => Evidence): Evidence {
  let all = NEVER;
  for (const item of items) {
    const { condition, seen, doubt } = read(item);
    if (seen === TRUE) return ALWAYS;
    if (condition !== FALSE)
      all = create(logic.or(all.condition, condition), logic.or(all.seen, seen), all.doubt ?? doubt);
  }
  return all;
}
