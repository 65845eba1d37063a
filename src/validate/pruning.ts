import type { Plan, PlanElement, PlanNode } from '../plan/plan';
import { getOrCreate } from '../support/records';
import { idOf, isKnown, type PossibleValues } from './ids';
import type { Occurrence, Wanted } from './occurrences';
import type { NestingCheck, NestingJudge } from './rules/nesting';
import type { Summaries, Summary } from './summaries';

/** Ancestors that the parser reacts to at any depth, beside those that restrict their descendants. */
const WATCHED = /^(p|li|dd|dt|nobr|ruby|select|option|optgroup)$/;

function visitElements(nodes: PlanNode[], visit: (element: PlanElement) => void): void {
  for (const node of nodes) {
    if (node.kind === 'element') visit(node);
    if (node.kind === 'element' || node.kind === 'group') visitElements(node.children, visit);
  }
}

/** Decides from a child's summary whether its template can clash with anything at a use. */
export class Pruner {
  private readonly clashes = new Map<string, boolean>();

  constructor(
    private readonly summaries: Summaries,
    private readonly judge: NestingJudge,
  ) {}

  /** The test for the walk of one plan. */
  wantedIn(plan: Plan, possibleValues: PossibleValues, nesting: NestingCheck): Wanted {
    const contested = this.contestedIds(plan, possibleValues);
    const placed = new Map<PlanElement, Set<string>>();
    return (host, carriesOwnContent) => {
      const { node, uses } = host;
      const id = node.component?.directive.id ?? '';
      const summary = this.summaries.of(id);
      if (carriesOwnContent && node.component?.directive.template?.view.slots.length) return true;
      const chain = nesting.chainOf(this.ownLine(host, nesting));
      const holdsContestedId = contested.size > 0 && [...contested].some((one) => summary.ids.has(one));
      const mayBeGivenId = summary.hasOpenIds && node.literalInputs.length > 0;
      if (!holdsContestedId && !mayBeGivenId && !this.canClash(chain, id, summary)) return false;
      // Below one use, the same child in the same surroundings has nothing new to show. That keeps the cost from multiplying.
      const key = `${id} ${chain.join('>')} ${node.literalInputs.join()}`;
      const seen = getOrCreate(placed, uses[0] ?? node, () => new Set<string>());
      const count = [0, 1, 2].find((copy) => !seen.has(`${copy} ${key}`));
      return count !== undefined && Boolean(seen.add(`${count} ${key}`));
    };
  }

  /** The ancestors that a node in the child can clash with in this check: ours, and the run of hosts below them. */
  private ownLine(host: Occurrence<PlanElement>, nesting: NestingCheck): Occurrence[] {
    const line = nesting.lineOf(host);
    const chain = nesting.chainOf(line);
    const holder = chain.findLastIndex((signature) => !this.judge.model.isTransparent(signature));
    return line.filter((one, at) => {
      const signature = chain[at] ?? '';
      if (at === line.length - 1 || at === holder) return true;
      const isInSameUse = one.uses[0] !== undefined && one.uses[0] === host.uses[0];
      return !isInSameUse && (WATCHED.test(signature) || this.judge.model.restrictsDescendants(signature));
    });
  }

  private canClash(chain: string[], id: string, { roots, elements }: Summary): boolean {
    const { judge } = this;
    return getOrCreate(this.clashes, `${id} ${chain.join('>')}`, () => {
      if ([...roots].some((root) => judge.objects([...chain, root]))) return true;
      const outer = chain.filter((signature) => WATCHED.test(signature) || judge.model.restrictsDescendants(signature));
      return [...(outer.length > 0 ? elements : [])].some((element) => {
        const deep = [...outer, 'span', element];
        const repair = judge.parser.repairOf(deep);
        return (
          judge.model.descendantBreach(deep) !== undefined || (repair !== undefined && repair.culprit < outer.length)
        );
      });
    });
  }

  /** The ids that more than one element or use in a plan can have. */
  private contestedIds(plan: Plan, possibleValues: PossibleValues): Set<string> {
    const seen = new Set<string>();
    const contested = new Set<string>();
    const add = (id: string): unknown => (seen.has(id) ? contested : seen).add(id);
    visitElements(plan.nodes, (element) => {
      const id = idOf(element);
      for (const reading of id ? possibleValues.of(id.value).filter(isKnown) : []) add(reading.text);
      if (!element.component) return;
      this.summaries.of(element.component.directive.id).ids.forEach(add);
      element.literalInputs.forEach(add);
    });
    return contested;
  }
}
