import fs from 'node:fs';
import path from 'node:path';
import { errorCode, errorMessage, UserError } from '../support/errors';

/** What Windows answers while a virus scanner, an indexer or an editor has a file open. */
const TRANSIENT = new Set(['EPERM', 'EACCES', 'EBUSY']);
const RETRY_DELAYS_MS = [10, 20, 40, 80, 160, 320, 640];

export function renameWithRetries(from: string, to: string): void {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!TRANSIENT.has(errorCode(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  fs.renameSync(from, to);
}

/**
 * Writes a file in one step, and keeps its permissions. `isStillWanted` is asked just before that step,
 * and the result says whether the file was written.
 */
export function replaceFile(file: string, content: string | Buffer, isStillWanted = (): boolean => true): boolean {
  // Renaming over a symbolic link would replace the link instead of the file it names.
  const target = fs.existsSync(file) ? fs.realpathSync(file) : file;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(draft, content);
    const mode = fs.statSync(target, { throwIfNoEntry: false })?.mode;
    if (mode !== undefined) fs.chmodSync(draft, mode);
    if (!isStillWanted()) return false;
    renameWithRetries(draft, target);
    return true;
  } catch (error) {
    throw new UserError(
      `${file} could not be written (${errorMessage(error)}). Check the folder's permissions and free space.`,
    );
  } finally {
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}

/** A second name for a file or, on a file system without hard links, a copy. */
export function linkOrCopy(from: string, to: string): void {
  try {
    fs.linkSync(from, to);
  } catch {
    fs.cpSync(from, to, { preserveTimestamps: true, verbatimSymlinks: true });
  }
}

/** Renames that can be taken back together. */
export class Transaction {
  private readonly undoSteps: [from: string, to: string][] = [];

  /** `backups` is a folder on the same disk, which takes what is replaced or removed. */
  constructor(private readonly backups: string) {}

  move(from: string, to: string): void {
    renameWithRetries(from, to);
    this.undoSteps.push([to, from]);
  }

  /** Unlike a removal and a move, this leaves no moment at which `to` is missing. */
  replace(from: string, to: string): void {
    const backup = this.nextBackup();
    linkOrCopy(to, backup);
    renameWithRetries(from, to);
    this.undoSteps.push([backup, to]);
  }

  remove(file: string): void {
    this.move(file, this.nextBackup());
  }

  /** Takes back as much as it can. */
  rollBack(): void {
    for (const [from, to] of this.undoSteps.splice(0).reverse()) {
      try {
        renameWithRetries(from, to);
      } catch {
        // The caller reports the failure that led here, and the other steps are still worth taking back.
      }
    }
  }

  private nextBackup(): string {
    return path.join(this.backups, `backup-${this.undoSteps.length}`);
  }
}
