import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../support/errors';
import { objectOr } from '../support/jsonc';
import {
  findApplicationFiles,
  findAssets,
  findNgPackage,
  findStyles,
  findTsConfig,
  rendersOnServer,
} from './build-targets';
import { DEFAULT_EXCLUDE, DEFAULT_EXPAND_SETTINGS } from './defaults';
import type { Options } from './options';
import { defaultOutputPath, type Project, type Workspace } from './project';
import type { Settings } from './settings';

/** As the Angular CLI decides: on outside CI, unless `cli.cache` says otherwise. */
function resolveCachePaths(
  workspace: Workspace,
  project: Project,
  wanted: boolean | undefined,
): Pick<Settings, 'cachePath' | 'libraryCachePath'> {
  const cache = { ...objectOr(workspace.cli.cache), ...objectOr(project.cli.cache) };
  const { enabled = true, environment = 'local', path: folder = '.angular/cache' } = cache;
  const here = ['1', 'true'].includes(process.env.CI?.toLowerCase() ?? '') ? 'ci' : 'local';
  const isOn = wanted ?? (enabled && (environment === 'all' || environment === here));
  const locate = (name: string): string | undefined =>
    isOn ? path.resolve(workspace.root, String(folder), 'html-bridge', name) : undefined;
  // No project's name starts with a dot.
  return { cachePath: locate(project.name), libraryCachePath: locate('.libraries') };
}

/** The project's own tsconfig, as an absolute path. */
export function defaultTsConfig({ root }: Workspace, project: Project): string | undefined {
  const found = findTsConfig(project, (file) => fs.existsSync(path.resolve(root, file)));
  return found === undefined ? undefined : path.resolve(root, found);
}

/** The ng-package.json of each of some projects that has one, as absolute paths. */
export function listLibraries({ root }: Workspace, projects: Project[]): string[] {
  const exists = (file: string): boolean => fs.existsSync(path.resolve(root, file));
  return projects.flatMap((project) => findNgPackage(project, exists) ?? []).map((file) => path.resolve(root, file));
}

/** A project with no style sheet of its own, such as a library, is styled by the applications that use it. */
function resolveStyles({ root, projects }: Workspace, project: Project): Settings['styles'] {
  const own = findStyles(project);
  const all = own.files.length > 0 ? [own] : [own, ...projects.map(findStyles)];
  const resolve = (files: string[]): string[] => [...new Set(files.map((file) => path.resolve(root, file)))];
  return {
    files: resolve(all.flatMap(({ files }) => files)),
    includePaths: resolve(all.flatMap(({ includePaths }) => includePaths)),
  };
}

/** Fills in every default and makes paths absolute. `files` are absolute, and limit the run. */
export function resolveSettings(
  workspace: Workspace,
  project: Project,
  options: Options,
  files: string[] = [],
): Settings {
  const absolute = (file: string): string => path.resolve(workspace.root, file);
  const projectRoot = absolute(project.root);
  const tsConfig = [options.tsConfig ?? defaultTsConfig(workspace, project) ?? []].flat().map(absolute);
  if (tsConfig.length === 0 && files.length === 0) {
    throw new UserError(
      `Project "${project.name}" has no build target that names a tsconfig, and none in its root. ` +
        'Set the tsConfig option (--ts-config).',
    );
  }
  // Projects that share a root cannot be told apart by it, and each has its own tsconfig to go by.
  const others = workspace.projects.filter(({ root }) => absolute(root) !== projectRoot);
  const { entryFile, indexFile } = findApplicationFiles(project);

  return {
    workspaceRoot: workspace.root,
    project: project.name,
    projectRoot,
    otherProjects: Object.fromEntries(others.map(({ name, root }) => [name, absolute(root)])),
    libraries: listLibraries(workspace, workspace.projects),
    ngPackage: listLibraries(workspace, [project])[0],
    entryFile: absolute(entryFile),
    indexFile: indexFile && absolute(indexFile),
    styles: resolveStyles(workspace, project),
    assets: findAssets(project).map(({ input, output }) => ({ input: absolute(input), output })),
    translations: options.translations === undefined ? undefined : [options.translations].flat().filter(Boolean),
    isSsrDetected: options.ssr === undefined,
    tsConfig,
    files,
    include: options.include ?? [],
    exclude: options.exclude ?? [...DEFAULT_EXCLUDE],
    outputPath: absolute(options.outputPath ?? defaultOutputPath(project.name)),
    exhaustiveLimit: options.exhaustiveLimit ?? DEFAULT_EXPAND_SETTINGS.exhaustiveLimit,
    maxVariants: options.maxVariants ?? DEFAULT_EXPAND_SETTINGS.maxVariants,
    placeholder: options.placeholder,
    document: options.document ?? DEFAULT_EXPAND_SETTINGS.document,
    validators: [...new Set(options.validators ?? (['html-validate'] as const))].filter((name) => name !== 'none'),
    rules: options.rules ?? {},
    conformance: options.conformance ?? 'error',
    allowedAttributes: options.allowedAttributes ?? [],
    elements: options.elements ?? {},
    ssr: options.ssr ?? rendersOnServer(project),
    failOn: options.failOn ?? 'error',
    maxWarnings: options.maxWarnings === -1 ? undefined : options.maxWarnings,
    baseline: absolute(options.baseline ?? path.join(projectRoot, 'html-bridge-baseline.json')),
    updateBaseline: options.updateBaseline ?? false,
    fix: options.fix ?? false,
    repositoryRoot: options.repositoryRoot === undefined ? undefined : absolute(options.repositoryRoot),
    formats: options.formats ?? [],
    ...resolveCachePaths(workspace, project, options.cache),
    workers: options.workers,
    timings: options.timings ?? false,
  };
}
