import fs from 'node:fs';
import path from 'node:path';
import { Bridge } from './bridge';
import { listInstances, type Finding, type Problem, type Report } from '../model/report';
import { OpenProject } from './open-project';
import { UserError } from '../support/errors';
import { Inputs } from '../support/inputs';
import { relativePath } from '../support/paths';
import { getOrCreate } from '../support/records';
import { isScript } from '../workspace/component-files';
import { defaultTsConfig, resolveSettings } from '../workspace/normalise';
import { checkOptions, type Options } from '../workspace/options';
import { findBridgeTarget, findProject, type Project, type Workspace } from '../workspace/project';
import { ANGULAR_FILES, findWorkspaceRoot, readWorkspace } from '../workspace/read-workspace';
import type { Settings } from '../workspace/settings';
import { findOwner, listCheckableProjects, LOOSE_PROJECT, readTargetOptions } from '../workspace/targets';

export interface CheckProjectOptions {
  /** A folder in the workspace. The current folder by default. */
  workspaceRoot?: string;
  /** Needed if the workspace has several. */
  project?: string;
  /** A configuration of the project's html-bridge target. */
  configuration?: string;
  /** The builder's options, laid over those of the target. */
  options?: Options;
}

export interface CheckResult {
  /** As in report.json. The variant files that it names are not written. */
  report: Report;
  success: boolean;
  /** Why it failed, as sentences. */
  reasons: string[];
}

export interface FileResult {
  /** Unset for a file in no project. */
  project?: string;
  /** What the paths in findings are relative to. */
  workspaceRoot: string;
  /** Those with their place or an instance in the file. */
  findings: Finding[];
  baselined: Finding[];
  problems: Problem[];
}

/** A linter goes through a workspace folder by folder, so few projects need to stay in memory. */
const PROJECTS_HELD = 4;

function chooseProject(workspace: Workspace, name: string | undefined): Project {
  if (name !== undefined) return findProject(workspace.projects, name);
  const [only = LOOSE_PROJECT, ...others] = listCheckableProjects(workspace);
  if (others.length === 0) return only;
  const names = [only, ...others].map((project) => project.name).join(', ');
  throw new UserError(`The workspace has several projects: ${names}. Name one as "project".`);
}

/** Checks a project as its html-bridge target would, and writes no report. A set-up mistake is a `UserError`. */
export async function checkProject(given: CheckProjectOptions = {}): Promise<CheckResult> {
  const workspace = readWorkspace(findWorkspaceRoot(path.resolve(given.workspaceRoot ?? '.')));
  const project = chooseProject(workspace, given.project);
  const options = readTargetOptions(project, given.configuration, checkOptions({ ...given.options }, 'checkProject'));
  const bridge = new Bridge(resolveSettings(workspace, project, options));
  const { report, success, reasons } = await bridge.check();
  bridge.save();
  return { report, success, reasons };
}

/** A workspace as it was read, with the settings of the projects that were asked for. */
interface OpenWorkspace {
  workspace: Workspace;
  inputs: Inputs;
  settings: Map<Project, Settings>;
}

/** The files in a folder and above it that define projects, so that a new project is noticed. */
function findDefinitions(root: string, folder: string): string[] {
  const own = [...ANGULAR_FILES, 'project.json'].map((name) => path.join(folder, name)).filter(fs.existsSync);
  return folder === root ? own : [...own, ...findDefinitions(root, path.dirname(folder))];
}

/**
 * Gives the findings of one file at a time, for editors and linters. It remembers each project, and redoes only what
 * has changed. It writes no report, and holds nothing that keeps the process alive.
 */
export class Checker {
  private readonly options: Options;
  private readonly texts = new Map<string, string>();
  private readonly workspaces = new Map<string, OpenWorkspace>();
  /** By their settings, the most recently used last. */
  private readonly projects = new Map<string, OpenProject>();
  private queue: Promise<unknown> = Promise.resolve();

  /** `options` are the builder's, laid over those of each project's target. */
  constructor(options: Options = {}) {
    this.options = checkOptions({ ...options }, 'Checker');
  }

  /** Sets a file's unsaved content for all later calls. With no `text`, the file is read from disk again. */
  setText(file: string, text?: string): void {
    if (text === undefined) this.texts.delete(path.resolve(file));
    else this.texts.set(path.resolve(file), text);
  }

  /** `text` is the whole file's unsaved content, for this call only. A set-up mistake is a `UserError`. */
  checkFile(file: string, text?: string): Promise<FileResult> {
    const texts = new Map(this.texts);
    const result = this.queue.then(() => this.checkNow(path.resolve(file), text, texts));
    this.queue = result.catch(() => {});
    return result;
  }

  private async checkNow(file: string, text: string | undefined, texts: Map<string, string>): Promise<FileResult> {
    const workspaceRoot = findWorkspaceRoot(path.dirname(file));
    const settings = this.findSettings(workspaceRoot, file);
    if (!settings) return { workspaceRoot, findings: [], baselined: [], problems: [] };
    const project = this.openProject(settings);
    if (text !== undefined && (!isScript(file) || project.mayHoldTemplate(file, text))) texts.set(file, text);
    const report = await project.report(file, texts);

    const shown = relativePath(workspaceRoot, file);
    const isHere = (finding: Finding): boolean => listInstances(finding).some((place) => place.file === shown);
    return {
      project: settings.project,
      workspaceRoot,
      findings: report.findings.filter(isHere),
      baselined: report.baselined.filter(isHere),
      problems: report.problems.filter((problem) => problem.file === shown),
    };
  }

  private findSettings(root: string, file: string): Settings | undefined {
    const { workspace, settings } = this.openWorkspace(root, file);
    const project = workspace.projects.length > 0 ? findOwner(workspace, file) : LOOSE_PROJECT;
    if (!project || !(findBridgeTarget(project) ?? this.options.tsConfig ?? defaultTsConfig(workspace, project)))
      return undefined;
    return getOrCreate(settings, project, () =>
      resolveSettings(workspace, project, readTargetOptions(project, undefined, this.options)),
    );
  }

  private openWorkspace(root: string, file: string): OpenWorkspace {
    const known = this.workspaces.get(root);
    const definitions = findDefinitions(root, path.dirname(file));
    if (known && !known.inputs.hasChanges() && definitions.every((one) => known.inputs.has(one))) return known;
    const inputs = new Inputs();
    for (const one of definitions) inputs.note(one);
    const opened = { workspace: readWorkspace(root, inputs), inputs, settings: new Map() };
    this.workspaces.set(root, opened);
    return opened;
  }

  private openProject(settings: Settings): OpenProject {
    const { projects } = this;
    const key = JSON.stringify(settings);
    const project = projects.get(key) ?? new OpenProject(settings);
    projects.delete(key);
    projects.set(key, project);
    for (const oldest of [...projects.keys()].slice(0, -PROJECTS_HELD)) projects.delete(oldest);
    return project;
  }
}
