import path from 'node:path';
import { dropRepeats } from '../support/distinct';
import { objectOr, type JsonObject } from '../support/jsonc';
import { NG_PACKAGE } from './entry-points';
import { resolveOptions, type Project, type Target } from './project';

const BUILDS = /:(application|browser|browser-esbuild|webpack-browser|ng-packagr|ng-packagr-lite|package)$/;
const RENDERS_ON_SERVER = /(angular|nguniversal|ngx-build-plus).*:((webpack-|ssr-dev-)?server|prerender|app-shell)$/;
const CONVENTIONAL_TS_CONFIGS = ['tsconfig.app.json', 'tsconfig.lib.json', 'tsconfig.json'];

/** The default options first, then those of each configuration. */
function listOptionSets(target: Target): Target['options'][] {
  return [resolveOptions(target), ...Object.keys(target.configurations).map((name) => resolveOptions(target, name))];
}

function listBuildOptionSets({ targets }: Project): Target['options'][] {
  const others = Object.values(targets).filter(({ builder }) => BUILDS.test(builder));
  return [...(targets.build ? [targets.build] : []), ...others].flatMap(listOptionSets);
}

/** The first string that `pick` finds in the options of the project's build targets. */
function findBuildOption(project: Project, pick: (options: JsonObject) => unknown): string | undefined {
  return listBuildOptionSets(project)
    .map(pick)
    .find((value) => typeof value === 'string');
}

/** The tsconfig that the project is built with or, without a build target, the conventional one in its root. */
export function findTsConfig(project: Project, exists: (file: string) => boolean): string | undefined {
  const named = findBuildOption(project, ({ tsConfig }) => tsConfig);
  return named ?? CONVENTIONAL_TS_CONFIGS.map((name) => path.posix.join(project.root, name)).find(exists);
}

/** The ng-package.json of a library's primary entry point. */
export function findNgPackage(project: Project, exists: (file: string) => boolean): string | undefined {
  const named = findBuildOption(project, (options) => /\.json$/.test(String(options.project)) && options.project);
  return [named ?? [], path.posix.join(project.root, NG_PACKAGE)].flat().find(exists);
}

/** An application's main file and index.html, with the defaults of Angular's application builder. */
export function findApplicationFiles(project: Project): { entryFile: string; indexFile?: string } {
  const sourceRoot = project.sourceRoot ?? path.posix.join(project.root, 'src');
  const entryFile = findBuildOption(project, ({ browser, main }) => browser ?? main);
  const indexFile = findBuildOption(project, ({ index }) => objectOr(index).input ?? index);
  const hasNoIndex = listBuildOptionSets(project)[0]?.index === false;
  return {
    entryFile: entryFile ?? `${sourceRoot}/main.ts`,
    indexFile: indexFile ?? (hasNoIndex ? undefined : `${sourceRoot}/index.html`),
  };
}

/** Whether any configuration renders on a server, at request time or ahead of it. */
export function rendersOnServer(project: Project): boolean {
  return (
    Object.values(project.targets).some(({ builder }) => RENDERS_ON_SERVER.test(builder)) ||
    listBuildOptionSets(project).some(
      ({ ssr, prerender, appShell, server, outputMode }) => ssr || prerender || appShell || (server && outputMode),
    )
  );
}

/** The global style sheets and the preprocessor's include paths, in any configuration. */
export function findStyles(project: Project): { files: string[]; includePaths: string[] } {
  const collect = (pick: (options: JsonObject) => unknown): string[] => {
    const entries = listBuildOptionSets(project).flatMap((options) => pick(options) ?? []);
    return [...new Set(entries.map((one) => objectOr(one).input ?? one))].filter((one) => typeof one === 'string');
  };
  return {
    files: collect(({ styles }) => styles),
    includePaths: collect(({ stylePreprocessorOptions }) => objectOr(stylePreprocessorOptions).includePaths),
  };
}

/** The folders that the build copies, and after them those that the Angular CLI sets up: https://angular.dev/reference/configs/workspace-config#assets-configuration */
export function findAssets(project: Project): { input: string; output: string }[] {
  const sourceRoot = project.sourceRoot ?? path.posix.join(project.root, 'src');
  const entries: unknown[] = listBuildOptionSets(project).flatMap(({ assets }) => assets ?? []);
  const usual = [{ input: path.posix.join(project.root, 'public') }, `${sourceRoot}/assets`];
  const folders = [...entries, ...usual].flatMap((entry) => {
    if (typeof entry === 'string') return { input: entry, output: path.posix.relative(sourceRoot, entry) };
    const { input, output = '' } = objectOr(entry);
    return typeof input === 'string' ? { input, output: String(output).replace(/^\.?\/|^\.$|\/$/g, '') } : [];
  });
  return dropRepeats(folders);
}
