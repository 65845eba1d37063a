import path from 'node:path';
import type { ExpandedComponent, Expander, Render } from '../expand/component';
import { getMarkSpan } from '../expand/expansion';
import type { LinkedProgram } from '../model/directive';
import { LIMITS } from '../model/limits';
import type { Note } from '../model/view';
import type { PlanElement, PlanText } from '../plan/plan';
import { assertDefined, getOrCreate } from '../support/records';
import { TRUE } from '../values/formula';
import type { CheckSettings } from '../workspace/settings';
import { RuleLevels, type Verdict } from './catalogue';
import type { Claim } from './claim';
import type { Occurrence } from './occurrences';
import { Resolver, type Defect } from './resolve';
import { AttributeNames } from './rules/attribute-names';
import { judgeValue } from './rules/attribute-values';
import { groupOf, isSure, kindOf } from './sift';
import { StructureChecker, type CheckedPart } from './structure';
import { Suppressions } from './suppressions';
import { HtmlValidateAdapter } from './validators/html-validate';
import type { UserConfig } from './validators/html-validate-config';
import { HtmlValidateProfile } from './validators/html-validate-profile';
import { MarkuplintAdapter } from './validators/markuplint';
import type { Batch, Message, Validator } from './validators/validator';
import { VnuAdapter } from './validators/vnu';

export interface Checked {
  defects: Defect[];
  /** Verdicts on the template's comments. */
  remarks: (Verdict & Note)[];
  gaps: Note[];
  /** The ids that the template writes, with wildcards for their unknown parts. */
  ids: string[];
}

/** What checking needs besides the components. It is plain data, for workers. */
export interface Context {
  linked: LinkedProgram;
  /** The user's html-validate config files for the folder of each template. */
  configs: Record<string, UserConfig[]>;
}

/** Finds the defects of expanded components. */
export class Checker {
  private readonly validators: Validator[];
  private readonly names: AttributeNames;
  private readonly profiles = new Map<string, Promise<HtmlValidateProfile>>();
  private readonly structures = new Map<HtmlValidateProfile, StructureChecker>();
  private context?: Context;

  constructor(
    private readonly settings: CheckSettings,
    private readonly expander: Expander,
  ) {
    const { workspaceRoot } = settings;
    this.names = new AttributeNames(expander.spec, settings.allowedAttributes);
    this.validators = settings.validators.map((name) => {
      if (name === 'html-validate') return new HtmlValidateAdapter((file) => this.profileOf(file));
      return name === 'vnu' ? new VnuAdapter(workspaceRoot, expander.spec) : new MarkuplintAdapter(workspaceRoot);
    });
  }

  /** Sets up what most components need, so that a worker can do it while it waits for them. */
  async prepare(): Promise<void> {
    // The `rules` option may name rules from the plugins in a config file, which is not known yet.
    if (Object.keys(this.settings.rules).length === 0) await this.profileOf('');
  }

  private profileOf(file: string): Promise<HtmlValidateProfile> {
    const chain = this.context?.configs[path.dirname(file)] ?? [];
    return getOrCreate(this.profiles, JSON.stringify(chain), () => HtmlValidateProfile.load(chain, this.settings));
  }

  private fileOf({ component }: ExpandedComponent): string {
    return path.resolve(this.settings.workspaceRoot, component.component?.template?.file ?? component.file);
  }

  /** Each validator gets all the components at once. */
  async check(components: ExpandedComponent[], context: Context): Promise<Checked[]> {
    // What was summarised of another world's components may no longer hold.
    if (context !== this.context) this.structures.clear();
    this.context = context;
    const batches = components.flatMap((expanded) =>
      expanded.parts.map(({ renders, fragment }): Batch => ({
        file: this.fileOf(expanded),
        hostTag: fragment ? undefined : expanded.component.hostTag,
        renders,
      })),
    );
    const messages = new Map<Render, Message[]>();
    for (const validator of this.validators) {
      (await validator.validate(batches)).forEach((ofBatch, at) =>
        ofBatch.forEach((found, index) =>
          getOrCreate(messages, assertDefined(batches[at]?.renders[index]), () => []).push(...found),
        ),
      );
    }
    const checked: Checked[] = [];
    for (const expanded of components)
      checked.push(this.checkOne(expanded, await this.profileOf(this.fileOf(expanded)), messages));
    return checked;
  }

  private checkOne(
    expanded: ExpandedComponent,
    profile: HtmlValidateProfile,
    messages: Map<Render, Message[]>,
  ): Checked {
    const { settings } = this;
    const levels = new RuleLevels(profile.levels, settings.ssr);
    const { linked } = expanded.planner.context;
    const structure = getOrCreate(
      this.structures,
      profile,
      () => new StructureChecker(linked, this.expander, profile, this.names),
    );
    const { parts, ids } = structure.check(expanded, levels);
    const { view, scopeIsComplete } = assertDefined(expanded.component.template);
    const suppressions = new Suppressions(view);
    const gaps = new Map<string, Note>();
    const addGap = (span: Note['span'], message: string): unknown =>
      getOrCreate(gaps, message, () => ({ span, message }));
    const start = { start: 0, end: 0 };
    if (!scopeIsComplete) {
      addGap(
        start,
        'Not all of its imports, or no NgModule for it, could be found, so unknown attributes and child components are not checked.',
      );
    }

    const defects = new Map<string, Defect>();
    for (const checked of parts) {
      const resolver = new Resolver(expanded, checked);
      const claims = [...checked.claims, ...this.claimsOfValidators(checked, messages, levels, addGap)];
      for (const defect of resolver.resolve(claims)) {
        if (!suppressions.suppress(defect.rules, defect.span))
          getOrCreate(defects, `${defect.kind} ${defect.span.start}`, () => defect);
      }
      if (resolver.gaveUp)
        addGap(start, 'Some conditions were too tangled to decide whether a defect can occur. Split the component.');
      for (const { view } of checked.walk.cutShort) {
        const limits = `${LIMITS.compositionDepth} levels and ${LIMITS.compositionInstances} instances`;
        addGap(
          view.head,
          `Child components are followed for ${limits}. What lies deeper is checked on its own, not in this place.`,
        );
      }
    }
    const didRun = (rule: string): boolean =>
      rule === 'vnu'
        ? settings.validators.includes('vnu')
        : !rule.startsWith('markuplint/') || settings.validators.includes('markuplint');
    const remarks = suppressions.unused(didRun).flatMap(({ span, message }) => {
      const verdict = levels.verdict('unused-suppression', message);
      return verdict ? [{ ...verdict, span }] : [];
    });
    return { defects: [...defects.values()], remarks, gaps: [...gaps.values()], ids };
  }

  /** What the validators, and our own rules for values, say of a part's renders. */
  private claimsOfValidators(
    { part, walk }: CheckedPart,
    messages: Map<Render, Message[]>,
    levels: RuleLevels,
    addGap: (span: Note['span'], message: string) => unknown,
  ): Claim[] {
    const occurrences = new Map<PlanElement | PlanText, Occurrence>(walk.occurrences.map((one) => [one.node, one]));
    const values = new Map<object, Map<string, Verdict | undefined>>();
    return part.renders.flatMap((render) => {
      const own = render.marks.flatMap((mark): Message[] => {
        if (mark.kind !== 'attribute' || mark.attribute.isUnreliable || mark.attribute.plan.name === 'class') return [];
        const verdicts = getOrCreate(values, mark.attribute.plan, () => new Map<string, Verdict | undefined>());
        const verdict = getOrCreate(verdicts, mark.attribute.text, () =>
          judgeValue(this.expander.spec, mark.element, mark.attribute, levels),
        );
        return verdict ? [{ ...verdict, mark }] : [];
      });
      return [...own, ...(messages.get(render) ?? [])].flatMap((message): Claim[] => {
        const { mark, ...said } = message;
        const node = mark.kind === 'text' ? mark.text.plan : mark.element.plan;
        const occurrence = occurrences.get(node);
        if (said.rule === 'parser-error')
          addGap(getMarkSpan(mark), `html-validate could not read on from here: ${said.message}`);
        const verdict =
          said.rule !== 'parser-error' && isSure(message, occurrence?.parent) ? levels.apply(said) : undefined;
        if (!verdict) return [];
        const attribute = mark.kind === 'attribute' ? mark.attribute.plan : undefined;
        const condition = occurrence?.ownCondition ?? TRUE;
        return [
          {
            verdict,
            kind: kindOf(message),
            group: groupOf(message),
            span: getMarkSpan(mark),
            condition,
            node,
            attribute,
            related: [],
            through: [],
            seenIn: render,
          },
        ];
      });
    });
  }
}
