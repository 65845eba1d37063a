#!/usr/bin/env node
import { runProjects } from '../console/many-projects';
import { printMistake, runTask } from '../console/run';
import { processTerminal, type Terminal } from '../console/terminal';
import { errorCode, UserError } from '../support/errors';
import { objectOr, readJsonc } from '../support/jsonc';
import { parseCommand, type Command } from './arguments';
import { helpText } from './help';
import { planTasks } from './plan';

/** The command as the user would type it again. */
function repeatCommand(args: string[]): string {
  const quote = (arg: string): string => (/^[\w@=:,./-]+$/.test(arg) ? arg : `'${arg.replaceAll("'", "'\\''")}'`);
  // npx does not see a Plug'n'Play install, and would fetch another author's package of this name.
  const command = process.versions.pnp ? 'yarn ngx-html-bridge' : 'npx ngx-html-bridge';
  return [command, ...args.filter((arg) => !['--watch', '--fix'].includes(arg)).map(quote)].join(' ');
}

async function check(command: Command, terminal: Terminal): Promise<boolean> {
  const typed = repeatCommand(process.argv.slice(2));
  const tasks = planTasks(command, process.cwd()).map((task) => ({
    ...task,
    command: typed,
    settings: { ...task.settings, ownsProcess: true },
  }));
  const { project, files, options } = command;
  const isNarrowed =
    files.length > 0 || [project, options.tsConfig, options.outputPath].some((one) => one !== undefined);
  const [task] = tasks;
  if (!task || tasks.length > 1 || !(isNarrowed || task.watch || process.cwd() !== task.settings.workspaceRoot))
    return runProjects(tasks, typed, terminal);
  let success = true;
  for await (const outcome of runTask(() => task, terminal)) success &&= outcome.success;
  return success;
}

async function print(command: Command, terminal: Terminal): Promise<boolean> {
  const [file, ...others] = command.files;
  const [task] = file === undefined || others.length > 0 ? [] : planTasks(command, process.cwd());
  if (!file || !task) throw new UserError('--print takes one file, as in: ngx-html-bridge --print src/app/app.html');
  const { printVariants } = await import('./print-variants.js');
  return printVariants(file, task.settings, terminal);
}

async function run(terminal: Terminal): Promise<boolean> {
  const command = parseCommand(process.argv.slice(2), process.cwd());
  switch (command.action) {
    case 'check':
      return check(command, terminal);
    case 'print':
      return print(command, terminal);
    case 'help':
      terminal.print(helpText());
      return true;
    case 'version':
      terminal.print(String(objectOr(readJsonc(require.resolve('ngx-html-bridge/package.json'))).version));
      return true;
  }
}

// A reader such as `head` may stop early. The report and the exit code are still due.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error;
});

const terminal = processTerminal();
// Start with a failing exit code, so that a run which is cut short cannot pass as clean.
process.exitCode = 1;
void run(terminal).then(
  (success) => (process.exitCode = success ? 0 : 1),
  (error: unknown) => printMistake(error, terminal),
);
