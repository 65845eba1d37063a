import path from 'node:path';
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

/** The tsconfig that the project is built with or, without a build target, the conventional one in its root. */
export function findTsConfig(project: Project, exists: (file: string) => boolean): string | undefined {
  const named = listBuildOptionSets(project)
    .map(({ tsConfig }) => tsConfig)
    .find((tsConfig) => typeof tsConfig === 'string');
  return named ?? CONVENTIONAL_TS_CONFIGS.map((name) => path.posix.join(project.root, name)).find(exists);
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
