// The page's time, which passes only when the player says so, and the timers that wait for it.

import { callPage, replaceAccessor } from "./hooks.js";

/**
 * @typedef {object} Timer
 * @property {number} id
 * @property {number} due
 * @property {number} depth How many timers in a row have each set the next.
 * @property {() => void} run
 * @property {number} [interval]
 */

/** In milliseconds. Instants that are equal in decimals must be equal here. */
export const TOLERANCE = 1e-6;

// https://html.spec.whatwg.org/multipage/timers-and-user-prompts.html#timer-initialisation-steps
const DEEPEST_WITHOUT_DELAY = 5;
const LEAST_NESTED_DELAY = 4;

export const fps = settings.fpsNumerator / settings.fpsDenominator;

/** `now` is in milliseconds from frame 0. `frame` is the one that is shown or on its way. */
export const clock = { now: 0, frame: 0 };

const realSetTimeout = window.setTimeout.bind(window);
const realRequestFrame = window.requestAnimationFrame.bind(window);

/** The real time, for what must not hold up the host. No picture may depend on it. */
export const realTime = {
  now: performance.now.bind(performance),

  /** @type {(milliseconds: number) => Promise<void>} */
  wait: (milliseconds) => new Promise((done) => realSetTimeout(done, milliseconds)),

  nextFrame: () => new Promise((done) => realRequestFrame(done)),
};

/** @type {Map<number, Timer>} In the order in which they were set. */
const timers = new Map();

/** @type {Map<number, FrameRequestCallback>} */
const frameRequests = new Map();

let lastId = 0;
let depth = 0;

/** @param {number} frame */
export function instantOf(frame) {
  return (frame * 1000 * settings.fpsDenominator) / settings.fpsNumerator;
}

/** Whether a timer or `requestAnimationFrame` is still to call the page. */
export function hasCallbacks() {
  return timers.size > 0 || frameRequests.size > 0;
}

/** @param {number} instant */
export function firstTimerDueBy(instant) {
  /** @type {Timer | undefined} */
  let first;
  for (const timer of timers.values()) {
    if (timer.due <= instant + TOLERANCE && (!first || timer.due < first.due)) {
      first = timer;
    }
  }

  return first;
}

/** @param {Timer} timer */
export function fire(timer) {
  // The depth lasts until the next task, so a loop that awaits a timer of no delay still moves on in time.
  depth = timer.depth;
  callPage(timer.run);
  if (timers.delete(timer.id) && timer.interval !== undefined) {
    schedule(timer, timer.interval);
  }
}

/** Gives the callbacks of one round of `requestAnimationFrame`. Each may cancel those after it. */
export function* takeFrameRequests() {
  depth = 0;
  for (const id of Array.from(frameRequests.keys())) {
    const callback = frameRequests.get(id);
    if (callback) {
      frameRequests.delete(id);
      yield callback;
    }
  }
}

/**
 * @param {Omit<Timer, "due" | "depth">} timer
 * @param {number} delay
 */
function schedule(timer, delay) {
  const least = depth > DEEPEST_WITHOUT_DELAY ? LEAST_NESTED_DELAY : 0;
  timers.set(timer.id, { ...timer, due: clock.now + Math.max(delay, least), depth: depth + 1 });
  return timer.id;
}

/** @param {boolean} repeats */
function timerSetter(repeats) {
  /** @type {(handler: TimerHandler, timeout?: number, ...args: unknown[]) => number} */
  return (handler, timeout = 0, ...args) => {
    const callback = typeof handler === "function" ? handler : new Function(handler);
    const run = () => callback.apply(window, args);

    // As in a browser, a delay is cut to whole milliseconds, and an interval takes at least one.
    const delay = Math.max(timeout | 0, repeats ? 1 : 0);
    return schedule({ id: ++lastId, run, interval: repeats ? delay : undefined }, delay);
  };
}

/** @param {number} [id] */
function clearTimer(id) {
  timers.delete(Number(id));
}

function dateNow() {
  return settings.epoch + Math.floor(clock.now + TOLERANCE);
}

const setTimer = timerSetter(false);
Object.assign(window, {
  setTimeout: setTimer,
  setInterval: timerSetter(true),
  clearTimeout: clearTimer,
  clearInterval: clearTimer,
  cancelIdleCallback: clearTimer,
});
window.requestIdleCallback = (callback) =>
  setTimer(callback, 0, { didTimeout: false, timeRemaining: () => 50 });
window.cancelAnimationFrame = (id) => void frameRequests.delete(id);
window.requestAnimationFrame = (callback) => {
  frameRequests.set(++lastId, callback);
  return lastId;
};

performance.now = () => clock.now;
replaceAccessor(Performance.prototype, "timeOrigin", { get: () => settings.epoch });
Date.now = dateNow;
window.Date = new Proxy(Date, {
  construct: (original, args, subclass) =>
    Reflect.construct(original, args.length ? args : [dateNow()], subclass),
  apply: (original) => new original(dateNow()).toString(),
});
Date.prototype.constructor = Date;

const dateFormat = replaceAccessor(Intl.DateTimeFormat.prototype, "format", {
  get: (self) => (/** @type {unknown} */ date) => dateFormat.get(self)(date ?? dateNow()),
});
