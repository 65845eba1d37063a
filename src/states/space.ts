import { present, remember } from '../support/records';
import { Constants, UNKNOWN, type Knowledge } from '../values/constants';
import type { Evaluator } from '../values/evaluator';
import { atomsOf, FALSE, TRUE, type Atom, type Formula } from '../values/formula';
import type { Subject } from '../values/value';
import { ALWAYS, fullMask, hasValue, join, NEVER, type Clause } from './clause';
import { classesOf, signatureOf, type DomainOptions, type ValueClass } from './domains';

export interface Variable {
  index: number;
  subject: Subject;
  atoms: Atom[];
  classes: ValueClass[];
  /** Its classes, best first for showing: the initial value's, then those that claim no value. */
  preference: number[];
}

/** For each variable, the classes that it may be in. All of them render the same branches. */
export type State = bigint[];

/** The variables behind some formulas, and the values that matter for each. */
export class Space {
  readonly variables: Variable[] = [];
  readonly full: bigint[];
  private readonly bySubject = new Map<Subject, Variable>();
  /** Each atom as it reads once the absence of its subject's parent is allowed for. */
  private readonly meanings = new Map<Formula, Formula>();
  private readonly clauses = new Map<number, Clause>();
  private readonly initial = new Constants();
  private readonly tested: Set<Subject>;

  constructor(
    private readonly evaluator: Evaluator,
    formulas: Formula[],
    options: DomainOptions = {},
  ) {
    const atoms = atomsOf(formulas);
    this.tested = new Set(atoms.map(({ subject }) => subject));
    for (const { subject } of atoms) {
      // With few values, a missing parent is an answer of its own: `items?.length` is then neither 0 nor more.
      const { parent, shape } = subject;
      const mayBeMissing =
        parent?.readSafely && (!parent.shape || parent.shape.optional || parent.shape.values.includes(null));
      if (mayBeMissing && (subject.role === 'length' || shape?.open.length === 0)) this.tested.add(parent);
    }
    const bySubject = new Map<Subject, Atom[]>();
    for (const atom of atomsOf(atoms.map((one) => this.meaningOf(one))))
      remember(bySubject, atom.subject, () => []).push(atom);
    for (const [subject, questions] of bySubject) this.addVariable(subject, questions, options);
    this.full = this.variables.map(({ classes }) => fullMask(classes.length));
  }

  variableOf(subject: Subject): Variable | undefined {
    return this.bySubject.get(subject);
  }

  /** Whether every question in `formula` is one that this space decides. */
  decides(formula: Formula): boolean {
    return atomsOf([formula]).every((atom) => this.meanings.has(atom));
  }

  private addVariable(subject: Subject, atoms: Atom[], options: DomainOptions): void {
    const classes = classesOf(subject, atoms, options);
    const start = this.initial.of(subject);
    const signature = start === UNKNOWN ? undefined : signatureOf(atoms, start);
    const ranks = classes.map(({ sample, exact }) => (signatureOf(atoms, sample) === signature ? 0 : exact ? 2 : 1));
    const preference = classes.map((_, at) => at).sort((a, b) => present(ranks[a]) - present(ranks[b]));
    const variable = { index: this.variables.length, subject, atoms, classes, preference };
    this.variables.push(variable);
    this.bySubject.set(subject, variable);
  }

  /** The nearest thing that `subject` is read from and that the template also asks about. */
  private testedAncestor(subject: Subject): Subject | undefined {
    let ancestor = subject.parent;
    while (ancestor && !this.tested.has(ancestor)) ancestor = ancestor.parent;
    return ancestor;
  }

  /** `user?.admin` implies `user`: of a missing parent, an atom gives what it gives for no value. */
  private meaningOf(formula: Formula): Formula {
    if (formula.kind !== 'atom') return formula;
    return remember(this.meanings, formula, () => {
      const { subject } = formula;
      const ancestor = this.testedAncestor(subject);
      if (!ancestor) return formula;
      const { symbols, conditions } = this.evaluator;
      const constant = (sample: unknown): Formula => (formula.test(sample) ? TRUE : FALSE);
      const ofNullish = constant(symbols.safeReadGivesNull && ancestor.readSafely ? null : undefined);
      // The empty string is the one falsy value that has a length.
      const mayBeText =
        subject.role === 'length' && ancestor === subject.parent && ancestor.shape?.open.includes('string');
      const ofFalsy = mayBeText ? constant(0) : ofNullish;
      const ofMissing =
        ofFalsy === ofNullish
          ? ofFalsy
          : symbols.logic.either(this.meaningOf(conditions.nullish(ancestor, 'fallback')), ofNullish, ofFalsy);
      return symbols.logic.either(this.meaningOf(conditions.truthy(ancestor)), formula, ofMissing);
    });
  }

  maskOf(atom: Atom): bigint {
    const { classes } = present(this.bySubject.get(atom.subject));
    return classes.reduce((mask, { sample }, at) => (atom.test(sample) ? mask | (1n << BigInt(at)) : mask), 0n);
  }

  clause(formula: Formula): Clause {
    return this.convert(formula, true, true);
  }

  /** `expands` is off inside an atom's meaning, where atoms speak of their own subject alone. */
  private convert(formula: Formula, holds: boolean, expands: boolean): Clause {
    if (formula.kind === 'constant') return formula.value === holds ? ALWAYS : NEVER;
    if (formula.kind === 'not') return this.convert(formula.part, !holds, expands);
    return remember(this.clauses, formula.id * 4 + Number(holds) * 2 + Number(expands), (): Clause => {
      if (formula.kind === 'and') {
        const parts = [formula.left, formula.right].map((part) => this.convert(part, holds, expands));
        return join(holds ? 'all' : 'any', parts, this.full);
      }
      if (expands) return this.convert(present(this.meanings.get(formula)), holds, false);
      const variable = present(this.bySubject.get(formula.subject)).index;
      const full = present(this.full[variable]);
      const mask = holds ? this.maskOf(formula) : full & ~this.maskOf(formula);
      return mask === full ? ALWAYS : mask === 0n ? NEVER : { kind: 'in', variable, mask };
    });
  }

  /** The class that stands for each variable when a state is rendered. */
  representative(state: State): number[] {
    return this.variables.map(
      ({ index, preference }) => preference.find((at) => hasValue(state[index] ?? 0n, at)) ?? 0,
    );
  }

  /** The values of everything in one state. */
  constantsIn(state: State): Constants {
    const chosen = this.representative(state);
    const classOf = ({ index, classes }: Variable): ValueClass => present(classes[chosen[index] ?? 0]);
    const raw = (formula: Formula): boolean => {
      if (formula.kind === 'constant') return formula.value;
      if (formula.kind === 'not') return !raw(formula.part);
      if (formula.kind === 'and') return raw(formula.left) && raw(formula.right);
      return formula.test(classOf(present(this.bySubject.get(formula.subject))).sample);
    };
    const isMissing = (subject: Subject): boolean => {
      const ancestor = this.testedAncestor(subject);
      const truthy = ancestor && this.meanings.get(this.evaluator.conditions.truthy(ancestor));
      return truthy !== undefined && !raw(truthy);
    };
    const knowledge: Knowledge = {
      answer: (atom) => {
        const meaning = this.meanings.get(atom);
        return meaning && raw(meaning);
      },
      settle: (subject, otherwise) => {
        if (subject.parent && isMissing(subject)) return subject.parent.readSafely ? undefined : UNKNOWN;
        const variable = this.bySubject.get(subject);
        if (!variable) return otherwise;
        const { sample, exact } = classOf(variable);
        if (exact) return sample;
        const fits =
          otherwise !== UNKNOWN && variable.atoms.every((atom) => atom.test(otherwise) === atom.test(sample));
        return fits ? otherwise : UNKNOWN;
      },
    };
    return new Constants({ knowledge, initial: this.initial });
  }
}
