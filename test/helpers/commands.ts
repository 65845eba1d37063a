import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { onTestFinished } from 'vitest';

export type Environment = Record<string, string | undefined>;

export interface Ran {
  status: number | null;
  stdout: string;
  stderr: string;
  /** Both streams, without colours. */
  output: string;
}

/** No tool reports home or leaves a daemon, and npm asks the registry only for what it lacks. */
const QUIET: Environment = {
  NG_CLI_ANALYTICS: 'false',
  NX_DAEMON: 'false',
  NX_NO_CLOUD: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
  npm_config_update_notifier: 'false',
};

/** As in a user's shell, whatever runs the tests. */
function environmentWith(extra: Environment): Environment {
  const own = Object.entries(process.env).filter(
    ([name]) =>
      !/^(CI$|GITHUB_|VITEST|NODE_ENV$|NO_COLOR$|FORCE_COLOR$|npm_(?!config_)|npm_config_local_prefix)/.test(name),
  );
  return { ...Object.fromEntries(own), ...QUIET, ...extra };
}

function launch(cwd: string, [command = '', ...args]: string[], env: Environment, detached = false) {
  const child = spawn(command, args, { cwd, env: environmentWith(env), stdio: ['ignore', 'pipe', 'pipe'], detached });
  const seen = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text: string) => (seen.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (seen.stderr += text));
  const ended = new Promise<Ran>((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status) =>
      resolve({ status, ...seen, output: stripVTControlCharacters(seen.stdout + seen.stderr) }),
    );
  });
  return { child, seen, ended };
}

export function run(cwd: string, command: string[], env: Environment = {}): Promise<Ran> {
  return launch(cwd, command, env).ended;
}

/** For a step that the test relies on. */
export async function mustRun(cwd: string, command: string[], env: Environment = {}): Promise<Ran> {
  const ran = await run(cwd, command, env);
  if (ran.status !== 0) throw new Error(`${command.join(' ')} exited with ${ran.status}:\n${ran.output}`);
  return ran;
}

/** Starts a command that watches. The result waits for a run whose output matches, and gives that output. */
export function startWatching(cwd: string, command: string[], env: Environment = {}) {
  const { child, seen, ended } = launch(cwd, command, env, true);
  onTestFinished(async () => {
    // The whole group, because Nx runs the target in a process of its own.
    if (child.pid && child.exitCode === null) process.kill(-child.pid);
    await ended;
  });
  let consumed = 0;
  return async (expected: RegExp): Promise<string> => {
    for (;;) {
      const runs = stripVTControlCharacters(seen.stdout).split('Watching for changes...').slice(0, -1);
      const index = runs.findIndex((output, at) => at >= consumed && expected.test(output));
      if (index !== -1) {
        consumed = index + 1;
        return runs[index] ?? '';
      }
      if (child.exitCode !== null) throw new Error(`The watcher ended:\n${seen.stdout}${seen.stderr}`);
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  };
}
