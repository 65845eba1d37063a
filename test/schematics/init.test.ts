import fs from 'node:fs';
import { expect, it, vi } from 'vitest';
import init from '../../schematics/init';
import { testFolder, type FileSet } from '../helpers/folder';
import { component } from '../helpers/workspaces';

const project = (root: string, files: FileSet): FileSet => ({
  [`${root}/project.json`]: { prefix: 'app', targets: { lint: { executor: '@angular-eslint/builder:lint' } } },
  [`${root}/tsconfig.json`]: { angularCompilerOptions: {} },
  ...files,
});

it('adds the target only to projects that have an Angular component', () => {
  const folder = testFolder({
    'nx.json': {},
    ...project('apps/shop', component('apps/shop/src/cart', 'Cart', 'x')),
    ...project('apps/api', { 'apps/api/src/main.ts': "import { Controller } from '@nestjs/common';" }),
    ...project('libs/data', component('libs/data/src/host.spec', 'Host', 'x')),
    ...project('libs/data/ui', component('libs/data/ui/src/card', 'Card', 'x')),
  });
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const isFile = (file: string) => folder.has(file) && fs.statSync(folder.path(file)).isFile();
  init(
    {
      isFile,
      children: (name) => fs.readdirSync(folder.path(name)),
      read: (file) => (isFile(file) ? fs.readFileSync(folder.path(file)) : null),
      write: (file, text) => folder.write({ [file]: text }),
    },
    {},
  );
  expect(log.mock.calls[0][0]).toContain('Added the html-bridge target to shop, ui.');
  log.mockRestore();
  expect(folder.json('apps/shop/project.json')).toMatchObject({
    targets: { 'html-bridge': { options: { conformance: 'warn' } } },
  });
});
