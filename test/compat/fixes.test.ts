import { expect, it } from 'vitest';
import { run } from '../helpers/commands';
import { CHECKOUT, testFolder } from '../helpers/folder';
import { install } from '../helpers/installs';
import { RELEASES } from './releases';

it.each([RELEASES[0], RELEASES.at(-1)!])('fixes keep the syntax tree on Angular $angular', async (release) => {
  const folder = testFolder();
  const angular = ['compiler', 'core'].map((name) => `@angular/${name}@${release.angular}`);
  await install(folder, [...angular, `typescript@${release.typescript}`]);
  const { status, output } = await run(CHECKOUT, ['npx', 'vitest', 'run', 'test/fixes/syntax-property.test.ts'], {
    SAMPLES_TOOLCHAIN: folder.root,
  });
  expect(status, output).toBe(0);
  expect(output).toMatch(/Tests +\d+ passed/);
});
