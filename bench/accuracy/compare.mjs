import { readBeliefs } from './beliefs.mjs';
import { InputError } from './errors.mjs';
import { formatPlace } from './marks.mjs';
import { listFindings, listUndecided } from './matching.mjs';
import { compareModel } from './model.mjs';
import { measurePrecision } from './precision.mjs';
import { measureRecall } from './recall.mjs';
import { LEFT_OUT } from './rules.mjs';
import { SourceElements } from './source-elements.mjs';

const collator = new Intl.Collator('en', { numeric: true });

function sortBy(entries, ...keys) {
  const describe = (entry) => keys.map((key) => entry[key] ?? '').join(' ');
  return entries.toSorted((a, b) => collator.compare(describe(a), describe(b)));
}

function count(entries, verdict) {
  return entries.filter((entry) => entry.verdict === verdict).length;
}

export function tallyRecall(places) {
  const [reported, undecided, silent] = ['reported', 'undecided', 'silent'].map((one) => count(places, one));
  return { places: places.length, reported, undecided, silent };
}

export function tallyPrecision(findings) {
  const [confirmed, wrong] = [count(findings, 'confirmed'), count(findings, 'false')];
  return { judged: confirmed + wrong, confirmed, false: wrong };
}

/** A position in the build that the source does not have would be counted against the wrong element, or none. */
function assertSameSource(states, elements, root) {
  const isStray = ({ place, part, tag }) => (part === '' ? elements.get(place)?.tag !== tag : !elements.get(place));
  const stray =
    states.flatMap(({ present }) => present).find((place) => !elements.get(place)) ??
    states.flatMap(({ nodes }) => nodes).find(isStray)?.place;
  if (stray)
    throw new InputError(
      `The build has an element from ${stray}, which ${root} does not have there. Name the original workspace, not ` +
        'its marked copy. If the source has changed since it was marked, mark and build it again.',
    );
}

function groupUntried(untried) {
  const groups = new Map();
  for (const { route, place, reason } of untried) {
    const key = `${place} ${reason}`;
    groups.set(key, { place, route, reason, ...groups.get(key), count: (groups.get(key)?.count ?? 0) + 1 });
  }
  return sortBy([...groups.values()], 'reason', 'place');
}

function listUnreached({ visits, states, untried, refused, failures }, { report, elements }, stopped) {
  const displayed = new Set(states.flatMap((state) => state.displayed));
  // What is in the head of index.html is never displayed.
  const written = elements.listByFile().flatMap(([, some]) => some.filter(({ component }) => component));
  const unseen = written.filter(({ place }) => !displayed.has(place));
  const declared = new Map((report.pages ?? []).map((page) => [page.route, page.declared]));
  const locateRoute = (route) => declared.get(route) && formatPlace(declared.get(route));
  return {
    routes: [
      ...visits
        .filter(({ reason }) => reason)
        .map(({ route, reason }) => ({ route, place: locateRoute(route), reason })),
      ...(report.routeGaps ?? []).map((gap) => ({ place: formatPlace(gap), reason: gap.message })),
    ],
    triggers: groupUntried(untried),
    elements: { written: written.length, neverDisplayed: unseen.map(({ place }) => place) },
    models: stopped.map(({ component, reason }) => ({ place: component.file, reason })),
    refusedOrigins: refused,
    failures,
  };
}

/** Sets our report and our model against what a crawl saw. It gives the content of accuracy.json. */
export async function compare(project, report, observed) {
  const { states, visits } = observed;
  const elements = new SourceElements(project);
  assertSameSource(states, elements, project.root);
  const [findings, undecided] = [listFindings(report, elements), listUndecided(report, elements)];
  const ours = { project, report, elements, findings, undecided };
  const places = sortBy(measureRecall(states, ours), 'rule', 'place');
  const precision = sortBy(await measurePrecision(states, ours), 'rule', 'place');
  const { beliefs, stopped } = await readBeliefs(project);
  const model = compareModel(states, beliefs);
  const headline = places.filter(({ isWcag, mendable }) => isWcag && mendable);
  return {
    project: project.name,
    axe: observed.axe,
    chromium: observed.chromium,
    summary: {
      routes: new Set(visits.map(({ route }) => route)).size,
      routesReached: new Set(visits.filter(({ reason }) => !reason).map(({ route }) => route)).size,
      states: states.length,
      recall: tallyRecall(headline),
      recallOnLoad: tallyRecall(headline.filter(({ openedBy }) => openedBy.length === 0)),
      precision: tallyPrecision(precision),
      modelDisagreements: model.disagreements.length,
    },
    recall: places.filter(({ mendable }) => mendable),
    apart: places.filter(({ mendable }) => !mendable),
    precision,
    model: { ...model, disagreements: sortBy(model.disagreements, 'aspect', 'place', 'part') },
    unreached: listUnreached(observed, ours, stopped),
    leftOut: LEFT_OUT,
  };
}
