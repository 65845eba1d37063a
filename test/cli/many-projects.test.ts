import fs from 'node:fs';
import path from 'node:path';
import type { Log } from 'sarif';
import { expect, it } from 'vitest';
import { run } from '../helpers/commands';
import type { FileSet } from '../helpers/folder';
import {
  application,
  CLI,
  COMPILER_OPTIONS,
  component,
  linkedWorkspace,
  REPEATED_ID,
  reportOf,
} from '../helpers/workspaces';
import { htmlDefects } from '../viewer/support/audit';

function workspace(templates: Record<string, string>): FileSet {
  const names = Object.keys(templates);
  const sources = names.map((name) => ({
    [`${name}/tsconfig.json`]: { compilerOptions: COMPILER_OPTIONS },
    ...component(`${name}/cart`, 'Cart', templates[name]),
  }));
  const projects = Object.fromEntries(names.map((name) => [name, application(name, {})]));
  return Object.assign({ 'angular.json': { version: 1, projects } }, ...sources);
}

it('ends with one table, and writes an index page and one file for each format', async () => {
  const folder = linkedWorkspace(workspace({ admin: REPEATED_ID, 'r&d': '<hr>', broken: '', shop: REPEATED_ID }));
  folder.remove('broken/tsconfig.json');
  const flags = ['--formats', 'sarif,gitlab', '--repository-root', '..'];
  const { status, stdout, stderr } = await run(folder.root, [...CLI, ...flags]);
  expect(status).toBe(1);
  expect(stdout.slice(stdout.indexOf('Project  ')).split('\n')).toEqual([
    'Project  Components  Errors  Warnings  Baselined  Problems  Gaps  Result',
    'admin             1       1         0          0         0     0  failed',
    'r&d               1       0         0          0         0     0  passed',
    'broken                                                            did not run',
    'shop              1       1         0          0         0     0  failed',
    '',
    'Reports: reports/html-bridge/index.html',
    '',
  ]);
  expect(stderr).toMatch(/^Error: broken: .*tsconfig.*\nFailed: 3 of 4 projects did not pass.\n$/s);

  const index = folder.read('reports/html-bridge/index.html');
  expect(await htmlDefects(index)).toEqual([]);
  const links = [...index.matchAll(/<a href="(.*?)"/g)].map(([, href]) => decodeURIComponent(href));
  expect(links.filter((link) => folder.has(`reports/html-bridge/${link}`))).toHaveLength(3);

  // GitHub takes at most 20 runs in one upload.
  const { runs } = folder.json<Log>('reports/html-bridge/all-projects.sarif.json');
  const uris = runs.map(({ results }) =>
    results?.map((one) => one.locations?.[0].physicalLocation?.artifactLocation?.uri),
  );
  expect(uris).toEqual([
    ['broken/tsconfig.json', 'admin/cart.html', 'shop/cart.html'].map(
      (file) => `${path.basename(folder.root)}/${file}`,
    ),
  ]);
  expect(folder.json('reports/html-bridge/all-projects.gitlab.json')).toHaveLength(3);
});

it("keeps an index.html of the user's, and the files of the whole run when it checks only some", async () => {
  const folder = linkedWorkspace({ ...workspace({ a: REPEATED_ID, b: '' }), 'reports/html-bridge/index.html': 'mine' });
  await run(folder.root, [...CLI, '--formats', 'sarif']);
  const whole = folder.read('reports/html-bridge/all-projects.sarif.json');
  await run(folder.root, [...CLI, '--formats', 'sarif', 'b/cart.html']);
  expect(folder.read('reports/html-bridge/index.html')).toBe('mine');
  expect(folder.read('reports/html-bridge/all-projects.sarif.json')).toBe(whole);
  expect(fs.readdirSync(folder.path('reports/html-bridge'))).toContain('all-projects.html');
});

it('fixes in one project what the next one uses, and checks that one with the fix', async () => {
  const source = (template: string) =>
    `import { Component } from '@angular/core';\n@Component({ selector: 'app-rows', template: '${template}' })\nexport class Rows {}\n`;
  const folder = linkedWorkspace({
    ...workspace({ a: '', b: '' }),
    'a/rows.ts': source('<table><tr><td><hr id="x"></td></tr></table>'),
    ...component('b/cart', 'Cart', '<app-rows /><hr id="x">', { Rows: '../a/rows' }),
  });
  await run(folder.root, [...CLI, '--fix']);
  const fixed = source('<table><tbody><tr><td><hr id="x"></td></tr></tbody></table>');
  expect(folder.read('a/rows.ts')).toBe(fixed);
  const { findings } = reportOf(folder, 'b');
  const inRows = findings.flatMap(({ related }) => related).findLast(({ file }) => file === 'a/rows.ts');
  expect(inRows?.column).toBe(fixed.split('\n')[1].indexOf('<hr') + 1);
});
