import path from 'node:path';

/** `file` relative to `root`, with forward slashes. */
export function relativePath(root: string, file: string): string {
  // A run asks this for every file several times over, and nearly all lie plainly below the root.
  if (path.sep === '/' && file.startsWith(`${root}/`) && !/\/[./]|\/$/.test(file)) return file.slice(root.length + 1);
  return withForwardSlashes(path.relative(root, file));
}

/** Whether `file` is `folder` or lies below it. */
export function isWithin(folder: string, file: string): boolean {
  const relative = relativePath(folder, file);
  return relative !== '..' && !relative.startsWith('../') && !path.isAbsolute(relative);
}

/** TypeScript compares paths as strings, and spells them with forward slashes on Windows too. */
export function withForwardSlashes(file: string): string {
  return file.split(path.sep).join('/');
}
