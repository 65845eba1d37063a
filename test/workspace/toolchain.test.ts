import { expect, test } from 'vitest';
import { findInstalledFolder } from '../../src/support/installed';
import { Toolchain } from '../../src/workspace/toolchain';
import { project } from '../helpers/bridge';
import { testFolder } from '../helpers/folder';

// test/compat/package-managers.test.ts has the installs of the real package managers.

test("a Plug'n'Play workspace that is read without Yarn is refused, with the command that works", () => {
  const folder = testFolder({ '.pnp.cjs': '', 'apps/shop/package.json': {} });
  expect(() => new Toolchain(folder.path('apps/shop'))).toThrow(/\.pnp\.cjs shows .*"yarn ngx-html-bridge"/);
});

test('a map that Yarn left beside a node_modules folder does no harm', () => {
  expect(new Toolchain(project({ '.pnp.cjs': '' }).root).angularMajor).toBeGreaterThan(16);
});

test('the nearest copy of a package is found, even if it hides its manifest or has the name of a built-in module', () => {
  const folder = testFolder({
    'node_modules/events/package.json': { exports: {} },
    'node_modules/@a/kit/package.json': {},
    'app/node_modules/@a/kit/package.json': {},
  });
  const find = (name: string) => findInstalledFolder(name, folder.path('app/src/main.ts'));
  expect([find('events'), find('@a/kit'), find('@a/absent')]).toEqual([
    folder.path('node_modules/events'),
    folder.path('app/node_modules/@a/kit'),
    undefined,
  ]);
});
