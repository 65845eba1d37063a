import { afterEach, describe, expect, it, vi } from 'vitest';
import { resolveSettings } from '../../src/workspace/normalise';
import type { Options } from '../../src/workspace/options';
import { findBridgeTarget, findProject, resolveOptions } from '../../src/workspace/project';
import { findWorkspaceRoot, readWorkspace } from '../../src/workspace/read-workspace';
import { testFolder, type FileSet } from '../helpers/folder';
import { BUILDER } from '../helpers/workspaces';

function settingsIn(files: FileSet, options: Options = {}) {
  const folder = testFolder(files);
  const workspace = readWorkspace(folder.root);
  return { folder, ...resolveSettings(workspace, findProject(workspace.projects, 'app'), options) };
}

function angularJson(architect: object, cli?: object): FileSet {
  const projects = { app: { root: 'apps/app', architect }, twin: { root: 'apps/app/' }, ui: { root: 'libs/ui' } };
  return { 'angular.json': { version: 1, cli, projects } };
}

function build(options: object = {}, builder = '@angular/build:application') {
  return { build: { builder, options: { tsConfig: 'app.json', ...options } } };
}

afterEach(() => vi.unstubAllEnvs());

it('fills in defaults, with absolute paths', () => {
  const { folder, ...settings } = settingsIn(angularJson(build()));
  expect(settings).toMatchObject({
    projectRoot: folder.path('apps/app'),
    outputPath: folder.path('reports/html-bridge/app'),
    baseline: folder.path('apps/app/html-bridge-baseline.json'),
    validators: ['html-validate'],
    failOn: 'error',
  });
  expect(settings.otherProjects).toEqual({ ui: folder.path('libs/ui') });
});

it('reads "none" as no validator and -1 as no limit', () => {
  expect(settingsIn(angularJson(build()), { validators: ['none'], maxWarnings: -1 })).toMatchObject({
    validators: [],
    maxWarnings: undefined,
  });
});

describe('tsConfig', () => {
  const production = { production: { tsConfig: 'prod.json' } };

  it.each([
    ['the build target', build(), 'app.json'],
    [
      'a build target of another name',
      { bundle: build({}, '@angular-builders/custom-webpack:browser').build },
      'app.json',
    ],
    [
      'the default configuration',
      { build: { ...build().build, configurations: production, defaultConfiguration: 'production' } },
      'prod.json',
    ],
    ['any configuration', { build: { builder: '@angular/build:ng-packagr', configurations: production } }, 'prod.json'],
    ['the root, not the test target', { test: build({}, '@angular/build:karma').build }, 'apps/app/tsconfig.lib.json'],
  ])('comes from %s', (_where, architect, expected) => {
    const conventional = { 'apps/app/tsconfig.json': {}, 'apps/app/tsconfig.lib.json': {} };
    const { folder, tsConfig } = settingsIn({ ...angularJson(architect), ...conventional });
    expect(tsConfig).toEqual([folder.path(expected)]);
  });

  it('is asked for when there is none', () => {
    expect(() => settingsIn(angularJson({}))).toThrow(/Project "app" has no build target.*--ts-config/);
  });
});

it.each([
  [build(), false],
  [build({ ssr: { entry: 'server.ts' } }), true],
  [build({ prerender: true }), true],
  [build({ server: 'main.server.ts', outputMode: 'static' }), true],
  [build({ server: 'main.server.ts', ssr: false, prerender: false }), false],
  [{ build: { ...build().build, configurations: { production: { ssr: true } } } }, true],
  [{ ...build(), server: { builder: '@angular-builders/custom-webpack:server' } }, true],
  [{ ...build(), server: { builder: '@nx/angular:webpack-server' } }, true],
  [{ ...build(), serve: { builder: '@angular/build:dev-server' }, files: { builder: '@nx/web:file-server' } }, false],
])('detects server rendering %#', (architect, expected) => {
  expect(settingsIn(angularJson(architect)).ssr).toBe(expected);
  expect(settingsIn(angularJson(architect), { ssr: !expected }).ssr).toBe(!expected);
});

it.each([
  [{}, '', undefined, '.angular/cache'],
  [{}, 'true', undefined, undefined],
  [{}, 'true', true, '.angular/cache'],
  [{}, '', false, undefined],
  [{ enabled: false }, '', undefined, undefined],
  [{ environment: 'ci' }, '', undefined, undefined],
  [{ environment: 'all', path: './target/' }, '1', undefined, 'target'],
])('follows the cache settings %j with CI=%s and cache=%s', (settings, ci, cache, expected) => {
  vi.stubEnv('CI', ci);
  const { folder, cachePath } = settingsIn(angularJson(build(), { cache: settings }), { cache });
  expect(cachePath).toBe(expected && folder.path(`${expected}/html-bridge/app`));
});

describe('reading a workspace', () => {
  it('finds its root from a folder within', () => {
    const folder = testFolder({
      'angular.json': '\uFEFF// ours\n{ "projects": { "a": {}, } }',
      'lib/package.json': {},
    });
    expect(findWorkspaceRoot(folder.path('lib/src'))).toBe(folder.root);
    expect(readWorkspace(folder.root).projects).toMatchObject([{ name: 'a' }]);
  });

  it('names the line of a broken angular.json', () => {
    expect(() => settingsIn({ 'angular.json': '{\n"a": 1\n"b": 2 }' })).toThrow(
      /angular\.json:3 is not valid JSON: comma expected/,
    );
  });

  it("reads Nx's projects, target defaults and tokens", () => {
    const defaults = [
      { options: { baseline: '{projectRoot}/{projectName}.json', failOn: 'never' } },
      { filter: { projects: ['other'] }, options: { ssr: true } },
    ];
    const { root } = testFolder({
      'nx.json': { targetDefaults: { [BUILDER]: defaults } },
      'apps/a/project.json': { name: 'app', targets: { check: { executor: BUILDER, options: { failOn: 'warning' } } } },
      'libs/ui/project.json': {},
      'libs/named/project.json': {},
      'libs/named/package.json': { name: '@shop/named' },
      'dist/libs/ui/project.json': {},
      'node_modules/x/project.json': {},
    });
    const { projects } = readWorkspace(root);
    expect(projects.map(({ name }) => name)).toEqual(['app', '@shop/named', 'ui']);
    const target = findBridgeTarget(findProject(projects, 'app'));
    expect(target && resolveOptions(target)).toEqual({ baseline: 'apps/a/app.json', failOn: 'warning' });
  });
});
