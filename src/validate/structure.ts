import type { ExpandedComponent, Expander, Part } from '../expand/component';
import type { LinkedProgram } from '../model/directive';
import { matchesPattern } from '../model/id-patterns';
import type { ElementNode } from '../model/view';
import type { PlanElement } from '../plan/plan';
import { known } from '../values/value';
import type { RuleLevels } from './catalogue';
import type { Claim } from './claim';
import { PossibleValues } from './ids';
import { isElement, Walk } from './occurrences';
import { Pruner } from './pruning';
import type { AttributeNames } from './rules/attribute-names';
import { unnamedControls } from './rules/control-name';
import { DuplicateIds } from './rules/duplicate-ids';
import { NestingCheck, NestingJudge } from './rules/nesting';
import { danglingReferences, targetsIn } from './rules/references';
import { Summaries } from './summaries';
import type { HtmlValidateProfile } from './validators/html-validate-profile';

export interface CheckedPart {
  part: Part;
  walk: Walk;
  claims: Claim[];
}

export interface Structure {
  parts: CheckedPart[];
  /** The ids that the template writes, with wildcards for their unknown parts. */
  ids: string[];
}

/** The component's own element, where its selector names one of HTML's. */
function hostOf({ component, planner }: ExpandedComponent): PlanElement | undefined {
  const tag = component.hostTag;
  if (!tag || tag.includes('-') || tag === 'svg' || !planner.context.spec.element({ tag, namespace: 'html' }))
    return undefined;
  const span = { start: 0, end: 0 };
  const empty = { attributes: [], bindings: [], outputs: [], references: [], directives: [], children: [] };
  const view: ElementNode = { kind: 'element', tag, namespace: 'html', head: span, span, ...empty };
  const href = { name: 'href', spelling: 'href', value: known('x'), span, origin: 'static' } as const;
  const flags = {
    projects: false,
    hasUnseenContent: false,
    hasUnseenAttributes: true,
    isRelocated: false,
    skipsHydration: false,
  };
  return {
    kind: 'element',
    view,
    owner: planner.root,
    attributes: tag === 'a' ? [href] : [],
    children: [],
    literalInputs: [],
    ...flags,
  };
}

/** Runs the rules that work on a plan, and so hold for all states at once and across components. */
export class StructureChecker {
  private readonly judge: NestingJudge;
  private readonly summaries: Summaries;
  private readonly pruner: Pruner;

  constructor(
    private readonly linked: LinkedProgram,
    expander: Expander,
    profile: HtmlValidateProfile,
    private readonly names: AttributeNames,
  ) {
    this.judge = new NestingJudge(profile);
    this.summaries = new Summaries(linked, expander, this.judge);
    this.pruner = new Pruner(this.summaries, this.judge);
  }

  check(expanded: ExpandedComponent, levels: RuleLevels): Structure {
    const { planner, component } = expanded;
    const { evaluator, spec } = planner.context;
    const possibleValues = new PossibleValues(evaluator.symbols);
    const context = { spec, logic: evaluator.symbols.logic, possibleValues, levels };
    const walked = expanded.parts.map((part) => {
      const nesting = new NestingCheck(this.judge, levels);
      const { plan } = part.search;
      const walk = new Walk(planner, this.pruner.wantedIn(plan, possibleValues, nesting)).run(
        plan,
        part.fragment ? undefined : hostOf(expanded),
      );
      return { part, walk, nesting, ids: targetsIn(walk.occurrences, context).map(({ id }) => id) };
    });
    const parts = walked.map(({ part, walk, nesting }): CheckedPart => {
      const { occurrences } = walk;
      const mayBeElsewhere = (id: string, isInTemplate: boolean): boolean =>
        walked.some(
          (other) =>
            (other.part !== part && other.ids.some((pattern) => matchesPattern(pattern, id))) ||
            this.mayHold(other.walk, id, isInTemplate),
        ) ||
        component.host['id'] === id ||
        Object.keys(component.host).some((key) => /^\[(attr\.)?id\]$/.test(key));
      const claims = [
        ...nesting.claims(occurrences),
        ...new DuplicateIds(evaluator, possibleValues, levels).claims(occurrences),
        ...danglingReferences(occurrences, context, mayBeElsewhere),
        ...unnamedControls(occurrences, levels),
        ...this.names.claims(occurrences, this.linked, Boolean(component.template?.scopeIsComplete), levels),
      ];
      return { part, walk, claims };
    });
    return { parts, ids: [...new Set(walked.flatMap(({ ids }) => ids))] };
  }

  /** Whether a child or unseen content may have `id`. If the template has it in some state, only a child that names it counts. */
  private mayHold({ occurrences, hasUnseen }: Walk, id: string, isInTemplate: boolean): boolean {
    if (hasUnseen && !isInTemplate) return true;
    return occurrences.some((occurrence) => {
      if (occurrence.uses.length > 0) return false;
      if (!isElement(occurrence)) return !isInTemplate && occurrence.node.kind === 'text' && occurrence.node.isMarkup;
      const { component, literalInputs, hasUnseenContent, hasUnseenAttributes, attributes } = occurrence.node;
      const summary = component && this.summaries.of(component.directive.id);
      const isItsOwn = attributes.some(({ value }) => value.kind === 'known' && value.value === id);
      if (summary?.ids.has(id) || (literalInputs.includes(id) && !isItsOwn)) return true;
      return (
        !isInTemplate && (hasUnseenAttributes || (summary ? summary.hasOpenIds || summary.hasUnseen : hasUnseenContent))
      );
    });
  }
}
