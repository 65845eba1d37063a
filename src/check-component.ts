import { Composition } from './compose/composition';
import type { ExpandedComponent, Expander, Render } from './expand/component';
import { FindingCollector } from './findings/collector';
import { collectValidatorResults } from './findings/from-validators';
import type { CheckedComponent } from './model/diagnostic';
import type { LinkedProgram } from './model/directive';
import type { Hydration } from './model/page';
import { RULES } from './rules';
import { RuleLevels } from './rules/levels';
import type { Rule } from './rules/rule';
import { runRules } from './rules/run-rules';
import { listOwnIds } from './rules/shared/ids';
import { getOrCreate } from './support/records';
import { Validation, type ConfigsByFolder, type TemplateConfig } from './validators/validation';
import type { ValidatorMessage } from './validators/validator';
import type { CheckSettings } from './workspace/settings';

/** What checking needs besides the components. It is plain data, for workers. */
export interface CheckContext {
  linked: LinkedProgram;
  configs: ConfigsByFolder;
}

export interface CheckerOptions {
  rules: readonly Rule[];
  /** Without it every child is put in place, which gives the same findings more slowly. */
  prunes: boolean;
}

/** Takes expanded components to their findings: compose, rules and validators, resolve, suppress. */
export class Checker {
  /** The summaries in a composition hold for one context. */
  private readonly compositions = new WeakMap<CheckContext, Map<TemplateConfig, Composition>>();

  private constructor(
    private readonly settings: CheckSettings,
    private readonly expander: Expander,
    private readonly validation: Validation,
    private readonly options: CheckerOptions,
  ) {}

  static async load(
    settings: CheckSettings,
    expander: Expander,
    options: Partial<CheckerOptions> = {},
  ): Promise<Checker> {
    const validation = await Validation.load(settings, expander.spec);
    return new Checker(settings, expander, validation, { rules: RULES, prunes: true, ...options });
  }

  async check(components: ExpandedComponent[], context: CheckContext): Promise<CheckedComponent[]> {
    const messages = await this.validation.validate(components, context.configs);
    const checked: CheckedComponent[] = [];
    for (const expanded of components) {
      const { file, component } = expanded.component;
      const config = await this.validation.loadConfig(component?.template?.file ?? file, context.configs);
      checked.push(this.checkComponent(expanded, context, config, messages));
    }
    return checked;
  }

  /** The hash of a child's summary as the template in `file` sees it, to compare with an earlier check's. */
  async hashSummary(id: string, file: string, context: CheckContext): Promise<string> {
    return this.getComposition(context, await this.validation.loadConfig(file, context.configs)).hashSummary(id);
  }

  private checkComponent(
    expanded: ExpandedComponent,
    context: CheckContext,
    config: TemplateConfig,
    messages: ReadonlyMap<Render, ValidatorMessage[]>,
  ): CheckedComponent {
    const { settings, validation } = this;
    const { rules } = this.options;
    const hydration: Hydration = { isOn: settings.ssr, supportsI18n: false };
    const levels = new RuleLevels(config.levels, hydration, settings);

    const composition = this.getComposition(context, config);
    const parts = composition.composeParts(expanded);
    const trees = parts.map(({ tree }) => tree);
    const setup = { rules, levels, component: expanded.component, trees, hydration, settings };
    const collector = new FindingCollector(expanded);
    for (const part of parts)
      collector.add(part, [runRules(part, setup), collectValidatorResults(part, messages, levels)]);

    const ids = parts.flatMap(({ tree, context: { values } }) => listOwnIds(tree, values).map(({ id }) => id));
    return {
      ...collector.finish(rules, levels, (rule) => validation.runsRule(rule)),
      ids: [...new Set(ids)],
      children: composition.listDependencies(trees),
    };
  }

  private getComposition(context: CheckContext, config: TemplateConfig): Composition {
    const { rules, prunes } = this.options;
    const byConfig = this.compositions.get(context) ?? new Map<TemplateConfig, Composition>();
    this.compositions.set(context, byConfig);
    return getOrCreate(byConfig, config, () => {
      const scopes = new Set(rules.flatMap(({ scope }) => (typeof scope === 'string' ? [] : [scope])));
      return new Composition(context.linked, this.expander, config.contentModel, [...scopes], prunes);
    });
  }
}
