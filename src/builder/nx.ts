import { runTask, type Outcome } from '../console/run';
import { processTerminal } from '../console/terminal';
import { objectOr, type JsonObject } from '../support/jsonc';
import { parseProjects, TARGET, type Workspace } from '../workspace/project';
import { targetTask } from './target-task';

/** The part of Nx's ExecutorContext that we read, so that the package need not depend on Nx. */
interface ExecutorContext {
  root: string;
  projectName?: string;
  targetName?: string;
  projectsConfigurations?: { projects: JsonObject };
  nxJsonConfiguration?: JsonObject;
}

export default function htmlBridge(options: JsonObject, context: ExecutorContext): AsyncGenerator<Outcome> {
  const workspace: Workspace = {
    root: context.root,
    projects: parseProjects(context.projectsConfigurations?.projects),
    cli: objectOr(context.nxJsonConfiguration?.cli),
  };
  const command = `nx run ${context.projectName}:${context.targetName ?? TARGET}`;
  return runTask(() => ({ ...targetTask(workspace, context.projectName, options), command }), processTerminal());
}
