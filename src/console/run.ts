import type { RunResult, SharedSources } from '../run/bridge';
import type { FixSummary } from '../fixes/apply';
import type { Report } from '../model/report';
import type { Timings } from '../model/timings';
import { findWorkspaceFolder } from '../report/formats';
import { formatGithub } from '../report/formats/github';
import { UserError } from '../support/errors';
import { isWithin } from '../support/paths';
import type { Settings } from '../workspace/settings';
import { formatFixes, formatNextSteps } from './advice';
import { formatFindings } from './findings';
import { startProgress } from './progress';
import { formatSummary, formatTimings } from './summary';
import { printable, printableLines, type Terminal } from './terminal';

export interface Task {
  settings: Settings;
  watch: boolean;
  /** How the user starts it, for the advice to add a flag. By default as `ng run` does. */
  command?: string;
}

export type Outcome = { success: boolean };

export interface TaskResult extends RunResult {
  /** Set if the run had `fix`. */
  fixes?: FixSummary;
  timings?: Timings;
}

export function formatAnnotations(report: Report, settings: Settings): string[] {
  const { formats, workspaceRoot } = settings;
  if (!formats.includes('github')) return [];
  const checkout = process.env.GITHUB_WORKSPACE;
  const repositoryRoot = checkout && isWithin(checkout, workspaceRoot) ? checkout : undefined;
  const folder = findWorkspaceFolder(settings) || findWorkspaceFolder({ workspaceRoot, repositoryRoot });
  return formatGithub(report, folder).map(printable);
}

export function printFailure(reasons: string[], terminal: Terminal): void {
  terminal.printError(`${terminal.colors.red('Failed:')} ${printable(reasons.join(' '))}`);
}

export function printResult(result: TaskResult, { settings, command }: Task, terminal: Terminal): Outcome {
  const { colors } = terminal;
  const { report, fixes, success } = result;
  const advice = [
    ...(fixes ? formatFixes(fixes) : []),
    ...formatNextSteps(report, command ?? `ng run ${settings.project}:html-bridge`, fixes !== undefined),
  ];
  const lines = [
    ...formatAnnotations(report, settings),
    ...formatFindings(report, settings.workspaceRoot, colors),
    ...formatTimings(result.timings),
    ...formatSummary(result, settings, colors, advice),
  ];
  terminal.print(lines.join('\n'));
  if (!success) printFailure(result.reasons, terminal);
  return { success };
}

/** Prints a user's mistake without a stack trace. Anything else is our bug, and is thrown on with its own. */
export function printMistake(error: unknown, terminal: Terminal): Outcome {
  if (!(error instanceof UserError)) throw error;
  terminal.printError(`${terminal.colors.red('Error:')} ${printableLines(error.message)}`);
  return { success: false };
}

/** Applies the fixes if they are asked for, checks the project and writes its report. */
export async function runOnce(settings: Settings, shared?: SharedSources): Promise<TaskResult> {
  const progress = startProgress();
  try {
    const { Bridge } = await import('../run/bridge.js');
    const bridge = new Bridge(settings, shared);
    // What an earlier check of this run has done does not count as coming from the cache.
    let checked = 0;
    const count = <T extends RunResult>(result: T): T => {
      checked = Math.max(checked, result.checked);
      return result;
    };
    const fixer = settings.fix ? await import('../fixes/apply.js') : undefined;
    const fixes = await fixer?.applyFixes(
      settings,
      async (texts) => count(await bridge.check(texts, progress.update)).report,
    );
    const result = count(await bridge.run(progress.update));
    bridge.save();
    return { ...result, checked, fixes };
  } finally {
    progress.clear();
  }
}

/** Runs a task and prints what it finds: once or, when it watches, after every change. */
export async function* runTask(prepare: () => Task, terminal: Terminal): AsyncGenerator<Outcome> {
  try {
    const task = prepare();
    const { settings } = task;
    if (!task.watch) {
      yield printResult(await runOnce(settings), task, terminal);
      return;
    }
    if (settings.updateBaseline) {
      throw new UserError('With --watch, --update-baseline would accept every new finding. Use one at a time.');
    }
    if (settings.fix) throw new UserError('With --watch, --fix would edit files as you type. Use one at a time.');
    const { watchBridge } = await import('../run/watch.js');
    for await (const result of watchBridge(settings)) {
      const outcome = result instanceof Error ? printMistake(result, terminal) : printResult(result, task, terminal);
      terminal.print(terminal.colors.dim('Watching for changes...\n'));
      yield outcome;
    }
  } catch (error) {
    yield printMistake(error, terminal);
  }
}
