import { expect, test } from 'vitest';
import { Bridge } from '../../src/run/bridge';
import type { Settings } from '../../src/workspace/settings';
import { component } from '../helpers/workspaces';
import { check, project, resolveSettings } from '../helpers/bridge';

const CLASH = '<h1 id="top">x</h1>';
const createMain = (
  providers = '',
) => `import { bootstrapApplication, provideClientHydration } from '@angular/platform-browser';
  import { provideRouter } from '@angular/router'; import { Shell } from './shell'; import { A } from './a'; import { B } from './b';
  bootstrapApplication(Shell, { providers: [${providers}
    provideRouter([{ path: 'a', component: A }, { path: 'also-a', component: A }, { path: 'b', component: B }])] });`;
const FILES = {
  ...component('src/shell', 'Shell', '<main id="top"><router-outlet /></main>', { RouterOutlet: '@angular/router' }),
  ...component('src/a', 'A', CLASH),
  ...component('src/b', 'B', CLASH),
  'src/main.ts': createMain(),
};

test('an edit redoes only the pages that hold the template, and routes with the same components count once', async () => {
  const folder = project(FILES);
  const bridge = new Bridge(resolveSettings(folder, { indexFile: folder.path('src/index.html') }));
  const countChecked = async (files: Record<string, string>) => {
    folder.write(files);
    const { checked, checkedPages } = await bridge.run();
    return [checked, checkedPages];
  };
  const index = '<!doctype html><html lang="en"><title>x</title><app-shell></app-shell>';
  expect(await countChecked({})).toEqual([3, 2]);
  expect(await countChecked({ 'src/b.html': '<h1>x</h1>' })).toEqual([1, 1]);
  expect(await countChecked({ 'src/shell.html': '<main><router-outlet /></main>' })).toEqual([1, 2]);
  expect(await countChecked({ 'src/index.html': index })).toEqual([0, 2]);
  expect(await countChecked({ 'src/index.html': `${index}<hr>` })).toEqual([0, 2]);
  expect(await countChecked({ 'src/main.ts': createMain().replace('also-a', 'other') })).toEqual([0, 0]);
});

test("an edit to a child that no rule needs on a page renews that page's documents, and checks no page", async () => {
  const folder = project({
    ...FILES,
    ...component('src/a', 'A', '<app-price />', { Price: './price' }),
    ...component('src/price', 'Price', '@if (open) {<span>Free</span>}'),
  });
  const settings = { cachePath: folder.path('.cache') };
  await check(folder, settings);
  folder.write({ 'src/price.html': '<span>Dear</span>' });
  const { checked, checkedPages } = await check(folder, settings);
  expect([checked, checkedPages]).toEqual([1, 0]);
  expect(folder.read('report/pages/a/page.1.html')).toContain(
    '<main id="top"><router-outlet></router-outlet><app-a><app-price><span>Dear</span></app-price></app-a></main>',
  );
});

test('unknown ids of the shell and of a routed component get different stand-ins in one document', async () => {
  const folder = project({
    ...FILES,
    'src/shell.html': '<main [id]="items[0]"><router-outlet /></main>',
    'src/a.html': '<p [id]="items[0]">x</p>',
  });
  await check(folder);
  expect(new Set(folder.read('report/pages/a/page.1.html').match(/ id="[^"]+"/g)).size).toBe(2);
});

test('a routed component whose outlet is not found ends the element of the component around it', async () => {
  const folder = project({ ...FILES, 'src/shell.html': '<p>Shell</p><ng-container #place />' });
  await check(folder);
  expect(folder.read('report/pages/a/page.1.html')).toContain(`<p>Shell</p><app-a>${CLASH}</app-a></app-shell>`);
});

test('an id that a library makes of an input clashes with one in another component of the page', async () => {
  const checkbox = { MatCheckbox: '@angular/material/checkbox' };
  const { report } = await check(
    project({
      ...FILES,
      'src/shell.html': '<main id="terms-input"><router-outlet /></main>',
      ...component('src/a', 'A', '<mat-checkbox id="terms">A</mat-checkbox>', checkbox),
      ...component('src/b', 'B', '<mat-checkbox id="other">B</mat-checkbox>', checkbox),
    }),
  );
  expect(report.findings.map(({ file, rule }) => `${file} ${rule}`)).toEqual(['src/a.html no-dup-id']);
});

test('a route that is gone no longer counts as a place where its component hydrates', async () => {
  const folder = project({
    ...FILES,
    ...component('src/a', 'A', '<app-b ngSkipHydration />', { B: './b' }),
    'src/b.html': '<template><b>x</b></template>',
  });
  const listRules = async () => {
    const { report } = await check(folder, { ssr: true, cachePath: folder.path('.cache') });
    return report.findings.map(({ rule }) => rule);
  };
  expect(await listRules()).toEqual(['hydration']);
  folder.write({ 'src/main.ts': createMain().replace(", { path: 'b', component: B }", '') });
  expect(await listRules()).toEqual([]);
});

test('named and excluded files limit the pages and their findings', async () => {
  const folder = project(FILES);
  const summarise = async (changes: Partial<Settings>) => {
    const { report } = await check(folder, changes);
    return [report.pages?.map(({ route }) => route), report.findings.map(({ file }) => file)];
  };
  expect(await summarise({ files: [folder.path('src/b.html')] })).toEqual([['/b'], ['src/b.html']]);
  expect(await summarise({ exclude: ['src/b.ts'] })).toEqual([['/a', '/also-a'], ['src/a.html']]);
  expect(await summarise({ validators: [] })).toEqual([[], []]);
});

test.for([
  ['a server target alone', '', true, 'warning'],
  ['a server target and the provider', 'provideClientHydration(),', true, 'error'],
  ['an explicit ssr option', '', false, 'error'],
] as const)('the level of a repair with %s', async ([, providers, isSsrDetected, severity]) => {
  const folder = project({
    ...FILES,
    'src/main.ts': createMain(providers),
    'src/a.html': '<table><tr><td>x</td></tr></table>',
  });
  const { report } = await check(folder, { ssr: true, isSsrDetected });
  expect(report.findings.find(({ rule }) => rule === 'browser-repair')?.severity).toBe(severity);
});

test('timings name the stages, and the components and pages', async () => {
  const { timings } = await check(project(FILES), { timings: true });
  expect(timings?.stages.map(({ name }) => name)).toEqual(['discover', 'check', 'report']);
  expect(timings?.slowest.map(({ name }) => name).sort()).toEqual([
    'A',
    'B',
    'Shell',
    'documents of A',
    'documents of B',
    'documents of Shell',
    'page /a',
    'page /b',
  ]);
});
