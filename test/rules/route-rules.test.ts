import { expect, test } from 'vitest';
import { listInstances, type Report } from '../../src/model/report';
import { application, checkApplication } from '../helpers/application';
import { check } from '../helpers/bridge';

const BASE =
  '<!DOCTYPE html><html lang="en"><head><title>Shop</title><base href="/"></head><body><app-root></app-root></body></html>';
const OUTLET = '<router-outlet />';
const BREAKS = '<noscript><p>a</p></noscript>';

function listFindings({ findings, problems }: Report): string[] {
  expect(problems).toEqual([]);
  return findings
    .flatMap(listInstances)
    .map(({ file, column, rule, routes = [] }) => `${file.slice(4, -5)}:${column} ${rule} ${routes}`.trim())
    .sort();
}

function routeTo(...names: string[]): string {
  return names.map((name) => `{ path: '${name === 'Home' ? '' : name.toLowerCase()}', component: ${name} }`).join();
}

test('a fragment link is reported where it leaves the page or has no target', async () => {
  const components = {
    Section: { template: '<b [id]="anchor">a</b>', members: "@Input() anchor = '';" },
    Skip: '<a href="#content">a</a>',
    Home: '<b id="prices">a</b><a href="#prices">a</a><a href="#price">a</a><a href="#top">a</a><a href="#caf%C3%A9" id="café">a</a>',
    Orders:
      '<a href="#prices">a</a><a href="#">a</a><a href="#/a">a</a><a href="#x" (click)="go()">a</a><a href="#x" data-toggle="tab">a</a>',
    Parts: `<a [href]="'#' + part">a</a>`,
    Router:
      '<a [routerLink]="[]" fragment="content">a</a><a routerLink="." fragment="gone">a</a><a routerLink="/" fragment="gone">a</a>',
    Open: '<a [routerLink]="[]" fragment="one">a</a><app-section anchor="one" />',
    Root: `<app-skip /><main id="content">${OUTLET}</main>`,
  };
  const { report } = await checkApplication(
    components,
    `[${routeTo('Home', 'Orders', 'Parts', 'Router', 'Open')}]`,
    BASE,
  );
  expect(listFindings(report)).toEqual([
    'home:47 fragment-link /',
    'parts:4 fragment-link /parts',
    'router:46 fragment-link /router',
    'skip:4 fragment-link /open,/parts,/orders,/router',
  ]);
  expect(report.findings[0].hint).toBe('Did you mean "prices"?');
});

test('under hash URLs a fragment is a route, and code that reads the fragment may need no target', async () => {
  const components = { A: '<a href="#a">a</a>', Root: `<a href="#content">a</a><main id="content">${OUTLET}</main>` };
  const hashed = await checkApplication(components, `[${routeTo('A')}], withHashLocation()`);
  expect(listFindings(hashed.report)).toEqual(['root:4 fragment-link /a']);
  const read = await checkApplication(
    { Root: { template: '<a href="#tab">a</a>', members: 'tab = location.hash;' } },
    '[]',
  );
  expect(listFindings(read.report)).toEqual([]);
});

test('a route with no title is reported, unless a parent has one or code may set it', async () => {
  const components = {
    A: 'a',
    Bare: 'a',
    Own: { template: 'a', members: "constructor(title: Title) { title.setTitle('a'); }" },
    Frame: OUTLET,
    Root: OUTLET,
  };
  const routes = `[${routeTo('Bare', 'Own')}, { path: 'f', title: 'F', component: Frame, children: [${routeTo('A')}] },
    { path: 'g', component: Frame, children: [{ path: 'a', title: 'A', component: A }] }]`;
  const folder = application(components, routes);
  const settings = { cachePath: folder.path('cache') };
  const { report } = await check(folder, settings);
  expect(listFindings(report)).toEqual(['bare:1 page-title /bare']);
  expect(report.findings[0].related).toMatchObject([{ file: 'src/main.ts', message: 'the route /bare' }]);

  folder.write({
    'src/titles.ts':
      "import { TitleStrategy } from '@angular/router'; export abstract class Titles extends TitleStrategy {}",
  });
  expect(listFindings((await check(folder, settings)).report)).toEqual([]);
});

test('a parent with no outlet is a finding, its child is on no page, and an outlet that code may render is a gap', async () => {
  const components = {
    A: '<b id="a">child</b>',
    Plain: 'a',
    None: '<b id="a">a</b><app-plain />',
    Coded: { template: 'a', members: 'container = inject(ViewContainerRef);' },
    Root: OUTLET,
  };
  const parent = (name: string) => `{ path: '${name}', component: ${name}, children: [${routeTo('A')}] }`;
  const { report, folder } = await checkApplication(components, `[${parent('None')}, ${parent('Coded')}]`);
  expect(listFindings(report)).toEqual(['none:1 missing-outlet /None/a']);
  expect(report.pages?.filter(({ gaps }) => gaps.length > 0).map(({ route }) => route)).toEqual(['/Coded/a']);
  const [document] = report.pages?.find(({ route }) => route === '/None/a')?.variants ?? [];
  expect(folder.read(`report/${document.file}`)).not.toContain('child');
});

test('routed inputs keep their defaults, or get what the router binds', async () => {
  const components = {
    Framed: { template: '@if (framed) {<main>a</main>}', members: '@Input() framed = false;' },
    Named: {
      template: '<button type="button" [attr.aria-label]="label"></button>',
      members: "@Input() label = 'Close';",
    },
    Root: `<main>${OUTLET}</main>`,
  };
  const routes = `[${routeTo('Named')}, { path: 'param/:label', component: Named }, { path: 'data', component: Named, data: { label: 'a' } },
    { path: 'on', component: Framed, data: { framed: true } }, { path: 'off', component: Framed, data: { framed: false } }]`;
  expect(listFindings((await checkApplication(components, routes)).report)).toEqual([]);
  const { report } = await checkApplication(components, `${routes}, withComponentInputBinding()`);
  expect(listFindings(report)).toEqual(['framed:15 element-permitted-content /on', 'named:1 text-content /named']);
});

test('isActivated follows the outlet, in findings and in documents', async () => {
  const components = {
    A: '<b id="a">a</b><b id="b">b</b>',
    Frame: '<router-outlet #o="outlet" />@if (o.isActivated) {<i id="b">open</i>} @else {<i id="a">pick</i>}',
    Root: OUTLET,
  };
  const { report, folder } = await checkApplication(
    components,
    `[{ path: 'f', component: Frame, children: [${routeTo('A')}] }]`,
  );
  expect(listFindings(report)).toEqual([expect.stringMatching(/no-dup-id \/f\/a$/)]);
  expect(report.findings[0].message).toContain('"b"');
  const words = report.pages?.map(({ variants }) =>
    variants.map(({ file }) => /open|pick/.exec(folder.read(`report/${file}`))?.[0]),
  );
  expect(words).toEqual([['pick'], ['open']]);
});

test('nothing is hydrated under an outlet in a skipped host, or on a route that the server leaves to the browser', async () => {
  const components = {
    ...Object.fromEntries(['A', 'B', 'C', 'D', 'E'].map((name) => [name, BREAKS])),
    Frame: OUTLET,
    Skipped: '<app-frame ngSkipHydration />',
    Translated: `<b i18n>a</b>${OUTLET}`,
    Root: OUTLET,
  };
  const folder = application(
    components,
    `[{ path: 's', component: Skipped, children: [${routeTo('A')}] }, { path: 't', component: Translated, children: [${routeTo('B')}] },
      { path: 'c/:id', component: C }, { path: 'c/d/e', component: D }, ${routeTo('E')}, { path: 'c/e/f', component: E }]`,
  );
  const writeModes = (mode: string) =>
    folder.write({
      'src/app.config.server.ts': `import { provideServerRendering, RenderMode, withRoutes } from '@angular/ssr';
        export const providers = provideServerRendering(withRoutes([{ path: '**', renderMode: RenderMode.Server },
          { path: 'c/**', renderMode: RenderMode.${mode} }, { path: 'c/d/:x', renderMode: RenderMode.Server }]));`,
    });
  const settings = { ssr: true, entryFile: folder.path('src/main.ts'), cachePath: folder.path('cache') };
  expect(listFindings((await check(writeModes('Client'), settings)).report)).toEqual([
    'd:11 hydration',
    'e:11 hydration',
  ]);
  expect(listFindings((await check(writeModes('Server'), settings)).report)).toContain('c:11 hydration');
});

test('a hydrate trigger acts only with incremental hydration, and is a warning without it', async () => {
  const components = { Root: `@defer (hydrate on idle) {${BREAKS}} @placeholder {${BREAKS}}` };
  const checkWith = async (feature: string) =>
    (
      await checkApplication(components, `[]; provideClientHydration(${feature})`, undefined, { ssr: true })
    ).report.findings.map(({ column, severity }) => `${column} ${severity}`);
  expect(await checkWith('withIncrementalHydration()')).toEqual(['37 error']);
  expect(await checkWith('')).toEqual(['1 warning', '82 error']);
});
