import path from 'node:path';
import { objectOr, type JsonObject } from '../support/jsonc';
import { compareText } from '../support/text';
import { parseProject, parseTarget, type Project, type Target } from './project';

/** The disk, or the virtual tree of a generator. Paths are relative to the workspace. */
export interface WorkspaceFiles {
  foldersIn(folder: string): string[];
  /** `undefined` for a missing file. */
  readJson(file: string): unknown;
}

const GENERATED = new Set(['dist', 'tmp', 'coverage', 'reports']);

function foldersBelow(files: WorkspaceFiles, folder: string): string[] {
  const children = files
    .foldersIn(folder)
    .filter((name) => name !== 'node_modules' && !name.startsWith('.'))
    .map((name) => path.posix.join(folder, name))
    .filter((child) => !GENERATED.has(child))
    .sort(compareText);
  return [folder, ...children.flatMap((child) => foldersBelow(files, child))];
}

/** Fills in what Nx would before it runs a target. */
function withTokens(target: JsonObject, { name, root }: Project): JsonObject {
  const fill = (_key: string, value: unknown): unknown =>
    typeof value === 'string'
      ? value
          .replaceAll('{workspaceRoot}/', '')
          .replaceAll('{projectRoot}/', root === '.' ? '' : `${root}/`)
          .replaceAll('{projectRoot}', root)
          .replaceAll('{projectName}', name)
      : value;
  return objectOr(JSON.parse(JSON.stringify(target), fill));
}

/** `upper` over `lower`, option by option. */
function mergeTargets(lower: Target, upper: Target): Target {
  const names = Object.keys({ ...lower.configurations, ...upper.configurations });
  return {
    builder: upper.builder || lower.builder,
    defaultConfiguration: upper.defaultConfiguration ?? lower.defaultConfiguration,
    options: { ...lower.options, ...upper.options },
    configurations: Object.fromEntries(
      names.map((name) => [name, { ...lower.configurations[name], ...upper.configurations[name] }]),
    ),
  };
}

function withDefaults(project: Project, defaults: JsonObject): Project {
  const targets = Object.entries(project.targets).map(([name, own]): [string, Target] => {
    const shared = [defaults[own.builder] ?? defaults[name] ?? []].flat().map(objectOr);
    const merged = [...shared.filter(({ filter }) => !filter).map(parseTarget), own].reduce(mergeTargets);
    return [name, parseTarget(withTokens({ ...merged }, project))];
  });
  return { ...project, targets: Object.fromEntries(targets) };
}

/** The projects that have a project.json, with nx.json's unfiltered target defaults. What plugins infer is not seen. */
export function findNxProjects(files: WorkspaceFiles): Project[] {
  const defaults = objectOr(objectOr(files.readJson('nx.json')).targetDefaults);
  return foldersBelow(files, '.').flatMap((root) => {
    const content = files.readJson(path.posix.join(root, 'project.json'));
    if (content === undefined) return [];
    const definition = objectOr(content);
    const name = definition.name ?? objectOr(files.readJson(path.posix.join(root, 'package.json'))).name;
    const project = parseProject(String(name ?? path.posix.basename(root)), { ...definition, root });
    return [withDefaults(project, defaults)];
  });
}
