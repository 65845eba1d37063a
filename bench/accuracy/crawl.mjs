import { openBrowser } from './browser.mjs';
import { InputError } from './errors.mjs';
import { Explorer } from './explorer.mjs';
import { Addresses, findPaths } from './routes.mjs';
import { AXE_VERSION } from './rules.mjs';
import { serve } from './server.mjs';
import { describeError, Tab } from './tab.mjs';

function isWithin(path, parent) {
  return `${path}/`.startsWith(parent === '/' ? '//' : `${parent}/`);
}

async function visitRoutes(browser, url, routes, { script, maxGestures, onProgress }) {
  const { page, context } = browser;
  const tab = await Tab.open(page);
  const explorer = new Explorer(tab, maxGestures);
  const signIn = () => script.signIn?.({ page, context, url });
  await script.setUp?.({ page, context, url });
  await signIn();
  await tab.load(url);
  const addresses = new Addresses(url, tab.url.hash.startsWith('#/'));
  const planned = routes.map((one) => ({ ...one, ...findPaths(one.route, script) }));
  const wanted = new Set(planned.flatMap(({ paths = [] }) => paths.map((path) => addresses.normalise(path))));
  const explored = new Set();

  const visit = async ({ route, component, places }, path) => {
    const expected = addresses.normalise(path);
    const findLanding = () => addresses.toPath(tab.url);
    // The router changes the URL when it has finished, so a page that has left `path` is not waited for.
    const isReady = () => places.length === 0 || findLanding() !== expected || tab.call('hasAnyOf', places);
    const load = async (aim) => {
      const hasRendered = await tab.load(addresses.toUrl(path), isReady);
      if (isWithin(findLanding(), aim) || !script.signIn) return hasRendered;
      // A click may have signed the user out.
      await signIn();
      return tab.load(addresses.toUrl(path), isReady);
    };
    const hasRendered = await load(expected);
    const landing = findLanding();
    // A route that has a turn of its own is explored then.
    if (!explored.has(landing) && (landing === expected || !wanted.has(landing))) {
      explored.add(landing);
      await explorer.explore(landing === expected ? route : landing, () => load(landing));
    }
    if (!hasRendered) return { route, path, reason: `No element of ${component} rendered on it.` };
    // A parent's redirect to its default child shows the parent too.
    return { route, path, reason: isWithin(landing, expected) ? undefined : `It led to ${landing}.` };
  };

  const visits = [];
  for (const [at, one] of planned.entries()) {
    const { route, paths = [], reason } = one;
    onProgress(`${at + 1} of ${planned.length}: ${route}`);
    if (reason) visits.push({ route, reason });
    for (const path of paths) {
      const outcome = await visit(one, path).catch((error) => {
        if (error instanceof InputError) throw error;
        if (page.isClosed() || /crashed/i.test(describeError(error)))
          throw new InputError(
            `The browser ended on ${route}, so nothing was written. Run again, or choose other routes with --route.`,
          );
        return { route, path, reason: `The visit broke off: ${describeError(error)}` };
      });
      visits.push(outcome);
    }
  }
  return { visits, states: explorer.states, untried: explorer.untried };
}

/** Visits the routes that `listRoutes` gives. What it gives is plain data, and rests on no finding of ours. */
export async function crawl(build, routes, options) {
  const server = await serve(build);
  let browser;
  try {
    browser = await openBrowser(server.url);
    const seen = await visitRoutes(browser, server.url, routes, options);
    const [refused, failures] = [browser.refused, browser.failures].map((texts) => [...texts].sort());
    return { axe: AXE_VERSION, chromium: browser.version, ...seen, refused, failures };
  } finally {
    await browser?.close();
    server.close();
  }
}
