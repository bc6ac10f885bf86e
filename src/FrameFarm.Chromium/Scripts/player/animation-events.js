// The events of animations and transitions, sent on the page's clock.
// https://www.w3.org/TR/css-animations-2/#event-dispatch
// https://www.w3.org/TR/css-transitions-2/#event-dispatch

import { clock } from "./clock.js";
import { silence } from "./hooks.js";
import { forEveryRoot } from "./roots.js";

/**
 * @typedef {object} Progress
 * @property {"idle" | "before" | "active" | "after"} phase
 * @property {number} iteration
 * @property {number} elapsed In seconds.
 * @property {boolean} isFinished
 */

/** @type {Progress} */
const IDLE = { phase: "idle", iteration: 0, elapsed: 0, isFinished: false };

const CSS_EVENTS = [
  ...["start", "iteration", "end", "cancel"].map((name) => `animation${name}`),
  ...["run", "start", "end", "cancel"].map((name) => `transition${name}`),
];

/** @type {WeakMap<Animation, Progress>} As of the last events. */
const told = new WeakMap();

/**
 * Must come before the page can listen to the animation.
 * @param {Animation} animation
 */
export function takeOverEvents(animation) {
  silence(animation, ["finish", "cancel"]);
}

/**
 * Sends the events for what has become of an animation since the last call.
 * @param {Animation} animation
 */
export function sendEvents(animation) {
  const before = told.get(animation) ?? IDLE;
  const now = progressOf(animation);
  told.set(animation, now);
  for (const change of changesBetween(before, now)) {
    sendToElement(animation, change, change === "start" || change === "run" ? 0 : now.elapsed);
  }

  const times = { currentTime: animation.currentTime, timelineTime: clock.now };
  if (now.isFinished && !before.isFinished) {
    animation.dispatchEvent(new AnimationPlaybackEvent("finish", times));
  } else if (now.phase === "idle" && before.phase !== "idle") {
    animation.dispatchEvent(new AnimationPlaybackEvent("cancel", times));
  }
}

/**
 * @param {Animation} animation
 * @returns {Progress}
 */
function progressOf(animation) {
  const timing = animation.effect?.getComputedTiming();
  if (!timing || animation.playState === "idle") {
    return IDLE;
  }

  const active = Number(timing.localTime) - Number(timing.delay);
  const duration = Number(timing.activeDuration);
  const started = active >= duration ? "after" : "active";
  return {
    phase: active < 0 ? "before" : started,
    iteration: timing.currentIteration ?? 0,
    elapsed: Math.max(0, Math.min(active, duration)) / 1000,
    isFinished: animation.playState === "finished",
  };
}

/**
 * @param {Progress} before
 * @param {Progress} now
 */
function* changesBetween(before, now) {
  if (now.phase === before.phase) {
    if (now.phase === "active" && now.iteration !== before.iteration) {
      yield "iteration";
    }

    return;
  }

  if (now.phase === "idle") {
    if (before.phase !== "after") {
      yield "cancel";
    }

    return;
  }

  if (before.phase === "idle") {
    yield "run";
  }

  const isStillWaiting = before.phase === "idle" && now.phase === "before";
  if (before.phase !== "active" && !isStillWaiting) {
    yield "start";
  }

  if (now.phase !== "active" && !isStillWaiting) {
    yield "end";
  }
}

/**
 * @param {Animation} animation
 * @param {string} change
 * @param {number} elapsedTime
 */
function sendToElement(animation, change, elapsedTime) {
  if (!(animation.effect instanceof KeyframeEffect)) {
    return;
  }

  const { target, pseudoElement } = animation.effect;
  const common = { bubbles: true, elapsedTime, pseudoElement: pseudoElement ?? "" };
  if (animation instanceof CSSTransition) {
    const propertyName = animation.transitionProperty;
    target?.dispatchEvent(new TransitionEvent(`transition${change}`, { ...common, propertyName }));
  } else if (animation instanceof CSSAnimation && change !== "run") {
    const { animationName } = animation;
    target?.dispatchEvent(new AnimationEvent(`animation${change}`, { ...common, animationName }));
  }
}

forEveryRoot((root) => silence(root === document ? window : root, CSS_EVENTS));
