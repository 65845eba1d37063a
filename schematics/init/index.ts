import path from 'node:path';
import { objectOr } from '../../src/support/jsonc';
import { findTsConfig } from '../../src/workspace/build-targets';
import { findNxProjects } from '../../src/workspace/nx-projects';
import { BUILDER, defaultOutputPath, findProject, TARGET, type Project } from '../../src/workspace/project';
import { addToJson, describeSetUp, readJson, setUpAngularJson, setUpProjects } from '../set-up';
import type { Files, SetUp, SetUpOptions } from '../set-up';

/** The part of Nx's Tree that we use, so that the package need not depend on Nx. */
interface Tree extends Files {
  isFile(file: string): boolean;
  children(folder: string): string[];
}

const ANGULAR_BUILDER = /angular|^@analogjs\/|^ngx-build-plus:/;

/** Libraries count because their components are composed into this project's. Nx adds the installed packages itself. */
const INPUTS = [
  'default',
  '^default',
  '{workspaceRoot}/tsconfig*.json',
  '{workspaceRoot}/.htmlvalidate*',
  '{workspaceRoot}/.markuplintrc*',
  '{workspaceRoot}/markuplint.config.*',
];

function describeCaching({ name }: Project): object {
  return {
    cache: true,
    inputs: INPUTS,
    outputs: ['{options.outputPath}'],
    options: { outputPath: defaultOutputPath(name) },
  };
}

/** A library with no build target shows what it is only in its configuration files. */
function isAngular(tree: Tree, project: Project): boolean {
  const tsConfig = findTsConfig(project, (file) => tree.isFile(file));
  if (tsConfig === undefined) return false;
  const inRoot = (name: string): string => path.posix.join(project.root, name);
  const has = (file: string, key: string): boolean => key in objectOr(readJson(tree, file));
  return (
    Object.values(project.targets).some(({ builder }) => ANGULAR_BUILDER.test(builder)) ||
    tree.isFile(inRoot('ng-package.json')) ||
    has(inRoot('project.json'), 'prefix') ||
    [tsConfig, inRoot('tsconfig.json')].some((file) => has(file, 'angularCompilerOptions'))
  );
}

function setUpProjectJsons(tree: Tree, only: string | undefined): SetUp {
  const projects = findNxProjects({
    foldersIn: (folder) => tree.children(folder).filter((name) => !tree.isFile(path.posix.join(folder, name))),
    readJson: (file) => (tree.isFile(file) ? readJson(tree, file) : undefined),
  });
  const chosen = only === undefined ? projects.filter((each) => isAngular(tree, each)) : [findProject(projects, only)];
  return setUpProjects(chosen, (project) => {
    const file = path.posix.join(project.root, 'project.json');
    addToJson(tree, file, ['targets', TARGET], { executor: BUILDER, ...describeCaching(project) });
  });
}

export default function init(tree: Tree, { project }: SetUpOptions): void {
  const setUp = tree.isFile('angular.json')
    ? setUpAngularJson(tree, 'angular.json', project, describeCaching)
    : setUpProjectJsons(tree, project);
  console.log(describeSetUp(setUp, () => [`nx run-many -t ${TARGET}`]));
}
