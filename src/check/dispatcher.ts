import { checkComponent } from './component';
import { checkPage } from './page';
import { CheckEnvironment, type CheckContext, type CheckOptions } from './environment';
import type { ExpandedComponent, Expander } from '../expand/component';
import { FixCheck } from '../findings/fix-check';
import type { CheckedComponent, TemplateFinding } from '../model/diagnostic';
import type { LinkedDirective } from '../model/directive';
import type { CheckedPage, Page, RenderedPiece } from '../model/page';
import type { PieceKind } from '../model/page-documents';
import { findTemplateFile } from '../model/template-file';
import { renderPiece } from './piece';
import { RULES } from '../rules';
import { assertDefined, getOrCreate } from '../support/records';
import { Validation, type TemplateConfig } from '../validators/validation';
import type { CheckSettings } from '../workspace/settings';
import { Toolchain, type Compiler } from '../workspace/toolchain';
import { listPageComponents } from '../model/page-components';
import { checkDialog } from './dialog';

export type { CheckContext };

function findFile(id: string | undefined, { linked }: CheckContext): string {
  return findTemplateFile(assertDefined(linked.directives[id ?? '']));
}

/** Sends each component, page and piece to its check, under the config of its template. */
export class CheckDispatcher {
  private readonly environments = new WeakMap<CheckContext, Map<TemplateConfig, CheckEnvironment>>();
  private compiler?: Promise<Compiler>;

  private constructor(
    private readonly settings: CheckSettings,
    private readonly expander: Expander,
    private readonly validation: Validation,
    private readonly options: CheckOptions,
  ) {}

  static async load(
    settings: CheckSettings,
    expander: Expander,
    options: Partial<CheckOptions> = {},
  ): Promise<CheckDispatcher> {
    const validation = await Validation.load(settings, expander.spec);
    return new CheckDispatcher(settings, expander, validation, { rules: RULES, prunes: true, ...options });
  }

  async check(components: ExpandedComponent[], context: CheckContext): Promise<CheckedComponent[]> {
    const { validation } = this;
    const messages = await validation.validate(components, context.configs);
    const validated = { messages, didRun: (rule: string) => validation.runsRule(rule) && !this.isForPages(rule) };
    const checked: CheckedComponent[] = [];
    for (const expanded of components) {
      const file = findTemplateFile(expanded.component);
      const found = checkComponent(expanded, validated, await this.getEnvironment(file, context));
      const result = { ...found, findings: await this.checkFixes(found.findings, expanded.component, context) };
      const message = validation.findSkipReason(file, context.configs);
      checked.push(message ? { ...result, findings: [], gaps: [{ span: { start: 0, end: 0 }, message }] } : result);
    }
    return checked;
  }

  /** Pages are checked under the config of their first root's template. */
  async checkPage(page: Page, context: CheckContext): Promise<CheckedPage> {
    const environment = await this.getEnvironment(findFile(listPageComponents(page)[0], context), context);
    const result = page.overlay ? checkDialog(page, page.overlay, environment) : checkPage(page, environment);
    const findings = result.findings.filter(
      ({ component }) => !this.validation.findSkipReason(findFile(component, context), context.configs),
    );
    return { ...result, findings };
  }

  async renderPiece(page: Page, kind: PieceKind, context: CheckContext): Promise<RenderedPiece> {
    return renderPiece(page, kind, await this.getEnvironment(findFile(listPageComponents(page)[0], context), context));
  }

  /** The hash of a child's summary as the template in `file` sees it, to compare with an earlier check's. */
  async hashSummary(id: string, file: string, context: CheckContext): Promise<string> {
    return (await this.getEnvironment(file, context)).composition.hashSummary(id);
  }

  /** The compiler is loaded only for a template that has a fix. */
  private async checkFixes(
    findings: TemplateFinding[],
    component: LinkedDirective,
    { linked }: CheckContext,
  ): Promise<TemplateFinding[]> {
    if (!findings.some(({ fix }) => fix)) return findings;
    const compiler = await (this.compiler ??= new Toolchain(this.settings.workspaceRoot).loadCompiler());
    const check = new FixCheck(compiler, component, linked);
    return findings.map((finding) => ({ ...finding, fix: finding.fix && check.apply(finding.fix) }));
  }

  private isForPages(id: string): boolean {
    return this.options.rules.some((rule) => rule.id === id && rule.isForPages);
  }

  private async getEnvironment(file: string, context: CheckContext): Promise<CheckEnvironment> {
    const config = await this.validation.loadConfig(file, context.configs);
    const environments = getOrCreate(this.environments, context, () => new Map<TemplateConfig, CheckEnvironment>());
    return getOrCreate(
      environments,
      config,
      () => new CheckEnvironment(this.settings, this.expander, context, config, this.options),
    );
  }
}
