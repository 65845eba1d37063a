import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { mustRun, type Environment } from '../helpers/commands';
import type { Folder } from '../helpers/folder';

/** An environment whose `node` is release 24 or later. If these tests run on an older one, conda-forge's goes in `folder`. */
export async function withNode24(folder: Folder): Promise<Environment> {
  if (parseInt(process.versions.node) >= 24) return {};
  if (spawnSync('micromamba', ['--version']).status !== 0)
    throw new Error('This test needs Node.js 24. Run the tests on that, or put micromamba on the PATH.');
  const prefix = folder.path('node');
  await mustRun(folder.root, ['micromamba', 'create', '-y', '-p', prefix, '-c', 'conda-forge', 'nodejs=24']);
  // Only `node`, so that npm stays the one that the other tests use.
  fs.mkdirSync(folder.path('bin'));
  fs.symlinkSync(path.join(prefix, 'bin/node'), folder.path('bin/node'));
  return { PATH: `${folder.path('bin')}${path.delimiter}${process.env.PATH}` };
}
