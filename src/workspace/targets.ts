import path from 'node:path';
import { UserError } from '../support/errors';
import { isWithin } from '../support/paths';
import { didYouMean } from '../support/suggest';
import { defaultTsConfig } from './normalise';
import { checkOptions, type Options } from './options';
import { findBridgeTarget, parseProject, resolveOptions, TARGET, type Project, type Workspace } from './project';

/** Stands in for what lies outside every project. */
export const LOOSE_PROJECT: Project = parseProject('workspace', {});

/** The project with the deepest root around `file`. Of several with one root, that with the target. */
export function findOwner({ root, projects }: Workspace, file: string): Project | undefined {
  const rank = (project: Project): number =>
    2 * path.resolve(root, project.root).length + (findBridgeTarget(project) ? 1 : 0);
  return projects
    .filter((project) => isWithin(path.resolve(root, project.root), file))
    .sort((a, b) => rank(b) - rank(a))[0];
}

/** The projects with our target or, if none has it, all that have a tsconfig. */
export function listCheckableProjects(workspace: Workspace): Project[] {
  const withTarget = workspace.projects.filter(findBridgeTarget);
  return withTarget.length > 0
    ? withTarget
    : workspace.projects.filter((project) => defaultTsConfig(workspace, project));
}

/** The options of a project's html-bridge target, with `given` laid over them. */
export function readTargetOptions(project: Project, configuration: string | undefined, given: Options = {}): Options {
  const target = findBridgeTarget(project);
  const known = Object.keys(target?.configurations ?? {});
  const missing = configuration?.split(',').find((name) => !known.includes(name.trim()));
  if (missing !== undefined) {
    const remedy = didYouMean(missing, known) || ' Add it to the target, or leave --configuration out.';
    throw new UserError(`${project.name}:${TARGET} has no configuration "${missing}".${remedy}`);
  }
  const configured = target ? checkOptions(resolveOptions(target, configuration), `${project.name}:${TARGET}`) : {};
  const rules = { ...configured.rules, ...given.rules };
  const elements = { ...configured.elements, ...given.elements };
  return { ...configured, ...given, rules, elements };
}
