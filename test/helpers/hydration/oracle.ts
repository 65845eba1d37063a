import { compile, configure, type Application, type State } from './application';
import path from 'node:path';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { buildSync } from 'esbuild';
import type { Page } from 'playwright-core';

const DOCUMENT = '<!DOCTYPE html><html><head></head><body><app-root></app-root></body></html>';

/**
 * Renders an application with Angular's server renderer, and hydrates it in Chromium in development mode.
 * Angular never turns `withI18nSupport` off again, so applications that have it must come last.
 */
export class HydrationOracle {
  private constructor(private readonly page: Page) {}

  static async start(page: Page): Promise<HydrationOracle> {
    const entryPoints = [path.join(__dirname, 'client.ts')];
    const { outputFiles } = buildSync({ entryPoints, bundle: true, write: false, globalName: 'client' });
    await page.evaluate('console.log = console.warn = console.error = () => {}');
    await page.addScriptTag({ content: outputFiles[0].text });
    return new HydrationOracle(page);
  }

  /** The first error in any of the states. */
  async findError(application: Application, states: State[]): Promise<string | undefined> {
    let current: State = {};
    const root = compile(application, () => current);
    const pages = [];
    for (const state of states) {
      current = state;
      const errors: unknown[] = [];
      const providers = [provideServerRendering(), ...configure(application, errors).providers];
      const html = await renderApplication((context) => bootstrapApplication(root, { providers }, context), {
        document: DOCUMENT,
      }).catch((error) => (errors.push(error), ''));
      if (errors.length > 0) return `On the server: ${errors[0]}`;
      pages.push({ state, html });
    }
    return this.page.evaluate(`client.hydrate(${JSON.stringify(application)}, ${JSON.stringify(pages)})`);
  }
}
