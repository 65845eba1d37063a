import fs from 'node:fs';
import path from 'node:path';
import { errorCode, errorMessage, UserError } from '../support/errors';

export const GITIGNORE = '# Written by ngx-html-bridge, which replaces the report in this folder on every run.\n*\n';

/** Files that say nothing about who uses a folder. */
const CLUTTER = new Set(['.DS_Store', 'Thumbs.db', 'desktop.ini', '.gitkeep']);
const TOP_FILES = new Set(['report.json', 'index.html', 'report.sarif', 'junit.xml', 'gl-code-quality-report.json']);

/** Whether a path in a report folder is of a kind that we write. Anything else in it is the user's, and stays. */
export function isOurs(file: string): boolean {
  return (
    TOP_FILES.has(file) ||
    /^((variants|pages|overlays)\/.*\.(\d+|(composed|finding)-\d+)\.html|data\/[\da-f]{12}\.js|rules\/[a-z-]+\.md)$/.test(
      file,
    )
  );
}

export function readStart(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8').slice(0, 200).replaceAll('\r', '');
  } catch {
    return '';
  }
}

/** Throws unless the folder is absent, empty or a report of ours. */
export function assertReplaceable(folder: string, shown: string): void {
  let names: string[];
  try {
    names = fs.readdirSync(folder);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return;
    const cause = errorCode(error) === 'ENOTDIR' ? 'it is a file, or lies below one' : errorMessage(error);
    throw new UserError(`The report cannot go to ${shown}: ${cause}. Set "outputPath" to a folder.`);
  }
  if (names.every((name) => CLUTTER.has(name)) || readStart(path.join(folder, '.gitignore')) === GITIGNORE) return;
  // A CI artifact often comes back without its dot files.
  const isReport = /^\{\s*"formatVersion": ?\d+,\s*"project":/.test(readStart(path.join(folder, 'report.json')));
  if (isReport && names.includes('index.html') && !names.includes('.gitignore')) return;
  throw new UserError(
    `The report cannot go to ${shown}: that folder holds files that ngx-html-bridge did not write. Set "outputPath" to a new or empty folder.`,
  );
}
