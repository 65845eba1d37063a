import fs from 'node:fs';
import path from 'node:path';
import { errorCode } from './errors';
import { FolderListings, type Listing } from './folder-listings';
import { hashContent } from './hash';
import { getOrCreate } from './records';
import { compareText } from './text';

/** A file as it was read. Equal `stat` spares reading it again; equal `hash` decides. */
export interface Stamp {
  stat: string;
  hash: string;
}

/** What a result was made from, as plain data. */
export interface InputRecord {
  files: Record<string, Stamp>;
  /** Paths that were looked for and not found. */
  missing: string[];
  /** For each folder that a pattern searched, a hash of its listing. */
  folders: Record<string, string>;
}

/** The contents of files that an editor holds and has not saved, by absolute path. */
export type UnsavedTexts = ReadonlyMap<string, string>;

function readStat(file: string): string | undefined {
  try {
    const stat = fs.statSync(file, { throwIfNoEntry: false });
    return stat && `${stat.size} ${stat.mtimeMs} ${stat.ctimeMs}`;
  } catch {
    return undefined;
  }
}

type ListFolder = (folder: string) => Listing | undefined;

const SOURCE_NAME = /\.[cm]?tsx?$|^ng-package\.json$/;
const JSON_NAME = /\.json[c5]?$/i;
/** Ends the name of a folder in which JSON files were looked for, and not sources. */
const JSON_FILES = `${path.sep}*.json`;

function listSources(folder: string, wanted: RegExp, skipped: string, list: ListFolder, into: string[]): string[] {
  for (const entry of list(folder)?.entries ?? []) {
    const child = `${folder}${path.sep}${entry.name}`;
    if (entry.name.startsWith('.') || entry.name === 'node_modules' || child === skipped) continue;
    if (entry.isDirectory()) listSources(child, wanted, skipped, list, into);
    else if (wanted.test(entry.name) && (wanted === JSON_NAME || !entry.isSymbolicLink())) into.push(child);
    // What lies behind a link is not listed, so its own change time stands for it.
    else if (entry.isSymbolicLink()) into.push(`${child} ${readStat(child)}`);
  }
  return into;
}

/** Reads files and remembers what it saw, so that a later run can tell whether anything changed. */
export class Inputs {
  private readonly files: Map<string, Stamp>;
  private readonly missing: Set<string>;
  private readonly folders: Map<string, string>;
  private hasScanned = false;
  private readonly listings = new FolderListings();

  /** `skipped` is a folder that holds no input: the report's. `unsaved` stands in for files on disk. */
  constructor(
    private readonly skipped = '',
    private readonly unsaved: UnsavedTexts = new Map(),
    record: InputRecord = { files: {}, missing: [], folders: {} },
  ) {
    this.files = new Map(Object.entries(record.files));
    this.missing = new Set(record.missing);
    this.folders = new Map(Object.entries(record.folders));
  }

  get record(): InputRecord {
    return {
      files: Object.fromEntries(this.files),
      missing: [...this.missing],
      folders: Object.fromEntries(this.folders),
    };
  }

  /** Throws as `readFileSync` does. */
  read(file: string): Buffer {
    // Taken first, so that a write during the read shows as a change.
    const stat = this.stat(file);
    if (stat === undefined) this.missing.add(file);
    // Keep the stamp of the first read, as a result may already rest on that content.
    const isNew = stat !== undefined && !this.files.has(file);
    if (isNew) this.files.set(file, { stat, hash: '' });
    const bytes = this.load(file);
    if (isNew) this.files.set(file, { stat, hash: hashContent(bytes) });
    return bytes;
  }

  /** As `read`, for a file that is most often not there: a failed read costs far more than a stat. */
  readIfPresent(file: string): Buffer | undefined {
    try {
      if (this.unsaved.has(file) || fs.lstatSync(file, { throwIfNoEntry: false })) return this.read(file);
    } catch (error) {
      if (errorCode(error) !== 'ENOENT' && errorCode(error) !== 'ENOTDIR') throw error;
    }
    this.missing.add(file);
    return undefined;
  }

  /** Remembers how a file is now, for a caller that reads it by other means and reports its faults. */
  note(file: string): void {
    try {
      this.read(file);
    } catch {
      // `read` has recorded it as missing or unreadable.
    }
  }

  getStamp(file: string): Stamp | undefined {
    return this.files.get(file);
  }

  /** Counts a file as read if it is still as another reader stamped it, and says whether it is. */
  adopt(file: string, stamp: Stamp): boolean {
    if (this.stat(file) !== stamp.stat) return false;
    if (!this.files.has(file)) this.files.set(file, { ...stamp });
    return true;
  }

  /** The files that were read. */
  get paths(): string[] {
    return [...this.files.keys()];
  }

  has(file: string): boolean {
    return this.files.has(file);
  }

  noteMissing(file: string): void {
    this.missing.add(file);
  }

  /** Gives the TypeScript and ng-package.json files in a folder, at any depth. */
  noteFolder(folder: string): string[] {
    const files = this.listFolder(folder);
    this.folders.set(folder, hashContent(files.join('\n')));
    return files;
  }

  /** Gives the JSON and JSON5 files in a folder, at any depth. */
  noteJsonFolder(folder: string): string[] {
    return this.noteFolder(folder + JSON_FILES).filter((file) => JSON_NAME.test(file));
  }

  forget(file: string): void {
    this.files.delete(file);
    this.missing.delete(file);
  }

  private listFolder(folder: string, list: ListFolder = (one) => this.listings.list(one)): string[] {
    const [start, wanted] = folder.endsWith(JSON_FILES) ? [path.dirname(folder), JSON_NAME] : [folder, SOURCE_NAME];
    return listSources(path.resolve(start), wanted, this.skipped, list, []).sort(compareText);
  }

  private stat(file: string): string | undefined {
    const text = this.unsaved.get(file);
    return text === undefined ? readStat(file) : `unsaved ${hashContent(text)}`;
  }

  private load(file: string): Buffer {
    const text = this.unsaved.get(file);
    return text === undefined ? fs.readFileSync(file) : Buffer.from(text);
  }

  /** Whether one file that was read or looked for is no longer as it was. */
  isChanged(file: string): boolean {
    const stamp = this.files.get(file);
    if (!stamp) return this.missing.has(file) && this.stat(file) !== undefined;
    const stat = this.stat(file);
    if (stat === stamp.stat) return false;
    try {
      if (stat === undefined || hashContent(this.load(file)) !== stamp.hash) return true;
      stamp.stat = stat;
      return false;
    } catch {
      return true;
    }
  }

  /** The paths that are no longer as they were. */
  *changes(): Generator<string> {
    for (const file of this.files.keys()) if (this.isChanged(file)) yield file;
    // Thousands of paths might appear, in far fewer folders. Listing those pays once a process looks repeatedly.
    const usesListings = this.hasScanned;
    this.hasScanned = true;
    const listed = new Map<string, Listing | undefined>();
    const list: ListFolder = (folder) => getOrCreate(listed, folder, () => this.listings.list(folder));
    for (const file of this.missing) {
      const listing = usesListings && !this.unsaved.has(file) ? list(path.dirname(file)) : undefined;
      const mayExist = listing?.names.has(path.basename(file).toLowerCase());
      if (mayExist !== false && this.stat(file) !== undefined) yield file;
    }
    for (const [folder, listing] of this.folders)
      if (hashContent(this.listFolder(folder, list).join('\n')) !== listing) yield folder;
  }

  hasChanges(): boolean {
    return !this.changes().next().done;
  }
}
