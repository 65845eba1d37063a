/* global document, MutationObserver, requestAnimationFrame, window */
// Tells when the page has stopped changing.

/** A longer timer is a poll or a time-out, not a step of rendering. */
const LONGEST_TIMER_MS = 1000;
/** A timer that timers keep setting is a loop, and is not waited for. */
const LONGEST_CHAIN = 3;

const { setTimeout, clearTimeout, setInterval } = window;
const timers = new Map();
let chain = 0;
let lastChange = 0;

function track(start) {
  return (callback, delay, ...rest) => {
    if (typeof callback !== 'function') return start(callback, delay, ...rest);
    const length = chain + 1;
    const run = (...given) => {
      chain = timers.delete(id) ? length : LONGEST_CHAIN;
      try {
        callback(...given);
      } finally {
        // The promises that the callback has resolved belong to its chain.
        Promise.resolve().then(() => (chain = 0));
      }
    };
    const id = start(run, delay, ...rest);
    if (length <= LONGEST_CHAIN && !(delay > LONGEST_TIMER_MS)) timers.set(id, Number(delay) || 0);
    return id;
  };
}

export function watchActivity() {
  window.setTimeout = track(setTimeout);
  // RxJS delays with intervals, so their first run is waited for.
  window.setInterval = track(setInterval);
  window.clearTimeout = window.clearInterval = (id) => {
    timers.delete(id);
    clearTimeout(id);
  };
  new MutationObserver((records) => {
    if (records.some(({ attributeName }) => attributeName !== 'style')) lastChange = performance.now();
  }).observe(document, { childList: true, subtree: true, attributes: true });
}

/** An endless animation is paused, as painting it would only cost time. */
function finishAnimations() {
  for (const animation of document.getAnimations()) {
    if (animation.playState !== 'running' || animation.playbackRate === 0) continue;
    if (Number.isFinite(animation.effect?.getComputedTiming().endTime)) animation.finish();
    else animation.pause();
  }
}

/** Waits until no timer up to `timerMs` is pending and the DOM has been quiet for `quietMs`, but `limitMs` at most. */
export async function settle({ timerMs, quietMs, limitMs }) {
  const start = performance.now();
  for (;;) {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    finishAnimations();
    const now = performance.now();
    const isWaiting = [...timers.values()].some((delay) => delay <= timerMs);
    if ((!isWaiting && now - Math.max(start, lastChange) > quietMs) || now - start > limitMs) return;
  }
}
