import fs from 'node:fs';
import path from 'node:path';
import { run, type Environment, type Ran } from '../helpers/commands';
import { CHECKOUT, type Folder } from '../helpers/folder';

/** As `npm run accuracy` starts it from `folder`, without the build that comes first. */
export function accuracy(folder: Folder, args: string, env: Environment = {}): Promise<Ran> {
  const command = [process.execPath, 'bench/accuracy/run.mjs', ...args.split(' ')];
  return run(CHECKOUT, command, { INIT_CWD: folder.root, ...env });
}

/** Gives a workspace this checkout's Angular, without an install. */
export function linkPackages(root: string): void {
  fs.mkdirSync(path.join(root, 'node_modules'), { recursive: true });
  for (const name of ['@angular', 'rxjs', 'tslib', 'typescript'])
    fs.symlinkSync(path.join(CHECKOUT, 'node_modules', name), path.join(root, 'node_modules', name), 'junction');
}
