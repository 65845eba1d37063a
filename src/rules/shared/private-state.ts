import { isGivenText } from '../../accessibility/name-attributes';
import { doubtElement } from '../../compose/doubts';
import { isLibrary } from '../../compose/places';
import { findOutermostUse, isOwn, type VisibleNode } from '../../compose/tree';
import { collectAtoms, TRUE, type Formula } from '../../values/formula';
import type { Candidate } from '../candidate';
import type { RuleContext, RuleReport } from '../rule';

/** Whether all that is uncertain in a condition is the state of the project's own components around a node. */
function restsOnOwnState(condition: Formula, { within }: VisibleNode): boolean {
  const names = within.flatMap(({ plan: { component } }) =>
    component?.directive.origin === 'source' ? `${component.directive.name}.` : [],
  );
  return collectAtoms([condition]).every(
    ({ symbol }) => !symbol.uncertain || names.some((name) => symbol.label.includes(name)),
  );
}

/**
 * A candidate that rests on a library's state which is not known even as it first renders is no finding. It is undecided
 * if the defect is sure wherever the element shows, or if the use gives the library no text to name it with.
 */
export function doubtPrivateState(
  candidate: Candidate,
  node: VisibleNode,
  report: RuleReport,
  { evaluator: { symbols }, logic }: RuleContext,
): Candidate[] {
  const { condition, proviso = TRUE, dependsOnUse } = candidate;
  if (!dependsOnUse || !condition.uncertain || candidate.doubt || node.kind !== 'element') return [];
  const hasLibrary =
    isLibrary(node.placement) ||
    (isOwn(node) && node.plan.directives.some(({ directive }) => directive.origin === 'library'));
  const use = findOutermostUse(node) ?? node;
  const isSure = isLibrary(node.placement) && !symbols.whenFirstRendered(report.condition ?? TRUE).uncertain;
  if (!hasLibrary || (!isSure && (use.plan.children.length > 0 || isGivenText(node)))) return [];
  if (restsOnOwnState(condition, node)) return [];
  const doubt = doubtElement(node, `decides by its own state whether this ${isSure ? 'shows' : 'has a name'}`);
  return [{ ...candidate, doubt, condition: use.ownCondition, proviso: logic.and(proviso, condition) }];
}
