import { afterEach, expect, test, vi } from 'vitest';
import { Inputs } from '../../src/support/inputs';
import { testFolder } from '../helpers/folder';

afterEach(() => vi.useRealTimers());

test('files that appear are seen in folders whose listing was kept', async () => {
  const folder = testFolder({ 'src/deep/a.ts': '' });
  const inputs = new Inputs();
  inputs.noteFolder(folder.path('src'));
  for (const file of ['src/deep/.config', 'new/.config']) inputs.readIfPresent(folder.path(file));
  // Only a folder that has not changed lately is kept. The wait lets the file system's clock move on.
  await new Promise((resolve) => setTimeout(resolve, 50));
  vi.useFakeTimers({ now: Date.now() + 10_000, toFake: ['Date'] });
  expect([...inputs.changes(), ...inputs.changes()]).toEqual([]);

  folder.write({ 'src/deep/.config': '', 'new/.config': '', 'src/deep/b.ts': '' });
  expect([...inputs.changes()]).toEqual(['src/deep/.config', 'new/.config', 'src'].map((file) => folder.path(file)));
});
