import fs from 'node:fs';
import path from 'node:path';
import type { Task } from '../console/run';
import { UserError } from '../support/errors';
import { isWithin } from '../support/paths';
import { didYouMean } from '../support/suggest';
import { defaultTsConfig, resolveSettings } from '../workspace/normalise';
import { checkOptions, type Options } from '../workspace/options';
import { findBridgeTarget, findProject, resolveOptions, parseProject, TARGET } from '../workspace/project';
import type { Project, Workspace } from '../workspace/project';
import { findWorkspaceRoot, readWorkspace } from '../workspace/read-workspace';
import type { Command } from './arguments';

/** The projects to check, each with its share of the named files. */
type FilesByProject = Map<Project, string[]>;

/** The project with the deepest root around `file`. Of several with one root, that with the target. */
function findOwner({ root, projects }: Workspace, file: string): Project | undefined {
  const rank = (project: Project): number =>
    2 * path.resolve(root, project.root).length + (findBridgeTarget(project) ? 1 : 0);
  return projects
    .filter((project) => isWithin(path.resolve(root, project.root), file))
    .sort((a, b) => rank(b) - rank(a))[0];
}

function everyProject(workspace: Workspace): Project[] {
  const withTarget = workspace.projects.filter(findBridgeTarget);
  return withTarget.length > 0
    ? withTarget
    : workspace.projects.filter((project) => defaultTsConfig(workspace, project));
}

function assignFiles(workspace: Workspace, { project, files, options }: Command, cwd: string): FilesByProject {
  if (project !== undefined) return new Map([[findProject(workspace.projects, project), files]]);
  // Stands in for what lies outside every project.
  const loose = parseProject('workspace', {});
  const [tsConfig] = [options.tsConfig ?? []].flat();
  if (tsConfig !== undefined) return new Map([[findOwner(workspace, tsConfig) ?? loose, files]]);

  if (files.length > 0) {
    const filesByProject: FilesByProject = new Map();
    for (const file of files) {
      const owner = findOwner(workspace, file) ?? loose;
      filesByProject.set(owner, [...(filesByProject.get(owner) ?? []), file]);
    }
    return filesByProject;
  }
  const current = cwd === workspace.root ? undefined : findOwner(workspace, cwd);
  const projects = current ? [current] : everyProject(workspace);
  if (projects.length > 0) return new Map(projects.map((each) => [each, []]));
  if (defaultTsConfig(workspace, loose)) return new Map([[loose, []]]);
  throw new UserError(
    `There is no Angular project in ${workspace.root}. ` +
      'Run this in an Angular or Nx workspace, or give --ts-config or the files to check.',
  );
}

function readTargetOptions(project: Project, configuration: string | undefined): Options {
  const target = findBridgeTarget(project);
  const known = Object.keys(target?.configurations ?? {});
  const missing = configuration?.split(',').find((name) => !known.includes(name.trim()));
  if (missing !== undefined) {
    const remedy = didYouMean(missing, known) || ' Add it to the target, or leave --configuration out.';
    throw new UserError(`${project.name}:${TARGET} has no configuration "${missing}".${remedy}`);
  }
  return target ? checkOptions(resolveOptions(target, configuration), `${project.name}:${TARGET}`) : {};
}

function createTask(workspace: Workspace, project: Project, files: string[], command: Command): Task {
  const configured = readTargetOptions(project, command.configuration);
  const given = command.options;
  const rules = { ...configured.rules, ...given.rules };
  const elements = { ...configured.elements, ...given.elements };
  const options = { ...configured, ...given, rules, elements };
  const settings = resolveSettings(workspace, project, options, files);
  // A check of a few files must not replace the report of the whole project.
  if (files.length > 0 && given.outputPath === undefined) settings.outputPath += '.files';
  return { settings, watch: options.watch ?? false };
}

function checkFile(file: string): void {
  const stats = fs.existsSync(file) ? fs.statSync(file) : undefined;
  if (!stats) throw new UserError(`${file} does not exist. Name component or template files, or use --project.`);
  if (stats.isDirectory()) throw new UserError(`${file} is a folder. Name its files, or use --include with a glob.`);
}

/** One task for each project that the command is about. */
export function planTasks(command: Command, cwd: string): Task[] {
  command.files.forEach(checkFile);
  const [named] = [...command.files, ...[command.options.tsConfig ?? []].flat()];
  const workspace = readWorkspace(findWorkspaceRoot(named === undefined ? cwd : path.dirname(named)));
  const tasks = [...assignFiles(workspace, command, cwd)].map(([project, files]) =>
    createTask(workspace, project, files, command),
  );

  if (tasks.length > 1 && (command.options.outputPath !== undefined || tasks.some(({ watch }) => watch))) {
    const names = tasks.map(({ settings }) => settings.project).join(', ');
    throw new UserError(`--output-path and --watch take one project, and this is ${names}. Choose with --project.`);
  }
  return tasks;
}
