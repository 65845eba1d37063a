import fs from 'node:fs';
import path from 'node:path';
import type { Task } from '../console/run';
import { UserError } from '../support/errors';
import { defaultTsConfig, resolveSettings } from '../workspace/normalise';
import { findProject, type Project, type Workspace } from '../workspace/project';
import { findWorkspaceRoot, readWorkspace } from '../workspace/read-workspace';
import { findOwner, listCheckableProjects, LOOSE_PROJECT, readTargetOptions } from '../workspace/targets';
import type { Command } from './arguments';

/** The projects to check, each with its share of the named files. */
type FilesByProject = Map<Project, string[]>;

function assignFiles(workspace: Workspace, { project, files, options }: Command, cwd: string): FilesByProject {
  if (project !== undefined) return new Map([[findProject(workspace.projects, project), files]]);
  const [tsConfig] = [options.tsConfig ?? []].flat();
  if (tsConfig !== undefined) return new Map([[findOwner(workspace, tsConfig) ?? LOOSE_PROJECT, files]]);

  if (files.length > 0) {
    const filesByProject: FilesByProject = new Map();
    for (const file of files) {
      const owner = findOwner(workspace, file) ?? LOOSE_PROJECT;
      filesByProject.set(owner, [...(filesByProject.get(owner) ?? []), file]);
    }
    return filesByProject;
  }
  const current = cwd === workspace.root ? undefined : findOwner(workspace, cwd);
  const projects = current ? [current] : listCheckableProjects(workspace);
  if (projects.length > 0) return new Map(projects.map((each) => [each, []]));
  if (defaultTsConfig(workspace, LOOSE_PROJECT)) return new Map([[LOOSE_PROJECT, []]]);
  throw new UserError(
    `There is no Angular project in ${workspace.root}. ` +
      'Run this in an Angular or Nx workspace, or give --ts-config or the files to check.',
  );
}

function createTask(workspace: Workspace, project: Project, files: string[], command: Command): Task {
  const options = readTargetOptions(project, command.configuration, command.options);
  const settings = resolveSettings(workspace, project, options, files);
  // A check of a few files must not replace the report of the whole project.
  if (files.length > 0 && command.options.outputPath === undefined) settings.outputPath += '.files';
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
