import { getOrCreate } from '../support/records';
import type { Formula } from '../values/formula';
import type { QuotedTest } from '../values/quotes';
import type { Value } from '../values/value';
import { collectVariables, findStatus, type Clause } from './clause';
import type { Space, State } from './space';

function isBoolean(value: Value): boolean {
  if (value.kind === 'choice') return isBoolean(value.yes) && isBoolean(value.no);
  return value.kind === 'known'
    ? typeof value.value === 'boolean'
    : value.kind === 'symbol' && Boolean(value.shape?.values.includes(true));
}

/** Finds the tests of getters and methods in some conditions, so that a state is told in the template's words. */
export class QuotedTests {
  private readonly tests: { words: QuotedTest['words']; clause: Clause; variables: readonly number[] }[] = [];
  /** The variables that the conditions also ask about outside any getter. */
  private readonly direct = new Set<number | undefined>();

  constructor(space: Space, formulas: Formula[]) {
    const { conditions } = space.evaluator;
    const { labels, comparisons } = conditions.quotes;
    if (labels.size === 0) return;
    const quoted = new Map<Formula, QuotedTest>();
    const add = (test: QuotedTest): unknown =>
      getOrCreate(quoted, test.formula.kind === 'not' ? test.formula.part : test.formula, () => test);
    comparisons.forEach(add);
    for (const [value, label] of labels) {
      const [no, yes] = isBoolean(value) ? ['false', 'true'] : ['falsy', 'truthy'];
      if (value.kind === 'choice')
        add({ formula: conditions.truthy(value), words: [`${label} is ${no}`, `${label} is ${yes}`] });
    }
    const reached = new Set(formulas);
    for (const formula of reached) {
      const test = formula.kind === 'constant' ? undefined : quoted.get(formula);
      if (test) {
        const clause = space.clause(test.formula);
        this.tests.push({ words: test.words, clause, variables: collectVariables(clause) });
      } else if (formula.kind === 'atom') this.direct.add(space.findVariable(formula.symbol)?.index);
      else if (formula.kind === 'not') reached.add(formula.part);
      else if (formula.kind === 'and') reached.add(formula.left).add(formula.right);
    }
  }

  /** For each variable that only getters ask about: what the state says of those getters. */
  describe(state: State): Map<number, string[]> {
    const phrases = new Map<number, string[]>();
    for (const { words, clause, variables } of this.tests) {
      const holds = findStatus(clause, state);
      if (holds === undefined) continue;
      for (const variable of variables)
        if (!this.direct.has(variable)) getOrCreate(phrases, variable, () => []).push(words[holds ? 1 : 0]);
    }
    return phrases;
  }
}
