import { expect, it } from 'vitest';
import manifest from '../../package.json';
import { FLAGS } from '../../src/cli/flags';
import { run, type Environment } from '../helpers/commands';
import { CHECKOUT, type Folder } from '../helpers/folder';
import { CLI, component, componentsOf, linkedWorkspace, ng, REPEATED_ID, shop } from '../helpers/workspaces';

const REPORT = 'reports/html-bridge/shop/report.json';

function cli(folder: Folder, args = '', env?: Environment) {
  return run(folder.root, [...CLI, ...args.split(' ').filter(Boolean)], env);
}

it('has --help with every flag, --version, and a suggestion for a wrong flag', async () => {
  const help = await run(CHECKOUT, [...CLI, '--help']);
  expect(help.status).toBe(0);
  expect([...FLAGS.keys()].filter((flag) => !help.stdout.includes(`--${flag}`))).toEqual([]);
  expect(await run(CHECKOUT, [...CLI, '-v'])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  expect(await run(CHECKOUT, [...CLI, '--projet=a'])).toMatchObject({
    status: 1,
    stderr: 'Error: There is no option --projet. Did you mean --project?\n',
  });
});

it('writes the same report as the builder', async () => {
  const folder = linkedWorkspace(shop(REPEATED_ID, { options: { failOn: 'never' } }));
  await ng(folder, 'run shop:html-bridge --no-cache');
  const fromBuilder = folder.read(REPORT);
  folder.remove('reports');
  expect((await cli(folder, '--project shop')).status).toBe(0);
  expect(folder.read(REPORT)).toBe(fromBuilder);
});

it('answers from the cache without loading a heavy module', async () => {
  const folder = linkedWorkspace({
    ...shop(REPEATED_ID),
    'loaded.cjs': "process.on('exit', () => console.log(Object.keys(require.cache).join('\\n')));",
  });
  await cli(folder);
  const { stdout } = await cli(folder, '', { NODE_OPTIONS: '--require ./loaded.cjs' });
  expect(stdout).toContain('1 component (1 from the cache), 3 variants, 1 error');
  expect(stdout).toContain('main.js');
  expect(stdout).not.toMatch(/node_modules.(typescript|jsdom|html-validate|@angular).*\.[cm]?js$/m);
});

it('runs on a tsconfig without a workspace', async () => {
  const folder = linkedWorkspace(shop(REPEATED_ID));
  folder.remove('angular.json');
  expect((await cli(folder, '--ts-config tsconfig.json')).status).toBe(1);
  expect(componentsOf(folder, 'workspace')).toEqual(['Cart']);
});

it('checks only the named files, as lint-staged passes them', async () => {
  const folder = linkedWorkspace({
    ...shop(REPEATED_ID),
    ...component('src/home', 'Home', '<h1>Home</h1>'),
    'src/store.ts': 'export class Store {}',
  });
  expect((await cli(folder, `${folder.path('src/home.ts')} src/store.ts`)).status).toBe(0);
  expect(componentsOf(folder, 'shop.files')).toEqual(['Home']);
  expect((await cli(folder, 'src/store.ts')).status).toBe(0);
  expect((await cli(folder, 'src/cart.html')).status).toBe(1);
  expect(folder.has(REPORT)).toBe(false);
});

it("prints one template's variants, and nothing else, to standard output", async () => {
  const folder = linkedWorkspace(shop('@if (open) {<h1>{{ title }}</h1>} @else {<p>Closed</p>}'));
  const ran = await cli(folder, '--print src/cart.ts');
  expect(ran).toMatchObject({ status: 0, stderr: '' });
  expect(ran.stdout).toMatchInlineSnapshot(`
    "<!-- variant 1 of 2, when open is true -->
    <h1>Hello</h1>
    <!-- variant 2 of 2, when open is false -->
    <p>Closed</p>
    "
  `);
  expect((await cli(folder, '--print src/cart.html')).stdout).toBe(ran.stdout);
  expect(folder.has('reports')).toBe(false);

  folder.write({ 'src/cart.html': '</div>' });
  expect(await cli(folder, '--print src/cart.html')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^src\/cart\.html:1:1 problem: /),
  });
});

it('colours a pipe only when asked', async () => {
  const folder = linkedWorkspace(shop(REPEATED_ID));
  expect((await cli(folder, '', { FORCE_COLOR: '1' })).stdout).toContain('\u001B[31m');
  expect((await cli(folder, '', { CI: 'true' })).stdout).not.toContain('\u001B');
});
