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

/** Writes through the file itself, and not a new one, so that its owner, its permissions and its hard links stay. */
function overwrite(file: string, content: Buffer): void {
  const descriptor = fs.openSync(file, 'r+');
  try {
    fs.writeFileSync(descriptor, content);
    fs.ftruncateSync(descriptor, content.length);
  } finally {
    fs.closeSync(descriptor);
  }
}

function explainFailure(file: string, error: unknown, more = ''): UserError {
  const remedy = "Check the folder's permissions and free space.";
  return new UserError(`${file} could not be written (${errorMessage(error)}). ${remedy}${more}`);
}

/** Changes the content of a user's file, and nothing else about it. A copy keeps the old content until that is done. */
export function rewriteFile(file: string, content: Buffer): void {
  const copy = `${file}.${process.pid}.orig`;
  try {
    fs.copyFileSync(file, copy);
  } catch (error) {
    fs.rmSync(copy, { force: true });
    throw explainFailure(file, error);
  }
  try {
    overwrite(file, content);
  } catch (error) {
    try {
      const old = fs.readFileSync(copy);
      if (!fs.readFileSync(file).equals(old)) overwrite(file, old);
    } catch {
      throw explainFailure(file, error, ` Its old content is in ${copy}.`);
    }
    fs.rmSync(copy);
    throw explainFailure(file, error);
  }
  fs.rmSync(copy);
}

/** Writes a file of ours in one step, and keeps its permissions. */
export function replaceFile(file: string, content: string): void {
  // Renaming over a symbolic link would replace the link instead of the file it names.
  const target = fs.existsSync(file) ? fs.realpathSync(file) : file;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(draft, content);
    const old = fs.statSync(target, { throwIfNoEntry: false });
    if (old) fs.chmodSync(draft, old.mode);
    // Only root may give a file away, and a container's root often writes in a user's checkout.
    if (old && old.uid !== 0 && process.getuid?.() === 0) fs.chownSync(draft, old.uid, old.gid);
    renameWithRetries(draft, target);
  } catch (error) {
    throw explainFailure(file, error);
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
