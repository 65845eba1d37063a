import path from 'node:path';
import { expect, test } from 'vitest';
import { checkProject } from '../../src';
import { runBridge, SharedSources } from '../../src/run/bridge';
import { planTasks } from '../../src/cli/plan';
import { contentsOf, project } from '../helpers/bridge';
import type { FileSet, Folder } from '../helpers/folder';
import { COMPILER_OPTIONS } from '../helpers/workspaces';

const declare = (name: string, template: string, from?: string) =>
  `import { Component } from '@angular/core'; ${from ? `import { Box } from '${from}';` : ''}
  @Component({ selector: 'x-${name.toLowerCase()}', imports: [${from ? 'Box' : ''}], template: '${template}' }) export class ${name} {}`;
const BOX = declare('Box', '<div>x</div>');
const use = (from: string) => declare('Use', '<p><x-box /></p>', from);

/** A library as `ng generate library` writes it. */
const library = (name: string, entry: string): FileSet => ({
  [`projects/${name}/package.json`]: { name: `@acme/${name}` },
  [`projects/${name}/ng-package.json`]: { dest: `../../dist/${name}`, lib: { entryFile: 'src/public-api.ts' } },
  [`projects/${name}/tsconfig.lib.json`]: { extends: '../../tsconfig.json', include: ['src/**/*.ts'] },
  [`projects/${name}/src/public-api.ts`]: entry,
});
const SECONDARY = { 'projects/kit/forms/box/ng-package.json': {}, 'projects/kit/forms/box/src/public_api.ts': BOX };

function workspace(files: FileSet, paths = {}): Folder {
  const projects = { kit: { root: 'projects/kit' }, shop: { root: 'projects/shop' } };
  return project({
    'angular.json': { version: 1, cli: { cache: { environment: 'all' } }, projects },
    'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, paths } },
    ...library('kit', BOX),
    ...library('shop', 'export {};'),
    ...files,
  });
}

async function summarise(folder: Folder, name: string) {
  const { report } = await checkProject({ workspaceRoot: folder.root, project: name });
  return {
    components: report.components.map((one) => one.name),
    findings: report.findings.map(({ component }) => component),
    omissions: [...report.problems, ...report.components.flatMap(({ gaps }) => gaps)],
  };
}
const FOUND = { components: ['Use'], findings: ['Use'], omissions: [] };

test('secondary entry points are checked whatever the tsconfig includes, also one that is added later', async () => {
  const folder = workspace({
    ...library('kit', declare('Main', 'x')),
    'projects/kit/forms/box/src/public_api.ts': BOX,
  });
  const { report } = await checkProject({ workspaceRoot: folder.root, project: 'kit' });
  expect(report.skipped).toMatchObject([{ name: 'Box', kind: 'unreached' }]);
  folder.write(SECONDARY);
  expect((await summarise(folder, 'kit')).components).toEqual(['Box', 'Main']);
  folder.write({ 'projects/kit/forms/box/ng-package.json': { lib: { entryFile: 'gone.ts' } } });
  expect((await summarise(folder, 'kit')).omissions).toMatchObject([{ file: 'projects/kit/forms/box/gone.ts' }]);
});

test.for([
  ['an unbuilt dist/', 'kit', { kit: ['./dist/kit'] }],
  ['a pattern over an unbuilt dist/', 'ui/forms/box', { 'ui/*': ['./dist/kit/*'] }],
  ['its package name alone', '@acme/kit/forms/box', {}],
  ['a relative path into dist/', '../../../dist/kit', {}],
] as const)('a library that is imported through %s resolves to its sources', async ([, from, paths]) => {
  expect(await summarise(workspace({ ...SECONDARY, ...library('shop', use(from)) }, paths), 'shop')).toEqual(FOUND);
});

test('sources win over a stale build, and over an installed copy of the library itself', async () => {
  const stale = 'export declare class Box {}';
  const built = workspace({ ...library('shop', use('kit')), 'dist/kit/index.d.ts': stale }, { kit: ['./dist/kit'] });
  expect(await summarise(built, 'shop')).toEqual(FOUND);
  const installed = workspace({
    ...library('kit', use('@acme/kit/forms/box')),
    ...SECONDARY,
    'projects/node_modules/@acme/kit/forms/box/index.d.ts': stale,
  });
  expect(await summarise(installed, 'kit')).toEqual({ ...FOUND, components: ['Box', 'Use'] });
});

test("another project's components are listed as its own, whether or not they are used", async () => {
  const folder = workspace({
    ...library('kit', `${BOX} export * from './idle';`),
    'projects/kit/src/idle.ts': declare('Idle', '</b>'),
    ...library('shop', use('@acme/kit')),
  });
  const { report } = await checkProject({ workspaceRoot: folder.root, project: 'shop' });
  expect(report.skipped.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
    'Idle other-project',
    'Box other-project',
  ]);
});

test('projects that share their parsed sources write what they would alone', async () => {
  const folder = workspace(library('shop', use('@acme/kit')));
  const tasks = planTasks({ action: 'check', files: [], options: { cache: false } }, folder.root);
  const shared = new SharedSources();
  for (const { settings } of tasks) {
    await runBridge(settings, undefined, shared);
    const alone = path.join(folder.root, 'alone', settings.project);
    await runBridge({ ...settings, outputPath: alone });
    expect(contentsOf(settings.outputPath)).toEqual(contentsOf(alone));
  }
  expect(tasks).toHaveLength(2);
});
