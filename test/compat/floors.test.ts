import fs from 'node:fs';
import path from 'node:path';
import { expect, inject, it } from 'vitest';
import { mustRun, run } from '../helpers/commands';
import { CHECKOUT, testFolder, type Folder } from '../helpers/folder';
import { bin, copyCheckout, install } from '../helpers/installs';
import { application, REPEATED_ID, reportOf, shop } from '../helpers/workspaces';

type Ranges = Record<string, string>;

const { dependencies, peerDependencies } = JSON.parse(fs.readFileSync(`${CHECKOUT}/package.json`, 'utf8')) as {
  dependencies: Ranges;
  peerDependencies: Ranges;
};

/** The oldest release that each range allows. */
function findFloors(ranges: Ranges): Ranges {
  return Object.fromEntries(Object.entries(ranges).map(([name, range]) => [name, /[\d.]+/.exec(range)![0]]));
}

const toSpecs = (versions: Ranges) => Object.entries(versions).map(([name, version]) => `${name}@${version}`);
const isToolchain = (name: string) => /^(@angular|typescript$)/.test(name);

/** The suites that reach our dependencies. */
const SUITES = [
  ...['cli/arguments', 'console', 'eslint', 'fixes/safety', 'nesting', 'schematics', 'translations'],
  ...['rules/html-', 'rules/messages', 'rules/rule-pages', 'samples', 'validators', 'workspace/options'],
];

function listInstalled(folder: string): string[] {
  const list = (scope: string) => fs.readdirSync(path.join(folder, 'node_modules', scope));
  return list('').flatMap((name) => (name.startsWith('@') ? list(name).map((one) => `${name}/${one}`) : name));
}

function readVersions(folder: Folder, names: string[]): Ranges {
  const read = (name: string) => folder.json<{ version: string }>(`node_modules/${name}/package.json`).version;
  return Object.fromEntries(names.map((name) => [name, read(name)]));
}

it('ng add and ng run work with every dependency at its floor', async () => {
  const floors = findFloors(dependencies);
  const folder = testFolder({
    ...shop(`${REPEATED_ID}<p><span><div></div></span></p>`),
    'angular.json': { version: 1, projects: { shop: application('') } },
  });
  const angular = ['cli', 'core'].map((name) => `@angular/${name}@${floors['@angular/compiler']}`);
  await install(folder, ['--save-exact', ...angular, ...toSpecs(floors)]);
  await mustRun(folder.root, [...bin(folder, 'ng add --skip-confirmation'), inject('tarball')]);
  expect(readVersions(folder, Object.keys(floors))).toEqual(floors);
  expect(folder.has('node_modules/ngx-html-bridge/node_modules')).toBe(false);

  expect((await run(folder.root, bin(folder, 'ng run shop:html-bridge'))).output).toContain('shop: 1 component');
  expect(reportOf(folder, 'shop')).toMatchObject({ findings: [{ line: 2 }, { line: 4 }], problems: [] });
  const env = { SAMPLES_TOOLCHAIN: folder.root };
  const { status, output } = await run(CHECKOUT, ['npx', 'vitest', 'run', 'test/samples.test.ts'], env);
  expect(status, output).toBe(0);
});

it('our own tests pass with the libraries at their floors', async () => {
  // The tests are written in the Angular of devDependencies.
  const floors = findFloors(Object.fromEntries(Object.entries(dependencies).filter(([name]) => !isToolchain(name))));
  const [old, copy] = [testFolder(), testFolder()];
  await install(old, ['--ignore-scripts', ...toSpecs(floors)]);
  await copyCheckout(copy);
  for (const name of listInstalled(CHECKOUT).filter((one) => !/^\.(?!bin)/.test(one))) {
    const link = copy.path(`node_modules/${name}`);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(name in floors ? old.root : CHECKOUT, 'node_modules', name), link, 'junction');
  }
  expect(readVersions(copy, Object.keys(floors))).toEqual(floors);

  // The tarball's build, as the old releases' type declarations need not compile with our sources.
  await mustRun(copy.root, ['tar', 'xzf', inject('tarball'), '--strip-components=1', 'package/dist']);
  const suites = SUITES.map((name) => `test/${name}`);
  const { status, output } = await run(copy.root, bin(copy, `vitest run ${suites.join(' ')}`));
  expect(status, output).toBe(0);
  expect(output).toMatch(/Tests +\d+ passed/);
});

// eslint.test.ts has ESLint's floor.
it('the optional validators work at their floors', async () => {
  const { markuplint, 'vnu-jar': vnu } = findFloors(peerDependencies);
  const folder = testFolder({ ...shop('<p colspan="2">a</p>'), '.markuplintrc': { rules: { 'invalid-attr': true } } });
  await install(folder, [`markuplint@${markuplint}`, `vnu-jar@${vnu}`, inject('tarball')]);
  for (const [validator, rule] of Object.entries({ markuplint: 'markuplint/invalid-attr', vnu: 'vnu' })) {
    await run(folder.root, bin(folder, `ngx-html-bridge --validators ${validator} --rules unknown-attribute=off`));
    expect(reportOf(folder, 'shop').findings).toMatchObject([{ rule, column: 4 }]);
  }
});
