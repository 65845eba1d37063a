import fs from 'node:fs';
import path from 'node:path';
import type { Inputs } from '../support/inputs';
import { relativePath } from '../support/paths';
import { getOrCreate } from '../support/records';
import { decodeText, EncodingError, withUnixLineEnds } from '../support/text';

/** The file system as TypeScript sees it. It notes every file that is read, or looked for and not found. */
export class SourceReader {
  /** Source files that are in a legacy code page. */
  readonly misencoded = new Map<string, EncodingError>();

  constructor(
    readonly workspaceRoot: string,
    readonly inputs: Inputs,
  ) {}

  readonly readFile = (file: string): string | undefined => {
    let bytes: Buffer;
    try {
      bytes = this.inputs.read(path.resolve(file));
    } catch {
      return undefined;
    }
    if (file.includes('/node_modules/')) return bytes.toString('utf8').replace(/^\uFEFF/, '');
    this.misencoded.delete(file);
    try {
      return withUnixLineEnds(decodeText(bytes, relativePath(this.workspaceRoot, file)));
    } catch (error) {
      if (error instanceof EncodingError) this.misencoded.set(file, error);
      return withUnixLineEnds(bytes.toString('utf8'));
    }
  };

  /** Wraps `exists` to note what it does not find. What an installed package holds follows from its package.json. */
  noteMisses(exists: (file: string) => boolean): (file: string) => boolean {
    const known = new Map<string, boolean>();
    return (file) =>
      getOrCreate(known, file, () => {
        const found = exists(file);
        const isInsidePackage = /\/node_modules\/(@[^/]+\/)?[^/@]+\/(?!.*node_modules\/)/.test(file);
        if (!found && !isInsidePackage && !fs.existsSync(file)) this.inputs.noteMissing(path.resolve(file));
        return found;
      });
  }
}
