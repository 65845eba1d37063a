import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Bridge, type RunResult } from './bridge';
import { returnUserError, UserError } from '../support/errors';
import type { Settings } from '../workspace/settings';

/** An editor saves in several steps. */
const SETTLE_MS = 20;
/** Some changes raise no event: those in a new folder, in a package, or on a network drive. */
const POLL_MS = 1500;

/** Wakes a waiter when something happens in any of a set of folders. */
class FolderWatcher {
  private readonly watchers = new Map<string, fs.FSWatcher | undefined>();
  private hasChange = false;
  private wake?: () => void;

  watch(folders: Set<string>): void {
    for (const [folder, watcher] of this.watchers) {
      if (folders.has(folder)) continue;
      watcher?.close();
      this.watchers.delete(folder);
    }
    for (const folder of folders) {
      if (this.watchers.has(folder)) continue;
      try {
        this.watchers.set(folder, fs.watch(folder, this.notify).on('error', this.notify));
      } catch {
        // It is gone, or the system has no watches left. Polling still sees it.
        this.watchers.set(folder, undefined);
      }
    }
  }

  readonly notify = (): void => {
    this.hasChange = true;
    this.wake?.();
  };

  async wait(): Promise<void> {
    if (!this.hasChange) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        timer = setTimeout(resolve, POLL_MS);
      });
      clearTimeout(timer);
    }
    await sleep(SETTLE_MS);
    this.hasChange = false;
  }
}

/** Checks a project, and again after each change, until `signal` aborts. A mistake in the set-up does not end it. */
export async function* watchBridge(settings: Settings, signal?: AbortSignal): AsyncGenerator<RunResult | UserError> {
  const bridge = new Bridge(settings);
  const { project } = bridge;
  const folderWatcher = new FolderWatcher();
  signal?.addEventListener('abort', folderWatcher.notify);
  try {
    for (let isFirst = true; !signal?.aborted; isFirst = false) {
      project.cache.dropSingleUseResults();
      const outcome = await bridge.run().catch(returnUserError);
      const files = project.inputs
        .flatMap((some) => some.paths)
        .filter((file) => !file.includes(`${path.sep}node_modules${path.sep}`));
      folderWatcher.watch(new Set(files.map((file) => path.dirname(file))));
      if (isFirst && !(outcome instanceof UserError)) bridge.save();
      yield outcome;
      do await folderWatcher.wait();
      while (!signal?.aborted && !project.hasChanges());
    }
  } finally {
    folderWatcher.watch(new Set());
  }
}
