import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { mustRun, run } from '../helpers/commands';
import { testFolder } from '../helpers/folder';
import { angularPackages, bin, commitEverything, copyCheckout, install } from '../helpers/installs';
import { application, REPEATED_ID, reportOf, shop } from '../helpers/workspaces';

it('builds itself when installed from a git URL, and ng add then sets it up', async () => {
  const repository = testFolder();
  await copyCheckout(repository);
  await commitEverything(repository);

  const folder = testFolder({
    ...shop(REPEATED_ID),
    'angular.json': { version: 1, projects: { shop: application('') } },
  });
  await install(folder, angularPackages(21, '5.9'));
  await install(folder, [`git+${pathToFileURL(repository.root).href}`]);
  await mustRun(folder.root, bin(folder, 'ng add ngx-html-bridge --skip-confirmation'));

  expect((await run(folder.root, bin(folder, 'ng run shop:html-bridge'))).output).toContain('1 error');
  expect(reportOf(folder, 'shop').findings).toMatchObject([{ rule: 'no-dup-id', line: 2 }]);
});
