import { spansPage } from '../../compose/blame';
import { describeNode, nameNode, nameOrigin } from '../../compose/places';
import { findOutermostUse, getSpan, type VisibleNode } from '../../compose/tree';
import { FALSE, TRUE, type Formula } from '../../values/formula';
import type { Rule, RuleContext, RuleReport, RuleVisitor } from '../rule';
import type { Repair } from '../../nesting/browser-parser';
import { isInSkippedContent, judgeRepair } from './hydrated';
import { findMisplacements, type Misplacement } from '../../nesting/misplacements';
import { findCause, judgeViolation, nameMisplaced } from '../../nesting/causes';
import { advise } from './nesting-hints';
import { createNestingModel, NESTING_SCOPE } from '../../nesting/model';

/** A misplacement, with the words and the fields that the reports of all the nesting rules share. */
export interface NestingDefect extends Pick<Misplacement, 'node' | 'other' | 'violation' | 'textHolder'> {
  /** The node, and the child or the binding that brings it. */
  name: string;
  /** What the browser's parser does about it, where that matters. */
  repair?: { words: string; condition: Formula; failsHydration: boolean; isParsed: boolean };
  report: Omit<RuleReport, 'message'>;
}

/** With no server rendering, no parser sees the markup, so the words only say what one would do. */
function describeRepair(repair: Repair, node: string, other: string, isParsed: boolean): string {
  const subject = (verb: string): string => (isParsed ? `the browser ${verb}s` : `a browser would ${verb}`);
  switch (repair.action) {
    case 'closes':
      return `${subject('end')} the ${other} before the ${node}`;
    case 'drops':
      return `${subject('drop')} the ${node} tag there`;
    case 'hoists':
      return `${subject('move')} the ${node} out of the table`;
    case 'wraps':
      return `${subject('insert')} ${repair.inserted.map((tag) => `<${tag}>`).join(' and ')} around the ${node}`;
  }
}

/** A child's `<div>` in its own `<span>` is the child's finding. At a use, the fault is the `<p>` that it closes. */
function findViolationAtUse({ node, other, repair, violation }: Misplacement): Misplacement['violation'] {
  const use = findOutermostUse(node);
  const isChildsOwn = use && violation && findOutermostUse(violation.ancestor) === use;
  if (!isChildsOwn || repair?.action !== 'closes' || findOutermostUse(other) === use) return violation;
  return { rule: violation.rule, culprit: repair.culprit, relation: 'descendant', ancestor: other };
}

/** A component's own check does not know its custom element, and no template has the one that the router or the bootstrap uses. */
function clashesWithMountedHost({ other }: Misplacement): boolean {
  return Boolean(other.plan.view.isMounted) && other.tag.includes('-');
}

function describeDefect(misplacement: Misplacement, context: RuleContext): NestingDefect {
  const { node, other, repair, textHolder, condition } = misplacement;
  const violation = findViolationAtUse(misplacement);
  const { fails, escapes } = judgeRepair(misplacement, context);
  const failsHydration = context.hydration.isOn && fails !== FALSE;
  const isSkipped = isInSkippedContent(node, context.hydration);
  // Angular builds skipped content anew, so a repair that stays within it does no harm.
  const isContained = fails === FALSE && escapes === FALSE && (context.hydration.isOn || isSkipped);
  const isReported = repair && !(isContained && (isSkipped || !(violation ?? textHolder)));
  const isParsed = context.settings.ssr || context.hydration.isOn;
  const impact = repair && isParsed && !isContained ? 'rendering' : judgeViolation(misplacement);
  const name = nameMisplaced(misplacement);
  const { hint, fix } = advise(misplacement, context);
  const isMarkup = node.kind === 'text' && node.plan.isMarkup;
  return {
    node,
    other,
    violation,
    textHolder,
    name: `${name}${isMarkup ? ' from [innerHTML]' : ''}${nameOrigin(node)}`,
    repair: isReported
      ? {
          words: describeRepair(repair, name, nameNode(other), isParsed),
          isParsed,
          condition: failsHydration ? fails : TRUE,
          failsHydration,
        }
      : undefined,
    report: {
      hint,
      // On a page the two nodes are in different templates, and a fix edits only the one that its finding stands in.
      fix: context.isPage ? undefined : fix,
      other,
      needsPage: clashesWithMountedHost(misplacement),
      condition,
      impact,
      defect: 'nesting',
      cause: findCause(misplacement, impact),
      trees: isReported ? repair.trees : undefined,
      // However many rows lack their <tbody>, it is one defect.
      group: repair?.action === 'wraps' && !violation ? `wraps ${getSpan(other).start} ${repair.inserted}` : undefined,
    },
  };
}

function listDefects(context: RuleContext): NestingDefect[] {
  const model = context.perProject(createNestingModel);
  const byNode = new Map<VisibleNode, NestingDefect>();
  const misplacements = findMisplacements(context);
  if (context.isPage && !misplacements.some((one) => spansPage(one) || clashesWithMountedHost(one))) return [];
  return misplacements.map((misplacement) => {
    const defect = describeDefect(misplacement, context);
    const wrapper = byNode.get(defect.other);
    // Taking the <div> out of `<ul><div><li>` mends both.
    if (wrapper && !model.rejects([wrapper.other.tag, misplacement.signature]))
      defect.report.cause = wrapper.report.cause;
    byNode.set(defect.node, defect);
    return defect;
  });
}

/** The scope and the visitor of a nesting rule. `describe` gives its report, if the defect is the rule's. */
export function reportMisplacements(
  describe: (defect: NestingDefect) => Pick<RuleReport, 'message' | 'condition' | 'isSecondary'> | undefined,
): Pick<Rule, 'scope' | 'create'> {
  const create = (context: RuleContext): RuleVisitor => {
    // The first report names a finding. Reporting before the walk keeps to the order of the index, even where several
    // nodes of a child are one finding at its use.
    for (const defect of context.share(listDefects)) {
      const said = describe(defect);
      if (!said) continue;
      const condition = context.logic.and(defect.report.condition ?? TRUE, said.condition ?? TRUE);
      context.report(defect.node, { ...defect.report, ...said, condition });
    }
    return {};
  };
  return { scope: NESTING_SCOPE, create };
}

/** A rule that reports what the content model finds under its id. */
export function createContentModelRule(id: string): Rule {
  return {
    id,
    severity: 'error',
    docs: `https://html-validate.org/rules/${id}.html`,
    ...reportMisplacements(({ name, violation, repair }) => {
      if (violation?.rule !== id) return undefined;
      const where = violation.relation === 'descendant' ? 'anywhere inside' : 'in';
      const reason = violation.relation === 'parent' ? `: it ${violation.requirement} as its parent` : '';
      const effect = repair?.isParsed ? `; ${repair.words}` : '';
      return { message: `${name} is not allowed ${where} ${describeNode(violation.ancestor)}${reason}${effect}` };
    }),
  };
}
