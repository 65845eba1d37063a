// @vitest-environment jsdom
import '@angular/compiler';
import { provideLocationMocks } from '@angular/common/testing';
import { Component, provideZonelessChangeDetection, type Type } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { provideRouter, Router, type ActivatedRouteSnapshot, type Route } from '@angular/router';
import { expect, test } from 'vitest';
import { listPageComponents } from '../../src/model/page-components';
import { Project } from '../../src/run/project';
import { project, resolveSettings } from '../helpers/bridge';
import { Random } from '../helpers/random';
import { countSeeds } from '../helpers/seeds';

const COUNT = countSeeds('TABLES', { quick: 20, full: 40 });
const FIRST = Number(process.env.FIRST_SEED ?? 0);
const MAX_SEGMENTS = 3;
const COMPONENTS = 40;

interface Written extends Pick<Route, 'pathMatch'> {
  path: string;
  redirectTo?: string;
  component?: number;
  isGuarded?: boolean;
  children?: Written[];
}

/** Each table stands under a path of its own, so that one program holds them all. */
function generateTable(random: Random, name: string): Written {
  let next = 1;
  // Where a wildcard redirects to a route that does not exist, Angular 21 loses segments of the URL. So each gets its target.
  const generateList = (left: number, depth: number): Written[] =>
    generateRoutes(left, depth).flatMap((route) =>
      route.path === '**' && /^\w/.test(route.redirectTo ?? '')
        ? [route, { path: route.redirectTo!, component: 0 }]
        : route,
    );
  const generateRoutes = (left: number, depth: number): Written[] =>
    random.some(1, 3, (): Written => {
      const path = random.pick(
        ['', '', 'a', 'a', 'b', ':id', 'a/b', 'a/:id', '**'].filter((one) => one.split('/').length <= left || !one),
      );
      const pathMatch = random.below(4) === 0 ? 'full' : undefined;
      if (random.below(6) === 0)
        return {
          path,
          pathMatch: path ? pathMatch : 'full',
          redirectTo: random.pick(['', 'a', 'b', 'a/b', `/${name}/a`]),
        };
      const children =
        depth > 0 && random.below(2) === 0
          ? generateList(left - path.split('/').filter(Boolean).length, depth - 1)
          : undefined;
      const component = children && random.below(3) === 0 ? undefined : next++;
      return { path, pathMatch, component, children, isGuarded: random.below(7) === 0 };
    });
  return { path: name, component: 0, children: generateList(MAX_SEGMENTS, 2) };
}

function writeRoute({ component, isGuarded, children, ...plain }: Written): string {
  const fields = [
    JSON.stringify(plain).slice(1, -1),
    component === undefined ? [] : `component: C${component}`,
    isGuarded ? 'canMatch: [() => Math.random() < 0.5]' : [],
    children ? `children: [${children.map(writeRoute)}]` : [],
  ];
  return `{ ${fields.flat()} }`;
}

function listUrls(length: number): string[] {
  return length === 0
    ? ['']
    : ['', ...listUrls(length - 1).flatMap((rest) => ['a', 'b', 'z'].map((first) => `/${first}${rest}`))];
}

/** The pages that Angular's router activates at any URL, with each call of a guard answered both ways. */
async function listRealPages(
  router: Router,
  types: Type<unknown>[],
  table: Written,
  length: number,
): Promise<string[]> {
  let [answers, asked]: [boolean[], number] = [[], 0];
  const toRoute = ({ component, isGuarded, children, ...plain }: Written): Route => ({
    ...plain,
    component: component === undefined ? undefined : types[component],
    canMatch: isGuarded ? [() => (answers[asked++] ??= true)] : undefined,
    children: children?.map(toRoute),
  });
  router.resetConfig([toRoute(table)]);
  const pages = new Set<string>();
  for (const url of listUrls(length)) {
    for (answers = []; ;) {
      asked = 0;
      if (await router.navigateByUrl(table.path + url, { onSameUrlNavigation: 'reload' }).catch(() => false)) {
        const chain: ActivatedRouteSnapshot[] = [];
        for (let at = router.routerState.snapshot.root.firstChild; at; at = at.firstChild) chain.push(at);
        const last = chain.findLastIndex(({ component }) => component);
        const names = chain.flatMap(({ component }) => (component ? `C${types.indexOf(component)}` : []));
        const paths = chain.map(({ routeConfig }) => routeConfig?.path);
        // A URL that ends at a componentless route is no page of ours.
        if (!paths.slice(last + 1).some(Boolean)) pages.add(`/${paths.filter(Boolean).join('/')} ${names}`);
      }
      const last = answers.slice(0, 8).lastIndexOf(true);
      if (last < 0) break;
      answers = [...answers.slice(0, last), false];
    }
  }
  return [...pages].sort();
}

test("the pages are exactly those that Angular's router reaches", { timeout: 60_000 + COUNT * 2000 }, async () => {
  const tables = Array.from({ length: COUNT }, (_, at) =>
    generateTable(new Random(`routes ${FIRST + at}`), `t${FIRST + at}`),
  );
  const folder = project({
    'src/main.ts': [
      "import { Component } from '@angular/core'; import { provideRouter } from '@angular/router';",
      "import { bootstrapApplication } from '@angular/platform-browser';",
      ...Array.from({ length: COMPONENTS }, (_, at) => `@Component({ template: '' }) class C${at} {}`),
      `bootstrapApplication(C0, { providers: [provideRouter([${tables.map(writeRoute).join(',\n')}])] });`,
    ].join('\n'),
  });
  const { application } = await new Project(resolveSettings(folder)).discover();
  const ours = (application?.pages ?? []).map(
    (page) =>
      `${page.route} ${listPageComponents(page)
        .slice(1)
        .map((id) => id.split('#')[1])}`,
  );

  const types = Array.from({ length: COMPONENTS }, () => Component({ template: '' })(class {}));
  const running = await createApplication({
    providers: [provideZonelessChangeDetection(), provideRouter([]), provideLocationMocks()],
  });
  const disagreements = [];
  for (const table of tables) {
    const claimed = ours.filter((page) => page.split(/[/ ]/)[1] === table.path).sort();
    let real = await listRealPages(running.injector.get(Router), types, table, MAX_SEGMENTS + 1);
    // A redirect can make a longer URL the only way to a page.
    if (real.length < claimed.length)
      real = await listRealPages(running.injector.get(Router), types, table, 2 * MAX_SEGMENTS);
    if (claimed.join() !== real.join()) disagreements.push({ table: writeRoute(table), real, claimed });
  }
  running.destroy();
  expect(disagreements).toEqual([]);
  expect(application?.gaps).toEqual([]);
  expect(application?.unreachableRoutes.length).toBeGreaterThan(COUNT / 4);
});
