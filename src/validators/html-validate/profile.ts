import {
  ConfigLoader,
  DynamicValue,
  HtmlValidate,
  Parser,
  ruleExists,
  StaticConfigLoader,
  staticResolver,
  type AttributeData,
  type Config,
  type ConfigData,
  type HtmlElement,
  type MetaElement,
  type ResolvedConfig,
  type RuleConfig,
  type SourceHooks,
} from 'html-validate';
import { errorMessage, UserError } from '../../support/errors';
import { relativePath } from '../../support/paths';
import { assertDefined, getOrCreate } from '../../support/records';
import { didYouMean } from '../../support/suggest';
import type { CheckSettings, RuleSetting } from '../../workspace/settings';
import { isOwnRule, RULES } from '../../rules';
import { parseSeverity } from '../../rules/levels';
import { findRuleOwner } from '../index';
import { CUSTOM } from '../../compose/signatures';
import type { UserConfig } from './config';
import { workspaceResolver } from './resolver';
import { DEFAULT_RULES, MORE_METADATA, NESTING_RULES, NEVER_RUN } from './rules';
import type { OffsetDiagnostic } from '../validator';

/** Written for whatever is unknown or unseen. It is from the private use area, so no template has it. */
export const DYNAMIC = '\uE000';

/** Elements whose tags html-validate implies. Angular's tree is as written, so that is turned off. */
const IMPLIED =
  'caption colgroup dd dt head html body li optgroup option p rb rp rt rtc tbody td tfoot th thead tr'.split(' ');

/** html-validate's own metadata, our corrections to it, and the entries for `IMPLIED` and `CUSTOM`. */
const OWN_METADATA_SOURCES = 3;

/** Resolving a config costs ten times as much as validating a variant, so it is done once. */
class FixedLoader extends ConfigLoader {
  constructor(private readonly resolved: ResolvedConfig) {
    super([]);
  }

  getConfigFor(): ResolvedConfig {
    return this.resolved;
  }

  flushCache(): void {}

  protected defaultConfig(): Config {
    return this.empty();
  }
}

/** html-validate sets up every rule that a config names, even one that is off, so the others are taken out. */
function createValidator(resolved: ResolvedConfig, keeps: (rule: string) => boolean): HtmlValidate {
  const rules = new Map([...resolved.getRules()].filter(([rule, [severity]]) => severity > 0 && keeps(rule)));
  return new HtmlValidate(
    new FixedLoader(Object.assign(Object.create(resolved) as ResolvedConfig, { getRules: () => rules })),
  );
}

function* markDynamic(attribute: AttributeData): Generator<AttributeData> {
  yield attribute.value === DYNAMIC ? { ...attribute, value: new DynamicValue('') } : attribute;
}

/** html-validate, set up with our defaults, one chain of the user's config files and the `rules` option. */
export class HtmlValidateProfile {
  /** The level of each rule that the user has set, by whatever means. */
  readonly levels: Record<string, RuleSetting>;
  /** Whether it has only the default rules and metadata, for which it is known what they look at. */
  readonly isLocal: boolean;
  private readonly variants: HtmlValidate;
  private readonly nesting: HtmlValidate;
  private readonly metas = new Map<string, MetaElement | null>();

  private constructor(
    private readonly resolved: ResolvedConfig,
    rules: CheckSettings['rules'],
  ) {
    const runs = (rule: string): boolean =>
      !NEVER_RUN.has(rule) && !RULES.some((own) => own.id === rule && !own.extendsValidator);
    this.variants = createValidator(resolved, (rule) => runs(rule));
    this.nesting = createValidator(resolved, (rule) => NESTING_RULES.has(rule));
    const all = [...resolved.getRules()];
    const { elements = [], plugins = [] } = resolved.getConfigData();
    const hasUserMetadata = elements.length > OWN_METADATA_SOURCES || plugins.length > 0;
    this.isLocal =
      !hasUserMetadata &&
      all.every(([rule, [severity]]) => severity === 0 || !runs(rule) || Object.hasOwn(DEFAULT_RULES, rule));
    const ours = all.flatMap(([rule, [severity]]) => {
      const name = rule === 'no-missing-references' ? 'dangling-reference' : rule;
      return isOwnRule(name) ? [[name, severity as RuleSetting] as const] : [];
    });
    this.levels = { ...Object.fromEntries(ours), ...rules };
  }

  static async load(configs: UserConfig[], { rules, workspaceRoot }: CheckSettings): Promise<HtmlValidateProfile> {
    const named = configs.flatMap(({ data }, index) => (data ? [[`user:${index}`, data as ConfigData] as const] : []));
    const resolvers = [
      staticResolver({
        configs: {
          defaults: { elements: ['html5', MORE_METADATA], rules: DEFAULT_RULES },
          ...Object.fromEntries(named),
        },
      }),
      workspaceResolver(workspaceRoot),
    ];
    const ruleConfig = Object.entries(rules)
      .filter(([rule]) => !findRuleOwner(rule))
      .map(([rule, setting]) => {
        const level = parseSeverity(setting) === 'warning' ? 'warn' : (parseSeverity(setting) ?? 'off');
        return [rule, Array.isArray(setting) && setting.length > 1 ? [level, setting[1]] : level];
      });
    const files = configs.map(({ file }) => relativePath(workspaceRoot, file));
    const source = [...files, ...(ruleConfig.length > 0 ? ['the "rules" option'] : [])].join(' or ');
    let resolved: ResolvedConfig;
    try {
      resolved = await new StaticConfigLoader(resolvers, {
        extends: ['defaults', ...configs.map(({ file, data }, index) => (data ? `user:${index}` : file))],
        elements: [
          Object.fromEntries([
            ...IMPLIED.map((tag) => [tag, { implicitClosed: [], implicitOpen: [] }]),
            [CUSTOM, { flow: true, phrasing: true }],
          ]),
        ],
        rules: Object.fromEntries(ruleConfig) as RuleConfig,
      }).getConfigFor('template.html');
    } catch (error) {
      const cause = error instanceof Error && error.cause ? ` (${errorMessage(error.cause)})` : '';
      throw new UserError(
        `html-validate cannot use ${source}: ${errorMessage(error)}${cause}. Correct it and run again.`,
      );
    }
    const fromPlugins = resolved.getPlugins().flatMap((plugin) => Object.keys(plugin.rules ?? {}));
    // Presets turn off rules that no longer exist.
    const wanted = [...resolved.getRules()].filter(([rule, [severity]]) => severity > 0 || Object.hasOwn(rules, rule));
    const unknown = wanted
      .map(([rule]) => rule)
      .find((rule) => !ruleExists(rule) && !isOwnRule(rule) && !fromPlugins.includes(rule));
    if (unknown) {
      const known = [...RULES.map(({ id }) => id), ...Object.keys(DEFAULT_RULES)];
      throw new UserError(`There is no rule "${unknown}", which ${source} names.${didYouMean(unknown, known)}`);
    }
    return new HtmlValidateProfile(resolved, rules);
  }

  getMetadata(tag: string): MetaElement | null {
    return getOrCreate(this.metas, tag, () => this.resolved.getMetaTable().getMetaFor(tag));
  }

  /** An element with its metadata, from what stands in its start tag. */
  createElement(tag: string, startTag: string): HtmlElement {
    const html = `<${startTag}>${this.getMetadata(tag)?.void ? '' : `</${tag}>`}`;
    return assertDefined(new Parser(this.resolved).parseHtml(html).childElements[0]);
  }

  check(html: string): OffsetDiagnostic[] {
    return this.run(this.variants, html, { processAttribute: markDynamic });
  }

  checkNesting(html: string): OffsetDiagnostic[] {
    return this.run(this.nesting, html);
  }

  private run(validator: HtmlValidate, data: string, hooks?: SourceHooks): OffsetDiagnostic[] {
    const report = validator.validateSourceSync({
      data,
      filename: 'variant.html',
      line: 1,
      column: 1,
      offset: 0,
      hooks,
    });
    return (report.results[0]?.messages ?? []).map(({ ruleId, severity, message, offset, ruleUrl }) => ({
      rule: ruleId,
      severity: severity === 2 ? 'error' : 'warning',
      message,
      offset,
      docs: ruleUrl ?? `https://html-validate.org/rules/${ruleId}.html`,
    }));
  }
}
