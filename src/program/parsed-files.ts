import type ts from 'typescript';
import type { LibraryReading } from '../packages/library-code';
import type { Stamp } from '../support/inputs';
import type { FileOutline } from './file-outline';

export interface ParsedFile {
  file: ts.SourceFile;
  stamp: Stamp;
}

/** A file is dropped once this many programs in a row have not used it. */
const PROGRAMS_KEPT = 3;

/**
 * Syntax trees that several programs share, as in TypeScript's language service. The projects of a workspace import the
 * same libraries, which are then read, parsed and bound once.
 */
export class ParsedFiles {
  readonly outlines = new WeakMap<ts.SourceFile, FileOutline>();
  /** By the JSON of the stub that was completed. */
  readonly libraryReadings = new Map<string, LibraryReading>();
  private readonly entries = new Map<string, ParsedFile & { lastUse: number }>();
  private programs = 0;

  startProgram(): void {
    this.programs++;
    for (const [key, { lastUse }] of this.entries)
      if (this.programs - lastUse > PROGRAMS_KEPT) this.entries.delete(key);
  }

  /** `key` holds the file's path and all else that decides how it parses. */
  get(key: string): ParsedFile | undefined {
    const entry = this.entries.get(key);
    if (entry) entry.lastUse = this.programs;
    return entry;
  }

  set(key: string, parsed: ParsedFile): void {
    this.entries.set(key, { ...parsed, lastUse: this.programs });
  }
}
