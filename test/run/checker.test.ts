import { expect, test } from 'vitest';
import { Checker, checkProject, UserError, type FileResult } from '../../src';
import { runBridge } from '../../src/run/bridge';
import { planTasks } from '../../src/cli/plan';
import { application, component, REPEATED_ID, shop } from '../helpers/workspaces';
import { project } from '../helpers/bridge';

const IMAGE = '<img src="a.png">';
const FAMILY = {
  ...shop('<b>x</b>'),
  ...component('src/child', 'Child', '<b>x</b>'),
  ...component('src/parent', 'Parent', '<p><app-child /></p>', { Child: './child' }),
};
const inline = (template: string) =>
  `import { Component } from '@angular/core';\n@Component({ template: '${template}' }) export class Inline {}`;
const listPlaces = ({ findings }: FileResult) => findings.map(({ rule, line, column }) => `${rule} ${line}:${column}`);

test("checkProject gives the builder's report under the target's options, and writes no folder", async () => {
  const folder = project(shop(REPEATED_ID, { options: { rules: { 'no-dup-id': 'warn' }, cache: false } }));
  const { report, success } = await checkProject({ workspaceRoot: folder.path('src') });
  expect(report.findings).toMatchObject([{ rule: 'no-dup-id', severity: 'warning' }]);
  expect([success, folder.has('reports')]).toEqual([true, false]);

  const [{ settings }] = planTasks({ action: 'check', files: [], options: {} }, folder.root);
  expect(report).toEqual((await runBridge(settings)).report);
  const strict = await checkProject({ workspaceRoot: folder.root, options: { failOn: 'warning' } });
  expect(strict.reasons).toEqual(['Found 1 warning, and failOn is "warning".']);
});

test('checkProject asks for a project where there are several', async () => {
  const projects = { a: application('a', {}), b: application('b', {}) };
  const folder = project({ 'angular.json': { version: 1, projects } });
  await expect(checkProject({ workspaceRoot: folder.root })).rejects.toThrow('several projects: a, b');
});

test('a checker takes unsaved texts for one call or for good, and leaves the disk alone', async () => {
  const folder = project({ ...FAMILY, 'src/inline.ts': inline('x') });
  const checker = new Checker({ cache: false });
  const [parent, child, script] = ['parent.html', 'child.html', 'inline.ts'].map((name) => folder.path(`src/${name}`));
  expect(await checker.checkFile(parent)).toMatchObject({ project: 'shop', findings: [], problems: [] });
  expect(listPlaces(await checker.checkFile(child, `\n${IMAGE}`))).toEqual(['wcag/h37 2:1']);
  expect(listPlaces(await checker.checkFile(child))).toEqual([]);
  expect(listPlaces(await checker.checkFile(script, inline(IMAGE)))).toEqual(['wcag/h37 2:25']);
  expect((await checker.checkFile(child, '</b>')).problems).toMatchObject([{ line: 1 }]);

  checker.setText(child, '<div>x</div>');
  expect((await checker.checkFile(parent)).findings).toHaveLength(1);
  checker.setText(child);
  expect((await checker.checkFile(parent)).findings).toHaveLength(0);
  expect([folder.read('src/child.html'), folder.has('reports')]).toEqual(['<b>x</b>', false]);
});

test('a checker notices saved changes to a child, the baseline, the target and the tsconfig', async () => {
  const folder = project(FAMILY);
  const checker = new Checker({ cache: false });
  const checkParent = () => checker.checkFile(folder.path('src/parent.html'));
  await checkParent();
  folder.write({ 'src/child.html': '<div>x</div>' });
  const [{ rule, file, fingerprint }] = (await checkParent()).findings;

  folder.write({ 'html-bridge-baseline.json': { baselineVersion: 1, findings: [{ file, fingerprint }] } });
  expect(await checkParent()).toMatchObject({ findings: [], baselined: [{ rule }] });
  folder.write(shop('<b>x</b>', { options: { baseline: 'other.json' } }));
  expect(await checkParent()).toMatchObject({ findings: [{ rule }], baselined: [] });

  const tsconfig = folder.read('tsconfig.json');
  folder.write({ 'tsconfig.json': '{ "files": [' });
  await expect(checkParent()).rejects.toThrow(UserError);
  folder.write({ 'tsconfig.json': tsconfig });
  expect((await checkParent()).findings).toHaveLength(1);
});

test("a checker finds each file's project, and has nothing to say of a file in none", async () => {
  const tsconfig = { extends: '../tsconfig.json', include: ['.'] };
  const folder = project({
    'angular.json': {
      version: 1,
      projects: { a: application('a'), b: application('b', { options: { rules: { 'wcag/h37': 'warn' } } }) },
    },
    ...Object.assign({}, ...['a', 'b', 'c'].map((name) => component(`${name}/logo`, 'Logo', IMAGE))),
    'a/tsconfig.json': tsconfig,
    'b/tsconfig.json': tsconfig,
  });
  const checker = new Checker({ cache: false });
  const results = await Promise.all(['a', 'b', 'c'].map((name) => checker.checkFile(folder.path(`${name}/logo.html`))));
  expect(results.map((result) => [result.project, ...result.findings.map(({ severity }) => severity)])).toEqual([
    ['a', 'error'],
    ['b', 'warning'],
    [undefined],
  ]);
});

test('a parent that waited while its child was typed in is current when it is asked for', async () => {
  const folder = project(FAMILY);
  const checker = new Checker({ cache: false });
  const [parent, child] = ['parent', 'child'].map((name) => folder.path(`src/${name}.html`));
  await checker.checkFile(parent);
  for (const text of ['<b>xy</b>', '<div>x</div>', '<div>xy</div>']) {
    checker.setText(child, text);
    expect((await checker.checkFile(child)).findings).toEqual([]);
  }
  expect((await checker.checkFile(parent)).findings).toHaveLength(1);
});
