import path from 'node:path';
import { objectOr } from '../../src/support/jsonc';
import { findAssets, findTsConfig } from '../../src/workspace/build-targets';
import { isScript, isTestFile } from '../../src/workspace/component-files';
import { findNxProjects } from '../../src/workspace/nx-projects';
import {
  BUILDER,
  defaultOutputPath,
  findBridgeTarget,
  findProject,
  parseProjects,
  TARGET,
  type Project,
} from '../../src/workspace/project';
import {
  addToJson,
  describeEslintPlugin,
  describeSetUp,
  NEW_TARGET_OPTIONS,
  readJson,
  setUpAngularJson,
  setUpProjects,
} from '../set-up';
import type { Files, SetUp, SetUpOptions } from '../set-up';

/** The part of Nx's Tree that we use, so that the package need not depend on Nx. */
interface Tree extends Files {
  isFile(file: string): boolean;
  children(folder: string): string[];
}

/** Libraries count because their components are composed into this project's. Nx adds the installed packages itself. */
const INPUTS = [
  'default',
  '^default',
  '{workspaceRoot}/tsconfig*.json',
  '{workspaceRoot}/.htmlvalidate*',
  '{workspaceRoot}/.markuplintrc*',
  '{workspaceRoot}/markuplint.config.*',
];

/** Translation catalogues are among the assets, and a build may copy those from outside the project. */
function listAssetInputs(project: Project): string[] {
  const outside = findAssets(project).filter(({ input }) => path.posix.relative(project.root, input).startsWith('..'));
  return outside
    .filter(({ input }) => !input.includes('node_modules'))
    .map(({ input }) => path.posix.join('{workspaceRoot}', input, '**/*.{json,json5}'));
}

function describeTarget(project: Project): object {
  const { name } = project;
  return {
    cache: true,
    inputs: [...INPUTS, ...new Set(listAssetInputs(project))],
    outputs: ['{options.outputPath}'],
    options: { ...NEW_TARGET_OPTIONS, outputPath: defaultOutputPath(name) },
  };
}

/** Whether a file imports Angular and uses its Component decorator. An Angular executor or tsconfig proves nothing. */
function declaresComponent(text: string): boolean {
  return text.includes('@angular/core') && /@(\w+\.)?Component\s*\(|\bComponent as \w/.test(text);
}

/** Searches a project's folder, without its tests and the projects inside it. */
function hasComponent(tree: Tree, folder: string, otherRoots: ReadonlySet<string>): boolean {
  return tree.children(folder).some((name) => {
    const child = path.posix.join(folder, name);
    if (name.startsWith('.') || name === 'node_modules' || child === 'dist' || otherRoots.has(child)) return false;
    if (!tree.isFile(child)) return hasComponent(tree, child, otherRoots);
    return isScript(name) && !isTestFile(name) && declaresComponent(String(tree.read(child)));
  });
}

/** A project that has the target stays listed as set up. */
function createProjectFilter(tree: Tree, projects: Project[]): (project: Project) => boolean {
  const roots = new Set(projects.map(({ root }) => path.posix.join(root, '.').replace(/\/$/, '')));
  return (project) =>
    findBridgeTarget(project) !== undefined ||
    (findTsConfig(project, (file) => tree.isFile(file)) !== undefined &&
      hasComponent(tree, project.root || '.', roots));
}

function setUpProjectJsons(tree: Tree, only: string | undefined): SetUp {
  const projects = findNxProjects({
    foldersIn: (folder) => tree.children(folder).filter((name) => !tree.isFile(path.posix.join(folder, name))),
    readJson: (file) => (tree.isFile(file) ? readJson(tree, file) : undefined),
  });
  const chosen =
    only === undefined ? projects.filter(createProjectFilter(tree, projects)) : [findProject(projects, only)];
  return setUpProjects(chosen, (project) => {
    const file = path.posix.join(project.root, 'project.json');
    addToJson(tree, file, ['targets', TARGET], { executor: BUILDER, ...describeTarget(project) });
  });
}

function setUpAngularWorkspace(tree: Tree, only: string | undefined): SetUp {
  const projects = parseProjects(objectOr(readJson(tree, 'angular.json')).projects);
  return setUpAngularJson(tree, 'angular.json', only, {
    describeTarget,
    isWanted: createProjectFilter(tree, projects),
  });
}

export default function init(tree: Tree, { project }: SetUpOptions): void {
  const setUp = tree.isFile('angular.json') ? setUpAngularWorkspace(tree, project) : setUpProjectJsons(tree, project);
  console.log([describeSetUp(setUp, () => [`nx run-many -t ${TARGET}`]), ...describeEslintPlugin(tree)].join('\n'));
}
