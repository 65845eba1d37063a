import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { kebabCase } from '../../src/cli/flags';
import { OPTION_SCHEMAS } from '../../src/workspace/options';
import { startWatching } from '../helpers/commands';
import { copyExample } from '../helpers/examples';
import { component, componentsOf, linkedWorkspace, NG, ng, REPEATED_ID, reportOf, shop } from '../helpers/workspaces';

const RUN = 'run shop:html-bridge';
const STACK_TRACE = /^\s+at |unhandled exception/m;

it('reports a finding with its place and state, and fails', async () => {
  const folder = linkedWorkspace(shop(REPEATED_ID));
  const { status, stdout, stderr } = await ng(folder, RUN);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^src\/cart\.html:2:\d+ error: .*"gift".*, when items has 2 or more \[no-dup-id\]$/m);
  expect(stdout).toContain('2 |   <span  id="gift">');
  expect(stdout).toContain('shop: 1 component, 3 variants, 1 error, 0 warnings');
  expect(stderr).toMatch(/^Failed: /);
  expect(folder.has('reports/html-bridge/shop/index.html')).toBe(true);
});

it('takes options from the target, its configuration and flags', async () => {
  const target = {
    options: { rules: { 'no-dup-id': 'warn' }, tsConfig: ['tsconfig.json'] },
    configurations: { ci: { formats: ['sarif', 'junit', 'gitlab', 'github'], maxWarnings: 0 } },
  };
  const folder = linkedWorkspace(shop(REPEATED_ID, target));
  expect((await ng(folder, RUN)).status).toBe(0);
  expect((await ng(folder, `${RUN} --fail-on=warning`)).status).toBe(1);

  const ci = await ng(folder, `${RUN}:ci --output-path=out`, { GITHUB_WORKSPACE: path.dirname(folder.root) });
  expect(ci.status).toBe(1);
  expect(ci.stdout).toMatch(new RegExp(`^::warning file=${path.basename(folder.root)}/src/cart.html,line=2,`, 'm'));
  for (const file of ['report.sarif', 'junit.xml', 'gl-code-quality-report.json']) {
    expect(folder.read(`out/${file}`)).toContain('no-dup-id');
  }
});

it('has a flag for every option but rules', async () => {
  const { stdout } = await ng(linkedWorkspace(shop('')), `${RUN} --help`);
  expect(Object.keys(OPTION_SCHEMAS).filter((name) => !stdout.includes(`--${kebabCase(name)} `))).toEqual(['rules']);
});

it('limits the components and their variants', async () => {
  const conditions = ['a', 'b', 'c', 'd', 'e'].map((name) => `@if (${name}) {<p>${name}</p>}`).join('');
  const folder = linkedWorkspace({
    ...shop(conditions),
    ...component('src/old/list', 'List', ''),
    ...component('src/old/form', 'Form', ''),
    ...component('src/home', 'Home', ''),
  });
  const chosen = '--include src/cart.ts src/old/** --exclude=**/list.ts';
  await ng(folder, `${RUN} ${chosen} --exhaustive-limit=8 --workers=1`);
  expect(componentsOf(folder, 'shop')).toEqual(['Cart', 'Form']);
  expect(reportOf(folder, 'shop').components[0]?.coverage).toBe('pairwise');

  expect((await ng(folder, `${RUN} --max-variants=2`)).stdout).toContain(
    'src/cart.html:1:1: Every branch is shown, but not every pair',
  );
  expect(reportOf(folder, 'shop').components[0]?.variants).toHaveLength(2);
});

it('passes what it is told about elements, attributes and the server to the rules', async () => {
  const template = '<a href="/"><x-button>Go</x-button></a>\n<p hx-get="/">A</p>\n<table><tr><td>B</td></tr></table>';
  const told = { elements: { 'x-button': '<button><ng-content /></button>' }, allowedAttributes: ['hx-*'], ssr: true };
  const folder = linkedWorkspace(shop(template, { configurations: { told } }));
  const findingsOf = async (args: string) => {
    await ng(folder, args);
    return reportOf(folder, 'shop').findings.map(({ line, severity }) => `${line} ${severity}`);
  };
  expect(await findingsOf(RUN)).toEqual(['2 warning', '3 warning']);
  expect(await findingsOf(`${RUN}:told`)).toEqual(['1 error', '3 error']);
});

it('only expands with --validators=none, and shapes the variants', async () => {
  const folder = linkedWorkspace(shop(REPEATED_ID));
  const flags = '--validators=none --document --placeholder=XYZ --ts-config=tsconfig.json --no-cache';
  expect((await ng(folder, `${RUN} ${flags}`)).status).toBe(0);
  const file = reportOf(folder, 'shop').components[0]?.variants.at(-1)?.file;
  expect(folder.read(`reports/html-bridge/shop/${file}`)).toMatch(/<!doctype html>.*XYZ/is);
  expect(folder.has('.angular')).toBe(false);
});

it('fails only on new findings once there is a baseline', async () => {
  const folder = linkedWorkspace(shop(REPEATED_ID));
  expect((await ng(folder, `${RUN} --update-baseline`)).status).toBe(0);

  folder.write({ 'src/cart.html': `<h1>Moved</h1>\n${REPEATED_ID}<img src="a.png">` });
  const added = await ng(folder, RUN);
  expect(added.status).toBe(1);
  expect(reportOf(folder, 'shop')).toMatchObject({ findings: [{ line: 5 }], baselined: [{ rule: 'no-dup-id' }] });

  folder.write({ 'src/cart.html': '<h1>Fixed</h1>' });
  const fixed = await ng(folder, RUN);
  expect(fixed.status).toBe(0);
  expect(fixed.stdout).toContain('lists 1 fixed finding');
});

it('reports the other components beside a broken template', async () => {
  const folder = linkedWorkspace({ ...shop('<p>Fine</p>'), ...component('src/old', 'Old', '<p>\n</div>') });
  const { status, output } = await ng(folder, RUN);
  expect(status).toBe(1);
  expect(output).toMatch(/^src\/old\.html:2:1 problem: /m);
  expect(output).not.toMatch(STACK_TRACE);
  expect(componentsOf(folder, 'shop')).toContain('Cart');
});

it.each([
  ['--output-path=src', /src/],
  ['--ts-config=missing.json', /missing\.json/],
  ['--baseline=tsconfig.json --update-baseline', /not an html-bridge baseline/],
  ['--watch --update-baseline', /one at a time/],
])('refuses %s without a stack trace or a loss', async (flags, message) => {
  const folder = linkedWorkspace(shop('<p>Fine</p>'));
  const { status, stderr } = await ng(folder, `${RUN} ${flags}`);
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(STACK_TRACE);
  expect(fs.readdirSync(folder.path('src'))).toEqual(['cart.html', 'cart.ts']);
  expect(folder.read('tsconfig.json')).toContain('compilerOptions');
});

it('watches: parents of an edited child, a broken template, added and removed files', async () => {
  const folder = linkedWorkspace({
    ...shop(''),
    ...component('src/cart', 'Cart', '<a href="/"><app-price /></a>', { Price: './price' }),
    ...component('src/price', 'Price', '<b>9</b>'),
    ...component('src/home', 'Home', '<h1>Home</h1>'),
  });
  const nextRun = startWatching(folder.root, [...NG, ...RUN.split(' '), '--watch']);
  await nextRun(/3 components.* 0 errors/);

  folder.write({ 'src/price.html': '<button type="button">9</button>' });
  expect(await nextRun(/1 error/)).toMatch(/^src\/cart\.html:1:.*\(1 from the cache\)/ms);
  folder.write({ 'src/price.html': '</div>' });
  await nextRun(/price\.html:1:1 problem/);
  folder.write({ 'src/price.html': '<b>9</b>', ...component('src/help', 'Help', '<h1>Help</h1>') });
  await nextRun(/4 components.* 0 errors/);
  folder.remove('src/home.ts');
  await nextRun(/3 components/);
  expect(componentsOf(folder, 'shop')).toEqual(['Cart', 'Help', 'Price']);
});

it('finds the defects of the example application', async () => {
  const folder = copyExample(linkedWorkspace({}));
  await ng(folder, RUN);
  const { findings, problems } = reportOf(folder, 'shop');
  expect(problems).toEqual([]);
  expect(findings.map(({ file, line, rule }) => `${path.basename(file)}:${line} ${rule}`)).toMatchInlineSnapshot(`
    [
      "cart.html:7 browser-repair",
      "cart.html:11 no-dup-id",
      "cart.html:15 text-content",
      "cart.html:22 element-permitted-content",
      "cart.ts:23 accessible-name",
      "catalog.html:6 wcag/h37",
      "catalog.html:9 element-permitted-content",
      "catalog.html:21 accessible-name",
      "checkout.html:7 no-dup-id",
      "checkout.html:15 dangling-reference",
    ]
  `);
});
