import { blame } from '../compose/blame';
import type { ComposedPart } from '../compose/composition';
import { findOutermostUse, getSpan, isOwn, type ComposedTree, type VisibleNode } from '../compose/tree';
import type { Render } from '../expand/component';
import type { Note } from '../model/view';
import type { PlanAttribute, PlanElement } from '../plan/plan';
import { isAnswerable } from './answerable';
import { getOrCreate } from '../support/records';
import { FALSE, TRUE } from '../values/formula';
import type { Candidate } from './candidate';
import type { RuleLevels } from './levels';
import type { AttributeValue, Rule, RuleContext, RuleReport } from './rule';

export interface RuleSetup extends Pick<RuleContext, 'component' | 'trees' | 'hydration' | 'settings'> {
  rules: readonly Rule[];
  levels: RuleLevels;
}

export interface RuleResults {
  candidates: Candidate[];
  gaps: Note[];
}

/** The distinct known values of each element's attributes, with the renders that have them. */
function collectValues(renders: Render[]): Map<PlanElement, Map<PlanAttribute, Map<string, AttributeValue>>> {
  const elements = new Map<PlanElement, Map<PlanAttribute, Map<string, AttributeValue>>>();
  for (const render of renders) {
    for (const mark of render.marks) {
      if (mark.kind !== 'attribute') continue;
      const { plan: attribute, text, isUnreliable } = mark.attribute;
      if (isUnreliable || attribute.name === 'class' || !isAnswerable(mark.attribute)) continue;
      const attributes = getOrCreate(elements, mark.element.plan, () => new Map());
      const values = getOrCreate(attributes, attribute, () => new Map<string, AttributeValue>());
      getOrCreate(values, text, (): AttributeValue => ({ attribute, text, renders: [] })).renders.push(render);
    }
  }
  return elements;
}

function createCandidates(
  rule: Rule,
  node: VisibleNode,
  report: RuleReport,
  context: RuleContext,
  levels: RuleLevels,
): Candidate[] {
  const { other, value, attribute = value?.attribute, proviso, group, cause, trees, unlessId } = report;
  const diagnostic = levels.createDiagnostic(rule, report);
  const blamed = blame({ node, attribute, other }, context.logic);
  const condition = blamed && context.logic.and(blamed.condition, report.condition ?? TRUE);
  if (!diagnostic || !condition || condition === FALSE) return [];
  const candidate: Candidate = {
    ...blamed,
    diagnostic,
    condition,
    defect: report.defect ?? (value ? 'attribute' : rule.id),
    related: report.related ?? blamed.related,
    plan: node.plan,
    node,
    attribute,
    proviso,
    group,
    cause,
    trees,
    unlessId,
  };
  return value ? value.renders.map((seenIn) => ({ ...candidate, seenIn })) : [candidate];
}

/** Takes every rule that is on through one composed tree. */
export function runRules({ part, tree, context: composeContext }: ComposedPart, setup: RuleSetup): RuleResults {
  const { rules, levels, ...facts } = setup;
  const results: RuleResults = { candidates: [], gaps: [] };
  const shared = new Map<unknown, unknown>();
  const visitors = rules.flatMap((rule) => {
    if (!rule.create || !levels.findSeverity(rule)) return [];
    const context: RuleContext = {
      ...composeContext,
      ...facts,
      tree,
      logic: composeContext.evaluator.symbols.logic,
      share: <T>(create: (context: RuleContext) => T) => getOrCreate(shared, create, () => create(context)) as T,
      report: (node, report) => {
        const candidates = createCandidates(rule, node, report, context, levels);
        for (const candidate of candidates) results.candidates.push(candidate);
        return candidates.length > 0;
      },
      reportGap: (node, message) => void results.gaps.push({ span: getSpan(findOutermostUse(node) ?? node), message }),
    };
    return [{ visitor: rule.create(context), seesChildren: rule.scope !== 'template' }];
  });

  for (const node of tree.nodes) {
    for (const { visitor, seesChildren } of visitors) {
      if (!seesChildren && !isOwn(node)) continue;
      if (node.kind === 'element') visitor.element?.(node);
      else if (node.kind === 'text') visitor.text?.(node);
    }
  }
  for (const { visitor } of visitors) visitor.end?.();
  const ownElements = indexOwnNodes(tree);
  for (const [element, attributes] of collectValues(part.renders)) {
    const node = ownElements.get(element);
    if (node?.kind !== 'element') continue;
    for (const values of attributes.values())
      for (const value of values.values()) for (const { visitor } of visitors) visitor.attribute?.(node, value);
  }
  return results;
}

/** Each node of the template under test by its plan. Of one that a child shows twice, the last. */
export function indexOwnNodes({ nodes }: ComposedTree): Map<VisibleNode['plan'], VisibleNode> {
  const index = new Map<VisibleNode['plan'], VisibleNode>();
  for (const node of nodes) if (node.kind !== 'unseen' && isOwn(node)) index.set(node.plan, node);
  return index;
}
