import type { Task } from '../console/run';
import { UserError } from '../support/errors';
import type { JsonObject } from '../support/jsonc';
import { resolveSettings } from '../workspace/normalise';
import { checkOptions } from '../workspace/options';
import { findProject, TARGET, type Workspace } from '../workspace/project';

/** The task of a target whose options the Angular CLI or Nx has merged. */
export function targetTask(workspace: Workspace, projectName: string | undefined, given: JsonObject): Task {
  if (!projectName) throw new UserError(`html-bridge needs a project. Run it as the target <project>:${TARGET}.`);
  const options = checkOptions(given, `${projectName}:${TARGET}`);
  const settings = resolveSettings(workspace, findProject(workspace.projects, projectName), options);
  return { settings, watch: options.watch ?? false };
}
