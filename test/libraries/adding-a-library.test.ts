import { expect, test, vi } from 'vitest';
import { project } from '../helpers/bridge';
import { compileExample } from '../helpers/examples';

const SOURCE = `import { Component } from '@angular/core'; import { NgxBootstrapIconsModule } from 'ngx-bootstrap-icons';
@Component({ imports: [NgxBootstrapIconsModule], template: '<button type="button"><i-bs name="x" /></button>' })
export class Home {}`;

async function listRules(profiles: object[]): Promise<string[]> {
  vi.resetModules();
  vi.doMock('../../src/libraries/index', () => ({ LIBRARIES: profiles }));
  const { checkLinked } = await import('../helpers/checked');
  const { linkFolder } = await import('../helpers/planned-dom');
  const folder = project({ 'src/app.ts': SOURCE });
  return (await checkLinked(folder, await linkFolder(folder))).map(({ rule }) => rule);
}

test('the profile in "Adding a library" compiles, and shows what the code of its library does not', async () => {
  const { ngxBootstrapIcons } = await import(compileExample('Adding a library', 'src/libraries'));
  expect(await listRules([])).toEqual([]);
  expect(await listRules([ngxBootstrapIcons])).toEqual(['text-content']);
});
