import { expect, test } from 'vitest';
import type { PageComponent } from '../../src/model/page';
import { Project } from '../../src/run/project';
import type { FileSet } from '../helpers/folder';
import { check, project, resolveSettings } from '../helpers/bridge';
import { sharedSources } from '../helpers/shared-sources';

const NAMES = ['Shell', 'A', 'B', 'C', 'Frame', 'Side'];
const HEAD = `import { Component, NgModule, importProvidersFrom, mergeApplicationConfig } from '@angular/core';
import { bootstrapApplication, platformBrowser, provideClientHydration, withI18nSupport } from '@angular/platform-browser';
import { provideRouter, RouterModule, ROUTES } from '@angular/router'; import { ${NAMES} } from './parts'; declare const outside: any;
`;
const PARTS = `import { Component } from '@angular/core';
${NAMES.map((name) => `@Component({ template: '' }) export class ${name} {}`).join('\n')}`;
/** `main` starts on line 4 of src/main.ts. Each other file gets the same imports. */
async function read(main: string, others: Record<string, string> = {}) {
  const sources = Object.entries({ main, ...others }).map(([name, text]) => [`src/${name}.ts`, HEAD + text]);
  const folder = project({ 'src/parts.ts': PARTS, ...(Object.fromEntries(sources) as FileSet) });
  const settings = resolveSettings(folder, { entryFile: folder.path('src/main.ts') });
  const { application } = await new Project(settings, sharedSources).discover();
  const show = ({ id, outlets }: PageComponent): string => {
    const inner = Object.entries(outlets).map(([name, one]) => (name === 'primary' ? '' : `${name}:`) + show(one));
    return id.split('#')[1] + (inner.length > 0 ? `(${inner.sort().join(' ')})` : '');
  };
  return {
    ...application,
    pages: application?.pages.map(({ route, roots }) => `${route} ${roots.map(show).join(' ')}`),
    gaps: application?.gaps.map(({ line, message }) => `${line} ${message}`),
  };
}
const start = (routes: string) => `bootstrapApplication(Shell, { providers: [provideRouter(${routes})] });`;

test.for<[string, string, string[], Record<string, string>?]>([
  ['no router', 'bootstrapApplication(Shell);', ['/ Shell']],
  [
    'children, componentless routes and redirects',
    start(`[{ path: '', redirectTo: 'a', pathMatch: 'full' },
      { path: '', component: Frame, children: [{ path: 'a', component: A }, { path: 'x', children: [{ path: ':id', component: B }] }] },
      { path: '**', component: C }]`),
    ['/a Shell(Frame(A))', '/x/:id Shell(Frame(B))', '/** Shell(C)'],
  ],
  [
    'a parent whose own URL shows an empty outlet',
    start(`[{ path: 'f', component: Frame, children: [{ path: 'a', component: A }] }]`),
    ['/f Shell(Frame)', '/f/a Shell(Frame(A))'],
  ],
  [
    'constants, enums, spreads, conditions, helpers and later writes',
    `enum Path { A = 'a' } const base = { component: B }, ID = ':id';
    function page(path: string, component: unknown) { return { path, component }; }
    let routes: any[] = [{ path: \`\${Path.A}/\${ID}\`, component: A }, ...(outside ? [{ ...base, path: 'b' }] : []), { path: 'k', children: [] }];
    if (outside) routes = [page('c', C)].concat(['p', 'q'].map((path) => ({ path, component: Side })));
    routes.push({ path: 'late', component: A });
    ${start('routes')}`,
    ['/a/:id Shell(A)', '/b Shell(B)', '/late Shell(A)', '/c Shell(C)', '/p Shell(Side)', '/q Shell(Side)'],
  ],
  [
    'children that are assigned later',
    `const frame: any = { path: 'f', component: Frame }; frame.children = [{ path: '', component: A }]; ${start('[frame]')}`,
    ['/f Shell(Frame(A))'],
  ],
  [
    'lazy components and routes, by name and by default',
    start(`[{ path: 'a', loadComponent: () => import('./parts').then((m) => m.A) },
      { path: 'b', loadComponent: async () => (await import('./parts')).B },
      { path: 'd', loadComponent: () => import('./page') },
      { path: 'l', loadChildren: () => import('./lazy') },
      { path: 'n', async loadChildren() { const { named } = await import('./lazy'); return named; } },
      { path: 'o', loadChildren: () => import('./lazy').then(({ named }) => named) }]`),
    ['/a Shell(A)', '/b Shell(B)', '/d Shell(Page)', '/l/c Shell(C)', '/n Shell(Side)', '/o Shell(Side)'],
    {
      page: "@Component({ template: '' }) export default class Page {}",
      lazy: "export const named = [{ path: '', component: Side }]; export default [{ path: 'c', component: C }];",
    },
  ],
  [
    'NgModules, eager and lazy',
    `@NgModule({ imports: [RouterModule.forChild([{ path: 'eager', component: A }])] }) class Eager {}
    @NgModule({ imports: [Eager, RouterModule.forRoot([{ path: 'lazy', loadChildren: () => import('./lazy').then((m) => m.Lazy) }])], bootstrap: [Shell, Side] })
    class App {}
    platformBrowser().bootstrapModule(App);`,
    ['/eager Shell(A) Side', '/lazy/b Shell(B) Side', '/lazy/c Shell(C) Side'],
    {
      lazy: `@NgModule({ imports: [RouterModule.forChild([{ path: 'b', component: B }])] }) class Routing {}
      @NgModule({ imports: [Routing], providers: [{ provide: ROUTES, multi: true, useValue: [{ path: 'c', component: C }] }] }) export class Lazy {}`,
    },
  ],
  [
    'merged configs and provider functions, and not a file that the entry does not reach',
    `const provideAll = (routes: any) => [importProvidersFrom(RouterModule.forRoot(routes))];
    bootstrapApplication(Shell, mergeApplicationConfig({ providers: [] }, { providers: provideAll([{ path: 'a', component: A }]) }));`,
    ['/a Shell(A)'],
    { other: `bootstrapApplication(Frame, { providers: [provideRouter([{ path: 'b', component: B }])] });` },
  ],
  [
    'a guard that may refuse, which leaves the outlet empty or lets the next route match',
    start(`[{ path: 'f', component: Frame, children: [{ path: '', canMatch: [outside], component: A }] },
      { path: 'b', canMatch: [outside], component: B }, { path: 'b', component: C }]`),
    ['/f Shell(Frame)', '/f Shell(Frame(A))', '/b Shell(B)', '/b Shell(C)'],
  ],
  [
    'routes that may be absent or moved, which hide none and are hidden by none',
    `const routes: any[] = [...(outside ? [{ path: 'a', component: A }] : []), outside && { path: 'a', component: B },
      { matcher: outside, component: Side }, { path: 'a', component: C }, { path: '**', redirectTo: 'a' }];
    routes.unshift({ path: 'late', component: A }); ${start('routes')}`,
    ['/a Shell(A)', '/a Shell(B)', '/{matcher} Shell(Side)', '/a Shell(C)', '/late Shell(A)'],
  ],
  [
    "a module's routes before those of a forRoot that is listed ahead of it",
    `@NgModule({ imports: [RouterModule.forChild([{ path: 'a', component: A }])] }) class Feature {}
    @NgModule({ imports: [RouterModule.forRoot([{ path: '**', component: C }]), Feature], bootstrap: [Shell] }) class App {}
    platformBrowser().bootstrapModule(App);`,
    ['/a Shell(A)', '/** Shell(C)'],
  ],
  [
    'localised paths as their source text',
    `declare const $localize: any; const ID = ':id';
    ${start('[{ path: $localize`:a route|of barns@@barn:barn`, component: A }, { path: $localize`mill/${ID}:ID:/edit`, component: B }]')}`,
    ['/barn Shell(A)', '/mill/:id/edit Shell(B)'],
  ],
  [
    'named outlets, with and without a path',
    start(`[{ path: '', outlet: 'nav', component: Side }, { path: 'c', outlet: 'popup', component: C },
      { path: '', component: A }, { path: 'b', component: B }]`),
    [
      '/ Shell(A nav:Side)',
      '/b Shell(B nav:Side)',
      '/(popup:c) Shell(A nav:Side popup:C)',
      '/b(popup:c) Shell(B nav:Side popup:C)',
    ],
  ],
])('reads %s', async ([, main, pages, others]) => {
  expect(await read(main, others)).toMatchObject({ pages, gaps: [], unreachableRoutes: [] });
});

test('a route that no URL reaches is no page, and is listed with the reason', async () => {
  const { pages, unreachableRoutes = [] } = await read(
    start(`[{ path: ':id', component: A },
    { path: 'new', component: B },
    { path: 'f/g', pathMatch: 'full', component: Frame, children: [
    { path: 'c', component: C }] },
    { path: 'x', outlet: 'side', component: Side },
    { path: 'x', outlet: 'side', component: C }]`),
  );
  expect(pages?.filter((page) => /\b[BC]\b/.test(page))).toEqual([]);
  expect(unreachableRoutes.map(({ line, message }) => `${line} ${message}`)).toEqual([
    expect.stringContaining('5 No URL reaches the route "new": the route ":id" at src/main.ts:4 always matches first'),
    expect.stringContaining(`7 No URL reaches the route "c": the route "f/g" at src/main.ts:6 has pathMatch: 'full'`),
    expect.stringContaining('9 No URL reaches the route "x": the route "x" at src/main.ts:8 always'),
  ]);
});

test('each part that cannot be followed leaves one gap at its place, and the rest become pages', async () => {
  const { pages, gaps } = await read(`const routes: any[] = [{ path: 'a', component: A },
    { path: 'b', component: outside.page },
    ...outside.routes,
    { path: 'c', loadChildren: () => outside.load('remote') },
    { path: 'd', loadChildren: () => import('./parts').then((m) => m.A) },
    { path: 'e', loadChildren: () => routes }];
    outside.resetConfig([]);
    ${start('routes')}`);
  expect(pages).toEqual(['/a Shell(A)', '/e/a Shell(A)']);
  expect(gaps?.toSorted((a, b) => parseInt(a) - parseInt(b))).toEqual([
    expect.stringMatching(/^5 The component of this route cannot be found/),
    expect.stringMatching(/^6 These routes are known only at run time/),
    expect.stringMatching(/^7 These routes are known only at run time/),
    expect.stringMatching(/^8 No routes were found/),
    expect.stringMatching(/^9 This route contains itself/),
    expect.stringMatching(/^10 The routes that resetConfig sets/),
  ]);
});

test('code that recurses without end is a gap', async () => {
  const { gaps } = await read(`const more = (n: number): any => [...more(n + 1), ...more(n + 2)]; ${start('more(0)')}`);
  expect(gaps?.length).toBeGreaterThan(0);
});

test('a root that cannot be followed is a gap', async () => {
  expect(await read('bootstrapApplication(outside.root);')).toMatchObject({
    pages: [],
    gaps: [expect.stringMatching(/^4 The root component cannot be found/)],
  });
});

test('hydration counts where the entry file reaches it', async () => {
  const hydrating = 'export const providers = [provideClientHydration(withI18nSupport())];';
  const facts = { providesHydration: true, hydratesI18n: true };
  const main = "import { providers } from './config'; bootstrapApplication(Shell, { providers });";
  expect(await read(main, { config: hydrating })).toMatchObject(facts);
  expect(await read('bootstrapApplication(Shell);', { config: hydrating })).toMatchObject({ providesHydration: false });
});

test('a main file that starts nothing, and an outlet with no routes, are gaps', async () => {
  expect((await read('outside.start();')).gaps).toEqual([expect.stringMatching(/^1 No call of bootstrapApplication/)]);
  const main = `${HEAD}@Component({ selector: 'x-root', imports: [RouterModule], template: '<router-outlet />' }) class Root {}
    bootstrapApplication(Root, { providers: [outside.provideFileRouter()] });`;
  const { report } = await check(project({ 'src/parts.ts': PARTS, 'src/main.ts': main }));
  expect(report.routeGaps).toMatchObject([{ line: 5, message: expect.stringContaining('no routes were found') }]);
});
