import type { ExpandedComponent, Part, Render } from '../expand/component';
import { LIMITS } from '../model/limits';
import type { PlanNode } from '../plan/plan';
import { holdsIn } from '../states/choose';
import { collectVariables } from '../states/clause';
import { collectFormulas } from '../states/search';
import { Budget, OutOfSteps, Solver } from '../states/solver';
import { Space, type State } from '../states/space';
import { StateDescriber } from '../states/describe-state';
import { assertDefined, getOrCreate } from '../support/records';
import { collectAtoms, TRUE, type Formula } from '../values/formula';
import type { SymbolicValue, Value } from '../values/value';
import type { Claim } from './claim';
import type { CheckedPart } from './structure';
import { widen } from './when';

/** How many ways into a finding are tried for the shortest `when`. */
const MAX_STARTS = 6;

/** A defect that can really occur. */
export interface Defect extends Claim {
  /** Every rule that reports it, for suppressions. */
  rules: string[];
  when: string[];
  part: Part;
  /** HTML that shows it. Unless it is one of the part's renders, it was made for this defect. */
  shownBy: Render;
}

/** The subjects that decide what is in and on an element. */
function collectSymbols(node: PlanNode, into: Set<SymbolicValue>): Set<SymbolicValue> {
  const addFormula = (formula: Formula): void => collectAtoms([formula]).forEach(({ symbol }) => into.add(symbol));
  const addValue = (value: Value): void => {
    if (value.kind === 'symbol') into.add(value);
    if (value.kind === 'concat') value.parts.forEach(addValue);
    if (value.kind !== 'choice') return;
    addFormula(value.test);
    [value.yes, value.no].forEach(addValue);
  };
  if (node.kind === 'text') addValue(node.value);
  if (node.kind === 'group') addFormula(node.test);
  if (node.kind === 'element') for (const { value } of node.attributes) addValue(value);
  if ('children' in node) for (const child of node.children) collectSymbols(child, into);
  return into;
}

/** Keeps the claims about one part that can hold, merges them and says when. */
export class Resolver {
  /** Set when a claim could not be decided within the step limit. */
  gaveUp = false;

  constructor(
    private readonly expanded: ExpandedComponent,
    private readonly checked: CheckedPart,
  ) {}

  resolve(claims: Claim[]): Defect[] {
    const groups = new Map<string, Claim[]>();
    for (const claim of claims) {
      const key = claim.group ?? `${claim.kind} ${claim.span.start}`;
      getOrCreate(groups, key, () => []).push(claim);
    }
    return [...groups.values()].flatMap((group) => {
      try {
        return this.resolveGroup(group) ?? [];
      } catch (error) {
        if (!(error instanceof OutOfSteps)) throw error;
        this.gaveUp = true;
        return [];
      }
    });
  }

  /** Whether a validator found it where two items equal one value, at a node that depends on that. */
  private restsOnRepeatedItem({ seenIn, node, condition }: Claim): boolean {
    const { itemMatches } = this.checked.part.search.evaluator.conditions;
    const repeated = collectAtoms(seenIn ? itemMatches.repeatedIn(seenIn.constants) : []);
    if (repeated.length === 0) return false;
    const symbolsByKey = collectSymbols(node, new Set(collectAtoms([condition]).map(({ symbol }) => symbol)));
    return repeated.some(({ symbol }) => symbolsByKey.has(symbol));
  }

  private resolveGroup(group: Claim[]): Defect | undefined {
    if (group.every((claim) => this.restsOnRepeatedItem(claim))) return undefined;
    const { search, renders } = this.checked.part;
    const { evaluator } = search;
    const { logic } = evaluator.symbols;
    const formulas = [...new Set(group.flatMap(({ condition, proviso }) => [condition, proviso ?? TRUE]))];
    const isOwn = formulas.every((formula) => search.space.decides(formula));
    const space = isOwn ? search.space : new Space(evaluator, formulas, search.domains);
    const solver = isOwn ? search.solver() : new Solver(space.full, new Budget(LIMITS.searchSteps));

    const starts: { claim: Claim; state: State }[] = [];
    const possible = group.filter((claim) => {
      const mark = solver.mark();
      const holds =
        claim.seenIn !== undefined || solver.assume(space.clause(logic.and(claim.condition, claim.proviso ?? TRUE)));
      if (holds && starts.length < MAX_STARTS) starts.push({ claim, state: claim.seenIn?.state ?? solver.witness() });
      solver.undo(mark);
      return holds;
    });
    const excluded = space.clause(logic.not(logic.any([...new Set(possible.map(({ condition }) => condition))])));
    const seen = new Set(possible.map(({ seenIn }) => seenIn));
    const counterexamples = seen.has(undefined)
      ? []
      : renders.filter((render) => !seen.has(render)).map(({ state }) => state);
    const describer = new StateDescriber(space);
    const [best] = starts
      .flatMap(({ claim, state: start }) => {
        const near = claim.seenIn
          ? [...collectSymbols(claim.node, new Set())].flatMap((symbol) => space.findVariable(symbol)?.index ?? [])
          : [];
        const state = widen(space, solver, start, {
          excluded,
          counterexamples,
          likely: new Set([...collectVariables(excluded), ...near]),
        });
        const isUncertain = space.variables.some(
          ({ index, symbol }) => symbol.uncertain && state[index] !== space.full[index],
        );
        return isUncertain ? [] : [{ claim, when: describer.of(state) }];
      })
      .sort((a, b) => a.when.length - b.when.length);
    if (!best) return undefined;
    const rivals = possible.filter(({ node }) => node === best.claim.node);
    const gravest =
      best.claim.verdict.severity === 'error' ? undefined : rivals.find(({ verdict }) => verdict.severity === 'error');
    const claim = { ...best.claim, verdict: (gravest ?? best.claim).verdict };
    return {
      ...claim,
      rules: [...new Set(possible.map(({ verdict }) => verdict.rule))],
      when: best.when,
      part: this.checked.part,
      shownBy: this.show(claim),
    };
  }

  private show({ seenIn, condition, through }: Claim): Render {
    const { part, walk } = this.checked;
    const { search, renders } = part;
    const isOwn = through.length === 0 && search.space.decides(condition);
    const render =
      seenIn ??
      (isOwn ? renders.find(({ state }) => holdsIn(search.space, state)(search.space.clause(condition))) : undefined);
    if (render) return render;

    const plans = [...new Set(through)].map((host) => [host, assertDefined(walk.insides.get(host))] as const);
    const formulas = [
      condition,
      ...collectFormulas(search.plan),
      ...plans.flatMap(([, plan]) => collectFormulas(plan)),
    ];
    const space = new Space(search.evaluator, formulas, search.domains);
    const solver = new Solver(space.full, new Budget(LIMITS.searchSteps));
    for (const formula of [condition, ...search.given]) solver.assume(space.clause(formula));
    const state = solver.witness();
    const insides = new Map(plans.map(([host, plan]) => [host, plan.nodes]));
    const constants = space.constantsIn(state);
    const nodes = this.expanded.renderer.render(search.plan.nodes, constants, insides);
    return { state, constants, nodes, ...part.write(nodes) };
  }
}
