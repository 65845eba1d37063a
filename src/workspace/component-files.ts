import fs from 'node:fs';
import path from 'node:path';

export function isScript(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file);
}

/** A test, a story or a declaration file, whose components are not the project's. */
export function isTestFile(file: string): boolean {
  return /\.(spec|test|stories|cy|d)\.[cm]?tsx?$/.test(file);
}

/** The files beside a template that may hold its component: the one of the same name, or else those that name it. */
export function componentFilesFor(template: string): string[] {
  const sibling = template.replace(/\.[^./\\]+$/, '.ts');
  if (sibling !== template && fs.existsSync(sibling)) return [sibling];
  const folder = path.dirname(template);
  if (!fs.existsSync(folder)) return [];
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && isScript(entry.name) && !isTestFile(entry.name))
    .map((entry) => path.join(folder, entry.name))
    .filter((file) => fs.readFileSync(file, 'utf8').includes(path.basename(template)));
}

/** The tsconfig.json that an editor would use for a file. */
export function nearestTsConfig(file: string): string | undefined {
  const folder = path.dirname(file);
  const candidate = path.join(folder, 'tsconfig.json');
  if (fs.existsSync(candidate)) return candidate;
  return folder === file ? undefined : nearestTsConfig(folder);
}
