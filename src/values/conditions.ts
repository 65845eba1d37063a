import { present } from '../support/records';
import { Constants, UNKNOWN } from './constants';
import { atomsOf, FALSE, TRUE, type Formula } from './formula';
import { ItemMatches } from './matches';
import { isLiteral, MIRRORED, operationOf } from './operators';
import { labelOf, type Symbols } from './symbols';
import { acrossItemsOf, known, type Known, type Measure, type Subject, type Value } from './value';

const ORDER_WORDS: Record<string, [string, string]> = {
  '<': ['is at least', 'is less than'],
  '<=': ['is more than', 'is at most'],
  '>': ['is at most', 'is more than'],
  '>=': ['is less than', 'is at least'],
};

function truthWords({ shape }: Subject): [string, string] {
  if (shape?.values.includes(true)) return ['is false', 'is true'];
  return shape && !shape.open.includes('number') ? ['is not set', 'is set'] : ['is falsy', 'is truthy'];
}

function asMeasure(value: Value): Measure | undefined {
  if (value.kind === 'measure') return value;
  if (value.kind !== 'subject' || value.role !== 'length') return undefined;
  return { kind: 'measure', key: `#${value.id}`, length: value, map: (n) => n, seeds: [], fromIndex: false };
}

/** `left operator right` as a function of one length, where both sides are that or a literal. */
export function combineMeasures(symbols: Symbols, operator: string, left: Value, right: Value): Measure | undefined {
  const sides = [left, right].map((side) => (side.kind === 'known' ? side : asMeasure(side)));
  const [a, b] = sides;
  const lengths = new Set(sides.flatMap((side) => (side?.kind === 'measure' ? [side.length] : [])));
  const [length] = lengths;
  const operation = operationOf(operator);
  if (!a || !b || !length || lengths.size > 1 || !operation) return undefined;
  const at = (side: Known | Measure, n: number): unknown => (side.kind === 'known' ? side.value : side.map(n));
  const seeds = [a, b].flatMap((side) => (side.kind === 'known' ? [Number(side.value) || 0] : side.seeds));
  if (seeds.length > 16) return undefined;
  const key = symbols.shorten(`${symbols.keyOf(a)} ${operator} ${symbols.keyOf(b)}`);
  const fromIndex = Boolean(a.fromIndex || b.fromIndex);
  return { kind: 'measure', key, length, seeds, fromIndex, map: (n) => operation(at(a, n), at(b, n)) };
}

/** Turns values into formulas over their subjects. */
export class Conditions {
  readonly itemMatches: ItemMatches;
  private readonly initial = new Constants();

  constructor(private readonly symbols: Symbols) {
    this.itemMatches = new ItemMatches(symbols.logic);
  }

  private overArms(value: Value, ask: (arm: Value) => Formula): Formula {
    if (value.kind !== 'choice') return ask(value);
    return this.symbols.logic.either(value.test, this.overArms(value.yes, ask), this.overArms(value.no, ask));
  }

  truthy(whole: Value): Formula {
    return this.overArms(whole, (value) => {
      if (value.kind === 'known') return value.value ? TRUE : FALSE;
      const measure = asMeasure(value);
      if (measure) return this.measured(measure);
      if (value.kind === 'concat' && value.parts.some((part) => part.kind === 'known' && part.value)) return TRUE;
      if (value.kind !== 'subject' && value.kind !== 'concat') return TRUE;
      const subject = this.symbols.opaque(value);
      return this.symbols.logic.atom(subject, 'truthy', () => {
        return { role: 'truthy', test: Boolean, seeds: [], words: truthWords(subject) };
      });
    });
  }

  nullish(whole: Value, role: 'nullish' | 'fallback' = 'nullish'): Formula {
    return this.overArms(whole, (value) => {
      if (value.kind === 'known') return value.value === null || value.value === undefined ? TRUE : FALSE;
      if (value.kind !== 'subject') return FALSE;
      const test = (sample: unknown): boolean => sample === null || sample === undefined;
      const words: [string, string] = ['is not null', 'is null or undefined'];
      return this.symbols.logic.atom(value, role, () => ({ role, test, seeds: [], words }));
    });
  }

  private measured({ key, length, map, seeds, fromIndex }: Measure): Formula {
    const role = fromIndex ? 'index' : 'order';
    const test = (sample: unknown): boolean => Boolean(map(sample as number));
    return this.symbols.logic.atom(length, `${role} ${key}`, () => ({ role, test, seeds, words: ['', ''] }));
  }

  compare(operator: string, left: Value, right: Value): Formula {
    if (operator === '!==' || operator === '!=') {
      return this.symbols.logic.not(this.compare(operator.replace('!', '='), left, right));
    }
    const formula = this.overArms(left, (a) => this.overArms(right, (b) => this.compareArms(operator, a, b)));
    if (operator.startsWith('=')) {
      this.noteItemMatch(left, right, formula);
      this.noteItemMatch(right, left, formula);
    }
    return formula;
  }

  private noteItemMatch(item: Value, other: Value, match: Formula): void {
    const shared = acrossItemsOf(item);
    const isWithUnknown = (): boolean => atomsOf([match]).some(({ subject }) => subject.role === 'relation');
    if (shared && isWithUnknown()) this.itemMatches.add(`${shared} ${this.symbols.keyOf(other)}`, match);
  }

  /** Whether the value, as a string, is `key`. That is how an ICU picks its case. */
  spells(value: Value, key: string): Formula {
    const readings: Known[] = [known(key)];
    if (key !== '' && Number.isFinite(Number(key))) readings.push(known(Number(key)));
    if (key === 'true' || key === 'false') readings.push(known(key === 'true'));
    return this.symbols.logic.any(readings.map((reading) => this.compare('===', value, reading)));
  }

  /** A literal, or a member that stands for one. */
  asLiteral(value: Value): Known | undefined {
    if (value.kind === 'known') return value;
    if (value.kind !== 'subject' || !value.constant) return undefined;
    const constant = this.initial.of(value);
    return constant !== UNKNOWN && isLiteral(constant) ? { ...known(constant), label: value.label } : undefined;
  }

  private compareArms(operator: string, left: Value, right: Value): Formula {
    const operation = present(operationOf(operator));
    if (left.kind === 'known' && right.kind === 'known') return operation(left.value, right.value) ? TRUE : FALSE;
    // One side always stays a variable: an initial value never decides a branch.
    const [onLeft, onRight] = [this.asLiteral(left), this.asLiteral(right)];
    const fixity = (side: Value): number =>
      side.kind === 'known' ? 2 : Number(side.kind === 'subject' && Boolean(side.parent));
    if (onRight && (!onLeft || fixity(right) >= fixity(left))) return this.compareWithLiteral(operator, left, onRight);
    if (onLeft) return this.compareWithLiteral(present(MIRRORED[operator]), right, onLeft);
    const measure = combineMeasures(this.symbols, operator, left, right);
    return measure ? this.measured(measure) : this.relate(operator, left, right);
  }

  private compareWithLiteral(operator: string, value: Value, literal: Known): Formula {
    const isEquality = operator.startsWith('=');
    if (operator === '==' && (literal.value === null || literal.value === undefined)) return this.nullish(value);
    if (isEquality && ['list', 'record', 'template'].includes(value.kind)) return FALSE;
    // A `size` that is compared with a word is no length.
    if (asMeasure(value) && typeof literal.value === 'string' && Number.isNaN(Number(literal.value))) {
      const word = this.symbols.derive('word', [value], () => ({ label: labelOf(value), reason: 'it is not known' }));
      return this.compareWithLiteral(operator, word, literal);
    }
    const measure = combineMeasures(this.symbols, operator, value, literal);
    if (measure) return this.measured(measure);
    const operation = present(operationOf(operator));
    const [no, yes] = ORDER_WORDS[operator] ?? ['is not', 'is'];
    return this.symbols.logic.atom(this.symbols.opaque(value), `${operator} ${this.symbols.keyOf(literal)}`, () => ({
      role: isEquality ? 'equal' : 'order',
      test: (sample) => Boolean(operation(sample, literal.value)),
      seeds: [literal.value],
      words: [`${no} ${labelOf(literal)}`, `${yes} ${labelOf(literal)}`],
    }));
  }

  /** Two unknown values share one variable, which says whether the first is less, the same or more. */
  private relate(operator: string, left: Value, right: Value): Formula {
    const { symbols } = this;
    const [leftKey, rightKey] = [symbols.keyOf(left), symbols.keyOf(right)];
    if (leftKey === rightKey) return operator.includes('=') ? TRUE : FALSE;
    if (leftKey > rightKey) return this.relate(present(MIRRORED[operator]), right, left);
    const relation = symbols.derive('compare', [left, right], () => ({
      label: labelOf(left),
      reason: 'it compares unknown values',
      role: 'relation',
      shape: { values: [-1, 0, 1], open: [] },
    }));
    return this.compareWithLiteral(operator === '==' ? '===' : operator, relation, {
      ...known(0),
      label: labelOf(right),
    });
  }

  /** One formula for each option of something that no expression decides. */
  phases(key: string, label: string, options: string[], traits: Partial<Subject> = {}): Formula[] {
    const subject = this.symbols.subject(`phase ${key}`, () => ({
      label,
      reason: 'no expression decides it',
      role: 'phase',
      shape: { values: options, open: [] },
      ...traits,
    }));
    return options.map((option) => this.compareWithLiteral('===', subject, known(option)));
  }
}
