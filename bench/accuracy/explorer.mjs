import { describeError, isInterruption } from './tab.mjs';

/** How many gestures may lead to a state: a dialog, a tab in it, and a select in that. */
const MAX_DEPTH = 3;

/** Opens what can be opened on one page after another, depth first, and judges each state. */
export class Explorer {
  states = [];
  #untried = new Map();
  #tab;
  #maxGestures;
  /** The keys of the triggers met on any page. The shell is opened once. */
  #known = new Set();
  #visit;

  constructor(tab, maxGestures) {
    this.#tab = tab;
    this.#maxGestures = maxGestures;
  }

  /** The triggers that were not tried, with the reason. */
  get untried() {
    return [...this.#untried.values()];
  }

  /** Explores the page that the tab has just loaded. `reload` loads it afresh. */
  async explore(route, reload) {
    this.#visit = { route, reload, url: this.#tab.url.href, shown: [], isFresh: true, hasOpened: false };
    await this.#judge([]);
    const pending = await this.#listNewTriggers([]);
    try {
      await this.#openAll(pending);
    } finally {
      for (const path of pending) this.#postpone(path, 'The visit broke off before its turn.');
    }
  }

  async #openAll(pending) {
    for (let count = 0; pending.length > 0; count++) {
      const path = pending.shift();
      if (count >= this.#maxGestures) {
        this.#postpone(path, `The route has more than ${this.#maxGestures} triggers. Raise --max-gestures.`);
        continue;
      }
      try {
        pending.unshift(...(await this.#open(path)));
      } catch (error) {
        // A trigger that loads another document ends the script that was waiting in this one.
        if (!isInterruption(error)) this.#giveUp(path, describeError(error));
        await this.#reload();
      }
    }
  }

  /** Leaves a trigger to the next route that shows it, if there is one. */
  #postpone(path, reason) {
    this.#giveUp(path, reason);
    this.#known.delete(path.at(-1).key);
  }

  #giveUp(path, reason) {
    const { key, place, part, gesture } = path.at(-1);
    this.#untried.set(key, { route: this.#visit.route, place, part, gesture, reason });
  }

  /** Says whether anything has appeared. */
  async #judge(path) {
    const { hasOpened, state } = await this.#tab.judge(path.at(-1));
    const openedBy = path.map(({ place, gesture }) => ({ place, gesture }));
    if (state) this.states.push({ route: this.#visit.route, openedBy, ...state });
    return hasOpened;
  }

  async #listNewTriggers(path) {
    const triggers = (await this.#tab.call('listTriggers')).filter(({ key }) => !this.#known.has(key));
    return triggers.flatMap((trigger) => {
      this.#known.add(trigger.key);
      this.#untried.delete(trigger.key);
      const longer = [...path, trigger];
      if (trigger.isSpare) this.#giveUp(longer, 'Other copies of this trigger were tried.');
      else if (longer.length > MAX_DEPTH) this.#giveUp(longer, `It takes more than ${MAX_DEPTH} gestures to open.`);
      else return [longer];
      return [];
    });
  }

  async #reload() {
    await this.#visit.reload();
    await this.#tab.call('takeSnapshot', {});
    Object.assign(this.#visit, { shown: [], isFresh: true, hasOpened: false });
  }

  /** Operates the last trigger of a path, judges the state, and gives the paths that lead on from it. */
  async #open(path) {
    const visit = this.#visit;
    const leadsOn = visit.shown.length < path.length && visit.shown.every((step, at) => step === path[at]);
    if (visit.hasOpened && !leadsOn && path.length === 1) await this.#close();
    let target = await this.#reach(path);
    if (!target && visit.hasOpened) {
      await this.#close();
      target = await this.#reach(path);
    }
    if (!target && !visit.isFresh) {
      await this.#reload();
      target = await this.#reach(path);
    }
    if (!target) {
      this.#giveUp(path, 'It was gone or covered when its turn came, also after a reload.');
      return [];
    }
    await this.#operate(path.at(-1), target);
    visit.shown = path;
    if (this.#hasLeft()) {
      await this.#reload();
      return [];
    }
    if (!(await this.#judge(path))) return [];
    visit.hasOpened = true;
    return this.#listNewTriggers(path);
  }

  async #close() {
    await this.#tab.pressEscape();
    this.#visit.hasOpened = false;
  }

  /** A query or a plain fragment leaves the route as it is. */
  #hasLeft() {
    const toRoute = ({ origin, pathname, hash }) => origin + pathname + (/^#\/[^?#]*/.exec(hash)?.[0] ?? '');
    return toRoute(this.#tab.url) !== toRoute(new URL(this.#visit.url));
  }

  async #operate(trigger, target) {
    this.#visit.isFresh = false;
    await this.#tab.operate(trigger, target);
  }

  /** Aims at the last trigger of a path, after opening again what leads to it if that has closed. */
  async #reach(path) {
    const aim = async () => {
      const target = await this.#tab.call('aim', path.at(-1).key);
      return target?.isCovered ? undefined : target;
    };
    const target = await aim();
    if (target || path.length === 1) return target;
    const opener = await this.#reach(path.slice(0, -1));
    if (!opener) return undefined;
    await this.#operate(path.at(-2), opener);
    await this.#judge(path.slice(0, -1));
    this.#visit.hasOpened = true;
    return aim();
  }
}
