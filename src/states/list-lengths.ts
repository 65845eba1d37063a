import type { Decision, Plan } from '../plan/plan';
import type { FragmentSource, Planner } from '../plan/planner';
import { LIMITS } from '../model/limits';
import { LimitError } from '../support/errors';
import { getOrCreate } from '../support/records';
import { collectAtoms, TRUE, type Formula } from '../values/formula';
import type { SymbolicValue } from '../values/value';
import { hasValue } from './clause';
import { Search } from './search';
import { OutOfSteps } from './solver';

const MAX_ROUNDS = 6;
/** Of the loops around a branch, how many are tried with longer lists. */
const PROBED_LOOPS = 3;

/**
 * Finds how long each list must get, and plans the template with that many items.
 * The two depend on each other: a longer list has more items, whose conditions can ask for more.
 */
export class ListLengthSolver {
  /** A limit stopped it, so a branch that seems unreachable may only need a longer list. */
  gaveUp = false;
  private readonly lengths = new Map<SymbolicValue, number[]>();
  private readonly plans = new Map<string, Plan>();
  private readonly widened = new Set<SymbolicValue>();

  constructor(
    private readonly planner: Planner,
    private readonly fragment: FragmentSource | undefined,
  ) {}

  solve(): Search {
    let search = this.search([]);
    for (let round = 0; this.adoptLengths(search) || this.probe(search); round++) {
      if (round === MAX_ROUNDS) {
        this.gaveUp = true;
        break;
      }
      search = this.search([]);
    }
    return search;
  }

  /** The symbols in `tried` get the longest lists and every value that could matter. */
  private search(tried: SymbolicValue[]): Search {
    const longest = new Map([...this.lengths].map(([symbol, lengths]) => [symbol, Math.max(...lengths)]));
    for (const symbol of tried) if (symbol.category === 'length') longest.set(symbol, LIMITS.loopItems);
    const key = [...longest].map(([{ id }, length]) => `${id} ${length}`).join();
    const plan = getOrCreate(this.plans, key, () => {
      const made = this.planner.plan(this.fragment, longest);
      this.planner.spend(made.size);
      if (this.planner.context.distinctItems) this.assumeDistinctItems(made);
      return made;
    });
    const domains = { lengths: new Map(this.lengths), widened: new Set([...this.widened, ...tried]) };
    return new Search(this.planner.context.evaluator, plan, domains);
  }

  private assumeDistinctItems({ decisions, assumptions }: Plan): void {
    const { conditions, symbols } = this.planner.context.evaluator;
    const askedBy = new Map<Formula, Decision>();
    for (const decision of decisions)
      for (const atom of collectAtoms(decision)) getOrCreate(askedBy, atom, () => decision);
    const distinct = conditions.itemMatches.atMostOne((match) =>
      symbols.logic.all(collectAtoms([match]).map((atom) => symbols.logic.any(askedBy.get(atom) ?? []))),
    );
    if (distinct !== TRUE) assumptions.push(distinct);
  }

  private addLength(symbol: SymbolicValue, length: number): boolean {
    const lengths = this.lengths.get(symbol) ?? [];
    if (length <= 2 || lengths.includes(length)) return false;
    this.lengths.set(symbol, [...lengths, length]);
    return true;
  }

  /** Adds the list lengths that comparisons ask for, and says whether any is new. */
  private adoptLengths({ plan, space }: Search): boolean {
    let grew = false;
    for (const symbol of plan.loops) {
      for (const { sample } of space.findVariable(symbol)?.classes ?? [])
        grew = this.addLength(symbol, Number(sample)) || grew;
    }
    return grew;
  }

  /** A branch such as `!$first && !$last`, or `0 < ratio < 1`, is reachable only with longer lists or with fractions. */
  private probe({ unreachable, space }: Search): boolean {
    const ordered = collectAtoms(unreachable.flatMap(({ conditions }) => conditions)).filter(
      ({ symbol }) =>
        !symbol.category && space.findVariable(symbol)?.atoms.some(({ question }) => question === 'order'),
    );
    const tried = [
      ...unreachable.flatMap(({ loops }) => loops.slice(-PROBED_LOOPS)),
      ...ordered.map(({ symbol }) => symbol),
    ];
    if (tried.length === 0) return false;
    this.gaveUp ||= unreachable.some(({ loops }) => loops.length > PROBED_LOOPS);
    let grew = false;
    try {
      const wider = this.search(tried);
      const solver = wider.solver();
      const wanted = new Set(unreachable.map(({ head }) => head.start));
      for (const { conditions } of wider.plan.branches.filter(({ head }) => wanted.has(head.start))) {
        const mark = solver.mark();
        if (!conditions.some((condition) => solver.assume(wider.space.clause(condition)))) continue;
        const state = solver.witness();
        solver.undo(mark);
        for (const { symbol, classes, index } of wider.space.variables) {
          const least = classes.find((_, at) => hasValue(state[index] ?? 0n, at))?.sample;
          if (symbol.category === 'length') grew = this.addLength(symbol, Number(least)) || grew;
          else if (tried.includes(symbol) && state[index] !== wider.space.full[index] && !this.widened.has(symbol)) {
            this.widened.add(symbol);
            grew = true;
          }
        }
      }
    } catch (error) {
      if (!(error instanceof OutOfSteps || error instanceof LimitError)) throw error;
      this.gaveUp = true;
    }
    return grew;
  }
}
