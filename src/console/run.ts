import type { RunResult } from '../bridge';
import { formatGithub } from '../report/formats/github';
import { UserError } from '../support/errors';
import { isWithin, relativePath } from '../support/paths';
import type { Settings } from '../workspace/settings';
import { formatFindings } from './findings';
import { startProgress } from './progress';
import { formatSummary } from './summary';
import { printable, printableLines, type Terminal } from './terminal';

export interface Task {
  settings: Settings;
  watch: boolean;
}

export type Outcome = { success: boolean };

function formatAnnotations({ report }: RunResult, { formats, workspaceRoot }: Settings): string[] {
  if (!formats.includes('github')) return [];
  const repository = process.env.GITHUB_WORKSPACE;
  const folder = repository && isWithin(repository, workspaceRoot) ? relativePath(repository, workspaceRoot) : '';
  return formatGithub(report, folder).map(printable);
}

function printResult(result: RunResult, settings: Settings, terminal: Terminal): Outcome {
  const { colors } = terminal;
  const lines = [
    ...formatAnnotations(result, settings),
    ...formatFindings(result.report, settings.workspaceRoot, colors),
    ...formatSummary(result, settings, colors),
  ];
  terminal.print(lines.join('\n'));
  if (!result.success) terminal.printError(`${colors.red('Failed:')} ${printable(result.reasons.join(' '))}`);
  return { success: result.success };
}

/** Prints a user's mistake without a stack trace. Anything else is our bug, and is thrown on with its own. */
export function printMistake(error: unknown, terminal: Terminal): Outcome {
  if (!(error instanceof UserError)) throw error;
  terminal.printError(`${terminal.colors.red('Error:')} ${printableLines(error.message)}`);
  return { success: false };
}

async function runOnce(settings: Settings): Promise<RunResult> {
  const progress = startProgress();
  try {
    const { runBridge } = await import('../bridge.js');
    return await runBridge(settings, progress.update);
  } finally {
    progress.clear();
  }
}

/** Runs a task and prints what it finds: once or, when it watches, after every change. */
export async function* runTask(prepare: () => Task, terminal: Terminal): AsyncGenerator<Outcome> {
  try {
    const { settings, watch } = prepare();
    if (!watch) {
      yield printResult(await runOnce(settings), settings, terminal);
      return;
    }
    if (settings.updateBaseline) {
      throw new UserError('With --watch, --update-baseline would accept every new finding. Use one at a time.');
    }
    const { watchBridge } = await import('../watch.js');
    for await (const result of watchBridge(settings)) {
      const outcome =
        result instanceof Error ? printMistake(result, terminal) : printResult(result, settings, terminal);
      terminal.print(terminal.colors.dim('Watching for changes...\n'));
      yield outcome;
    }
  } catch (error) {
    yield printMistake(error, terminal);
  }
}
