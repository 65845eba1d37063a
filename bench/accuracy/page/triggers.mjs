/* global document, Element, EventTarget, MouseEvent, PointerEvent, window */
// Finds what may open something, by ARIA, by HTML and by listeners. It knows no library.
import { isDisplayed, isExposed, listAncestors, listElements, locate } from './elements.mjs';
import { getFirstShown } from './snapshot.mjs';

const DECLARED = `[aria-haspopup]:not([aria-haspopup="false"]), [aria-expanded], [role="tab"], [role="combobox"], summary,
  [popovertarget], [commandfor]`;
const ALREADY_OPEN = '[aria-expanded="true"], [role="tab"][aria-selected="true"], details[open] > summary';
/** These choose a value, or open something that is no part of the page. */
const NO_OPENER = `html, body, select, option, input[type="file"], input[type="color"], [role="option"], [role="slider"],
  [role="gridcell"], [role="gridcell"] *, [role="option"] *, :disabled, [aria-disabled="true"], [routerlink]`;

/** How many copies of one trigger are tried. Each tab of a loop has its own panel, but rows open the same dialog. */
const COPIES = { declared: 12, listening: 2 };

const GESTURES = { click: 'click', mousedown: 'click', mouseenter: 'hover', contextmenu: 'contextmenu' };
const gestures = new WeakMap();

export function watchListeners() {
  const { addEventListener } = EventTarget.prototype;
  EventTarget.prototype.addEventListener = function (type, ...rest) {
    if (this instanceof Element && Object.hasOwn(GESTURES, type))
      gestures.set(this, (gestures.get(this) ?? new Set()).add(GESTURES[type]));
    return addEventListener.call(this ?? window, type, ...rest);
  };
  // The page must stay: the application's handlers run, and the browser's own navigation does not.
  const stay = (event) => (event.type === 'submit' || event.target.closest?.('a[href]')) && event.preventDefault();
  for (const type of ['click', 'submit']) addEventListener.call(window, type, stay);
}

function leadsAway(element) {
  const href = element.closest('a[href]')?.getAttribute('href');
  return href !== undefined && !/^(#(?!\/)|javascript:|$)/.test(href);
}

function listGestures(element) {
  const isDeclared = element.matches(DECLARED);
  const found = new Set([...(isDeclared ? ['click'] : []), ...(gestures.get(element) ?? [])]);
  if (found.size === 0 || element.matches(NO_OPENER) || (leadsAway(element) && !isDeclared)) return [];
  return [...found];
}

/** The triggers that a user can reach now. A key finds the same trigger again after a reload. */
function findTriggers() {
  const counts = new Map();
  return listElements().flatMap((element) => {
    const found = listGestures(element);
    if (found.length === 0) return [];
    const { place, part } = locate(element);
    const copy = counts.get(`${place} ${part}`) ?? 0;
    counts.set(`${place} ${part}`, copy + 1);
    if (!isDisplayed(element) || !isExposed(element)) return [];
    const isSpare = copy >= COPIES[element.matches(DECLARED) ? 'declared' : 'listening'];
    const isOpen = element.matches(ALREADY_OPEN);
    return found.map((gesture) => {
      const key = `${place} ${part} ${copy} ${gesture}`;
      return { element, key, place, part, gesture, isSpare, isOpen };
    });
  });
}

export function listTriggers() {
  return findTriggers()
    .filter(({ isOpen }) => !isOpen)
    .map(({ key, place, part, gesture, isSpare }) => ({ key, place, part, gesture, isSpare }));
}

let aimed;

/**
 * Scrolls to a trigger, and gives the point at which a mouse hits it. `isCovered` says that something opened later lies
 * over it. It gives nothing if the trigger is gone.
 */
export function aim(key) {
  aimed = findTriggers().find((trigger) => trigger.key === key);
  if (!aimed) return undefined;
  const { element } = aimed;
  element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
  const { left, top, width, height } = element.getBoundingClientRect();
  const [x, y] = [left + width / 2, top + height / 2];
  const hit = document.elementFromPoint(x, y);
  const line = hit ? [hit, ...listAncestors(hit)] : [];
  if (!line.includes(element)) return { isCovered: Boolean(hit) && getFirstShown(hit) > getFirstShown(element) };
  // A click in the middle of a container would go to a link or another trigger in it.
  const isTaken = line.slice(0, line.indexOf(element)).some((one) => leadsAway(one) || one.matches('[routerlink]'));
  return isTaken ? {} : { point: { x, y } };
}

const EVENTS = {
  click: ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click'],
  hover: ['pointerenter', 'mouseover', 'mouseenter'],
  contextmenu: ['contextmenu'],
};

/** For a trigger that no mouse can hit, such as an input of no size behind its label. */
export function dispatchGesture() {
  for (const type of EVENTS[aimed.gesture]) {
    const Kind = type.startsWith('pointer') ? PointerEvent : MouseEvent;
    const bubbles = !type.endsWith('enter');
    aimed.element.dispatchEvent(new Kind(type, { bubbles, cancelable: true, composed: true, view: window }));
  }
}
