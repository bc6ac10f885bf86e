// window.framefarm, for pages that know who plays them.

import { clock, fps } from "./clock.js";

/** @type {((frame: number, seconds: number) => unknown)[]} */
export const frameCallbacks = [];

/** @type {Set<Promise<unknown>>} */
export const holds = new Set();

/** @type {number | undefined} */
let duration;

export const framefarm = Object.freeze({
  vars: settings.vars,
  fps,

  get frame() {
    return clock.frame;
  },

  /** In seconds. */
  get time() {
    return clock.now / 1000;
  },

  /** In seconds. */
  get duration() {
    return duration;
  },

  set duration(seconds) {
    if (typeof seconds !== "number" || !Number.isFinite(seconds) || seconds <= 0) {
      throw new TypeError(`framefarm.duration must be a number of seconds above 0, and is ${seconds}.`);
    }

    duration = seconds;
  },

  /**
   * Has a function called for each frame. If it gives a promise, the frame waits for that.
   * @param {(frame: number, seconds: number) => unknown} callback
   */
  onFrame(callback) {
    frameCallbacks.push(callback);
  },

  /**
   * Holds the frame, and the clock, until a promise is settled.
   * @template T
   * @param {T} promise
   */
  waitFor(promise) {
    // A rejection passes through to a promise that nobody handles, so the browser reports it.
    const hold = Promise.resolve(promise).finally(() => holds.delete(hold));
    holds.add(hold);
    return promise;
  },
});

Object.assign(window, { framefarm });
