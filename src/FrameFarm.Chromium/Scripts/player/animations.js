// Moves CSS animations, transitions, Web Animations and SMIL with the page's clock. The host has frozen the
// browser's own timeline, so an animation runs, as far as the page can tell, but moves only from here.

import { sendEvents, takeOverEvents } from "./animation-events.js";
import { clock, TOLERANCE } from "./clock.js";
import { afterCalls, afterConstructing, replaceAccessor } from "./hooks.js";
import { roots } from "./roots.js";
import { advanceSmil } from "./smil.js";

/**
 * Where an animation was at some instant. Counting from there keeps small errors from adding up.
 * @typedef {object} Anchor
 * @property {number} instant
 * @property {number} time
 * @property {number} rate
 * @property {unknown} latest The time that it was last given. With any other, the page has moved it.
 */

/** @type {Set<Animation>} Those that may still move or send an event. */
const live = new Set();

/** @type {WeakMap<Animation, Anchor>} */
const anchors = new WeakMap();

const timelineTime = replaceAccessor(AnimationTimeline.prototype, "currentTime", {
  get: (timeline) => (timeline instanceof DocumentTimeline ? clock.now : timelineTime.get(timeline)),
});

const startTime = replaceAccessor(Animation.prototype, "startTime", {
  get(animation) {
    const start = startTime.get(animation);
    return typeof start === "number" ? start + clockAhead() : start;
  },
  set(animation, start) {
    startTime.set(animation, typeof start === "number" ? start - clockAhead() : start);
    follow(animation);
  },
});

// The browser would settle this when it next paints.
replaceAccessor(Animation.prototype, "ready", { get: (animation) => Promise.resolve(animation) });

/** Brings styles up to date, which starts what the last task has caused. Gives all that run or fill. */
export function findAnimations() {
  const found = roots().flatMap((root) => root.getAnimations());
  found.forEach(follow);
  return found;
}

/**
 * Moves every animation from the clock's instant to a later one.
 * @param {number} instant
 */
export function advanceAnimations(instant) {
  for (const animation of live) {
    if (animation.playState === "running" && animation.timeline instanceof DocumentTimeline) {
      advance(animation, instant);
    }
  }

  advanceSmil(instant);
}

export function sendAnimationEvents() {
  for (const animation of Array.from(live)) {
    if (animation.playState === "idle" || animation.playState === "finished") {
      live.delete(animation);
    }

    sendEvents(animation);
  }
}

/** The instant at which each running animation will end: infinity for one that never does. */
export function animationEnds() {
  const running = [...live].filter((animation) => animation.playState === "running");
  return running.map((animation) => {
    const goal = animation.playbackRate < 0 ? 0 : endOf(animation);
    return clock.now + (goal - Number(animation.currentTime)) / animation.playbackRate;
  });
}

/** How far the page's clock is ahead of the frozen timeline. */
function clockAhead() {
  return clock.now - timelineTime.get(document.timeline);
}

/** @param {Animation} animation */
function endOf(animation) {
  return Number(animation.effect?.getComputedTiming().endTime ?? 0);
}

/** @param {Animation} animation */
function follow(animation) {
  if (!live.has(animation)) {
    live.add(animation);
    takeOverEvents(animation);
  }
}

/**
 * @param {Animation} animation
 * @param {number} instant
 */
function advance(animation, instant) {
  if (animation.pending) {
    // It would wait for the browser's next frame. A start time ends that, and applies a pending rate.
    const time = animation.currentTime;
    startTime.set(animation, timelineTime.get(document.timeline));
    animation.currentTime = time;
  }

  const rate = animation.playbackRate;
  let anchor = anchors.get(animation);
  if (!anchor || anchor.latest !== animation.currentTime || anchor.rate !== rate) {
    anchor = { instant: clock.now, time: Number(animation.currentTime), rate, latest: null };
    anchors.set(animation, anchor);
  }

  const time = anchor.time + (instant - anchor.instant) * rate;
  const hasEnded = rate < 0 ? time <= TOLERANCE : rate > 0 && time >= endOf(animation) - TOLERANCE;
  if (hasEnded) {
    animation.finish();
  } else {
    animation.currentTime = time;
    anchor.latest = animation.currentTime;
  }
}

// An animation of an element that is not in the page runs too, and nothing lists it.
afterCalls(Element.prototype, ["animate"], (_element, _args, animation) => follow(animation));
afterCalls(Animation.prototype, ["play", "reverse", "finish", "cancel"], follow);
afterConstructing("Animation", follow);
