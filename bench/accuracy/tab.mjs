/* global AbortController, window */
import { setTimeout as delay } from 'node:timers/promises';
import { RUN_RULES } from './rules.mjs';

const AFTER_LOAD = { timerMs: 1000, quietMs: 200, limitMs: 5000 };
const AFTER_GESTURE = { timerMs: 300, quietMs: 40, limitMs: 1500 };
/** How often to wait again because requests were still on their way. */
const MAX_REQUEST_ROUNDS = 8;
const ANSWER_MS = 120_000;
const LOAD_ATTEMPTS = 5;
const RENDER_MS = 15_000;

/** The first line is the cause; Playwright adds its log after it. */
export function describeError(error) {
  return String(error?.message ?? error).split('\n')[0];
}

/** Whether the application cut a step short by loading a document of its own accord. */
export function isInterruption(error) {
  return /context was destroyed|interrupted by another navigation|ERR_ABORTED/.test(describeError(error));
}

/** The browser's page, in the terms of the measurement. */
export class Tab {
  #page;
  #session;
  #requests = new Set();
  #endedRequests = 0;

  static async open(page) {
    const tab = new Tab();
    tab.#page = page;
    tab.#session = await page.context().newCDPSession(page);
    page.on('request', (request) => tab.#requests.add(request));
    for (const end of ['requestfinished', 'requestfailed'])
      page.on(end, (request) => (tab.#endedRequests += Number(tab.#requests.delete(request))));
    return tab;
  }

  get url() {
    return new URL(this.#page.url());
  }

  /** Calls a function of page/main.mjs. */
  async call(name, argument) {
    const answer = this.#page.evaluate(([one, given]) => window.htmlBridgeAccuracy[one](given), [name, argument]);
    const timer = new AbortController();
    const silence = delay(ANSWER_MS, undefined, timer).then(() => Promise.reject(new Error('The page hangs.')));
    return Promise.race([answer, silence]).finally(() => timer.abort());
  }

  /** `isReady` tells whether the page is the one to wait for. It says whether that came true in time. */
  async load(url, isReady = () => true) {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.#loadOnce(url, isReady);
      } catch (error) {
        if (attempt === LOAD_ATTEMPTS || !isInterruption(error)) throw error;
        await delay(attempt * 500);
      }
    }
  }

  async #loadOnce(url, isReady) {
    // Between two URLs that differ only in their fragment, the browser would keep the document.
    await this.#page.goto('about:blank');
    await this.#page.mouse.move(0, 0);
    this.#requests.clear();
    await this.#page.goto(url, { timeout: ANSWER_MS });
    const deadline = Date.now() + RENDER_MS;
    const check = async () => (await this.call('hasStarted')) && isReady();
    while (!(await check()) && Date.now() < deadline) await delay(100);
    await this.#settle(AFTER_LOAD);
    return check();
  }

  async #settle(patience) {
    for (let round = 0; round < MAX_REQUEST_ROUNDS; round++) {
      const ended = this.#endedRequests;
      await this.call('settle', patience);
      // What has just arrived, such as a lazy route's code, may not have run yet.
      if (this.#requests.size === 0 && this.#endedRequests === ended) return;
      for (let waits = 0; waits < 25 && this.#requests.size > 0; waits++) await delay(20);
    }
    this.#requests.clear();
  }

  /** Makes a trigger's gesture, at the point that `aim` gave for it. */
  async operate({ gesture }, { point }) {
    const { mouse } = this.#page;
    if (!point) await this.call('dispatchGesture');
    else if (gesture === 'hover') await mouse.move(point.x, point.y);
    else await mouse.click(point.x, point.y, { button: gesture === 'click' ? 'left' : 'right' });
    await this.#settle(AFTER_GESTURE);
  }

  async pressEscape() {
    await this.#page.mouse.move(0, 0);
    await this.#page.keyboard.press('Escape');
    await this.#settle(AFTER_GESTURE);
  }

  /** Runs axe-core on what has changed, and asks Chromium about its elements. */
  async judge(trigger) {
    const { hasOpened, state } = await this.call('takeSnapshot', { rules: RUN_RULES, trigger });
    return { hasOpened, state: state && { ...state, nodes: await this.#inspect() } };
  }

  /** https://chromedevtools.github.io/devtools-protocol/tot/Accessibility/ */
  async #inspect() {
    const described = await this.call('describeUninspected');
    if (described.length === 0) return [];
    const send = (method, parameters) => this.#session.send(method, parameters);
    const objectGroup = 'accuracy';
    await send('Accessibility.enable');
    const expression = 'window.htmlBridgeAccuracy.listUninspected()';
    const { result: list } = await send('Runtime.evaluate', { expression, objectGroup });
    const { result: items } = await send('Runtime.getProperties', { objectId: list.objectId, ownProperties: true });
    const nodes = await Promise.all(
      described.map(async (element, at) => {
        const { objectId } = items[at].value;
        const { nodes } = await send('Accessibility.getPartialAXTree', { objectId, fetchRelatives: false });
        return nodes[0] ? [{ ...element, ...readNode(nodes[0]) }] : [];
      }),
    );
    await send('Runtime.releaseObjectGroup', { objectGroup });
    await send('Accessibility.disable');
    return nodes.flat();
  }
}

function readNode({ ignored, ignoredReasons = [], role, name, properties = [] }) {
  return {
    ignoredFor: ignored ? ignoredReasons.map((reason) => reason.name) : undefined,
    role: role?.value,
    isAriaRole: role?.type === 'role',
    name: name?.value?.trim() ?? '',
    isFocusable: properties.some((property) => property.name === 'focusable' && property.value.value === true),
  };
}
