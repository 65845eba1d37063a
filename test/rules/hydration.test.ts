import { HydrationOracle } from '../helpers/hydration/oracle';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { describeInBrowser, temporaryFolder } from '../viewer/support/browser';
import { check, project } from '../helpers/bridge';
import type { Application } from '../helpers/hydration/application';
import { CONSTANTS, generateApplication, listStates, VARIABLES } from '../helpers/hydration/generator';
import { Random } from '../helpers/random';

const COUNT = Number(process.env.TEMPLATES ?? 60);
const FIRST = Number(process.env.FIRST_SEED ?? 0);

const MEMBERS = [
  ...Object.entries(CONSTANTS).map(([name, value]) => `readonly ${name} = ${JSON.stringify(value)};`),
  ...VARIABLES.map((name) => `${name} = false; ${name}Toggle() { this.${name} = !this.${name}; }`),
].join(' ');

function writeSource({ components }: Application): string {
  const classes = components.map(({ shadowDom, ...metadata }, at) => {
    const imports = ['CommonModule', 'FormsModule', ...components.slice(0, at).map((_, index) => `C${index}`)];
    const more = `imports: [${imports}]${shadowDom ? ', encapsulation: ViewEncapsulation.ShadowDom' : ''}`;
    return `@Component({ ${more}, ${JSON.stringify(metadata).slice(1)}) export class C${at} { ${MEMBERS} }`;
  });
  return [
    "import { CommonModule } from '@angular/common';",
    "import { Component, ViewEncapsulation } from '@angular/core';",
    "import { FormsModule } from '@angular/forms';",
    ...classes,
    `@Component({ imports: [C${classes.length - 1}], template: '<app-root />' }) export class Page {}`,
  ].join('\n');
}

/** For each application, the findings that name one of Angular's hydration errors. */
async function listClaims(applications: Application[], withI18nSupport: boolean): Promise<string[][]> {
  const main = `import { provideClientHydration, withI18nSupport } from '@angular/platform-browser';
    export const providers = [provideClientHydration(${withI18nSupport ? 'withI18nSupport()' : ''})];`;
  const files = Object.fromEntries(applications.map((one, at) => [`src/a${at}.ts`, writeSource(one)]));
  const { report } = await check(project({ ...files, 'src/main.ts': main }), { ssr: true });
  expect(report.problems).toEqual([]);
  const claims = report.findings
    .flatMap((one) => [one, ...(one.instances ?? [])])
    .filter(({ message }) => /NG05\d\d/.test(message));
  return Object.keys(files).map((name) => claims.filter(({ file }) => file === name).map(({ message }) => message));
}

describeInBrowser('hydration', (open) => {
  const blank = temporaryFolder((folder) => fs.writeFileSync(path.join(folder, 'index.html'), '<!DOCTYPE html>'));

  // Angular cannot turn `withI18nSupport` off again, so that comes last.
  test.for([false, true])(
    'a hydration error is claimed exactly when Chromium has one (withI18nSupport: %s)',
    { timeout: 120_000 + COUNT * 1000 },
    async (withI18nSupport) => {
      for (const method of ['log', 'warn'] as const) vi.spyOn(console, method).mockImplementation(() => {});
      const length = Math.round(COUNT * (withI18nSupport ? 0.2 : 0.8));
      const seeds = Array.from({ length }, (_, at) => `hydration ${withI18nSupport} ${FIRST + at}`);
      const applications = seeds.map((seed) => generateApplication(new Random(seed), withI18nSupport));
      const claims = await listClaims(applications, withI18nSupport);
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
