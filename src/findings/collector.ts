import { locate } from '../compose/places';
import { getSpan, type ComposedTree } from '../compose/tree';
import type { Example, TemplateDoubt, TemplateFinding, TemplatePlace } from '../model/diagnostic';
import type { LinkedProgram } from '../model/directive';
import { LIMITS } from '../model/limits';
import type { Candidate } from '../rules/candidate';
import type { RuleLevels } from '../rules/levels';
import type { Rule } from '../rules/rule';
import type { RuleResults } from '../rules/run-rules';
import { assertDefined, getOrCreate } from '../support/records';
import { identify, resolveCandidates, type ConfirmedCandidate, type States } from './resolve';
import { Suppressions } from './suppressions';

const TANGLED = 'The conditions here are too tangled to decide whether a defect can occur. Split the component.';
const CUT_SHORT =
  `Child components are followed for ${LIMITS.compositionDepth} levels and ${LIMITS.compositionInstances} instances. ` +
  'What lies deeper is checked on its own, not in this place.';

function createFinding(candidate: ConfirmedCandidate, example: Example): TemplateFinding {
  const { diagnostic, component, span, rules, plan, attribute, when, related, trees, cause, unlessId, origin } =
    candidate;
  const identity = {
    span: plan.kind === 'element' && span === attribute?.span ? plan.view.head : span,
    detail: attribute?.name ?? '',
  };
  return { ...diagnostic, component, span, rules, identity, when, related, example, trees, cause, unlessId, origin };
}

/** Gathers the findings and gaps of one component or page, tree by tree. */
export class FindingCollector {
  private readonly found = new Map<string, TemplateFinding>();
  private readonly doubts = new Map<string, TemplateDoubt>();
  private readonly gapsByMessage = new Map<string, TemplatePlace>();
  private readonly suppressions = new Map<string, Suppressions>();

  constructor(private readonly linked: LinkedProgram) {}

  get findings(): TemplateFinding[] {
    return [...this.found.values()];
  }

  /** Without the defects that are findings in some other state. */
  get undecided(): TemplateDoubt[] {
    return [...this.doubts].flatMap(([key, doubt]) => (this.found.has(key) ? [] : doubt));
  }

  get gaps(): TemplatePlace[] {
    return [...this.gapsByMessage.values()];
  }

  /** Resolves what the rules and validators say of one tree, and drops what a comment suppresses. */
  add(
    tree: ComposedTree,
    { candidates, gaps, findings = [] }: RuleResults,
    states: States,
    show: (candidate: Candidate) => Example,
  ): void {
    const { confirmed, tangled } = resolveCandidates(
      candidates.filter(({ doubt }) => !doubt),
      states,
    );
    for (const { rule = '', ...gap } of gaps) {
      const isThere = ({ component, span }: Candidate): boolean =>
        component === gap.component && gap.span.start <= span.start && span.start < gap.span.end;
      if (!confirmed.some((one) => one.rules.includes(rule) && isThere(one))) this.addGap(gap);
    }
    for (const candidate of confirmed) {
      if (this.getSuppressions(candidate.component).suppress(candidate.rules, candidate.span)) continue;
      getOrCreate(this.found, identify(candidate), () => createFinding(candidate, show(candidate)));
    }
    for (const finding of findings) {
      const { component, span, rules, identity } = finding;
      if (this.getSuppressions(component).suppress(rules, span)) continue;
      getOrCreate(this.found, `${rules} ${identity.detail} ${span.start} ${component}`, () => finding);
    }
    for (const { component, span } of tangled) this.addGap({ component, span, message: TANGLED });
    for (const host of tree.cutShort) this.addGap(locate(host.placement, getSpan(host), CUT_SHORT));
    this.addDoubts(
      candidates.filter((one) => one.doubt && !this.found.has(identify(one))),
      states,
    );
  }

  private addDoubts(candidates: Candidate[], states: States): void {
    const { confirmed, tangled } = resolveCandidates(candidates, states);
    for (const candidate of [...confirmed, ...tangled]) {
      const { component, span, diagnostic, doubt, unlessId } = candidate;
      const { rule, message, hint } = diagnostic;
      if (!doubt || this.getSuppressions(component).suppress([rule], span)) continue;
      getOrCreate(this.doubts, identify(candidate), () => ({ component, span, rule, message, hint, doubt, unlessId }));
    }
  }

  addGap(gap: TemplatePlace): void {
    getOrCreate(this.gapsByMessage, gap.message, () => gap);
  }

  /** What the rules say of a component's suppression comments, given all that has been added. */
  checkComments(
    component: string,
    rules: readonly Rule[],
    levels: RuleLevels,
    didRun: (rule: string) => boolean,
  ): TemplateFinding[] {
    return this.getSuppressions(component)
      .listComments(didRun)
      .flatMap((comment) =>
        rules.flatMap((rule): TemplateFinding[] => {
          const report = rule.checkComment?.(comment);
          const diagnostic = report && levels.createDiagnostic(rule, report);
          const { span } = comment;
          const place = { component, span, identity: { span, detail: '' } };
          return diagnostic ? [{ ...diagnostic, ...place, rules: [rule.id], when: [], related: [] }] : [];
        }),
      );
  }

  /** The comments that have suppressed something. */
  listUsedComments(): TemplatePlace[] {
    return [...this.suppressions].flatMap(([component, suppressions]) =>
      suppressions
        .listComments(() => true)
        .flatMap(({ span, isUsed }) => (isUsed ? [{ component, span, message: '' }] : [])),
    );
  }

  private getSuppressions(component: string): Suppressions {
    return getOrCreate(
      this.suppressions,
      component,
      () => new Suppressions(assertDefined(this.linked.directives[component]?.template).view),
    );
  }
}
