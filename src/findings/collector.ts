import type { ComposedPart } from '../compose/composition';
import { getSpan, isOwn } from '../compose/tree';
import type { ExpandedComponent } from '../expand/component';
import type { TemplateFinding } from '../model/diagnostic';
import { LIMITS } from '../model/limits';
import type { Note } from '../model/view';
import type { RuleLevels } from '../rules/levels';
import type { Rule } from '../rules/rule';
import type { RuleResults } from '../rules/run-rules';
import { assertDefined, getOrCreate } from '../support/records';
import { createExample } from './example';
import { resolveCandidates, type ConfirmedCandidate } from './resolve';
import { Suppressions } from './suppressions';

const START = { start: 0, end: 0 };

/** Gathers the findings and gaps of one component, part by part. */
export class FindingCollector {
  private readonly findings = new Map<string, TemplateFinding>();
  private readonly gaps = new Map<string, Note>();
  private readonly suppressions: Suppressions;

  constructor(private readonly expanded: ExpandedComponent) {
    const { view, scopeIsComplete } = assertDefined(expanded.component.template);
    this.suppressions = new Suppressions(view);
    if (!scopeIsComplete) {
      const message =
        'Not all of its imports, or no NgModule for it, could be found, so unknown attributes and child components are not checked.';
      this.addGap({ span: START, message });
    }
  }

  /** Resolves what the rules and validators say of one part, and drops what a comment suppresses. */
  add(composed: ComposedPart, results: RuleResults[]): void {
    for (const gap of results.flatMap(({ gaps }) => gaps)) this.addGap(gap);
    const { confirmed, undecided } = resolveCandidates(
      results.flatMap(({ candidates }) => candidates),
      composed.part,
    );
    for (const candidate of confirmed) {
      if (this.suppressions.suppress(candidate.rules, candidate.span)) continue;
      getOrCreate(this.findings, `${candidate.defect} ${candidate.span.start}`, () =>
        this.createFinding(candidate, composed),
      );
    }
    if (undecided.length > 0) {
      const message = 'Some conditions were too tangled to decide whether a defect can occur. Split the component.';
      this.addGap({ span: START, message });
    }
    for (const host of composed.tree.cutShort) {
      const limits = `${LIMITS.compositionDepth} levels and ${LIMITS.compositionInstances} instances`;
      const message = `Child components are followed for ${limits}. What lies deeper is checked on its own, not in this place.`;
      this.addGap({ span: getSpan(host), message });
    }
  }

  /** The findings and gaps, with what the rules say of the suppression comments. */
  finish(
    rules: readonly Rule[],
    levels: RuleLevels,
    didRun: (rule: string) => boolean,
  ): { findings: TemplateFinding[]; gaps: Note[] } {
    const component = this.expanded.component.id;
    const onComments = this.suppressions.listComments(didRun).flatMap((comment) =>
      rules.flatMap((rule): TemplateFinding[] => {
        const report = rule.checkComment?.(comment);
        const diagnostic = report && levels.createDiagnostic(rule, report);
        const { span } = comment;
        return diagnostic
          ? [
              {
                ...diagnostic,
                component,
                span,
                rules: [rule.id],
                identity: { span, detail: '' },
                when: [],
                related: [],
              },
            ]
          : [];
      }),
    );
    return { findings: [...this.findings.values(), ...onComments], gaps: [...this.gaps.values()] };
  }

  private addGap(gap: Note): void {
    getOrCreate(this.gaps, gap.message, () => gap);
  }

  private createFinding(candidate: ConfirmedCandidate, composed: ComposedPart): TemplateFinding {
    const { component, parts, renderer } = this.expanded;
    const { diagnostic, span, plan, node, attribute, when, related, trees, cause, unlessId, origin } = candidate;
    const isOwnAttribute = attribute && plan.kind === 'element' && (!node || isOwn(node));
    return {
      ...diagnostic,
      component: component.id,
      span,
      rules: candidate.rules,
      identity: { span: isOwnAttribute ? plan.view.head : span, detail: attribute?.name ?? '' },
      when,
      related,
      example: createExample(candidate, composed, parts.indexOf(composed.part), renderer),
      trees,
      cause,
      unlessId,
      origin,
    };
  }
}
