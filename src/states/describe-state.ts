import { assertDefined } from '../support/records';
import { spell } from '../values/operators';
import { hasValue } from './clause';
import type { Space, State, Variable } from './space';

function lengthWords({ classes }: Variable, mask: bigint): string {
  const all = classes.map(({ sample }) => Number(sample));
  const lengths = all.filter((_, at) => hasValue(mask, at));
  const [least = 0] = lengths;
  const isTail = lengths.length === all.filter((length) => length >= least).length;
  if (isTail) return least === 1 ? 'is not empty' : `has ${least} or more`;
  if (lengths.length === 1) return least === 0 ? 'is empty' : least === 1 ? 'has 1 item' : `has ${least} items`;
  return `has ${lengths.slice(0, -1).join(', ')} or ${lengths.at(-1)} items`;
}

/** The fewest answers that pin a variable down to `mask`, if some do. */
function answersFor(space: Space, variable: Variable, mask: bigint): string[] | undefined {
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

function describe(space: Space, variable: Variable, mask: bigint): string {
  const { symbol, classes } = variable;
  if (symbol.category === 'length') return `${symbol.parent?.label} ${lengthWords(variable, mask)}`;
  const allowed = classes.flatMap((one, at) => (hasValue(mask, at) ? [{ ...one, bit: 1n << BigInt(at) }] : []));
  if (symbol.category === 'phase') {
    const verb = String(allowed[0]?.sample).startsWith('in ') ? ' is' : '';
    return `${symbol.label}${verb} ${allowed.map(({ sample }) => sample).join(' or ')}`;
  }
  const words =
    answersFor(space, variable, mask)?.join(' and ') ??
    allowed
      .map(({ bit, sample }) => answersFor(space, variable, bit)?.join(' and ') ?? `is ${spell(sample)}`)
      .join(' or ');
  return `${symbol.label} ${words}`;
}

/** A state in words: one phrase for each variable that it restricts. */
export class StateDescriber {
  private readonly phrases = new Map<string, string>();

  constructor(private readonly space: Space) {}

  of(state: State): string[] {
    const { space } = this;
    const restricted = space.variables.filter(({ index }) => state[index] !== space.full[index]);
    // That a property has a value already says that its owner is there.
    const implied = new Set(restricted.map(({ symbol }) => symbol.parent));
    return restricted.flatMap((variable) => {
      const mask = assertDefined(state[variable.index]);
      const key = `${variable.index} ${mask}`;
      const phrase = this.phrases.get(key) ?? describe(space, variable, mask);
      this.phrases.set(key, phrase);
      return implied.has(variable.symbol) && / is (set|truthy)$/.test(phrase) ? [] : [phrase];
    });
  }
}
