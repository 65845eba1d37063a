import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { listRouters } from '../../src/libraries/lookup';
import { check, project } from '../helpers/bridge';
import { CHECKOUT } from '../helpers/folder';

test.for(listRouters())('$package declares what its profile names', ({ package: name, providers, classes }) => {
  const folder = path.join(CHECKOUT, 'node_modules', name);
  const { typings } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const types = fs.readFileSync(path.join(folder, typings), 'utf8');
  for (const one of [...providers, ...classes]) expect(types).toMatch(new RegExp(`export \\{[^}]*\\b${one}\\b`));
});

test.for([
  [
    "import { provideFileRouter } from '@analogjs/router'; import { RouterOutlet as Outlet } from '@angular/router';",
    'provideFileRouter()',
    'router-outlet',
  ],
  [
    "import { UIRouterModule, UIView as Outlet } from '@uirouter/angular';",
    'importProvidersFrom(UIRouterModule.forRoot())',
    'ui-view',
  ],
])('a router that is not read is one gap, and no finding rests on its pages: %s', async ([imports, provider, tag]) => {
  const folder = project({
    'src/main.ts': `import { Component, importProvidersFrom } from '@angular/core'; ${imports}
      import { bootstrapApplication } from '@angular/platform-browser';
      @Component({ template: '<h2 id="title">a</h2>' }) export class Routed {}
      @Component({ selector: 'app-root', imports: [Outlet], templateUrl: './root.html' }) class Root {}
      bootstrapApplication(Root, { providers: [${provider}] });`,
    'src/root.html': `<h1>a</h1><a href="#title">a</a><main aria-labelledby="title"><${tag} /><h3>a</h3></main>`,
  });
  const { report } = await check(folder);
  expect(report.routeGaps).toMatchObject([{ line: 5, message: expect.stringContaining('are not read') }]);
  expect(report.findings).toEqual([]);
});
