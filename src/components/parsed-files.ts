import type ts from 'typescript';

/** A file is dropped once this many programs in a row have not used it. */
const PROGRAMS_KEPT = 3;

/**
 * Syntax trees that several programs share, as in TypeScript's language service. The projects of a workspace import the
 * same libraries, which are then parsed and bound once.
 */
export class ParsedFiles {
  private readonly entries = new Map<string, { file: ts.SourceFile; lastUse: number }>();
  private programs = 0;

  startProgram(): void {
    this.programs++;
    for (const [key, { lastUse }] of this.entries)
      if (this.programs - lastUse > PROGRAMS_KEPT) this.entries.delete(key);
  }

  /** `key` holds the file's path and all else that decides how it parses. */
  get(key: string, text: string, parse: () => ts.SourceFile): ts.SourceFile {
    const known = this.entries.get(key)?.file;
    const file = known?.text === text ? known : parse();
    this.entries.set(key, { file, lastUse: this.programs });
    return file;
  }
}
