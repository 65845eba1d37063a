import type { Part } from '../expand/component';
import { LIMITS } from '../model/limits';
import type { PlanNode } from '../plan/plan';
import type { Candidate } from '../rules/candidate';
import { collectVariables } from '../states/clause';
import { StateDescriber } from '../states/describe-state';
import { Budget, OutOfSteps, Solver } from '../states/solver';
import { Space, type State } from '../states/space';
import { getOrCreate } from '../support/records';
import { collectAtoms, TRUE, type Formula } from '../values/formula';
import type { SymbolicValue, Value } from '../values/value';
import { widen } from './widen';

/** How many of a finding's candidates are tried for the shortest `when`. */
const MAX_STARTS = 6;

/** A candidate whose condition can hold. It stands for all that report the same defect. */
export interface ConfirmedCandidate extends Candidate {
  /** Every rule that reports the defect, for suppressions. */
  rules: string[];
  when: string[];
}

export interface Resolution {
  confirmed: ConfirmedCandidate[];
  /** Those that could not be decided within the step limit. */
  undecided: Candidate[];
}

type States = Pick<Part, 'search' | 'renders'>;

/** The symbols that decide what is in and on a node. */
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

/** Whether it was found in a state where two items of a list equal one value, at a node that depends on that. */
function needsRepeatedItem({ seenIn, plan, condition }: Candidate, { search }: States): boolean {
  const { itemMatches } = search.evaluator.conditions;
  const repeated = collectAtoms(seenIn ? itemMatches.repeatedIn(seenIn.constants) : []);
  if (repeated.length === 0) return false;
  const symbols = collectSymbols(plan, new Set(collectAtoms([condition]).map(({ symbol }) => symbol)));
  return repeated.some(({ symbol }) => symbols.has(symbol));
}

function resolveGroup(group: Candidate[], states: States): ConfirmedCandidate | undefined {
  if (group.every((candidate) => needsRepeatedItem(candidate, states))) return undefined;
  const { search, renders } = states;
  const { evaluator } = search;
  const { logic } = evaluator.symbols;
  const formulas = [...new Set(group.flatMap(({ condition, proviso }) => [condition, proviso ?? TRUE]))];
  const isInSpace = formulas.every((formula) => search.space.decides(formula));
  const space = isInSpace ? search.space : new Space(evaluator, formulas, search.domains);
  const solver = isInSpace ? search.solver() : new Solver(space.full, new Budget(LIMITS.searchSteps));

  const starts: { candidate: Candidate; state: State }[] = [];
  const possible = group.filter((candidate) => {
    const { seenIn, condition, proviso = TRUE } = candidate;
    const mark = solver.mark();
    const holds = seenIn !== undefined || solver.assume(space.clause(logic.and(condition, proviso)));
    if (holds && starts.length < MAX_STARTS) starts.push({ candidate, state: seenIn?.state ?? solver.witness() });
    solver.undo(mark);
    return holds;
  });
  const excluded = space.clause(logic.not(logic.any([...new Set(possible.map(({ condition }) => condition))])));
  const seen = new Set(possible.map(({ seenIn }) => seenIn));
  const counterexamples = seen.has(undefined) ? [] : renders.filter((one) => !seen.has(one)).map(({ state }) => state);
  const describer = new StateDescriber(space);
  const [best] = starts
    .flatMap(({ candidate, state: start }) => {
      const near = candidate.seenIn ? [...collectSymbols(candidate.plan, new Set())] : [];
      const likely = new Set([
        ...collectVariables(excluded),
        ...near.flatMap((one) => space.findVariable(one)?.index ?? []),
      ]);
      const state = widen(space, solver, start, { excluded, counterexamples, likely });
      const isUncertain = space.variables.some(
        ({ index, symbol }) => symbol.uncertain && state[index] !== space.full[index],
      );
      return isUncertain ? [] : [{ candidate, when: describer.of(state) }];
    })
    .sort((a, b) => a.when.length - b.when.length);
  if (!best) return undefined;
  const { candidate, when } = best;
  const gravest = [candidate, ...possible].find(
    ({ plan, diagnostic }) => plan === candidate.plan && diagnostic.severity === 'error',
  );
  const rules = [...new Set(possible.map(({ diagnostic }) => diagnostic.rule))];
  return { ...candidate, diagnostic: (gravest ?? candidate).diagnostic, rules, when };
}

/** Keeps the candidates that can hold in some state, makes one of those that are the same defect, and says when. */
export function resolveCandidates(candidates: Candidate[], states: States): Resolution {
  const groups = new Map<string, Candidate[]>();
  for (const candidate of candidates)
    getOrCreate(groups, candidate.group ?? `${candidate.defect} ${candidate.span.start}`, () => []).push(candidate);
  const resolution: Resolution = { confirmed: [], undecided: [] };
  for (const group of groups.values()) {
    try {
      const confirmed = resolveGroup(group, states);
      if (confirmed) resolution.confirmed.push(confirmed);
    } catch (error) {
      if (!(error instanceof OutOfSteps)) throw error;
      resolution.undecided.push(...group.slice(0, 1));
    }
  }
  return resolution;
}
