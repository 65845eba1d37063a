import fs from 'node:fs';
import path from 'node:path';
import { mustRun, type Environment } from './commands';
import { CHECKOUT, type Folder } from './folder';

/** Copies what a commit of the working tree would hold, so that no build here disturbs the other tests. */
export async function copyCheckout(folder: Folder): Promise<void> {
  const { stdout } = await mustRun(CHECKOUT, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const file of stdout.split('\0').filter((name) => name && fs.existsSync(path.join(CHECKOUT, name)))) {
    fs.cpSync(path.join(CHECKOUT, file), folder.path(file));
  }
}

/** Makes the folder a git repository with one commit. */
export async function commitEverything(folder: Folder): Promise<void> {
  const commit = '-c user.name=Test -c user.email=test@example.com commit --no-gpg-sign --no-verify -m Start';
  for (const args of ['init', 'add .', commit]) await mustRun(folder.root, ['git', ...args.split(' ')]);
}

/** Builds and packs a copy of the checkout in `folder`, and gives the tarball's path. */
export async function packInto(folder: Folder): Promise<string> {
  await copyCheckout(folder);
  fs.symlinkSync(path.join(CHECKOUT, 'node_modules'), folder.path('node_modules'), 'junction');
  await mustRun(folder.root, ['npm', 'pack']);
  return folder.path(fs.readdirSync(folder.root).find((name) => name.endsWith('.tgz')) ?? '');
}

export async function install(folder: Folder, packages: string[], env?: Environment): Promise<void> {
  if (!folder.has('package.json')) folder.write({ 'package.json': { name: 'workspace', private: true } });
  await mustRun(folder.root, ['npm', 'install', '--save-dev', ...packages], env);
}

/** What `ng add` and `ng run` need of one Angular release. They need none of its build tools. */
export function angularPackages(major: number, typescript: string): string[] {
  const angular = ['cli', 'common', 'compiler', 'core', 'platform-browser', 'router'];
  return [...angular.map((name) => `@angular/${name}@${major}`), `typescript@${typescript}`, 'rxjs@7'];
}

/** A command that the folder's own packages provide. */
export function bin(folder: Folder, commandLine: string): string[] {
  const [name, ...args] = commandLine.split(' ');
  return [folder.path(`node_modules/.bin/${name}`), ...args];
}
