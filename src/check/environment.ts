import { OUTLINE_SCOPE } from '../accessibility/outline';
import { Composition } from '../compose/composition';
import { OUTLET_SCOPE, POSSIBLE_OUTLET_SCOPE } from '../compose/outlets';
import { PagePlanner } from '../compose/page-plan';
import type { ComposedTree } from '../compose/tree';
import type { Expander } from '../expand/component';
import { ChildDefects, type CheckAlone } from '../findings/child-defects';
import type { ChildDependencies } from '../model/diagnostic';
import type { LinkedDirective, LinkedProgram } from '../model/directive';
import type { Hydration, Page } from '../model/page';
import type { Planner } from '../plan/planner';
import { RuleLevels } from '../rules/levels';
import type { Rule } from '../rules/rule';
import { listScopes, runRules, type RuleSetup } from '../rules/run-rules';
import { listUnhydratedChildren } from '../rules/shared/hydrated';
import { Search } from '../states/search';
import { LimitError } from '../support/errors';
import { getOrCreate } from '../support/records';
import type { ConfigsByFolder, TemplateConfig } from '../validators/validation';
import type { CheckSettings } from '../workspace/settings';

/** What checking needs besides the components. It is plain data, for workers. */
export interface CheckContext {
  linked: LinkedProgram;
  configs: ConfigsByFolder;
  hydration?: Hydration;
}

export interface CheckOptions {
  rules: readonly Rule[];
  /** Without it every child is put in place, which gives the same findings more slowly. */
  prunes: boolean;
}

/** What the checks of one linked program share under one config. */
export class CheckEnvironment {
  readonly linked: LinkedProgram;
  readonly composition: Composition;
  readonly childDefects: ChildDefects;
  readonly rules: Omit<RuleSetup, 'component' | 'trees'>;
  private readonly pagePlanners = new Map<string, PagePlanner>();

  constructor(
    readonly settings: CheckSettings,
    readonly expander: Expander,
    { linked, hydration = { isOn: settings.ssr, supportsI18n: false } }: CheckContext,
    config: TemplateConfig,
    { rules, prunes }: CheckOptions,
  ) {
    const levels = new RuleLevels(config.levels, hydration, settings);
    const active = rules.filter((rule) => levels.findSeverity(rule));
    const scopes = {
      component: listScopes(active, false),
      page: [...listScopes(active, true), OUTLET_SCOPE, POSSIBLE_OUTLET_SCOPE, OUTLINE_SCOPE],
    };
    this.linked = linked;
    this.rules = { rules: active, levels, hydration, settings };
    this.childDefects = new ChildDefects(active, (component, some) => this.checkAlone(component, some));
    this.composition = new Composition(linked, expander, config.contentModel, scopes, prunes, (host) =>
      active.some((rule) => rule.readsChildTemplate?.(host)),
    );
  }

  /** The pages of an application share their index.html and their roots, and so one planner. */
  getPagePlanner(page: Page): PagePlanner {
    const key = JSON.stringify([page.index, page.roots.map(({ id }) => id)]);
    return getOrCreate(this.pagePlanners, key, () => new PagePlanner(this.linked, this.expander, page));
  }

  /** `consulted` is what a check rests on besides its own `trees`. */
  listDependencies(
    planner: Planner,
    component: LinkedDirective,
    trees: ComposedTree[],
    consulted: Iterable<ChildDependencies> = [],
    hydration = this.rules.hydration,
  ): ChildDependencies {
    const { evaluator, linked } = planner.context;
    const { logic } = evaluator.symbols;
    const unhydrated = listUnhydratedChildren({ component, hydration, linked, logic, evaluator, trees });
    return { ...this.composition.listDependencies(trees, consulted), unhydrated };
  }

  private checkAlone(component: LinkedDirective, rules: Rule[]): ReturnType<CheckAlone> {
    const planner = this.expander.plannerFor(this.linked, component);
    try {
      const plan = planner.plan(undefined);
      const composed = this.composition.compose(planner, [plan], {}, listScopes(rules, false));
      const { candidates } = runRules(composed, { ...this.rules, rules, component, trees: [composed.tree] });
      return {
        candidates,
        children: this.composition.listDependencies([composed.tree]),
        states: { search: new Search(planner.context.evaluator, plan, {}), renders: [] },
      };
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }
}
