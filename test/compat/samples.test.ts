import { expect, it } from 'vitest';
import { run } from '../helpers/commands';
import { CHECKOUT, testFolder } from '../helpers/folder';
import { install } from '../helpers/installs';
import { RELEASES } from './releases';

it.each(RELEASES)('the samples pass on compiler $angular with TypeScript $typescript', async (release) => {
  const folder = testFolder();
  await install(folder, [`@angular/compiler@${release.angular}`, `typescript@${release.typescript}`]);
  const { status, output } = await run(CHECKOUT, ['npx', 'vitest', 'run', 'test/samples.test.ts'], {
    SAMPLES_TOOLCHAIN: folder.root,
  });
  expect(status, output).toBe(0);
  expect(output).toMatch(/Tests +\d+ passed/);
});
