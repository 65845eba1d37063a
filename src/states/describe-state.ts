import { assertDefined, getOrCreate } from '../support/records';
import type { Formula } from '../values/formula';
import { spell } from '../values/operators';
import type { SymbolicValue } from '../values/value';
import { hasValue } from './clause';
import { QuotedTests } from './quoted-tests';
import type { Space, State, Variable } from './space';

const MAX_VALUES = 3;
const MAX_LABEL = 70;

function describeLength({ classes }: Variable, mask: bigint): string {
  const all = classes.map(({ sample }) => Number(sample));
  const lengths = all.filter((_, at) => hasValue(mask, at));
  const [least = 0] = lengths;
  const isTail = lengths.length === all.filter((length) => length >= least).length;
  if (isTail) return least === 1 ? 'is not empty' : `has ${least} or more`;
  if (lengths.length === 1) return least === 0 ? 'is empty' : least === 1 ? 'has 1 item' : `has ${least} items`;
  return `has ${lengths.slice(0, -1).join(', ')} or ${lengths.at(-1)} items`;
}

/** The fewest answers that pin a variable down to `mask`, if some do. */
function findAnswers(space: Space, variable: Variable, mask: bigint): string[] | undefined {
  const full = assertDefined(space.full[variable.index]);
  const answers = variable.atoms
    .flatMap((atom) => [
      { mask: space.computeMask(atom), words: atom.words[1], isDenial: false },
      { mask: full & ~space.computeMask(atom), words: atom.words[0], isDenial: atom.question === 'equal' },
    ])
    .sort((a, b) => Number(a.isDenial) - Number(b.isDenial))
    .filter((answer) => (answer.mask & mask) === mask);
  const only = answers.find((answer) => answer.mask === mask);
  if (only) return [only.words];
  let left = full;
  const needed = answers.filter((answer) => left !== (left &= answer.mask));
  return left === mask ? needed.map(({ words }) => words) : undefined;
}

/** `is not 'a' and is not 'b'` as `is not 'a' or 'b'`, with only the first few of a long list. */
function joinAnswers(answers: string[], conjunction: 'and' | 'or'): string {
  const verb = conjunction === 'and' ? 'is not ' : 'is ';
  const isList =
    answers.length > 2 &&
    answers.every((words) => words.startsWith(verb) && !/ (and|than|at|not) /.test(words.slice(verb.length - 1)));
  if (!isList) return answers.join(` ${conjunction} `);
  const values = answers.map((words) => words.slice(verb.length));
  const rest = values.length > MAX_VALUES + 1 ? `${values.length - MAX_VALUES} more` : values.at(-1);
  return `${verb}${values.slice(0, Math.min(MAX_VALUES, values.length - 1)).join(', ')} or ${rest}`;
}

function describe(space: Space, variable: Variable, mask: bigint): string {
  const { symbol, classes } = variable;
  const spellSymbol = (one: SymbolicValue): string => shortenLabel(space.evaluator.conditions.quotes.spell(one));
  if (symbol.category === 'length') return `${spellSymbol(symbol.parent ?? symbol)} ${describeLength(variable, mask)}`;
  const allowed = classes.flatMap((one, at) => (hasValue(mask, at) ? [{ ...one, bit: 1n << BigInt(at) }] : []));
  if (symbol.category === 'phase') {
    const verb = String(allowed[0]?.sample).startsWith('in ') ? ' is' : '';
    return `${spellSymbol(symbol)}${verb} ${allowed.map(({ sample }) => sample).join(' or ')}`;
  }
  const answers = findAnswers(space, variable, mask);
  const words = answers
    ? joinAnswers(answers, 'and')
    : joinAnswers(
        allowed.map(({ bit, sample }) => findAnswers(space, variable, bit)?.join(' and ') ?? `is ${spell(sample)}`),
        'or',
      );
  return `${spellSymbol(symbol)} ${words}`;
}

function shortenLabel(label: string): string {
  return label.length > MAX_LABEL ? `${label.slice(0, MAX_LABEL)}…` : label;
}

/** A state in words: a phrase for each getter that it decides, and for each other variable that it restricts. */
export class StateDescriber {
  private readonly phrases = new Map<string, string>();
  private readonly quoted: QuotedTests;

  /** `formulas` are the conditions that the states are meant to explain. */
  constructor(
    private readonly space: Space,
    formulas: Formula[] = [],
  ) {
    this.quoted = new QuotedTests(space, formulas);
  }

  of(state: State): string[] {
    const { space } = this;
    const restricted = space.variables.filter(({ index }) => state[index] !== space.full[index]);
    const quotes = this.quoted.describe(state);
    // Leave out "user is set" when a property of user is described.
    const implied = new Set(restricted.map(({ symbol }) => symbol.parent));
    const phrases = restricted.flatMap((variable) => {
      const quote = quotes.get(variable.index);
      if (quote) return quote;
      const mask = assertDefined(state[variable.index]);
      const phrase = getOrCreate(this.phrases, `${variable.index} ${mask}`, () => describe(space, variable, mask));
      return implied.has(variable.symbol) && / is (set|truthy)$/.test(phrase) ? [] : [phrase];
    });
    return [...new Set(phrases)];
  }
}
