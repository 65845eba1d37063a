import fs from 'node:fs';
import path from 'node:path';
import { runBridge } from '../../src/run/bridge';
import { DEFAULT_EXCLUDE, DEFAULT_EXPAND_SETTINGS } from '../../src/workspace/defaults';
import type { Settings } from '../../src/workspace/settings';
import { CHECKOUT, testFolder, type FileSet, type Folder } from './folder';
import { sharedSources } from './shared-sources';
import { COMPILER_OPTIONS } from './workspaces';

/** Gives a folder a tsconfig for src/, and this checkout's packages. */
export function equip(folder: Folder, files: FileSet): Folder {
  fs.symlinkSync(path.join(CHECKOUT, 'node_modules'), folder.path('node_modules'), 'junction');
  return folder.write({ 'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, include: ['src'] }, ...files });
}

export function project(files: FileSet): Folder {
  return equip(testFolder(), files);
}

export function resolveSettings(folder: Folder, changes: Partial<Settings> = {}): Settings {
  return {
    ...DEFAULT_EXPAND_SETTINGS,
    workspaceRoot: folder.root,
    project: 'app',
    projectRoot: folder.root,
    otherProjects: {},
    tsConfig: [folder.path('tsconfig.json')],
    files: [],
    include: [],
    exclude: [...DEFAULT_EXCLUDE],
    outputPath: folder.path('report'),
    validators: ['html-validate'],
    rules: {},
    conformance: 'error',
    allowedAttributes: [],
    elements: {},
    ssr: false,
    failOn: 'error',
    baseline: folder.path('baseline.json'),
    updateBaseline: false,
    fix: false,
    formats: [],
    timings: false,
    workers: 0,
    ...changes,
  };
}

export function check(folder: Folder, changes: Partial<Settings> = {}) {
  return runBridge(resolveSettings(folder, changes), undefined, sharedSources);
}

/** Every file below a folder, with its content. */
export function contentsOf(root: string): Record<string, string> {
  const files = fs.readdirSync(root, { recursive: true, encoding: 'utf8' }).sort();
  return Object.fromEntries(
    files
      .filter((file) => fs.lstatSync(path.join(root, file)).isFile())
      .map((file) => [file, fs.readFileSync(path.join(root, file), 'utf8')]),
  );
}
