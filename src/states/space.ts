import { assertDefined, getOrCreate } from '../support/records';
import { Constants, UNKNOWN, type StateLookup } from '../values/constants';
import type { Evaluator } from '../values/evaluator';
import { collectAtoms, FALSE, TRUE, type Atom, type Formula } from '../values/formula';
import type { SymbolicValue } from '../values/value';
import { ALWAYS, fullMask, hasValue, join, NEVER, type Clause } from './clause';
import { partitionValues, hashAnswers, type DomainOptions, type ValueClass } from './domains';
import { listImplications, type Implication } from './implications';

export interface Variable {
  index: number;
  symbol: SymbolicValue;
  atoms: Atom[];
  classes: ValueClass[];
  /** Its classes in the order preferred for rendering: the initial value's, then those with no exact value. */
  preference: number[];
}

/** For each variable, the classes that it may be in. All of them render the same branches. */
export type State = bigint[];

/** The variables behind some formulas, and the values that matter for each. */
export class Space {
  readonly variables: Variable[] = [];
  readonly full: bigint[];
  private readonly bySymbol = new Map<SymbolicValue, Variable>();
  /** Each atom, rewritten to cover the case that its symbol's parent object is missing. */
  private readonly meanings = new Map<Formula, Formula>();
  private readonly implications = new Map<SymbolicValue, Implication[]>();
  private readonly clauses = new Map<number, Clause>();
  private readonly initial = new Constants();
  private readonly tested: Set<SymbolicValue>;

  constructor(
    readonly evaluator: Evaluator,
    formulas: Formula[],
    options: DomainOptions = {},
  ) {
    const atoms = collectAtoms(formulas);
    this.tested = new Set(atoms.map(({ symbol }) => symbol));
    for (const { symbol } of atoms) {
      // Add a variable for an optional parent: without `items`, `items?.length` is neither 0 nor more than 0.
      const { parent, shape } = symbol;
      const mayBeMissing =
        parent?.readSafely && (!parent.shape || parent.shape.optional || parent.shape.values.includes(null));
      if (mayBeMissing && (symbol.category === 'length' || shape?.open.length === 0)) this.tested.add(parent);
    }
    const bySymbol = new Map<SymbolicValue, Atom[]>();
    for (const atom of collectAtoms(atoms.map((one) => this.expandAtom(one))))
      getOrCreate(bySymbol, atom.symbol, () => []).push(atom);
    for (const [symbol, questions] of bySymbol) this.addVariable(symbol, questions, options);
    this.full = this.variables.map(({ classes }) => fullMask(classes.length));
  }

  findVariable(symbol: SymbolicValue): Variable | undefined {
    return this.bySymbol.get(symbol);
  }

  /** Whether every question in `formula` is one that this space decides. */
  decides(formula: Formula): boolean {
    return collectAtoms([formula]).every((atom) => this.meanings.has(atom));
  }

  private addVariable(symbol: SymbolicValue, atoms: Atom[], options: DomainOptions): void {
    const classes = partitionValues(symbol, atoms, options);
    const start = this.initial.of(symbol);
    const signature = start === UNKNOWN ? undefined : hashAnswers(atoms, start);
    const ranks = classes.map(({ sample, exact }) => (hashAnswers(atoms, sample) === signature ? 0 : exact ? 2 : 1));
    const preference = classes.map((_, at) => at).sort((a, b) => assertDefined(ranks[a]) - assertDefined(ranks[b]));
    const variable = { index: this.variables.length, symbol, atoms, classes, preference };
    this.variables.push(variable);
    this.bySymbol.set(symbol, variable);
  }

  /** The nearest thing that `symbol` is read from and that the template also asks about. */
  private testedAncestor(symbol: SymbolicValue): SymbolicValue | undefined {
    let ancestor = symbol.parent;
    while (ancestor && !this.tested.has(ancestor)) ancestor = ancestor.parent;
    return ancestor;
  }

  /** Their conditions are rewritten already. */
  private listImplications(symbol: SymbolicValue): Implication[] {
    if (!symbol.statusMember) return [];
    return getOrCreate(this.implications, symbol, () =>
      listImplications(symbol, this.tested, this.evaluator).map(({ when, value }) => ({
        when:
          when.kind === 'not' ? this.evaluator.symbols.logic.not(this.expandAtom(when.part)) : this.expandAtom(when),
        value,
      })),
    );
  }

  /** `user?.admin` implies `user`: when the parent is missing, the atom is tested against `undefined`. */
  private expandAtom(formula: Formula): Formula {
    if (formula.kind !== 'atom') return formula;
    return getOrCreate(this.meanings, formula, () => {
      const { symbol } = formula;
      const ancestor = this.testedAncestor(symbol);
      const { symbols, conditions } = this.evaluator;
      const constant = (sample: unknown): Formula => (formula.test(sample) ? TRUE : FALSE);
      const present = this.listImplications(symbol).reduceRight<Formula>(
        (rest, { when, value }) => symbols.logic.either(when, constant(value), rest),
        formula,
      );
      if (!ancestor) return present;
      const ofNullish = constant(symbols.safeReadGivesNull && ancestor.readSafely ? null : undefined);
      // The empty string is the one falsy value that has a length.
      const mayBeText =
        symbol.category === 'length' && ancestor === symbol.parent && ancestor.shape?.open.includes('string');
      const ofFalsy = mayBeText ? constant(0) : ofNullish;
      const ofMissing =
        ofFalsy === ofNullish
          ? ofFalsy
          : symbols.logic.either(this.expandAtom(conditions.nullish(ancestor, 'fallback')), ofNullish, ofFalsy);
      return symbols.logic.either(this.expandAtom(conditions.truthy(ancestor)), present, ofMissing);
    });
  }

  computeMask(atom: Atom): bigint {
    const { classes } = assertDefined(this.bySymbol.get(atom.symbol));
    return classes.reduce((mask, { sample }, at) => (atom.test(sample) ? mask | (1n << BigInt(at)) : mask), 0n);
  }

  clause(formula: Formula): Clause {
    return this.convert(formula, true, true);
  }

  /** `expands` is false inside an atom that is already rewritten, so that it is not rewritten again. */
  private convert(formula: Formula, holds: boolean, expands: boolean): Clause {
    if (formula.kind === 'constant') return formula.value === holds ? ALWAYS : NEVER;
    if (formula.kind === 'not') return this.convert(formula.part, !holds, expands);
    return getOrCreate(this.clauses, formula.id * 4 + Number(holds) * 2 + Number(expands), (): Clause => {
      if (formula.kind === 'and') {
        const parts = [formula.left, formula.right].map((part) => this.convert(part, holds, expands));
        return join(holds ? 'all' : 'any', parts, this.full);
      }
      if (expands) return this.convert(assertDefined(this.meanings.get(formula)), holds, false);
      const variable = assertDefined(this.bySymbol.get(formula.symbol)).index;
      const full = assertDefined(this.full[variable]);
      const mask = holds ? this.computeMask(formula) : full & ~this.computeMask(formula);
      return mask === full ? ALWAYS : mask === 0n ? NEVER : { kind: 'in', variable, mask };
    });
  }

  /** The class that stands for each variable when a state is rendered. */
  representative(state: State): number[] {
    return this.variables.map(({ index, preference }) => {
      for (const at of preference) if (hasValue(state[index] ?? 0n, at)) return at;
      return 0;
    });
  }

  /** The values of everything in one state. */
  constantsIn(state: State): Constants {
    const chosen = this.representative(state);
    const classOf = ({ index, classes }: Variable): ValueClass => assertDefined(classes[chosen[index] ?? 0]);
    const raw = (formula: Formula): boolean => {
      if (formula.kind === 'constant') return formula.value;
      if (formula.kind === 'not') return !raw(formula.part);
      if (formula.kind === 'and') return raw(formula.left) && raw(formula.right);
      return formula.test(classOf(assertDefined(this.bySymbol.get(formula.symbol))).sample);
    };
    const isMissing = (symbol: SymbolicValue): boolean => {
      const ancestor = this.testedAncestor(symbol);
      const truthy = ancestor && this.meanings.get(this.evaluator.conditions.truthy(ancestor));
      return truthy !== undefined && !raw(truthy);
    };
    const lookup: StateLookup = {
      answer: (atom) => {
        const meaning = this.meanings.get(atom);
        return meaning && raw(meaning);
      },
      settle: (symbol, otherwise) => {
        if (symbol.parent && isMissing(symbol)) return symbol.parent.readSafely ? undefined : UNKNOWN;
        const variable = this.bySymbol.get(symbol);
        const implied = this.implications.get(symbol)?.find(({ when }) => raw(when));
        if (implied) return implied.value;
        if (!variable) return otherwise;
        const { sample, exact } = classOf(variable);
        if (exact) return sample;
        const fits =
          otherwise !== UNKNOWN && variable.atoms.every((atom) => atom.test(otherwise) === atom.test(sample));
        return fits ? otherwise : UNKNOWN;
      },
    };
    return new Constants({ lookup, initial: this.initial });
  }
}
