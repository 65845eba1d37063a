import { beforeAll, describe, expect, inject, it } from 'vitest';
import { definePluginTests, listFindings, listMessages, WORKSPACE } from '../eslint/suite';
import { run } from '../helpers/commands';
import { Folder, testFolder } from '../helpers/folder';
import { angularPackages, bin, install } from '../helpers/installs';
import { BUILDER, reportOf } from '../helpers/workspaces';

const listPackages = (eslint: number | string) => [
  ...angularPackages(21, '5.9'),
  ...[`eslint@${eslint}`, 'angular-eslint@21', 'typescript-eslint@8', inject('tarball')],
];
const LINT_OPTIONS = { lintFilePatterns: ['src/**/*.ts', 'src/**/*.html'], format: 'json', outputFile: 'lint.json' };

describe.each([9, 10])('ESLint %i', (major) => {
  let folder: Folder;
  beforeAll(async () => {
    folder = new Folder().write(WORKSPACE);
    await install(folder, listPackages(major));
    return () => folder.remove();
  });

  definePluginTests(() => folder);

  it('runs under ng lint', async () => {
    const workspace = JSON.parse(folder.read('angular.json'));
    workspace.projects.shop.architect.lint = { builder: '@angular-eslint/builder:lint', options: LINT_OPTIONS };
    const { status, output } = await run(folder.write({ 'angular.json': workspace }).root, bin(folder, 'ng lint shop'));
    expect(status, output).toBe(1);
    expect(listMessages(folder.json('lint.json'), folder)).toEqual(listFindings(reportOf(folder, 'shop')));
  });
});

it('runs under ESLint 8.57.0, with a flat config', async () => {
  // That release has no `defineConfig`.
  const config = String(WORKSPACE['eslint.config.mjs']).replace(/.*\n/, '').replace('defineConfig', 'tseslint.config');
  const folder = testFolder({ ...WORKSPACE, 'eslint.config.js': config, 'package.json': { type: 'module' } });
  await install(folder, listPackages('8.57.0'));
  await run(folder.root, bin(folder, 'ngx-html-bridge --project shop'));
  const { status, stdout, output } = await run(folder.root, bin(folder, 'eslint --format json src'));
  expect(status, output).toBe(1);
  expect(listMessages(JSON.parse(stdout), folder)).toEqual(listFindings(reportOf(folder, 'shop')));
});

it('runs under nx lint', async () => {
  const targets = {
    'html-bridge': { executor: BUILDER },
    lint: { executor: '@nx/eslint:lint', options: LINT_OPTIONS },
  };
  const folder = testFolder({ ...WORKSPACE, 'nx.json': {}, 'project.json': { name: 'shop', targets } });
  folder.remove('angular.json');
  await install(folder, [...listPackages(9), 'nx@22', '@nx/eslint@22']);
  await run(folder.root, bin(folder, 'nx html-bridge shop'));
  const { status, output } = await run(folder.root, bin(folder, 'nx lint shop'));
  expect(status, output).toBe(1);
  expect(listMessages(folder.json('lint.json'), folder)).toEqual(listFindings(reportOf(folder, 'shop')));
});
