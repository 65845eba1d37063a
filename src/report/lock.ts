import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../support/errors';

/** No report takes this long to write, so an older lock was left by a run that died. */
const STALE_AFTER_MS = 120_000;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

function isAbandoned(lock: string): boolean {
  try {
    const age = Date.now() - fs.statSync(lock).mtimeMs;
    const pid = parseInt(fs.readFileSync(lock, 'utf8'));
    // An empty lock is being written right now. One with our own pid is stale, as we never wait while we hold it.
    if (Number.isNaN(pid)) return age > 1000;
    return age > STALE_AFTER_MS || pid === process.pid || !process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) !== 'EPERM' && errorCode(error) !== 'ENOENT';
  }
}

/** Runs `write` while no other run writes to the folder, and puts off Ctrl+C until it is done. */
export async function withLock<T>(folder: string, write: () => T): Promise<T> {
  const lock = path.join(folder, '.lock');
  for (;;) {
    try {
      fs.writeFileSync(lock, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
      if (fs.lstatSync(lock, { throwIfNoEntry: false })?.isSymbolicLink() || isAbandoned(lock))
        fs.rmSync(lock, { force: true, recursive: true });
      else await sleep(50);
    }
  }
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    return write();
  } finally {
    fs.rmSync(lock, { force: true });
    // A signal that came during the writing is delivered on the next turn of the event loop.
    await sleep(1);
    for (const signal of SIGNALS) process.off(signal, hold);
    if (received && process.listenerCount(received) === 0) process.kill(process.pid, received);
  }
}
