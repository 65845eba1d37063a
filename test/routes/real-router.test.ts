import { buildSync } from 'esbuild';
import { JSDOM, type DOMWindow } from 'jsdom';
import { expect, onTestFinished, test } from 'vitest';
import type { Folder } from '../helpers/folder';
import { check, project } from '../helpers/bridge';

const declare = (name: string, template: string, selector = `selector: 'x-${name.toLowerCase()}',`) =>
  `@Component({ ${selector} imports: [RouterOutlet, ${template.includes('<x-badge') ? 'Badge' : ''}], template: \`${template}\` })
  export class ${name} { isOpen = window.name === 'open'; }`;
const HEAD = `import { Component, NgModule, provideZonelessChangeDetection } from '@angular/core';
  import { provideRouter, Router, RouterModule, RouterOutlet } from '@angular/router';`;

const FILES = {
  'src/index.html': `<!doctype html><html lang="en"><head><title>Shop</title></head>
    <body><x-shell>Loading</x-shell><footer>Since 2020</footer></body></html>`,
  'src/parts.ts': [
    HEAD,
    declare('Badge', '<b>New</b>'),
    declare('Shell', '<router-outlet name="nav" /><main><router-outlet /><hr></main><router-outlet name="popup" />'),
    declare('Menu', '<nav><a href="/">Home</a></nav>'),
    declare('Help', '<aside>Help</aside>'),
    declare('Home', '<h1>Home <x-badge /></h1>@if (isOpen) {<p>Open</p>} @else {<p>Shut</p>}'),
    declare('Orders', '<h1>Orders</h1>@if (isOpen) {<section><router-outlet /></section>} @else {<p>None</p>}'),
    declare('Order', '<h2>Order</h2>', ''),
    declare('Users', '<h1>Users</h1>', "selector: 'article',"),
  ].join('\n'),
  'src/admin.ts': `${HEAD} import { Users } from './parts';
    @NgModule({ imports: [RouterModule.forChild([{ path: '', redirectTo: 'users', pathMatch: 'full' }, { path: 'users', component: Users }])] })
    export class Admin {}`,
  'src/main.ts': `import '@angular/compiler'; ${HEAD} import { bootstrapApplication } from '@angular/platform-browser';
    import { Help, Home, Menu, Orders, Shell } from './parts';
    const routes = [
      { path: '', outlet: 'nav', component: Menu },
      { path: 'help', outlet: 'popup', component: Help },
      { path: 'home', component: Home },
      { path: 'orders', component: Orders, children: [{ path: ':id', loadComponent: () => import('./parts').then((m) => m.Order) }] },
      { path: 'team', children: [{ path: 'admin', loadChildren: () => import('./admin').then((m) => m.Admin) }] },
    ];
    Object.assign(window, {
      async visit(url: string) {
        const app = await bootstrapApplication(Shell, { providers: [provideZonelessChangeDetection(), provideRouter(routes)] });
        const isFound = await app.injector.get(Router).navigateByUrl(url);
        await app.whenStable();
        const html = document.body.outerHTML;
        app.destroy();
        return isFound && html;
      },
    });`,
};

/** The elements and texts of a body, without Angular's own marks and the outlets' inputs. */
function describeBody(html: string): string {
  const describe = (node: Node): string => {
    if (node.nodeType === node.TEXT_NODE) return node.textContent?.trim() ?? '';
    if (node.nodeType !== node.ELEMENT_NODE) return '';
    const { localName, attributes, childNodes } = node as Element;
    const own = [...attributes]
      .filter(({ name }) => name !== 'ng-version' && !(localName === 'router-outlet' && name === 'name'))
      .map(({ name, value }) => ` ${name}="${value}"`);
    return `<${localName}${own.sort().join('')}>${[...childNodes].map(describe).join('')}</${localName}>`;
  };
  return describe(new JSDOM(html).window.document.body);
}

function startApplication(folder: Folder): DOMWindow {
  const { outputFiles } = buildSync({ entryPoints: [folder.path('src/main.ts')], bundle: true, write: false });
  const { window } = new JSDOM('', { url: 'http://localhost/', runScripts: 'outside-only', pretendToBeVisual: true });
  onTestFinished(() => window.close());
  window.console = { ...console, log() {} };
  window.eval(outputFiles[0].text);
  return window;
}

test("what Angular's router renders at each route, in each state, is among that page's documents", async () => {
  const folder = project(FILES);
  const { report } = await check(folder, { indexFile: folder.path('src/index.html') });
  const pages = report.pages ?? [];
  const plain = ['/home', '/orders', '/orders/:id', '/team/admin/users'];
  expect(pages.map(({ route }) => route)).toEqual(
    expect.arrayContaining([...plain, ...plain.map((route) => `${route}(popup:help)`)]),
  );

  const window = startApplication(folder);
  for (const { route, variants } of pages) {
    const documents = variants.map(({ file }) => describeBody(folder.read(`report/${file}`)));
    const rendered = new Set<string>();
    for (const state of ['open', 'shut']) {
      window.name = state;
      window.history.replaceState(null, '', '/');
      window.document.documentElement.innerHTML = FILES['src/index.html'];
      rendered.add(describeBody(await window.visit(route.replace(':id', '7'))));
    }
    expect(documents, route).toEqual(expect.arrayContaining([...rendered]));
  }
});
