// Keeps the clock of each outer svg element, which SMIL runs on, in step with the page's. The browser's own is
// paused and set from here, so this also stands in for the methods with which a script pauses and sets it.

import { clock } from "./clock.js";
import { replace } from "./hooks.js";
import { selectAll } from "./roots.js";

/**
 * What an svg element's clock showed at some instant of the page's.
 * @typedef {{instant: number, seconds: number, isPaused: boolean}} SvgClock
 */

export const SMIL = "animate, animateMotion, animateTransform, set";

/** @type {WeakMap<SVGSVGElement, SvgClock>} Each starts when it is first seen. */
const clocks = new WeakMap();

/** @type {WeakMap<Element, {begin: number[], end: number[]}>} When scripts have begun and ended each. */
export const scriptedTimes = new WeakMap();

const { pauseAnimations, setCurrentTime } = SVGSVGElement.prototype;

/** @param {number} instant */
export function advanceSmil(instant) {
  for (const svg of new Set(selectAll(SMIL).map(outermostSvgOf))) {
    if (svg) {
      show(svg, instant);
    }
  }
}

/** @param {Element} element */
export function outermostSvgOf(element) {
  let svg = element.closest("svg");
  while (svg?.ownerSVGElement) {
    svg = svg.ownerSVGElement;
  }

  return svg;
}

/**
 * @param {SVGSVGElement} svg
 * @param {number} instant
 */
export function secondsOf(svg, instant = clock.now) {
  const { instant: since, seconds, isPaused } = clockOf(svg);
  return isPaused ? seconds : seconds + (instant - since) / 1000;
}

/** @param {SVGSVGElement} svg */
function clockOf(svg) {
  const own = clocks.get(svg) ?? { instant: clock.now, seconds: 0, isPaused: false };
  clocks.set(svg, own);
  return own;
}

/**
 * @param {SVGSVGElement} svg
 * @param {number} instant
 */
function show(svg, instant = clock.now) {
  // The browser takes single precision, which must not fall just short of a begin or a key time.
  const seconds = secondsOf(svg, instant);
  pauseAnimations.call(svg);
  setCurrentTime.call(svg, seconds > 0 ? seconds * (1 + 2e-7) + 1e-6 : 0);
}

/**
 * @param {SVGSVGElement} svg
 * @param {Partial<SvgClock>} change
 */
function setClock(svg, change) {
  clocks.set(svg, { ...clockOf(svg), instant: clock.now, seconds: secondsOf(svg), ...change });
  show(svg);
}

replace(SVGSVGElement.prototype, "pauseAnimations", (svg) => setClock(svg, { isPaused: true }));
replace(SVGSVGElement.prototype, "unpauseAnimations", (svg) => setClock(svg, { isPaused: false }));
replace(SVGSVGElement.prototype, "animationsPaused", (svg) => clockOf(svg).isPaused);
replace(SVGSVGElement.prototype, "getCurrentTime", (svg) => secondsOf(svg));
replace(SVGSVGElement.prototype, "setCurrentTime", (svg, [seconds]) =>
  setClock(svg, { seconds: Math.max(0, Number(seconds) || 0) }),
);

for (const edge of /** @type {const} */ (["begin", "end"])) {
  for (const name of [`${edge}Element`, `${edge}ElementAt`]) {
    replace(SVGAnimationElement.prototype, name, (animation, args, original) => {
      const svg = outermostSvgOf(animation);
      if (!svg) {
        return original.apply(animation, args);
      }

      show(svg);
      original.apply(animation, args);
      const times = scriptedTimes.get(animation) ?? { begin: [], end: [] };
      times[edge].push(secondsOf(svg) + (name.endsWith("At") ? Number(args[0]) : 0));
      scriptedTimes.set(animation, times);
      return undefined;
    });
  }
}
