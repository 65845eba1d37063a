import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** Reads a file that the package ships. It goes through the package's root, which is the same from `src/` and `dist/`. */
export function readPackageFile(file: string): string {
  const root = path.dirname(createRequire(__filename).resolve('ngx-html-bridge/package.json'));
  return fs.readFileSync(path.join(root, file), 'utf8');
}
