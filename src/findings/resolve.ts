import type { Part } from '../expand/component';
import type { Diagnostic } from '../model/diagnostic';
import { IMPACTS } from '../model/harm';
import { LIMITS } from '../model/limits';
import { shortenWhen } from '../model/when';
import type { PlanNode } from '../plan/plan';
import type { Candidate } from '../rules/candidate';
import { collectVariables, hasValue, type Clause } from '../states/clause';
import { StateDescriber } from '../states/describe-state';
import { countMissingObjects, findWitnessWithObjects } from '../states/missing-values';
import { Budget, OutOfSteps, Solver } from '../states/solver';
import { Space, type State } from '../states/space';
import { assertDefined, getOrCreate } from '../support/records';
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
  tangled: Candidate[];
}

export type States = Pick<Part, 'search' | 'renders'>;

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

/** Candidates with the same identity are one finding. */
export function identify({ defect, component, span }: Candidate): string {
  return `${defect} ${span.start} ${component}`;
}

/** Those of some candidates that score highest. */
function keepHighest(candidates: Candidate[], score: (diagnostic: Diagnostic) => number): Candidate[] {
  const highest = candidates.reduce((most, { diagnostic }) => Math.max(most, score(diagnostic)), -Infinity);
  return candidates.filter(({ diagnostic }) => score(diagnostic) === highest);
}

function scoreHarm({ impact }: Diagnostic): number {
  return -IMPACTS.indexOf(impact ?? 'conformance');
}

/** That a wrapper such as a translation directive shows its content is no condition that an author can act on. */
function withoutWrappers({ variables, full }: Space, state: State): State {
  const widened = [...state];
  for (const { index, symbol, classes } of variables) {
    const mask = assertDefined(state[index]);
    if (symbol.isWrapper && classes.some(({ sample }, at) => sample === 'shows' && hasValue(mask, at)))
      widened[index] = assertDefined(full[index]);
  }
  return widened;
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

  const assume = ({ condition, proviso = TRUE }: Candidate): Clause => space.clause(logic.and(condition, proviso));
  const all = group.filter((candidate) => candidate.seenIn !== undefined || solver.allows(assume(candidate)));
  // The first rule at the highest level names the finding. It is about the most harmful form that the defect takes.
  const gravest = keepHighest(all, ({ severity }) => Number(severity === 'error'));
  const first = gravest.find(({ isSecondary }) => !isSecondary) ?? gravest[0];
  const named = gravest.filter(({ diagnostic }) => diagnostic.rule === first?.diagnostic.rule);
  const possible = keepHighest(named, scoreHarm);
  const starts = possible.slice(0, MAX_STARTS).map((candidate) => {
    if (candidate.seenIn) return { candidate, state: candidate.seenIn.state };
    const mark = solver.mark();
    solver.assume(assume(candidate));
    const state = findWitnessWithObjects(space, solver);
    solver.undo(mark);
    return { candidate, state };
  });
  const excluded = space.clause(logic.not(logic.any([...new Set(possible.map(({ condition }) => condition))])));
  const seen = new Set(possible.map(({ seenIn }) => seenIn));
  const counterexamples = seen.has(undefined) ? [] : renders.filter((one) => !seen.has(one)).map(({ state }) => state);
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
      if (isUncertain) return [];
      const describer = new StateDescriber(
        space,
        candidate.seenIn ? search.plan.decisions.flat() : [candidate.condition],
      );
      return [
        { candidate, when: describer.of(withoutWrappers(space, state)), missing: countMissingObjects(space, state) },
      ];
    })
    .sort((a, b) => a.missing - b.missing || a.when.length - b.when.length);
  const rules = [...new Set(all.map(({ diagnostic }) => diagnostic.rule))];
  if (!best) return undefined;
  const diagnostic = { ...best.candidate.diagnostic, impact: keepHighest(gravest, scoreHarm)[0]?.diagnostic.impact };
  return { ...best.candidate, diagnostic, rules, when: shortenWhen(best.when) };
}

/** Keeps the candidates that can hold in some state, makes one of those that are the same defect, and says when. */
export function resolveCandidates(candidates: Candidate[], states: States): Resolution {
  const groups = new Map<string, Candidate[]>();
  for (const candidate of candidates)
    getOrCreate(
      groups,
      candidate.group ? `${candidate.group} ${candidate.component}` : identify(candidate),
      () => [],
    ).push(candidate);
  const resolution: Resolution = { confirmed: [], tangled: [] };
  for (const group of groups.values()) {
    try {
      // Those that rest on a library's state may be the gravest, and must not hide the others.
      const certain = group.filter(({ condition }) => !condition.uncertain);
      const isMixed = certain.length > 0 && certain.length < group.length;
      const confirmed = resolveGroup(group, states) ?? (isMixed ? resolveGroup(certain, states) : undefined);
      if (confirmed) resolution.confirmed.push(confirmed);
    } catch (error) {
      if (!(error instanceof OutOfSteps)) throw error;
      resolution.tangled.push(...group.slice(0, 1));
    }
  }
  return resolution;
}
