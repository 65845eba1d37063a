import type { Decision, Plan } from '../plan/plan';
import type { FragmentSource, Planner } from '../plan/planner';
import { LIMITS } from '../model/limits';
import { LimitError } from '../support/errors';
import { remember } from '../support/records';
import { atomsOf, TRUE, type Formula } from '../values/formula';
import type { Subject } from '../values/value';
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
export class Settler {
  private readonly lengths = new Map<Subject, number[]>();
  private readonly generous = new Set<Subject>();

  constructor(
    private readonly planner: Planner,
    private readonly fragment: FragmentSource | undefined,
  ) {}

  settle(): Search {
    let search = this.search([]);
    for (let round = 0; round < MAX_ROUNDS && (this.adoptLengths(search) || this.probe(search)); round++) {
      search = this.search([]);
    }
    return search;
  }

  /** `tried` get every value that could matter. */
  private search(tried: Subject[]): Search {
    const longest = new Map([...this.lengths].map(([subject, lengths]) => [subject, Math.max(...lengths)]));
    for (const subject of tried) longest.set(subject, LIMITS.loopItems);
    const plan = this.planner.plan(this.fragment, longest);
    if (this.planner.workshop.distinctItems) this.assumeDistinctItems(plan);
    const domains = { lengths: new Map(this.lengths), generous: new Set([...this.generous, ...tried]) };
    return new Search(this.planner.workshop.evaluator, plan, domains);
  }

  private assumeDistinctItems({ decisions, assumptions }: Plan): void {
    const { conditions, symbols } = this.planner.workshop.evaluator;
    const askedBy = new Map<Formula, Decision>();
    for (const decision of decisions) for (const atom of atomsOf(decision)) remember(askedBy, atom, () => decision);
    const distinct = conditions.itemMatches.atMostOne((match) =>
      symbols.logic.all(atomsOf([match]).map((atom) => symbols.logic.any(askedBy.get(atom) ?? []))),
    );
    if (distinct !== TRUE) assumptions.push(distinct);
  }

  private addLength(subject: Subject, length: number): boolean {
    const lengths = this.lengths.get(subject) ?? [];
    if (length <= 2 || lengths.includes(length)) return false;
    this.lengths.set(subject, [...lengths, length]);
    return true;
  }

  /** Takes on the lengths that comparisons ask for, and says whether any is new. */
  private adoptLengths({ plan, space }: Search): boolean {
    let grew = false;
    for (const subject of plan.loops) {
      for (const { sample } of space.variableOf(subject)?.classes ?? [])
        grew = this.addLength(subject, Number(sample)) || grew;
    }
    return grew;
  }

  /** A branch such as `!$first && !$last`, or `0 < ratio < 1`, is reachable only with values that we hold back. */
  private probe({ unreachable, space }: Search): boolean {
    const ordered = atomsOf(unreachable.flatMap(({ guards }) => guards)).filter(
      ({ subject }) => !subject.role && space.variableOf(subject)?.atoms.some(({ role }) => role === 'order'),
    );
    const tried = [
      ...unreachable.flatMap(({ loops }) => loops.slice(-PROBED_LOOPS)),
      ...ordered.map(({ subject }) => subject),
    ];
    if (tried.length === 0) return false;
    let grew = false;
    try {
      const wider = this.search(tried);
      const solver = wider.solver();
      const wanted = new Set(unreachable.map(({ head }) => head.start));
      for (const { guards } of wider.plan.branches.filter(({ head }) => wanted.has(head.start))) {
        const mark = solver.mark();
        if (!guards.some((guard) => solver.assume(wider.space.clause(guard)))) continue;
        const state = solver.witness();
        solver.undo(mark);
        for (const { subject, classes, index } of wider.space.variables) {
          const least = classes.find((_, at) => hasValue(state[index] ?? 0n, at))?.sample;
          if (subject.role === 'length') grew = this.addLength(subject, Number(least)) || grew;
          else if (tried.includes(subject) && state[index] !== wider.space.full[index] && !this.generous.has(subject)) {
            this.generous.add(subject);
            grew = true;
          }
        }
      }
    } catch (error) {
      if (!(error instanceof OutOfSteps || error instanceof LimitError)) throw error;
    }
    return grew;
  }
}
