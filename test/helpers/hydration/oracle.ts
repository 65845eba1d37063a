import { compile, configure, type Application, type State } from './application';
import path from 'node:path';
import type { Type } from '@angular/core';
import { bootstrapApplication, type BootstrapContext } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import * as ssr from '@angular/ssr';
import { buildSync } from 'esbuild';
import type { Page } from 'playwright-core';

const DOCUMENT = '<!DOCTYPE html><html><head><base href="/"></head><body><app-root></app-root></body></html>';

/** An application with routes is served by @angular/ssr, which chooses the render mode. */
function createRenderer(
  application: Application,
  types: Type<unknown>[],
  errors: unknown[],
): (url: string) => Promise<string> {
  const routes = application.serverRoutes?.map(({ path, isClient }): ssr.ServerRoute =>
    isClient ? { path, renderMode: ssr.RenderMode.Client } : { path, renderMode: ssr.RenderMode.Server },
  );
  const bootstrap = (context: BootstrapContext) => {
    const server = routes ? ssr.provideServerRendering(ssr.withRoutes(routes)) : provideServerRendering();
    return bootstrapApplication(
      types.at(-1)!,
      { providers: [server, configure(application, types, errors).providers] },
      context,
    );
  };
  if (!routes) return () => renderApplication(bootstrap, { document: DOCUMENT });
  const index = { size: DOCUMENT.length, hash: '', text: async () => DOCUMENT };
  const assets = { 'index.server.html': index, 'index.csr.html': index };
  ssr.ɵdestroyAngularServerApp();
  ssr.ɵsetAngularAppManifest({ baseHref: '/', assets, bootstrap: async () => bootstrap });
  const server = ssr.ɵgetOrCreateAngularServerApp();
  return async (url) => (await server.handle(new Request(`http://localhost${url}`)))!.text();
}

/**
 * Renders an application with Angular's server renderer, and hydrates it in Chromium in development mode.
 * Angular never turns `withI18nSupport` off again, so applications that have it must come last.
 */
export class HydrationOracle {
  private constructor(private readonly page: Page) {}

  static async start(page: Page): Promise<HydrationOracle> {
    // A build defines it. Otherwise Angular unsets it as it disposes of one render, while the next is under way.
    Object.assign(globalThis, { ngServerMode: true });
    const entryPoints = [path.join(__dirname, 'client.ts')];
    const { outputFiles } = buildSync({ entryPoints, bundle: true, write: false, globalName: 'client' });
    await page.evaluate('console.log = console.warn = console.error = () => {}');
    await page.addScriptTag({ content: outputFiles[0].text });
    return new HydrationOracle(page);
  }

  /** The first error in any of the states, on any route. */
  async findError(application: Application, states: State[]): Promise<string | undefined> {
    let current: State = {};
    const errors: unknown[] = [];
    const render = createRenderer(
      application,
      compile(application, () => current),
      errors,
    );
    const pages = [];
    for (const url of application.routes?.map(({ path }) => `/${path.replace(':id', '7')}`) ?? ['/']) {
      for (const state of states) {
        current = state;
        const html = await render(url).catch((error) => (errors.push(error), ''));
        if (errors.length > 0) return `On the server: ${errors[0]}`;
        pages.push({ state, url, html });
      }
    }
    return this.page.evaluate(`client.hydrate(${JSON.stringify(application)}, ${JSON.stringify(pages)})`);
  }
}
