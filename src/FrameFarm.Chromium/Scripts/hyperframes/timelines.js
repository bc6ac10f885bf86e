// Moves the timelines in `window.__timelines`, each in the time of its own composition.

import { withAllShown } from "./clips.js";
import { lengthOf } from "./schedule.js";

/** @import { Schedule } from "./schedule.js" */

/** In seconds. Less than any frame, and more than GSAP rounds away. */
const NUDGE = 1e-4;

/** What GSAP puts among the variables of every tween. */
const SETTINGS = /^(duration|delay|ease|overwrite|parent|repeat|repeatDelay|immediateRender|lazy|inherit)$/;

/** @type {WeakSet<RegisteredTimeline>} */
const started = new WeakSet();

/** @type {WeakMap<RegisteredTimeline, {start: number, end: number}[]>} From a `set` to the end of a tween under it. */
const overruns = new WeakMap();

/** @type {WeakMap<RegisteredTimeline, number>} */
const times = new WeakMap();

/** GSAP starts a tween of `autoAlpha` from 0 if its target is hidden, which a resting clip must not count as. */
let readsVisibility = false;

export function hasNewTimelines() {
  return registered().some((timeline) => !started.has(timeline));
}

/**
 * Brings each timeline that is new to its first instant.
 * @param {Schedule} schedule
 */
export function startTimelines(schedule) {
  const playing = new Set(schedule.timelines.values());
  for (const timeline of new Set([...playing, ...registered()])) {
    if (!started.has(timeline) && playing.has(timeline)) {
      start(timeline);
    }

    started.add(timeline);
  }
}

/**
 * @param {Schedule} schedule
 * @param {number} seconds
 */
export function seekTimelines(schedule, seconds) {
  const seekAll = () => {
    for (const [composition, timeline] of schedule.timelines) {
      seek(timeline, Math.min(timeIn(composition, schedule, seconds), lengthOf(timeline) || Infinity));
    }
  };
  if (readsVisibility) {
    withAllShown(seekAll);
  } else {
    seekAll();
  }
}

/**
 * A composition's own time. It stands still before its host starts, and after it ends.
 * @param {Element} composition
 * @param {Schedule} schedule
 * @param {number} seconds
 */
export function timeIn(composition, schedule, seconds) {
  const { origin, rate } = schedule.paceOf(composition);
  const hasEnd = composition !== schedule.root && composition.hasAttribute("data-start");
  const end = hasEnd ? schedule.endOf(composition) : Infinity;
  return (Math.min(Math.max(seconds, schedule.startOf(composition)), end) - origin) * rate;
}

function registered() {
  return Object.values(window.__timelines ?? {}).filter((timeline) => timeline instanceof Object);
}

/** @param {RegisteredTimeline} timeline */
function start(timeline) {
  const tweens = timeline.getChildren?.(true, true, false) ?? [];
  readsVisibility ||= tweens.some(({ vars }) => "autoAlpha" in vars);
  overruns.set(timeline, overrunsOf(tweens, timeline.globalTime?.(0) ?? 0));

  // GSAP calls `onUpdate` only for a time that has changed, and a canvas may be drawn from nowhere else.
  seek(timeline, 0);
  timeline.totalTime?.(NUDGE, true);
  seek(timeline, 0);
}

/**
 * @param {RegisteredTimeline} timeline
 * @param {number} seconds
 */
function seek(timeline, seconds) {
  timeline.pause?.();
  (timeline.totalTime ?? timeline.seek)?.call(timeline, seconds, false);

  // Frame by frame, a tween undoes a later `set` for good. After a jump over both, the `set` has the last
  // word.
  const before = times.get(timeline) ?? 0;
  times.set(timeline, seconds);
  for (const overrun of overruns.get(timeline) ?? []) {
    if (before < overrun.end && overrun.end <= seconds) {
      timeline.totalTime?.(Math.max(0, overrun.start - NUDGE), true);
      timeline.totalTime?.(seconds, true);
    }
  }
}

/**
 * Finds each `set` of something that an earlier tween is still moving.
 * @param {GsapTween[]} tweens
 * @param {number} origin Where their timeline starts in GSAP's global one.
 */
function overrunsOf(tweens, origin) {
  const spans = tweens.flatMap((tween) => {
    const [start, end] = [0, tween.totalDuration()].map((time) => tween.globalTime(time) - origin);
    return tween.targets().map((target) => ({ target, start, end, names: animatedBy(tween) }));
  });
  return Array.from(Map.groupBy(spans, ({ target }) => target).values()).flatMap((ofTarget) => {
    const moves = ofTarget.filter(({ start, end }) => end > start);
    const sets = ofTarget.filter(({ start, end }) => end === start);
    return sets.flatMap(({ start, names }) =>
      moves
        .filter((move) => move.start < start && start < move.end)
        .filter((move) => move.names.some((name) => names.includes(name)))
        .map(({ end }) => ({ start, end })),
    );
  });
}

/** @param {GsapTween} tween */
function animatedBy({ vars }) {
  const names = Object.keys(vars).filter((name) => !SETTINGS.test(name));
  return names.map((name) => (name === "autoAlpha" ? "opacity" : name));
}
