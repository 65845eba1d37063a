import path from 'node:path';
import { Expander } from '../expand/component';
import { buildExpansion, tryExpand } from '../expand/expansion';
import { Sources } from '../link/sources';
import { emptyDirective, type Directive } from '../model/directive';
import type { ProjectModel } from '../model/project';
import type { Expansion, ProjectExpansion } from '../model/expansion';
import { wholeFile } from '../model/positions';
import type { UnrollOptions } from '../plan/unroller';
import { returnUserError, UserError } from '../support/errors';
import { Inputs } from '../support/inputs';
import { relativePath } from '../support/paths';
import { assertDefined } from '../support/records';
import { componentFilesFor, isScript, nearestTsConfig } from '../workspace/component-files';
import { DEFAULT_EXCLUDE, DEFAULT_EXPAND_SETTINGS } from '../workspace/defaults';
import { fileFilter } from '../workspace/globs';
import { listLibraries } from '../workspace/normalise';
import { readWorkspace } from '../workspace/read-workspace';
import type { ExpandSettings } from '../workspace/settings';
import { Toolchain } from '../workspace/toolchain';

export interface ExpandOptions extends Partial<ExpandSettings>, UnrollOptions {
  /** Where Angular and TypeScript are looked up, and what paths are relative to. The current folder by default. */
  workspaceRoot?: string;
}

export interface TemplateOptions extends ExpandOptions {
  /** The template's path, for the places in the result. */
  file?: string;
  /** The component's TypeScript file, for initial values, types and directives. */
  componentFile?: string;
  /** Takes only initial values from that file, with no TypeScript program. It is about a hundred times as fast. */
  shallow?: boolean;
}

export interface ProjectOptions extends ExpandOptions {
  tsConfig: string | string[];
  include?: string[];
  exclude?: string[];
}

/** What one call of the API works with. */
class ApiContext {
  private readonly expander: Expander;

  private constructor(
    readonly root: string,
    readonly sources: Sources,
    options: ExpandOptions,
  ) {
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    this.expander = new Expander({ ...DEFAULT_EXPAND_SETTINGS, ...Object.fromEntries(given) });
  }

  static async open(options: ExpandOptions): Promise<ApiContext> {
    const root = path.resolve(options.workspaceRoot ?? '.');
    const toolchain = new Toolchain(root);
    const inputs = { code: new Inputs(), libraries: new Inputs(), templates: new Inputs() };
    return new ApiContext(root, new Sources(toolchain, await toolchain.loadCompiler(), root, inputs), options);
  }

  listLibraries(): string[] {
    try {
      const workspace = readWorkspace(this.root);
      return listLibraries(workspace, workspace.projects);
    } catch (error) {
      // Expanding needs no workspace file, so a broken one does not stop it. An import that then fails leaves a gap.
      returnUserError(error);
      return [];
    }
  }

  /** The model of some files and what they import, with the options of the nearest tsconfig.json. */
  readFiles(files: string[], adjust: (component: Directive) => void = () => {}, shallow = false): ProjectModel {
    const [first] = files;
    if (!first) return { components: [], directives: {}, scopes: {}, problems: [] };
    if (shallow) return this.sources.readSingleFile(first, adjust);
    return this.sources.readModel(
      { tsConfig: [], roots: files, optionsFrom: nearestTsConfig(first), libraries: this.listLibraries() },
      adjust,
    );
  }

  expand(model: ProjectModel, ids: string[]): Expansion[] {
    const linked = this.sources.linker(model).link(ids);
    return ids.map((id) => buildExpansion(tryExpand(this.expander, linked, assertDefined(linked.directives[id]))));
  }
}

async function expandOne(
  file: string,
  text: string | undefined,
  componentFiles: string[],
  options: TemplateOptions,
): Promise<Expansion> {
  const context = await ApiContext.open(options);
  const shown = relativePath(context.root, path.resolve(context.root, file));
  const roots = componentFiles.map((one) => path.resolve(context.root, one));
  const source = {
    file: shown,
    inline: false,
    text,
    segments: wholeFile(shown),
    declared: { file: shown, line: 1, column: 1 },
  };
  let chosen: Directive | undefined;
  const choose = (directive: Directive): void => {
    const { component } = directive;
    const isInRoots = roots.includes(path.resolve(context.root, directive.file));
    const names = component?.template?.file === shown;
    if (!component || !isInRoots || (chosen && (!names || chosen.component?.template?.file === shown))) return;
    chosen = directive;
    // A given text stands in for the component's own template.
    if (text !== undefined) component.template = { preserveWhitespaces: false, ...component.template, ...source };
  };
  const model = context.readFiles(roots, choose, options.shallow);
  if (!chosen || (text === undefined && chosen.component?.template?.file !== shown)) {
    const template = { ...source, preserveWhitespaces: false };
    chosen = { ...emptyDirective(shown, path.basename(shown), shown, 'source'), component: { scope: shown, template } };
    model.directives[chosen.id] = chosen;
  }
  return assertDefined(context.expand(model, [chosen.id])[0]);
}

/** Expands a template that is given as text. */
export function expandTemplate(template: string, options: TemplateOptions = {}): Promise<Expansion> {
  return expandOne(
    options.file ?? 'template.html',
    template,
    options.componentFile ? [options.componentFile] : [],
    options,
  );
}

/** Expands a template file, with the component beside it if there is one, or the first component in a TypeScript file. */
export async function expandTemplateFile(file: string, options: TemplateOptions = {}): Promise<Expansion> {
  const absolute = path.resolve(options.workspaceRoot ?? '.', file);
  if (!isScript(file)) {
    return expandOne(
      file,
      undefined,
      options.componentFile ? [options.componentFile] : componentFilesFor(absolute),
      options,
    );
  }
  const context = await ApiContext.open(options);
  const shown = relativePath(context.root, absolute);
  const model = context.readFiles([absolute]);
  const id = model.components.find((one) => model.directives[one]?.file === shown);
  if (id && model.problems.length === 0) return assertDefined(context.expand(model, [id])[0]);
  const message = 'This file has no Angular component. Name a component file or a template.';
  return buildExpansion(model.problems.length > 0 ? model.problems : [{ file: shown, line: 1, column: 1, message }]);
}

/** Expands every component in a TypeScript program. */
export async function expandProject(options: ProjectOptions): Promise<ProjectExpansion> {
  const context = await ApiContext.open(options);
  const tsConfig = [options.tsConfig ?? []].flat().map((file) => path.resolve(context.root, file));
  if (tsConfig.length === 0) throw new UserError('expandProject needs "tsConfig": the path of a tsconfig file.');
  const model = context.sources.readModel({ tsConfig, libraries: context.listLibraries() });
  const isIncluded = fileFilter(options.include ?? [], options.exclude ?? DEFAULT_EXCLUDE);
  const chosen = model.components
    .map((id) => assertDefined(model.directives[id]))
    .filter(({ file }) => isIncluded(file));
  const expansions = context.expand(
    model,
    chosen.map(({ id }) => id),
  );
  const components = chosen.map(({ name, file }, at) => ({ name, file, ...assertDefined(expansions[at]) }));
  return { components, problems: [...model.problems, ...components.flatMap(({ problems }) => problems)] };
}
