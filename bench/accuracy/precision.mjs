// Of our findings: which axe-core confirms, and which stand on an element that it passes.
import { readRenderConditions } from './conditions.mjs';
import { formatPlace } from './marks.mjs';
import { isSameDefect } from './matching.mjs';
import { isJudgedByAxe } from './rules.mjs';

/** axe-core's rules for these look at elements that are hidden from screen readers. */
const ABOUT_HIDDEN = new Set(['hidden-focusable', 'no-dup-id']);

/** Whether axe-core judged the element that a finding is about, which may be a part of a library's component. */
function showsSubject(finding, state, elements) {
  const places = [finding.element, ...finding.others];
  if (finding.routes?.length > 0 && !finding.routes.includes(state.route)) return false;
  if (!state.judged.has(finding.element) || !places.every((place) => state.displayed.has(place))) return false;
  if (ABOUT_HIDDEN.has(finding.rule)) return true;
  const [, tag] = /^<([\w-]+)[^>]*> \(from /.exec(finding.message) ?? [];
  const isSubject = (place, part) =>
    tag ? (part.split('>').at(-1) || elements.get(place)?.tag) === tag : place === finding.element && part === '';
  return places.some((place) => state.parts[place]?.some((part) => isSubject(place, part)));
}

/** A condition is known to hold where an element of the same template is present that renders only under it. */
function holdsIn(finding, state, conditions, elements) {
  const { component } = elements.get(finding.element);
  const shows = (condition, place) =>
    conditions.get(place)?.includes(condition) && elements.get(place)?.component === component;
  return finding.when.every((condition) => state.present.some((place) => shows(condition, place)));
}

function judge(finding, states, faults, conditions, elements) {
  if (!isJudgedByAxe(finding.rule)) return { verdict: 'no-counterpart' };
  const matching = faults.filter((fault) => isSameDefect(finding, fault, elements));
  // axe-core asks for a review of every duplicate id that ARIA refers to, though it is sure of the duplicate.
  const sure = matching.find(({ isSure, rule }) => isSure || rule === 'duplicate-id-aria');
  if (sure) return { verdict: 'confirmed', axeRule: sure.rule };
  if (matching.length > 0) return { verdict: 'axe-unsure', axeRule: matching[0].rule };
  const showing = states.filter((state) => showsSubject(finding, state, elements));
  if (showing.length === 0) return { verdict: 'not-seen' };
  const state = showing.find((one) => holdsIn(finding, one, conditions, elements));
  return state ? { verdict: 'false', route: state.route, openedBy: state.openedBy } : { verdict: 'state-not-seen' };
}

/** One entry for each place of each finding. */
export async function measurePrecision(states, { project, findings, elements }) {
  const conditional = findings.filter(({ rule, when }) => isJudgedByAxe(rule) && when.length > 0);
  const components = new Set(conditional.flatMap(({ element }) => elements.get(element)?.component ?? []));
  const conditions = await readRenderConditions(project, [...components]);
  const faults = states.flatMap((state) => state.faults);
  const indexed = states.map((one) => ({ ...one, judged: new Set(one.judged), displayed: new Set(one.displayed) }));
  return findings.map((finding) => {
    const { rule, severity, message, when } = finding;
    const verdict = judge(finding, indexed, faults, conditions, elements);
    return { rule, severity, place: formatPlace(finding), message, when, ...verdict };
  });
}
