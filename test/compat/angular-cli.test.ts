import fs from 'node:fs';
import { afterAll, beforeAll, describe, expect, inject, it } from 'vitest';
import { mustRun, run, startWatching, type Environment } from '../helpers/commands';
import { Folder } from '../helpers/folder';
import { angularPackages, bin, install } from '../helpers/installs';
import { component, componentsOf, REPEATED_ID, reportOf } from '../helpers/workspaces';
import { withNode24 } from './node-24';
import { RELEASES } from './releases';

interface AngularJson {
  projects: { shop: { architect: { build: { builder: string } } } };
}

describe.each(RELEASES)('Angular CLI $angular with TypeScript $typescript', ({ angular, typescript }) => {
  let folder: Folder;
  let tools: Folder;
  let env: Environment = {};
  const ng = (args: string) => run(folder.root, bin(folder, `ng ${args}`), env);

  beforeAll(async () => {
    [folder, tools] = [new Folder(), new Folder()];
    // CLI 22 refuses Node.js 20.
    if (angular >= 22) env = await withNode24(tools);
    await install(folder, angularPackages(angular, typescript), env);
    // The CLI's own scaffolding, but not the build tools that it lists, which take minutes to install.
    const manifest = folder.read('package.json');
    folder.remove('package.json');
    const scaffold = (args: string) => mustRun(folder.root, bin(folder, `ng ${args} --skip-install`), env);
    await scaffold('new shop --directory=. --defaults --skip-git');
    await scaffold('generate library ui');
    folder.write({ 'package.json': manifest });
    await mustRun(folder.root, [...bin(folder, 'ng add --skip-confirmation'), inject('tarball')], env);
  });
  afterAll(() => [folder, tools].forEach((each) => each.remove()));

  it('ng add saves a devDependency and leaves the toolchain as it was', () => {
    expect(folder.json('package.json')).toHaveProperty(['devDependencies', 'ngx-html-bridge']);
    expect(folder.read('node_modules/typescript/package.json')).toContain(`"version": "${typescript}.`);
    expect(folder.read('node_modules/@angular/compiler/package.json')).toContain(`"version": "${angular}.`);
  });

  it.each([
    ['a new application', 'shop', /^App(Component)?$/],
    ['a new ng-packagr library', 'ui', /^Ui(Component)?$/],
  ])('passes %s', async (_what, project, name) => {
    const { status, output } = await ng(`run ${project}:html-bridge`);
    expect(status, output).toBe(0);
    expect(componentsOf(folder, project).join()).toMatch(name);
    expect(reportOf(folder, project)).toMatchObject({ problems: [], notices: [] });
  });

  it.each([
    '@angular-devkit/build-angular:application',
    '@angular-devkit/build-angular:browser',
    '@angular-builders/custom-webpack:browser',
  ])('finds a defect behind a lazy import, with the build target %s', async (builder) => {
    const workspace = folder.json<AngularJson>('angular.json');
    workspace.projects.shop.architect.build.builder = builder;
    folder.write({ 'angular.json': workspace, ...component('src/app/cart', 'Cart', REPEATED_ID) });
    fs.appendFileSync(folder.path('src/main.ts'), "void import('./app/cart');\n");
    const { status, output } = await ng('run shop:html-bridge --no-cache --max-variants=9 --formats sarif junit');
    expect(status, output).toBe(1);
    expect(output).toMatch(/^src\/app\/cart\.html:2:\d+ error: .*when items has 2 or more/m);
    expect(folder.read('reports/html-bridge/shop/junit.xml')).toContain('no-dup-id');
  });

  it('watches', async () => {
    const nextRun = startWatching(folder.root, bin(folder, 'ng run shop:html-bridge --watch'), env);
    await nextRun(/ 1 error/);
    folder.write({ 'src/app/cart.html': '<p>Fixed</p>' });
    expect(await nextRun(/ 0 errors/)).toContain('2 components (1 from the cache)');
  });

  it('runs as a command', async () => {
    const { stdout } = await mustRun(folder.root, bin(folder, 'ngx-html-bridge --fail-on never'), env);
    expect(stdout.match(/^\w+(?= +\d+ +\d+ +\d+)/gm)).toEqual(['shop', 'ui']);
  });
});
