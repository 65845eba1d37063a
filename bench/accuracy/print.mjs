import { tallyPrecision, tallyRecall } from './compare.mjs';

const NO_PLACE = '(no source position)';

/** One missing landmark puts every element of a page at fault, which would bury the headline's lines. */
const SIDE_LINES = 20;

const UNJUDGED = {
  'no-counterpart': 'have no counterpart in axe-core',
  'not-seen': 'stand on elements that were not seen',
  'state-not-seen': 'need a state that was not seen',
  'axe-unsure': 'are left to review by axe-core',
};

function groupBy(entries, getKey) {
  const keys = [...new Set(entries.map(getKey))].sort();
  return keys.map((key) => [key, entries.filter((entry) => getKey(entry) === key)]);
}

function share(part, whole) {
  return `${part} of ${whole}${whole > 0 ? ` (${((100 * part) / whole).toFixed(1)}%)` : ''}`;
}

/** A row for each rule, and one for all. */
function formatTable(entries, tally) {
  if (entries.length === 0) return ['  none'];
  const groups = [...groupBy(entries, ({ rule }) => rule), ['all', entries]];
  const rows = [
    ['rule', ...Object.keys(tally([]))],
    ...groups.map(([rule, some]) => [rule, ...Object.values(tally(some)).map(String)]),
  ];
  const widths = rows[0].map((_, at) => Math.max(...rows.map((row) => row[at].length)));
  const pad = (cell, at) => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]));
  return rows.map((row) => `  ${row.map(pad).join('  ')}`);
}

function describeState({ route, openedBy }) {
  const steps = openedBy.map(({ gesture, place }) => `${gesture} ${place ?? NO_PLACE}`);
  return `on ${route}${steps.length > 0 ? `, after ${steps.join(', ')}` : ''}`;
}

function describeFault(entry) {
  const { place = NO_PLACE, verdict, element, library, rule } = entry;
  return `  ${place} ${verdict}: ${element}${library ? ` (${library})` : ''} ${describeState(entry)} [${rule}]`;
}

/** `limit` is the number of lines for each rule. */
function formatRecall(title, places, limit = Infinity) {
  const missed = places.filter(({ verdict }) => verdict !== 'reported');
  const lines = groupBy(missed, ({ rule }) => rule).flatMap(([rule, some]) => [
    ...some.slice(0, limit).map(describeFault),
    ...(some.length > limit ? [`  and ${some.length - limit} more in accuracy.json [${rule}]`] : []),
  ]);
  return ['', title, ...formatTable(places, tallyRecall), ...lines];
}

function formatPrecision(findings) {
  const judged = findings.filter(({ verdict }) => !Object.hasOwn(UNJUDGED, verdict));
  const wrong = judged.filter(({ verdict }) => verdict === 'false');
  const others = Object.entries(UNJUDGED).map(
    ([verdict, words]) => `${findings.filter((one) => one.verdict === verdict).length} ${words}`,
  );
  return [
    '',
    'Precision: our findings on elements that were seen in their state, by our rule',
    ...formatTable(judged, tallyPrecision),
    ...wrong.map(
      (one) => `  ${one.place} false: ${one.message}; axe-core passes it ${describeState(one)} [${one.rule}]`,
    ),
    `  Of our other findings, ${others.join(', ')}.`,
  ];
}

function formatModel({ compared, unmodelled, disagreements }) {
  return [
    '',
    `Our model against the DOM: ${compared} elements compared, and ${unmodelled} that our tree does not have`,
    ...disagreements.map(({ place, aspect, element, part, actual, believed }) => {
      const subject = part ? `${element} at ${part}` : element;
      return `  ${place} ${aspect} of ${subject}: ${actual} in Chromium, ${believed} in our tree`;
    }),
  ];
}

function formatUnreached({ routes, triggers, elements, models, refusedOrigins, failures }) {
  const files = groupBy(elements.neverDisplayed, (place) => place.replace(/:\d+:\d+$/, ''));
  return [
    '',
    'Not reached',
    ...routes.map(({ place = NO_PLACE, route, reason }) => `  ${place} route${route ? ` ${route}` : ''}: ${reason}`),
    ...triggers.map(({ place = NO_PLACE, count, reason }) => `  ${place} trigger (${count}): ${reason}`),
    ...files.map(([, places]) => `  ${places[0]} never displayed (${places.length} in this file)`),
    ...models.map(({ place, reason }) => `  ${place} not in our model: ${reason}`),
    ...failures.map((failure) => `  ${failure}`),
    ...(refusedOrigins.length > 0 ? [`  Requests to these origins were refused: ${refusedOrigins.join(', ')}`] : []),
  ];
}

function formatSummary({ project, axe, chromium, summary, model, unreached: { elements } }) {
  const { recall, recallOnLoad, precision } = summary;
  const displayed = elements.written - elements.neverDisplayed.length;
  return [
    '',
    `${project}, by axe-core ${axe} in Chromium ${chromium}`,
    `  Reached    ${summary.routesReached} of ${summary.routes} routes in ${summary.states} states, showing ${share(displayed, elements.written)} elements`,
    `  Recall     ${share(recall.reported, recall.places)} places reported, ${recall.undecided} undecided, ${recall.silent} silent`,
    `             ${share(recallOnLoad.reported, recallOnLoad.places)} before anything is opened`,
    `  Precision  ${share(precision.false, precision.judged)} findings false`,
    `  Model      ${model.disagreements.length} disagreements on ${model.compared} elements`,
  ];
}

/** The content of accuracy.json as text, with the headline figures last. */
export function formatResult(result) {
  const { recall, apart, leftOut } = result;
  const lines = [
    ...formatRecall(
      "Recall: places that axe-core's WCAG A and AA rules fault",
      recall.filter(({ isWcag }) => isWcag),
    ),
    ...formatRecall(
      "Outside the headline figure: places that axe-core's other rules fault",
      recall.filter(({ isWcag }) => !isWcag),
      SIDE_LINES,
    ),
    ...formatRecall(
      'Outside the headline figure: faults inside libraries that no use is known to avoid',
      apart,
      SIDE_LINES,
    ),
    ...formatPrecision(result.precision),
    ...formatModel(result.model),
    ...formatUnreached(result.unreached),
    '',
    ...leftOut.map(({ reason, rules }) => `Left out, as they ${reason}: ${rules.join(', ')}`),
    ...formatSummary(result),
  ];
  // Names and messages hold the application's text, which must not steer the terminal.
  return lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n');
}
