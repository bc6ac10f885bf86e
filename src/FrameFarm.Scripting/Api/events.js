// Events and timers. No real time passes: each timer fires as soon as those due before it have.
import { shell } from "./host.js";

/** @typedef {{ type: string, target?: unknown, [field: string]: unknown }} Event */

/**
 * A handler that a script may have set as a field. @param {object} owner @param {string} name @returns
 * {Function | undefined}
 */
export const handlerOf = (owner, name) => Reflect.get(owner, name);

export class EventTarget {
  /** @type {Map<string, Set<Function>>} */
  #listeners = new Map();

  /** @param {string} type @param {Function} listener */
  addEventListener(type, listener) {
    this.#listeners.set(type, (this.#listeners.get(type) ?? new Set()).add(listener));
  }

  /** @param {string} type @param {Function} listener */
  removeEventListener(type, listener) {
    this.#listeners.get(type)?.delete(listener);
  }

  /** @param {Event} event */
  dispatchEvent(event) {
    event.target ??= this;
    for (const listener of [handlerOf(this, `on${event.type}`), ...(this.#listeners.get(event.type) ?? [])]) {
      listener?.call(this, event);
    }
    return true;
  }
}

/** @type {Map<number, { due: number, run: () => void, every?: number }>} */
const timers = new Map();
let lastId = 0;
let clock = 0;

export const now = () => clock;

export const hasTimers = () => timers.size > 0;

/** @param {() => void} run @param {number} [delay] @param {boolean} [repeats] */
export function schedule(run, delay = 0, repeats = false) {
  const wait = Math.max(Number(delay) || 0, repeats ? 1 : 0);
  timers.set(++lastId, { due: clock + wait, run, every: repeats ? wait : undefined });
  return lastId;
}

/** @param {number} id */
export function cancel(id) {
  timers.delete(id);
}

/**
 * Fires timers in order, for as long as there are any and the condition holds for the next one's delay.
 * @param {(delay: number) => boolean} goesOn
 */
export function runTimers(goesOn) {
  for (shell.runMicrotasks(); timers.size > 0; shell.runMicrotasks()) {
    const [id, timer] = [...timers].reduce((first, other) => (other[1].due < first[1].due ? other : first));
    if (!goesOn(timer.due - clock)) return;
    clock = timer.due;
    if (timer.every) timer.due += timer.every;
    else timers.delete(id);
    timer.run();
  }
}
