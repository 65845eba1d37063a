/* global axe, document */
// Records one state of the page: what is in it, and what axe-core faults.
import { readMark } from '../marks.mjs';
import { getParent, isDisplayed, isExposed, listAncestors, listElements, locate, noteOpener } from './elements.mjs';

/** Elements whose name or validity depends on what is inside them. */
const CONTAINERS = 'a, button, dl, label, ol, ul, [role]:not([role="main"], [role="application"], [role="document"])';

const firstShown = new WeakMap();
const lastForms = new WeakMap();
/** The forms of each part that axe-core has judged in this document. */
const judgedForms = new Set();
/** The forms of each part whose accessibility node has been handed out. */
const inspectedForms = new Set();
let step = 0;
let shown = new Set();
let uninspected = [];

/** The number of the snapshot that first showed an element. */
export function getFirstShown(element) {
  return firstShown.get(element) ?? Infinity;
}

/** What a rule can depend on in an element itself. Classes and styles matter only by what they hide. */
function describeForm(element) {
  const attributes = [...element.attributes].filter(({ name }) => !/^(class$|style$|data-|_ng|ng-reflect-)/.test(name));
  const hasText = [...element.childNodes].some((node) => node.nodeType === node.TEXT_NODE && /\S/.test(node.data));
  return JSON.stringify([isExposed(element), hasText, attributes.map(({ name, value }) => [name, value])]);
}

function hasChanged(element) {
  const [before, now] = [lastForms.get(element), describeForm(element)];
  lastForms.set(element, now);
  return before !== now;
}

/** Sorting or paging a table makes new rows that differ from the old only in their texts and numbers. */
function isUnjudged(element) {
  const { place, part } = locate(element);
  const form = `${place} ${part} ${/\S/.test(element.textContent)} ${lastForms.get(element).replace(/\d+/g, '0')}`;
  return judgedForms.size < judgedForms.add(form).size;
}

function dropNested(elements) {
  const all = new Set(elements);
  return [...all].filter((element) => !listAncestors(element).some((ancestor) => all.has(ancestor)));
}

function listMarks(elements) {
  return [...new Set(elements.flatMap((element) => readMark(element) ?? []))];
}

function describeFault(rule, { element, any, all, none }, isSure) {
  const checks = [...any, ...all, ...none];
  const related = checks.flatMap(({ relatedNodes = [] }) => relatedNodes.flatMap((node) => node.element ?? []));
  return {
    rule,
    isSure,
    ...locate(element),
    tag: element.localName,
    role: element.getAttribute('role') ?? undefined,
    message: (none[0] ?? all[0] ?? any[0])?.message,
    ancestors: listMarks(listAncestors(element)),
    related: [...new Set(related.flatMap((one) => locate(one).place ?? []))],
    inner: listMarks([...element.querySelectorAll(element === document.documentElement ? 'head, title' : 'img')]),
  };
}

async function runAxe(context, rules) {
  const { violations, incomplete } = await axe.run(context, {
    runOnly: rules,
    resultTypes: ['violations', 'incomplete'],
    elementRef: true,
    selectors: false,
    iframes: false,
    preload: false,
  });
  const list = (results, isSure) =>
    results.flatMap(({ id, nodes }) =>
      nodes.filter(({ element }) => element).map((node) => describeFault(id, node, isSure)),
    );
  return [...list(violations, true), ...list(incomplete, false)];
}

function isUninspected({ element, place, part }) {
  const names = [...element.attributes].map(({ name, value }) =>
    /^(role|type|tabindex)$/.test(name) ? `${name}=${value}` : `${name}=${value !== ''}`,
  );
  const form = JSON.stringify([place, part, names, /\S/.test(element.textContent)]);
  return inspectedForms.size < inspectedForms.add(form).size;
}

/**
 * The first snapshot of a document judges all of it. A later one judges what has appeared or changed since, with all in
 * it, and has no `state` if nothing has. Without `rules` it only notes what is there, for a state that was judged before.
 */
export async function takeSnapshot({ rules, trigger }) {
  const all = listElements();
  const displayed = all.filter(isDisplayed);
  const isFirst = step++ === 0;
  for (const element of displayed.filter((one) => !firstShown.has(one))) {
    firstShown.set(element, step);
    if (trigger) noteOpener(element, trigger);
  }
  const changed = displayed.filter(hasChanged);
  const unjudged = changed.filter(isUnjudged);
  const wasShown = shown;
  shown = new Set(displayed);
  const hasOpened = displayed.some((element) => !wasShown.has(element));
  if (!rules || unjudged.length === 0) return { hasOpened };

  const roots = dropNested(unjudged.map((element) => getParent(element)?.closest(CONTAINERS) ?? element));
  const inScope = new Set(roots.flatMap((root) => [root, ...listElements(root)]));
  const judged = displayed.filter((element) => inScope.has(element));
  const exposed = judged.filter(isExposed).map((element) => ({ element, ...locate(element) }));
  uninspected = exposed.filter((one) => one.place && isUninspected(one));
  const parts = {};
  for (const { place, part } of exposed) if (place) parts[place] = [...new Set([...(parts[place] ?? []), part])];
  const state = {
    present: listMarks(all),
    displayed: listMarks(displayed),
    judged: listMarks(judged),
    parts,
    faults: await runAxe(isFirst ? document : { include: roots }, rules),
  };
  return { hasOpened, state };
}

/** The elements of the last snapshot that Chromium has not been asked about in this form. */
export function listUninspected() {
  return uninspected.map(({ element }) => element);
}

export function describeUninspected() {
  return uninspected.map(({ element, place, part }) => ({
    place,
    part,
    tag: element.localName.toLowerCase(),
    classes: part ? [...element.classList] : [],
    // Chromium lets the keyboard into whatever scrolls, and that takes layout to know.
    scrolls: element.scrollHeight > element.clientHeight || element.scrollWidth > element.clientWidth,
  }));
}
