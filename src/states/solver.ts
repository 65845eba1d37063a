import { assertDefined } from '../support/records';
import { collectVariables, type Clause } from './clause';

const NONE: readonly Clause[] = [];

export class OutOfSteps extends Error {}

/** Work that may still be done. It counts steps and not time, so that every machine gives the same result. */
export class Budget {
  constructor(private left: number) {}

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw new OutOfSteps();
  }
}

/**
 * A backtracking solver over variables with few values. Nearly all conditions in templates are conjunctions,
 * which only narrow masks; the search runs on the disjunctions that are left.
 */
export class Solver {
  /** The values that each variable may still take. */
  readonly masks: bigint[];
  /** Disjunctions that are assumed and not yet settled. */
  private readonly open: Clause[] = [];
  private readonly watchers: (Clause[] | undefined)[];

  /** A variable with its earlier mask, or a disjunction that was opened. */
  private readonly trail: ({ variable: number; mask: bigint } | { opened: Clause })[] = [];

  constructor(
    full: readonly bigint[],
    private readonly budget: Budget,
  ) {
    this.masks = [...full];
    this.watchers = new Array(full.length);
  }

  mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    while (this.trail.length > mark) {
      const entry = assertDefined(this.trail.pop());
      if ('variable' in entry) {
        this.masks[entry.variable] = entry.mask;
      } else {
        this.open.pop();
        for (const variable of collectVariables(entry.opened)) this.watchers[variable]?.pop();
      }
    }
  }

  /** Adds `clause` to what is assumed, unless that cannot be satisfied. */
  assume(clause: Clause): boolean {
    const mark = this.mark();
    const opened: Clause[] = [];
    if (!this.narrow(clause, opened) || !this.search(this.listAffected(mark, opened))) {
      this.undo(mark);
      return false;
    }
    for (const one of opened) {
      this.open.push(one);
      this.trail.push({ opened: one });
      for (const variable of collectVariables(one)) (this.watchers[variable] ??= []).push(one);
    }
    return true;
  }

  allows(clause: Clause): boolean {
    const mark = this.mark();
    const allowed = this.assume(clause);
    this.undo(mark);
    return allowed;
  }

  /** Masks within which every choice of values satisfies all that is assumed. */
  witness(): bigint[] {
    const mark = this.mark();
    // Settling one disjunction can open others, which this loop then meets.
    for (const clause of this.open) {
      if (clause.kind !== 'in' && this.status(clause) !== true) clause.parts.some((part) => this.assume(part));
    }
    const masks = [...this.masks];
    this.budget.spend(masks.length >> 3);
    this.undo(mark);
    return masks;
  }

  /** Whether the masks alone make `clause` true or false. */
  status(clause: Clause): boolean | undefined {
    this.budget.spend(1);
    if (clause.kind === 'in') {
      const mask = this.masks[clause.variable] ?? 0n;
      const common = mask & clause.mask;
      return common === mask ? true : common === 0n ? false : undefined;
    }
    const decisive = clause.kind === 'any';
    let result: boolean | undefined = !decisive;
    for (const part of clause.parts) {
      const status = this.status(part);
      if (status === decisive) return decisive;
      if (status === undefined) result = undefined;
    }
    return result;
  }

  /** Applies all of `clause` that needs no choice, and adds the rest to `opened`. */
  private narrow(clause: Clause, opened: Clause[]): boolean {
    this.budget.spend(1);
    if (clause.kind === 'in') {
      const mask = this.masks[clause.variable] ?? 0n;
      const common = mask & clause.mask;
      if (common !== mask) this.trail.push({ variable: clause.variable, mask });
      this.masks[clause.variable] = common;
      return common !== 0n;
    }
    if (clause.kind === 'all') return this.narrowAll(clause.parts, opened);
    let live: Clause | undefined;
    let count = 0;
    for (const part of clause.parts) {
      const status = this.status(part);
      if (status) return true;
      if (status === false) continue;
      live = part;
      count++;
    }
    if (count > 1) opened.push(clause);
    return live !== undefined && (count > 1 || this.narrow(live, opened));
  }

  private narrowAll(clauses: Clause[], opened: Clause[]): boolean {
    for (const clause of clauses) if (!this.narrow(clause, opened)) return false;
    return true;
  }

  /** The new disjunctions, and the older ones that changes since `mark` can reach. */
  private listAffected(mark: number, opened: Clause[]): Clause[] {
    if (this.open.length === 0 || (opened.length === 0 && mark === this.mark())) return opened;
    const reached = new Set<number>();
    for (const clause of opened) for (const variable of collectVariables(clause)) reached.add(variable);
    for (const entry of this.trail.slice(mark)) if ('variable' in entry) reached.add(entry.variable);
    const seen = new Set<Clause>();
    const clauses = [...opened];
    for (const variable of reached) {
      for (const clause of this.watchers[variable] ?? NONE) {
        if (seen.has(clause)) continue;
        seen.add(clause);
        if (this.status(clause) === true) continue;
        clauses.push(clause);
        for (const other of collectVariables(clause)) {
          const mask = this.masks[other] ?? 0n;
          // A variable with only one possible value cannot pass a constraint on to other clauses.
          if (mask & (mask - 1n)) reached.add(other);
        }
      }
    }
    return clauses;
  }

  private search(clauses: Clause[]): boolean {
    if (clauses.length === 0) return true;
    const mark = this.mark();
    let left = clauses;
    let consistent = true;
    for (let before = -1; consistent && before !== this.mark();) {
      before = this.mark();
      const next: Clause[] = [];
      consistent = this.narrowAll(left, next);
      left = next;
    }
    const satisfied = consistent && this.searchOptions(left);
    this.undo(mark);
    return satisfied;
  }

  /** Tries each part of the first disjunction in its place. */
  private searchOptions(clauses: Clause[]): boolean {
    const first = clauses[0];
    if (!first) return true;
    for (const part of first.kind === 'in' ? [] : first.parts) if (this.search(clauses.with(0, part))) return true;
    return false;
  }
}
