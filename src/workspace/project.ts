import { UserError } from '../support/errors';
import { objectOr, type JsonObject } from '../support/jsonc';
import { didYouMean } from '../support/suggest';

export const BUILDER = 'ngx-html-bridge:html-bridge';
export const TARGET = 'html-bridge';

export interface Target {
  /** Nx calls it the executor. */
  builder: string;
  options: JsonObject;
  configurations: Record<string, JsonObject>;
  defaultConfiguration?: string;
}

/** A project of angular.json, or an Nx project.json. */
export interface Project {
  name: string;
  /** Relative to the workspace. */
  root: string;
  sourceRoot?: string;
  targets: Record<string, Target>;
  /** The project's own Angular CLI settings. */
  cli: JsonObject;
}

export interface Workspace {
  /** Absolute. */
  root: string;
  projects: Project[];
  /** The Angular CLI's settings. */
  cli: JsonObject;
}

function mapValues<T>(object: unknown, convert: (value: JsonObject) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(objectOr(object)).map(([key, value]) => [key, convert(objectOr(value))]));
}

export function parseTarget({ builder, executor, options, configurations, defaultConfiguration }: JsonObject): Target {
  return {
    builder: String(builder ?? executor ?? ''),
    options: objectOr(options),
    configurations: mapValues(configurations, (values) => values),
    defaultConfiguration: typeof defaultConfiguration === 'string' ? defaultConfiguration : undefined,
  };
}

export function parseProject(name: string, { root, sourceRoot, architect, targets, cli }: JsonObject): Project {
  return {
    name,
    root: String(root ?? ''),
    sourceRoot: typeof sourceRoot === 'string' ? sourceRoot : undefined,
    targets: mapValues(architect ?? targets, parseTarget),
    cli: objectOr(cli),
  };
}

/** From the `projects` of angular.json, or of Nx's project graph. */
export function parseProjects(definitions: unknown): Project[] {
  return Object.entries(objectOr(definitions)).map(([name, definition]) => parseProject(name, objectOr(definition)));
}

export function findProject<T extends Project>(projects: T[], name: string): T {
  const project = projects.find((candidate) => candidate.name === name);
  if (project) return project;
  const names = projects.map((candidate) => candidate.name);
  const hint = didYouMean(name, names) || (names.length > 0 ? ` Its projects are: ${names.join(', ')}.` : '');
  throw new UserError(`The workspace has no project "${name}".${hint}`);
}

/** The target that runs this package, whatever it is called. */
export function findBridgeTarget({ targets }: Project): Target | undefined {
  return [targets[TARGET], ...Object.values(targets)].find((target) => target?.builder === BUILDER);
}

/** The target's options under a comma-separated list of configurations, of which the last wins. */
export function resolveOptions(target: Target, configuration = target.defaultConfiguration ?? ''): JsonObject {
  return configuration
    .split(',')
    .reduce((options, name) => ({ ...options, ...target.configurations[name.trim()] }), target.options);
}

export function defaultOutputPath(project: string): string {
  return `reports/html-bridge/${project}`;
}
