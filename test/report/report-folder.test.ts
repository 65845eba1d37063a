import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import { expect, test, vi } from 'vitest';
import { UserError } from '../../src/support/errors';
import { run } from '../helpers/commands';
import { CHECKOUT, type Folder } from '../helpers/folder';
import { CLI, component, REPEATED_ID } from '../helpers/workspaces';
import { check, contentsOf, project } from '../helpers/bridge';

const CART = component('src/cart', 'Cart', REPEATED_ID);
const COMMAND = [...CLI, '--ts-config', 'tsconfig.json', '--output-path', 'report', '--no-cache', '--fail-on', 'never'];

test('report.json follows its schema, with every kind of entry', async () => {
  const folder = project({
    ...component('src/cart', 'Cart', `${REPEATED_ID}@if (false) {x}<ng-template #t><hr></ng-template>`),
    ...component('src/broken', 'Broken', '</p>'),
    ...component('src/old', 'Old', ''),
  });
  await check(folder, { exclude: ['src/old.ts'], maxVariants: 3 });
  const report = folder.json<Record<string, object[]>>('report/report.json');
  const ajv = new Ajv({ allErrors: true });
  const schema = JSON.parse(fs.readFileSync(path.join(CHECKOUT, 'schemas/report.schema.json'), 'utf8'));
  expect(ajv.validate(schema, report), ajv.errorsText()).toBe(true);
  expect(ajv.validate(schema, { ...report, findings: [{ ...report.findings[0], line: 0 }] })).toBe(false);
  expect([report.findings, report.problems, report.skipped].map(({ length }) => length)).toEqual([1, 1, 1]);
  expect(JSON.stringify(contentsOf(folder.path('report')))).not.toContain(folder.root);
});

test.for(['src', '.', 'tsconfig.json', 'tsconfig.json/report'])('refuses to write to %s', async (output) => {
  const folder = project(CART);
  const before = [contentsOf(folder.path('src')), fs.readdirSync(folder.root)];
  await expect(check(folder, { outputPath: folder.path(output) })).rejects.toThrow(
    /The report cannot go to .*Set "outputPath"/,
  );
  expect([contentsOf(folder.path('src')), fs.readdirSync(folder.root)]).toEqual(before);
});

test("stale variants go, and a user's files stay", async () => {
  const folder = project({ ...CART, ...component('src/old/old', 'Old', 'x') });
  await check(folder);
  folder
    .write({ 'report/notes.txt': 'mine', 'report/variants/src/cart/notes.html': 'mine', 'src/cart.html': 'x' })
    .remove('src/old');
  await check(folder);
  expect(contentsOf(folder.path('report/variants'))).toEqual({
    'src/cart/Cart.1.html': 'x',
    'src/cart/notes.html': 'mine',
  });
  expect([folder.read('report/notes.txt'), folder.has('report/variants/src/old')]).toEqual(['mine', false]);
});

test('nothing is written or deleted through a link in the report folder', async () => {
  const folder = project({ ...CART, 'outside/cart/Cart.9.html': 'mine', 'outside/file': 'mine' });
  await check(folder);
  const before = [contentsOf(folder.path('outside')), contentsOf(folder.path('report'))];
  const links = {
    'variants/src': 'outside',
    data: 'outside',
    'index.html': 'outside/file',
    '.staging': 'outside',
    '.lock': 'outside/file',
  };
  for (const [link, target] of Object.entries(links)) {
    folder.remove(`report/${link}`);
    fs.symlinkSync(folder.path(target), folder.path(`report/${link}`));
  }
  await check(folder);
  expect([contentsOf(folder.path('outside')), contentsOf(folder.path('report'))]).toEqual(before);
});

test('components outside the workspace, and paths that differ only in case, each get a place in the folder', async () => {
  const folder = project({
    ...component('src/a', 'Card', 'lower'),
    ...component('src/A', 'card', 'upper'),
    ...component('shared/far', 'Far', 'far'),
  });
  const root = folder.path('src');
  folder.write({ 'src/tsconfig.json': { extends: '../tsconfig.json', include: ['.', '../shared'] } });
  const { report } = await check(folder, {
    workspaceRoot: root,
    projectRoot: root,
    tsConfig: [folder.path('src/tsconfig.json')],
  });
  const files = report.components.map(({ variants }) => variants[0].file);
  expect(files[0]).toBe('variants/_outside/shared/far/Far.1.html');
  expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(report.components.length);
});

/** Runs the command with `fault` happening as the second variant is written. */
function runWithFault(folder: Folder, fault: string) {
  const hook = `const fs = require('node:fs'), write = fs.writeFileSync;
    fs.writeFileSync = (file, ...rest) => { if (String(file).endsWith('.2.html')) { ${fault} } return write(file, ...rest); };`;
  return run(folder.write({ 'hook.cjs': hook }).root, COMMAND, { NODE_OPTIONS: '--require ./hook.cjs' });
}

test.for([
  ['a full disk', "throw Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC' });"],
  ['a read-only disk', "throw Object.assign(new Error('EROFS: read-only file system'), { code: 'EROFS' });"],
  ['a kill', "process.kill(process.pid, 'SIGKILL');"],
])('%s fails the run and leaves the last report whole', async ([name, fault]) => {
  const folder = project(CART);
  await check(folder);
  const visible = () =>
    Object.entries(contentsOf(folder.path('report'))).filter(([file]) => !/^\.(staging|lock)/.test(file));
  const before = visible();
  const { status, output } = await runWithFault(folder.write({ 'src/cart.html': '@if (open) {a} @else {b}' }), fault);
  expect(status).not.toBe(0);
  if (name !== 'a kill')
    expect(output).toMatch(/^Error: The report could not be written to report: E.*free space[^\n]*\n$/);
  expect(visible()).toEqual(before);

  await check(folder);
  expect(fs.readdirSync(folder.path('report')).sort()).toEqual([
    '.gitignore',
    'data',
    'index.html',
    'report.json',
    'variants',
  ]);
});

/** Checks while renames onto `suffix` fail as they do on Windows, the first `times` times. */
async function checkWithBusyFile(folder: Folder, suffix: string, times: number) {
  const { renameSync } = fs;
  const spy = vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (String(to).endsWith(suffix) && !/old-|backup-/.test(String(from)) && times-- > 0)
      throw Object.assign(new Error('EPERM: operation not permitted, rename'), { code: 'EPERM' });
    renameSync(from, to);
  });
  try {
    return await check(folder, { exhaustiveLimit: 256 });
  } finally {
    spy.mockRestore();
  }
}

const MANY_VARIANTS = [...'abcdefgh'].map((name) => `@if (${name}) {${name}}`).join('');

test.for([
  ['report/report.json', 'x'],
  ['report/report.json', MANY_VARIANTS],
  ['report/variants', MANY_VARIANTS],
])(
  'a rename to %s that stays refused is rolled back, and one that is refused briefly is retried',
  async ([suffix, template]) => {
    const folder = project(CART);
    await check(folder);
    folder.write({ 'report/variants/notes.txt': 'mine', 'src/cart.html': template });
    const before = contentsOf(folder.path('report'));
    const refused = checkWithBusyFile(folder, suffix, Infinity);
    await expect(refused).rejects.toThrow(/EPERM.*Close any program/);
    await expect(refused).rejects.toBeInstanceOf(UserError);
    expect(contentsOf(folder.path('report'))).toEqual(before);

    await checkWithBusyFile(folder, suffix, 3);
    expect([folder.read('report/variants/notes.txt'), folder.has('report/rules')]).toEqual(['mine', false]);
  },
);

test("a tree that a killed run had moved aside comes back, with the user's files", async () => {
  const folder = project(CART);
  await check(folder);
  folder.write({ 'report/variants/notes.txt': 'mine', 'report/.staging/data/half': '' });
  fs.renameSync(folder.path('report/variants'), folder.path('report/.staging/old-variants'));
  await check(folder);
  expect(folder.read('report/variants/notes.txt')).toBe('mine');
});

test('two runs at once leave the whole report of one of them', async () => {
  const folder = project(component('src/cart', 'Cart', '@if (a) {{{ x }}} @else {{{ y }}!}'));
  const slow = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);';
  const ran = await Promise.all([runWithFault(folder, slow), run(folder.root, [...COMMAND, '--placeholder', 'other'])]);
  expect(ran.map(({ status }) => status)).toEqual([0, 0]);
  const [first, second] = Object.values(contentsOf(folder.path('report/variants')));
  expect(second).toBe(`${first}!`);
  expect(Object.values(contentsOf(folder.path('report/data')))[0]).toContain(`"${second}"`);
});
