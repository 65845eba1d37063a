/* global document, getComputedStyle, MutationObserver */
// Relates the elements of the running page to the source.
import { readMark } from '../marks.mjs';

/** For an element that code has moved, such as a panel appended to the body: where its template put it. */
const formerParents = new WeakMap();
/** For an element that appeared outside all templates: the trigger that opened it. */
const openers = new WeakMap();

export function watchMoves() {
  new MutationObserver((records) => {
    for (const { target, removedNodes } of records)
      for (const node of removedNodes)
        if (node.isConnected && !formerParents.has(node) && !target.contains(node) && !node.contains(target))
          formerParents.set(node, target);
  }).observe(document, { childList: true, subtree: true });
}

/** Whether the application has started: Angular writes its version on the root element, and fills it. */
export function hasStarted() {
  const isFilled = (root) => (root.shadowRoot ?? root).childElementCount > 0;
  return [...document.querySelectorAll('[ng-version]')].some(isFilled);
}

export function hasAnyOf(places) {
  const wanted = new Set(places);
  return listElements().some((element) => wanted.has(readMark(element)));
}

export function getParent(element) {
  return element.parentElement ?? element.parentNode?.host;
}

export function listAncestors(element) {
  const ancestors = [];
  for (let at = getParent(element); at; at = getParent(at)) ancestors.push(at);
  return ancestors;
}

/** All elements below a node, with those in open shadow roots. */
export function listElements(root = document) {
  return [...root.querySelectorAll('*')].flatMap((element) =>
    element.shadowRoot ? [element, ...listElements(element.shadowRoot)] : element,
  );
}

export function isDisplayed(element) {
  if (element.checkVisibility({ visibilityProperty: true })) return true;
  // These have no box of their own.
  const isBoxless = element.matches('option, optgroup, area') || getComputedStyle(element).display === 'contents';
  const parent = getParent(element);
  return isBoxless && Boolean(parent) && isDisplayed(parent);
}

/** Whether a displayed element is there for a screen reader too. */
export function isExposed(element) {
  return !element.closest('[aria-hidden="true"], [inert]');
}

export function noteOpener(element, trigger) {
  if (!openers.has(element)) openers.set(element, trigger);
}

/**
 * `place` is the position of the element, or of the nearest one around it that a template writes. `part` is the tags that
 * lead from there to it. What is outside all templates belongs to what opened it, and its part starts with `^`.
 */
export function locate(element) {
  const tags = [];
  const passed = new Set();
  let opener;
  for (let at = element; at && !passed.has(at); at = formerParents.get(at) ?? getParent(at)) {
    if (at === document.body && at !== element) break;
    const place = readMark(at);
    if (place) return { place, part: tags.join('>') };
    passed.add(at);
    tags.unshift(at.localName.toLowerCase());
    opener ??= openers.get(at);
  }
  return { place: opener?.place, part: `^${tags.join('>')}` };
}
