import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { mustRun, type Environment } from '../helpers/commands';
import { testFolder, type FileSet, type Folder } from '../helpers/folder';
import { angularPackages, bin, install } from '../helpers/installs';
import { application, reportOf, shop } from '../helpers/workspaces';
import { withNode24 } from './node-24';

const PACKAGES = [
  ...angularPackages(21, '5.9'),
  ...['@angular/cdk@21', '@angular/forms@21', '@angular/material@21', '@ngx-translate/core@17', 'tslib@2'],
];

/** Each finding, and the safety of the fix, takes a file of an installed package. */
const WORKSPACE: FileSet = {
  ...shop(
    [
      '<mat-form-field><mat-select /></mat-form-field>',
      "<h1>{{ 'cart.titel' | translate }}</h1>",
      '<table><tr><td>1</td></tr></table>',
    ].join('\n'),
  ),
  'package.json': { name: 'workspace', private: true },
  'public/i18n/en.json': { cart: { title: 'Cart' } },
  'src/cart.scss': "@use '@angular/material' as mat; td { @include mat.elevation(2); }",
  'src/cart.ts': `import { Component } from '@angular/core';
    import { MatSelectModule } from '@angular/material/select';
    import { TranslatePipe } from '@ngx-translate/core';
    @Component({ imports: [MatSelectModule, TranslatePipe], templateUrl: './cart.html', styleUrl: './cart.scss' })
    export class Cart {}`,
};
const FLAGS = '--fail-on=never --translations=public/i18n/*.json';

function createWorkspace(packageManager: string, files: FileSet = {}): Folder {
  const angularJson = { version: 1, cli: { packageManager }, projects: { shop: application('') } };
  return testFolder({ ...WORKSPACE, 'angular.json': angularJson, ...files });
}

/** Puts a package manager on the PATH, with npm's registry. */
async function withManager(
  spec: string,
  { PATH: inherited = process.env.PATH }: Environment = {},
): Promise<Environment> {
  const tools = testFolder();
  await install(tools, [spec]);
  const readConfig = async (name: string) => (await mustRun(tools.root, ['npm', 'config', 'get', name])).stdout.trim();
  const [registry, cafile] = [await readConfig('registry'), await readConfig('cafile')];
  const PATH = `${tools.path('node_modules/.bin')}${path.delimiter}${inherited}`;
  if (spec === 'yarn@1') return { PATH, YARN_REGISTRY: registry, YARN_CACHE_FOLDER: tools.path('cache') };
  if (spec.startsWith('pnpm')) return { PATH };
  return {
    PATH,
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_HTTPS_CA_FILE_PATH: fs.existsSync(cafile) ? cafile : undefined,
    YARN_GLOBAL_FOLDER: tools.path('global'),
    YARN_ENABLE_TELEMETRY: 'false',
  };
}

/** Runs the builder, and the command with a worker thread. `toCommand` makes a command of a package's. */
async function expectFindings(folder: Folder, toCommand: (line: string) => string[], env?: Environment) {
  for (const line of [`ng run shop:html-bridge ${FLAGS}`, `ngx-html-bridge ${FLAGS} --no-cache --workers 1`]) {
    folder.remove('reports');
    await mustRun(folder.root, toCommand(line), env);
    expect(reportOf(folder, 'shop')).toMatchObject({
      components: [{ gaps: [] }],
      findings: [
        { line: 1, hint: expect.stringContaining('<mat-label>') },
        { line: 2, rule: 'missing-translation' },
        { line: 3, fix: { isSafe: true } },
      ],
      problems: [],
      notices: [],
    });
  }
}

it('npm, with only releases that are a month old', async () => {
  const env = { npm_config_before: new Date(Date.now() - 30 * 24 * 3600 * 1000).toISOString() };
  const folder = createWorkspace('npm');
  await install(folder, PACKAGES, env);
  await mustRun(folder.root, [...bin(folder, 'ng add --skip-confirmation'), inject('tarball')], env);
  await expectFindings(folder, (line) => bin(folder, line), env);
});

it('pnpm, with nothing hoisted', async () => {
  const env = await withManager('pnpm@10');
  const folder = createWorkspace('pnpm', { 'pnpm-workspace.yaml': 'hoist: false\n' });
  await mustRun(folder.root, ['pnpm', 'add', '--save-dev', ...PACKAGES], env);
  await mustRun(folder.root, [...bin(folder, 'ng add --skip-confirmation'), inject('tarball')], env);
  expect(folder.has('node_modules/html-validate')).toBe(false);
  await expectFindings(folder, (line) => bin(folder, line), env);
});

describe('Yarn', () => {
  const yarn = (line: string) => ['yarn', ...line.split(' ')];

  async function installWithYarn(spec: string, files: FileSet, node?: Environment): Promise<[Folder, Environment]> {
    const env = await withManager(spec, node);
    const folder = createWorkspace('yarn', files);
    await mustRun(folder.root, yarn(`add --dev ${PACKAGES.join(' ')}`), env);
    await mustRun(folder.root, [...yarn('add --dev'), `ngx-html-bridge@file:${inject('tarball')}`], env);
    await mustRun(folder.root, yarn('ng generate ngx-html-bridge:ng-add'), env);
    return [folder, env];
  }

  it('1', async () => {
    // Yarn 1 gives us the newest Angular devkit whatever the workspace has, and that one asks for a newer Node.js.
    const [folder, env] = await installWithYarn('yarn@1', { '.yarnrc': 'ignore-engines true\n' });
    await expectFindings(folder, yarn, env);
  });

  it("4, with Plug'n'Play", async () => {
    // The Angular CLI does not start under Plug'n'Play on Node.js 20.
    const [folder, env] = await installWithYarn('@yarnpkg/cli-dist@4', {}, await withNode24(testFolder()));
    expect([folder.has('.pnp.cjs'), folder.has('node_modules/@angular')]).toEqual([true, false]);
    await expectFindings(folder, yarn, env);

    const check = async () => (await mustRun(folder.root, yarn(`ngx-html-bridge ${FLAGS}`), env)).output;
    expect(await check()).toMatch(/\(1 from the cache\).*automatically: yarn ngx-html-bridge/s);
    // The old archive stays as it was, so no file that the last run read has changed.
    await mustRun(folder.root, yarn('add --dev @angular/material@21.0.0'), env);
    expect(await check()).not.toContain('from the cache');

    folder.write({ 'src/cart.scss': "@use '@angular/undeclared';" });
    expect(await check()).toContain('@angular/undeclared cannot be read');

    // The command also runs on the Node.js of these tests.
    const PATH = `${path.dirname(process.execPath)}${path.delimiter}${env.PATH}`;
    const { output } = await mustRun(folder.root, yarn(`ngx-html-bridge ${FLAGS} --no-cache`), { ...env, PATH });
    expect(output).toContain('<mat-label>');
  });
});
