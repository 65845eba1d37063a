import { blame, spansPage } from '../compose/blame';
import { memoise } from '../compose/composition';
import { locate } from '../compose/places';
import type { Composed, ComposedScope } from '../compose/scope';
import { findOutermostUse, getSpan, isOwn, type ComposedTree, type VisibleNode } from '../compose/tree';
import type { Render } from '../expand/component';
import type { TemplateFinding, TemplatePlace } from '../model/diagnostic';
import { FALSE, TRUE } from '../values/formula';
import type { Candidate } from './candidate';
import type { RuleLevels } from './levels';
import { collectValues } from './rendered-values';
import type { Rule, RuleContext, RuleReport } from './rule';
import { doubtPrivateState } from './shared/private-state';

export interface RuleSetup extends Pick<RuleContext, 'component' | 'trees' | 'hydration' | 'settings' | 'page'> {
  rules: readonly Rule[];
  levels: RuleLevels;
}

export interface RuleResults {
  /** In the order of the rules. */
  candidates: Candidate[];
  /** A rule's gap is void where that rule has a finding anyway. */
  gaps: (TemplatePlace & { rule?: string })[];
  /** Those that hold in every state, and so need no resolving. */
  findings?: TemplateFinding[];
}

function createCandidates(
  rule: Rule,
  node: VisibleNode,
  report: RuleReport,
  context: RuleContext,
  levels: RuleLevels,
): Candidate[] {
  const { logic } = context;
  const { other, value, attribute = value?.attribute, dependsOnUse, needsPage, group, cause, trees, unlessId } = report;
  const defect = { node, attribute, other, dependsOnUse, needsPage };
  const diagnostic = levels.createDiagnostic(rule, report);
  // What one component shows by itself is left to that component's check.
  const blamed = diagnostic && (!context.isPage || spansPage(defect)) ? blame(defect, logic) : undefined;
  const { symbols } = context.evaluator;
  const always = blamed && logic.and(blamed.condition, report.condition ?? TRUE);
  const condition = always && symbols.whenFirstRendered(always);
  if (!diagnostic || !condition || condition === FALSE) return [];
  const proviso = logic.and(blamed.proviso ?? TRUE, report.proviso ?? TRUE);
  // What a library shows only later, such as the content of a closed panel, keeps its defects.
  const isFirst = condition !== always && symbols.whenFirstRendered(proviso) !== FALSE;
  const candidate: Candidate = {
    ...blamed,
    diagnostic,
    condition,
    proviso: isFirst ? logic.and(proviso, symbols.firstRender) : proviso,
    defect: report.defect ?? (value ? 'attribute' : rule.id),
    related: report.related ?? blamed.related,
    plan: node.plan,
    node,
    other,
    attribute,
    dependsOnUse,
    group,
    cause,
    trees,
    unlessId,
    isSecondary: report.isSecondary,
    doubt: report.doubt,
  };
  if (value) return value.listRenders().map((seenIn) => ({ ...candidate, seenIn }));
  return [candidate, ...doubtPrivateState(candidate, node, report, context)];
}

function refuse(): never {
  throw new Error('A shared analysis cannot report, as it belongs to no rule.');
}

function appliesTo({ scope, isForPages }: Rule, isPage: boolean): boolean {
  return isPage ? scope !== 'template' : !isForPages;
}

/** What the rules that apply to components, or to pages, need of children. */
export function listScopes(rules: readonly Rule[], isPage: boolean): ComposedScope[] {
  const scopes = rules.flatMap((rule) => (rule.scope !== 'template' && appliesTo(rule, isPage) ? rule.scope : []));
  return [...new Set(scopes)];
}

/** Takes every rule that is on through one composed tree. `renders` are the states whose attribute values are checked. */
export function runRules(
  { tree, context: composeContext }: Composed,
  setup: RuleSetup,
  renders: Render[] = [],
): RuleResults {
  const { rules, levels, ...facts } = setup;
  const gaps: RuleResults['gaps'] = [];
  const findings: TemplateFinding[] = [];
  const shared: RuleContext = {
    ...composeContext,
    ...facts,
    tree,
    logic: composeContext.evaluator.symbols.logic,
    share: memoise(() => shared),
    report: refuse,
    reportGap: refuse,
    reportAt: refuse,
  };
  const visitors = rules.flatMap((rule) => {
    if (!rule.create || !levels.findSeverity(rule) || !appliesTo(rule, shared.isPage)) return [];
    const candidates: Candidate[] = [];
    const report: RuleContext['report'] = (node, said) => {
      const created = createCandidates(rule, node, said, shared, levels);
      for (const candidate of created) candidates.push(candidate);
      return created.length > 0;
    };
    const reportGap: RuleContext['reportGap'] = (node, message) => {
      const blamed = findOutermostUse(node) ?? node;
      gaps.push({ ...locate(blamed.placement, getSpan(blamed), message), rule: rule.id });
    };
    const reportAt: RuleContext['reportAt'] = ({ component, span }, said) => {
      const diagnostic = levels.createDiagnostic(rule, said);
      const place = { component, span, identity: { span, detail: said.defect ?? '' } };
      if (diagnostic)
        findings.push({
          ...diagnostic,
          ...place,
          cause: said.cause,
          isAboutRoute: rule.standsForRoute,
          rules: [rule.id],
          when: [],
          related: [],
        });
    };
    return [
      {
        visitor: rule.create({ ...shared, report, reportGap, reportAt }),
        seesChildren: rule.scope !== 'template',
        candidates,
      },
    ];
  });

  const walking = visitors.filter(({ visitor }) => visitor.element ?? visitor.text);
  const inOwn = walking.map(({ visitor }) => visitor);
  const inChildren = walking.flatMap(({ visitor, seesChildren }) => (seesChildren ? [visitor] : []));
  for (const node of tree.nodes) {
    for (const visitor of isOwn(node) ? inOwn : inChildren) {
      if (node.kind === 'element') visitor.element?.(node);
      else if (node.kind === 'text') visitor.text?.(node);
    }
  }
  for (const { visitor } of visitors) visitor.end?.();
  const ownElements = renders.length > 0 ? indexOwnNodes(tree) : undefined;
  const checkingValues = visitors.filter(({ visitor }) => visitor.attribute);
  for (const [element, values] of collectValues(renders)) {
    const node = ownElements?.get(element);
    if (node?.kind !== 'element') continue;
    for (const value of values) for (const { visitor } of checkingValues) visitor.attribute?.(node, value);
  }
  return { candidates: visitors.flatMap(({ candidates }) => candidates), gaps, findings };
}

/** Each node of the template under test by its plan. Of one that a child shows twice, the last. */
export function indexOwnNodes({ nodes }: ComposedTree): Map<VisibleNode['plan'], VisibleNode> {
  const index = new Map<VisibleNode['plan'], VisibleNode>();
  for (const node of nodes) if (node.kind !== 'unseen' && isOwn(node)) index.set(node.plan, node);
  return index;
}
