// Tells the time to all that moves in a HyperFrames project without a timeline of GSAP's.

import { framefarm } from "../player/api.js";
import { fps } from "../player/clock.js";
import { COMPOSITION } from "./compositions.js";
import { timeIn } from "./timelines.js";

/** @import { Pace, Schedule } from "./schedule.js" */

/** @type {WeakMap<Animation, Pace>} */
const paces = new WeakMap();

/** @type {Set<any>} anime.js lists an animation only until it is paused. */
const animes = new Set();

/**
 * @param {Schedule} schedule
 * @param {number} seconds
 */
export function seekAdapters(schedule, seconds) {
  for (const animation of seekableAnimations()) {
    const { origin, rate } = paces.get(animation) ?? adopt(animation, schedule, seconds);
    animation.currentTime = Math.max(0, seconds - origin) * rate * 1000;
  }

  [...(window.__hfAnime ?? []), ...(window.anime?.running ?? [])].forEach((anime) => animes.add(anime));
  for (const anime of animes) {
    anime.pause?.();
    anime.seek?.(seconds * 1000);
  }

  for (const lottie of lotties()) {
    seekLottie(lottie, timeIn(compositionOf(lottie, schedule), schedule, seconds));
  }

  Object.assign(window, { __hfThreeTime: seconds, __hfTypegpuTime: seconds });
  dispatchEvent(new CustomEvent("hf-seek", { detail: { time: seconds, waitUntil: framefarm.waitFor } }));
}

/**
 * In seconds. Call after `seekAdapters`.
 * @param {Schedule} schedule
 */
export function adapterEnds(schedule) {
  const ofAnimations = seekableAnimations().map((animation) => {
    const { origin, rate } = paces.get(animation) ?? { origin: 0, rate: 1 };
    return origin + Number(animation.effect?.getComputedTiming().endTime) / 1000 / rate;
  });
  const ofLotties = lotties().map((lottie) => {
    const { origin, rate } = schedule.paceOf(compositionOf(lottie, schedule));
    return origin + lottie.totalFrames / framesPerSecondOf(lottie) / rate;
  });
  return [...ofAnimations, ...ofLotties, ...Array.from(animes, (anime) => anime.duration / 1000)];
}

/** Even one that is paused, since that is how a project hands it over. A transition runs by itself. */
function seekableAnimations() {
  const timed = document
    .getAnimations()
    .filter((animation) => animation.timeline instanceof DocumentTimeline);
  return timed.filter((animation) => !(animation instanceof CSSTransition));
}

/**
 * The CSS animation that an HTML element comes with starts with its clip. Any other starts when it is made.
 * @param {Animation} animation
 * @param {Schedule} schedule
 * @param {number} seconds
 */
function adopt(animation, schedule, seconds) {
  const effect = animation.effect instanceof KeyframeEffect ? animation.effect : undefined;
  const target = animation instanceof CSSAnimation && !effect?.pseudoElement ? effect?.target : undefined;
  const clip = target instanceof HTMLElement ? target.closest("[data-start]") : null;
  let pace = { origin: seconds - Number(animation.currentTime) / 1000, rate: 1 };
  if (clip && seconds < schedule.shownStartOf(clip) + 1 / fps) {
    const ofClip = { origin: schedule.startOf(clip), rate: schedule.paceAround(clip).rate };
    pace = clip.matches(COMPOSITION) ? schedule.paceOf(clip) : ofClip;
  }

  animation.pause();
  paces.set(animation, pace);
  return pace;
}

/** @returns {any[]} Those of lottie-web, and the dotLottie players that the page has listed. */
function lotties() {
  return [...new Set([...(window.__hfLottie ?? []), ...(window.lottie?.getRegisteredAnimations?.() ?? [])])];
}

/**
 * @param {any} lottie
 * @param {Schedule} schedule
 * @returns {Element}
 */
function compositionOf(lottie, schedule) {
  return (lottie.wrapper ?? lottie.canvas)?.closest?.(COMPOSITION) ?? schedule.root;
}

/** @param {any} lottie */
function framesPerSecondOf(lottie) {
  return lottie.frameRate ?? lottie.totalFrames / lottie.duration;
}

/**
 * @param {any} lottie
 * @param {number} seconds
 */
function seekLottie(lottie, seconds) {
  const count = lottie.totalFrames;
  if (!(count > 0)) {
    return;
  }

  const played = seconds * framesPerSecondOf(lottie);
  const held = played < count ? played : count - 1;
  const frame = lottie.loop === true ? played % count : held;
  if (lottie.goToAndStop) {
    lottie.goToAndStop(frame, true);
  } else {
    lottie.pause?.();
    (lottie.setFrame ?? lottie.setCurrentRawFrameValue)?.call(lottie, frame);
  }
}
