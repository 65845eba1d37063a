import type { Shape } from '../model/directive';
import type { Literal } from '../model/expression';
import { getOrCreate } from '../support/records';
import type { Atom } from '../values/formula';
import { OTHER_TEXT, TYPE_SAMPLES } from '../values/operators';
import type { SymbolicValue } from '../values/value';

/** Values that no question of the template tells apart. */
export interface ValueClass {
  /** One of them, to put the questions to. */
  sample: unknown;
  /** They all show as `sample` does. */
  exact: boolean;
}

export interface DomainOptions {
  /** For the lists that are looped over: their lengths beyond 2. */
  lengths?: ReadonlyMap<SymbolicValue, number[]>;
  /** Symbols that get every value that could matter: fractions, no value at all, and the lengths that indexes ask for. */
  widened?: ReadonlySet<SymbolicValue>;
}

export function hashAnswers(atoms: Atom[], sample: unknown): string {
  return atoms.map((atom) => Number(atom.test(sample))).join('');
}

/** 0, 1 and 2, and each further length that gives the comparisons an answer which no shorter one does. */
function listLengths(atoms: Atom[], widened: boolean): number[] {
  const asking = atoms.filter(({ question }) => widened || question !== 'index');
  const near = asking.flatMap(({ seeds }) => {
    const numbers = seeds.map((seed) => Math.ceil(Math.abs(Number(seed))));
    return [...numbers, numbers.reduce((sum, number) => sum + number, 0)].flatMap((n) => [n - 1, n, n + 1, n + 2]);
  });
  const lengths = [0, 1, 2];
  const seen = new Set(lengths.map((length) => hashAnswers(asking, length)));
  for (const length of [3, 4, 5, ...near].filter((n) => n > 2 && n < 2 ** 32).sort((a, b) => a - b)) {
    const signature = hashAnswers(asking, length);
    if (!seen.has(signature)) lengths.push(length);
    seen.add(signature);
  }
  return lengths;
}

function listNearbyNumbers(seeds: Literal[], widened: boolean): number[] {
  const numbers = [
    0,
    ...seeds
      .filter((seed) => seed !== null)
      .map(Number)
      .filter(Number.isFinite),
  ].sort((a, b) => a - b);
  const between = numbers.slice(1).map((number, at) => (number + (numbers[at] ?? 0)) / 2);
  const fractional = widened || !numbers.every(Number.isInteger);
  return [...numbers.flatMap((number) => [number + 1, number - 1]), ...(fractional ? between : [])];
}

function sampleType(shape: Shape, seeds: Literal[], widened: boolean): ValueClass[] {
  const exact: unknown[] = [...shape.values, ...(shape.optional ? [undefined] : []), ...(shape.isLoose ? [null] : [])];
  const open: unknown[] = shape.open.includes('object') ? [{}] : [];
  if (shape.open.includes('string')) {
    const texts = seeds.filter((seed) => typeof seed === 'string');
    exact.push('', ...texts);
    open.push(OTHER_TEXT, ...texts.map((text) => text + OTHER_TEXT));
  }
  if (shape.open.includes('number')) {
    const named = [0, ...seeds.filter((seed) => typeof seed === 'number')];
    exact.push(...named);
    open.push(...listNearbyNumbers(seeds, widened).filter((number) => !named.includes(number)));
  }
  return [...open.map((sample) => ({ sample, exact: false })), ...exact.map((sample) => ({ sample, exact: true }))];
}

/** Guesses an unknown type from the template's tests: a value compared with `<` or `>` is a number. */
function sampleUnknownType(atoms: Atom[], seeds: Literal[], widened: boolean): ValueClass[] {
  const asksForNull = atoms.some(({ question }) => question === 'nullish' || question === 'fallback');
  const isOrdered = atoms.some(({ question }) => question === 'order');
  const named = seeds.map((sample) => ({ sample, exact: true }));
  const missing = [undefined, null].map((sample) => ({ sample, exact: true }));
  if (!isOrdered) return [...[OTHER_TEXT, NaN].map((sample) => ({ sample, exact: false })), ...named, ...missing];
  const isText = seeds.some((seed) => typeof seed === 'string' && Number.isNaN(Number(seed)));
  const typed = sampleType({ values: [], open: [isText ? 'string' : 'number'] }, seeds, widened);
  return [...typed, ...named, ...(asksForNull || widened ? missing : [])];
}

/** Values for the tests of `typeof`: of every type if none is declared, and else of each that is asked for and missing. */
function sampleAskedTypes(atoms: Atom[], shape: Shape | undefined, others: ValueClass[]): ValueClass[] {
  const asked = atoms.filter(({ question }) => question === 'type');
  const isMissing = (atom: Atom): boolean => !others.some(({ sample }) => atom.test(sample));
  const types =
    shape || asked.length === 0 ? asked.filter(isMissing).flatMap(({ seeds }) => seeds) : Object.keys(TYPE_SAMPLES);
  return types
    .flatMap((type) => TYPE_SAMPLES[String(type)] ?? [])
    .map((sample) => ({ sample, exact: !sample || sample === true }));
}

/** The classes of values that `atoms` can tell apart in `symbol`. */
export function partitionValues(symbol: SymbolicValue, atoms: Atom[], options: DomainOptions): ValueClass[] {
  const widened = Boolean(options.widened?.has(symbol));
  if (symbol.category === 'length') {
    const needed = options.lengths?.get(symbol) ?? [];
    const lengths = new Set([...listLengths(atoms, widened), ...needed]);
    return [...lengths].sort((a, b) => a - b).map((sample) => ({ sample, exact: true }));
  }
  const seeds = atoms.flatMap((atom) => (atom.question === 'type' ? [] : atom.seeds));
  // Comparing an object, such as a Date, with `<` coerces it, so its declared type is ignored.
  const isCoerced = atoms.some(({ question }) => question === 'order') && symbol.shape?.open.join() === 'object';
  const shape = isCoerced ? undefined : symbol.shape;
  const samples = shape ? sampleType(shape, seeds, widened) : sampleUnknownType(atoms, seeds, widened);
  samples.push(...sampleAskedTypes(atoms, shape, samples));
  // If the template tests for a value that the declared type forbids, such as null, allow that value.
  for (const atom of shape && !symbol.category ? atoms : []) {
    if (atom.question === 'fallback' || atom.question === 'order' || atom.question === 'type') continue;
    if (samples.some(({ sample }) => atom.test(sample) === (atom.question !== 'truthy'))) continue;
    const [seed] = atom.seeds;
    if (seed === null || seed === undefined || shape?.open.length) samples.push({ sample: seed, exact: true });
  }
  const classes = new Map<string, ValueClass>();
  for (const { sample, exact } of samples) {
    const found = getOrCreate(classes, hashAnswers(atoms, sample), () => ({ sample, exact }));
    found.exact &&= exact && (found.sample ?? null) === (sample ?? null);
  }
  return [...classes.values()];
}
