import { HydrationOracle } from '../helpers/hydration/oracle';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { describeInBrowser, temporaryFolder } from '../viewer/support/browser';
import { runBridge } from '../../src/run/bridge';
import { project, resolveSettings } from '../helpers/bridge';
import type { Application } from '../helpers/hydration/application';
import { CONSTANTS, generateApplication, listStates, VARIABLES } from '../helpers/hydration/generator';
import { Random } from '../helpers/random';
import { countSeeds } from '../helpers/seeds';
import { sharedSources } from '../helpers/shared-sources';

const COUNT = countSeeds('TEMPLATES', { quick: 30, full: 60 });
const FIRST = Number(process.env.FIRST_SEED ?? 0);

const MEMBERS = [
  ...Object.entries(CONSTANTS).map(([name, value]) => `readonly ${name} = ${JSON.stringify(value)};`),
  ...VARIABLES.map((name) => `${name} = false; ${name}Toggle() { this.${name} = !this.${name}; }`),
  'inBrowser = isPlatformBrowser(inject(PLATFORM_ID)); rendered = signal(false);',
  'constructor() { afterNextRender(() => this.rendered.set(true)); }',
].join(' ');

function writeSource({ components, routes }: Application): string {
  const classes = components.map(({ shadowDom, ...metadata }, at) => {
    const imports = [
      'CommonModule',
      'FormsModule',
      'RouterOutlet',
      ...components.slice(0, at).map((_, index) => `C${index}`),
    ];
    const more = `imports: [${imports}]${shadowDom ? ', encapsulation: ViewEncapsulation.ShadowDom' : ''}`;
    return `@Component({ ${more}, ${JSON.stringify(metadata).slice(1)}) export class C${at} { ${MEMBERS} }`;
  });
  return [
    "import { CommonModule, isPlatformBrowser } from '@angular/common';",
    "import { afterNextRender, Component, inject, PLATFORM_ID, signal, ViewEncapsulation } from '@angular/core';",
    "import { FormsModule } from '@angular/forms';",
    "import { RouterOutlet } from '@angular/router';",
    ...classes,
    routes ? '' : `@Component({ imports: [C${classes.length - 1}], template: '<app-root />' }) export class Page {}`,
  ].join('\n');
}

function writeStart({
  withI18nSupport,
  isIncremental,
  routes,
  serverRoutes = [],
  components,
}: Application): Record<string, string> {
  const features = [
    withI18nSupport ? 'withI18nSupport()' : [],
    isIncremental ? 'withIncrementalHydration()' : [],
  ].flat();
  const table = routes?.map(({ path, component }) => `{ path: '${path}', component: all.C${component} }`);
  const modes = serverRoutes.map(
    ({ path, isClient }) => `{ path: '${path}', renderMode: RenderMode.${isClient ? 'Client' : 'Server'} }`,
  );
  return {
    'src/main.ts': `import { bootstrapApplication, provideClientHydration, withI18nSupport, withIncrementalHydration } from '@angular/platform-browser';
      import { provideRouter } from '@angular/router'; import * as all from './a0';
      export const providers = [provideClientHydration(${features})];
      ${table ? `bootstrapApplication(all.C${components.length - 1}, { providers: [providers, provideRouter([${table}])] });` : ''}`,
    'src/config.server.ts': `import { RenderMode, withRoutes } from '@angular/ssr'; export const feature = withRoutes([${modes}]);`,
  };
}

/** For each application, the findings that name one of Angular's hydration errors. They all start as the first does. */
async function listClaims(applications: Application[]): Promise<string[][]> {
  const files = Object.fromEntries(applications.map((one, at) => [`src/a${at}.ts`, writeSource(one)]));
  const folder = project({ ...files, ...writeStart(applications[0]) });
  const { report } = await runBridge(resolveSettings(folder, { ssr: true }), undefined, sharedSources);
  expect(report.problems).toEqual([]);
  const claims = report.findings
    .flatMap((one) => [one, ...(one.instances ?? [])])
    .filter(({ message }) => /NG05\d\d/.test(message));
  return Object.keys(files).map((name) => claims.filter(({ file }) => file === name).map(({ message }) => message));
}

describeInBrowser('hydration', (open) => {
  const blank = temporaryFolder((folder) => fs.writeFileSync(path.join(folder, 'index.html'), '<!DOCTYPE html>'));

  // Angular cannot turn `withI18nSupport` off again, so that comes last.
  test.for([
    { share: 0.5, features: {}, isRouted: false },
    { share: 0.3, features: { isIncremental: true }, isRouted: false },
    { share: 0.2, features: {}, isRouted: true },
    { share: 0.2, features: { withI18nSupport: true }, isRouted: false },
  ])(
    'a hydration error is claimed exactly when Chromium has one (%j)',
    { timeout: 120_000 + COUNT * 1000 },
    async ({ share, features, isRouted }) => {
      for (const method of ['log', 'warn', 'error'] as const) vi.spyOn(console, method).mockImplementation(() => {});
      const length = Math.round(COUNT * share);
      const seeds = Array.from({ length }, (_, at) => `hydration ${Object.keys(features)} ${isRouted} ${FIRST + at}`);
      const applications = seeds.map((seed) => generateApplication(new Random(seed), features, isRouted));
      const claims: string[][] = [];
      for (const some of isRouted ? applications.map((one) => [one]) : [applications])
        claims.push(...(await listClaims(some)));
      const { page, complaints } = await open(blank);
      const oracle = await HydrationOracle.start(page);
      const disagreements = [];
      for (const [at, application] of applications.entries()) {
        const error = await oracle.findError(application, listStates(application));
        if (Boolean(error) !== claims[at].length > 0)
          disagreements.push(JSON.stringify({ seed: seeds[at], error, claims: claims[at], ...application }));
      }
      // Chromium warns of each <select> that it ends early.
      complaints.length = 0;
      expect(disagreements).toEqual([]);
      const failing = claims.filter((some) => some.length > 0).length;
      expect(Math.min(failing, length - failing)).toBeGreaterThan(length / 10);
    },
  );
});
