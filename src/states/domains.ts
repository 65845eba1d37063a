import type { Shape } from '../model/directive';
import type { Literal } from '../model/expression';
import { remember } from '../support/records';
import type { Atom } from '../values/formula';
import type { Subject } from '../values/value';

/** Values that no question of the template tells apart. */
export interface ValueClass {
  /** One of them, to put the questions to. */
  sample: unknown;
  /** They all show as `sample` does. */
  exact: boolean;
}

export interface DomainOptions {
  /** For the lists that are looped over: their lengths beyond 2. */
  lengths?: ReadonlyMap<Subject, number[]>;
  /** Subjects to give every value that could matter: fractions, no value at all, and the lengths that indexes ask for. */
  generous?: ReadonlySet<Subject>;
}

/** Stands for any text that the template does not name. */
const OTHER_TEXT = '\u0000';

export function signatureOf(atoms: Atom[], sample: unknown): string {
  return atoms.map((atom) => Number(atom.test(sample))).join('');
}

/** 0, 1 and 2, and each further length that gives the comparisons an answer which no shorter one does. */
function lengthsFor(atoms: Atom[], generous: boolean): number[] {
  const asking = atoms.filter(({ role }) => generous || role !== 'index');
  const near = asking.flatMap(({ seeds }) => {
    const numbers = seeds.map((seed) => Math.ceil(Math.abs(Number(seed))));
    return [...numbers, numbers.reduce((sum, number) => sum + number, 0)].flatMap((n) => [n - 1, n, n + 1, n + 2]);
  });
  const lengths = [0, 1, 2];
  const seen = new Set(lengths.map((length) => signatureOf(asking, length)));
  for (const length of [3, 4, 5, ...near].filter((n) => n > 2 && n < 2 ** 32).sort((a, b) => a - b)) {
    const signature = signatureOf(asking, length);
    if (!seen.has(signature)) lengths.push(length);
    seen.add(signature);
  }
  return lengths;
}

function numbersAround(seeds: Literal[], generous: boolean): number[] {
  const numbers = [
    0,
    ...seeds
      .filter((seed) => seed !== null)
      .map(Number)
      .filter(Number.isFinite),
  ].sort((a, b) => a - b);
  const between = numbers.slice(1).map((number, at) => (number + (numbers[at] ?? 0)) / 2);
  const fractional = generous || !numbers.every(Number.isInteger);
  return [...numbers.flatMap((number) => [number + 1, number - 1]), ...(fractional ? between : [])];
}

function samplesOfType(shape: Shape, seeds: Literal[], generous: boolean): ValueClass[] {
  const exact: unknown[] = [...shape.values, ...(shape.optional ? [undefined] : [])];
  const open: unknown[] = shape.open.includes('object') ? [{}] : [];
  if (shape.open.includes('string')) {
    const texts = seeds.filter((seed) => typeof seed === 'string');
    exact.push('', ...texts);
    open.push(OTHER_TEXT, ...texts.map((text) => text + OTHER_TEXT));
  }
  if (shape.open.includes('number')) {
    const named = [0, ...seeds.filter((seed) => typeof seed === 'number')];
    exact.push(...named);
    open.push(...numbersAround(seeds, generous).filter((number) => !named.includes(number)));
  }
  return [...open.map((sample) => ({ sample, exact: false })), ...exact.map((sample) => ({ sample, exact: true }))];
}

/** For a value of unknown type, the questions say what it is: one that is ordered is a number. */
function samplesOfAnything(atoms: Atom[], seeds: Literal[], generous: boolean): ValueClass[] {
  const asksForNull = atoms.some(({ role }) => role === 'nullish' || role === 'fallback');
  const isOrdered = atoms.some(({ role }) => role === 'order');
  const named = seeds.map((sample) => ({ sample, exact: true }));
  const missing = [undefined, null].map((sample) => ({ sample, exact: true }));
  if (!isOrdered) return [...[OTHER_TEXT, NaN].map((sample) => ({ sample, exact: false })), ...named, ...missing];
  const isText = seeds.some((seed) => typeof seed === 'string' && Number.isNaN(Number(seed)));
  const typed = samplesOfType({ values: [], open: [isText ? 'string' : 'number'] }, seeds, generous);
  return [...typed, ...named, ...(asksForNull || generous ? missing : [])];
}

/** The classes of values that `atoms` can tell apart in `subject`. */
export function classesOf(subject: Subject, atoms: Atom[], options: DomainOptions): ValueClass[] {
  const generous = Boolean(options.generous?.has(subject));
  if (subject.role === 'length') {
    const settled = options.lengths?.get(subject) ?? [];
    const lengths = new Set([...lengthsFor(atoms, generous), ...settled]);
    return [...lengths].sort((a, b) => a - b).map((sample) => ({ sample, exact: true }));
  }
  const seeds = atoms.flatMap((atom) => atom.seeds);
  // To order something that is no number is to rely on JavaScript's coercions, of which its type says nothing.
  const isCoerced = atoms.some(({ role }) => role === 'order') && subject.shape?.open.join() === 'object';
  const shape = isCoerced ? undefined : subject.shape;
  const samples = shape ? samplesOfType(shape, seeds, generous) : samplesOfAnything(atoms, seeds, generous);
  // Types can lie. Where the template asks for a missing or foreign value, its author has met one.
  for (const atom of shape && !subject.role ? atoms : []) {
    if (atom.role === 'fallback' || atom.role === 'order') continue;
    if (samples.some(({ sample }) => atom.test(sample) === (atom.role !== 'truthy'))) continue;
    const [seed] = atom.seeds;
    if (seed === null || seed === undefined || shape?.open.length) samples.push({ sample: seed, exact: true });
  }
  const classes = new Map<string, ValueClass>();
  for (const { sample, exact } of samples) {
    const found = remember(classes, signatureOf(atoms, sample), () => ({ sample, exact }));
    found.exact &&= exact && (found.sample ?? null) === (sample ?? null);
  }
  return [...classes.values()];
}
