import { afterAll, beforeAll, describe, expect, inject, it } from 'vitest';
import { mustRun, run, startWatching } from '../helpers/commands';
import { Folder, type FileSet } from '../helpers/folder';
import { bin, commitEverything, install } from '../helpers/installs';
import { BUILDER, COMPILER_OPTIONS, component, componentsOf, reportOf } from '../helpers/workspaces';

const CACHE_HIT = /read the output from the cache/;
const CLEAN_PRICE = { 'libs/ui/src/price.html': '<b>9</b>' };
/** Valid on its own, but not in the link that the application puts it in. */
const BUTTON_PRICE = { 'libs/ui/src/price.html': '<button type="button">9</button>' };

/** Laid out as Nx's Angular generators do. */
function project(root: string, kind: 'app' | 'lib', targets: object = {}): FileSet {
  return {
    [`${root}/project.json`]: { name: root.split('/')[1], targets },
    [`${root}/tsconfig.json`]: {
      extends: '../../tsconfig.base.json',
      angularCompilerOptions: {},
      files: [],
      references: [{ path: `./tsconfig.${kind}.json` }],
    },
    [`${root}/tsconfig.${kind}.json`]: { extends: './tsconfig.json', include: ['src/**/*.ts'] },
  };
}

const WORKSPACE: FileSet = {
  '.gitignore': 'node_modules\n.nx\n.angular\n',
  'nx.json': { analytics: false, pluginsConfig: { '@nx/js': { analyzeSourceFiles: true } } },
  'tsconfig.base.json': {
    compilerOptions: { ...COMPILER_OPTIONS, baseUrl: '.', paths: { '@shop/ui': ['libs/ui/src/price.ts'] } },
  },
  ...project('apps/shop', 'app', {
    build: { executor: '@angular/build:application', options: { tsConfig: '{projectRoot}/tsconfig.app.json' } },
  }),
  ...component('apps/shop/src/cart', 'Cart', '<a href="/"><app-price /></a>', { Price: '@shop/ui' }),
  ...project('libs/ui', 'lib'),
  ...component('libs/ui/src/price', 'Price', '<b>9</b>'),
  ...project('libs/help', 'lib'),
  ...component('libs/help/src/help', 'Help', '<h1>Help</h1>'),
  ...project('libs/data', 'lib'),
  'libs/data/src/store.ts': 'export class Store {}\n',
  'apps/api/project.json': { name: 'api' },
  'apps/api/tsconfig.json': { include: ['src'] },
};

describe.each([21, 24])('Nx %i, with only project.json files', (version) => {
  let folder: Folder;
  const nx = (args: string) => run(folder.root, bin(folder, `nx ${args}`));

  beforeAll(async () => {
    folder = new Folder().write(WORKSPACE);
    await install(folder, [`nx@${version}`, '@angular/compiler@21', '@angular/core@21', 'typescript@5.9']);
    await mustRun(folder.root, [...bin(folder, 'nx add'), `ngx-html-bridge@file:${inject('tarball')}`]);
    await commitEverything(folder);
  });
  afterAll(() => folder.remove());

  it('nx add gives each Angular project a cached target, once', async () => {
    for (const root of ['apps/shop', 'libs/ui', 'libs/help']) {
      expect(folder.json(`${root}/project.json`)).toMatchObject({
        targets: { 'html-bridge': { executor: BUILDER, cache: true, outputs: ['{options.outputPath}'] } },
      });
    }
    for (const root of ['apps/api', 'libs/data']) expect(folder.read(`${root}/project.json`)).not.toContain(BUILDER);
    expect((await nx('generate ngx-html-bridge:init')).output).toContain('Already set up');
    expect((await mustRun(folder.root, ['git', 'status', '--porcelain'])).stdout).toBe('');
  });

  it('run-many reports each component once', async () => {
    const { status, output } = await nx('run-many -t html-bridge');
    expect(status, output).toBe(0);
    expect(['shop', 'ui', 'help'].map((name) => componentsOf(folder, name))).toEqual([['Cart'], ['Price'], ['Help']]);
  });

  it('hits the cache and restores the report, until a child in a library changes', async () => {
    folder.remove('reports');
    expect((await nx('run shop:html-bridge')).output).toMatch(CACHE_HIT);
    expect(componentsOf(folder, 'shop')).toEqual(['Cart']);

    folder.write(BUTTON_PRICE);
    const missed = await nx('run shop:html-bridge');
    expect(missed.status, missed.output).toBe(1);
    expect(reportOf(folder, 'shop').findings).toMatchObject([{ file: 'apps/shop/src/cart.html', component: 'Cart' }]);
  });

  it('affected runs the edited library and what uses it', async () => {
    folder.write(BUTTON_PRICE).remove('reports');
    const { status, output } = await nx(
      'affected -t html-bridge --base=HEAD --fail-on=never --workers=0 --formats=sarif,junit',
    );
    expect(status, output).toBe(0);
    expect(['shop', 'ui', 'help'].filter((name) => folder.has(`reports/html-bridge/${name}/junit.xml`))).toEqual([
      'shop',
      'ui',
    ]);
  });

  it("misses the cache when the validator's configuration changes", async () => {
    expect((await nx('run help:html-bridge')).output).toMatch(CACHE_HIT);
    folder.write({ '.htmlvalidate.json': { root: true } });
    expect((await nx('run help:html-bridge')).output).not.toMatch(CACHE_HIT);
    folder.remove('.htmlvalidate.json');
  });

  it('watches', async () => {
    folder.write(CLEAN_PRICE);
    const nextRun = startWatching(folder.root, bin(folder, 'nx run shop:html-bridge --watch'));
    await nextRun(/ 0 errors/);
    folder.write(BUTTON_PRICE);
    expect(await nextRun(/ 1 error/)).toContain('apps/shop/src/cart.html:1:');
  });

  it('the command finds the project of a named file', async () => {
    const { output } = await run(folder.root, bin(folder, 'ngx-html-bridge libs/help/src/help.html'));
    expect(output).toContain('help: 1 component');
  });
});
