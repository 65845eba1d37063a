import { createBuilder, type BuilderContext, type BuilderOutput } from '@angular-devkit/architect';
import { runTask, type Task } from '../console/run';
import { processTerminal } from '../console/terminal';
import type { JsonObject } from '../support/jsonc';
import { readWorkspace } from '../workspace/read-workspace';
import { targetTask } from './target-task';

function htmlBridge(
  options: JsonObject,
  { workspaceRoot, target, logger }: BuilderContext,
): AsyncIterable<BuilderOutput> {
  const prepare = (): Task => targetTask(readWorkspace(workspaceRoot), target?.project, options);
  return runTask(prepare, {
    ...processTerminal(),
    print: (text) => logger.info(text),
    printError: (text) => logger.error(text),
  });
}

export default createBuilder(htmlBridge);
