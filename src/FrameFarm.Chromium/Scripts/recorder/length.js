// Finds out how long a page is by playing it.

import { animationEnds } from "../player/animations.js";
import { frameCallbacks, framefarm } from "../player/api.js";
import { drawing } from "../player/canvases.js";
import { clock, hasCallbacks, instantOf, TOLERANCE } from "../player/clock.js";
import { mediaEnds } from "../player/media.js";
import { forEveryRoot, selectAll } from "../player/roots.js";
import { SMIL } from "../player/smil.js";
import { addedSheets, changedSheets } from "./sheets.js";

/**
 * @typedef {object} Length
 * @property {number} seconds
 * @property {"declared" | "timelines" | "rest" | "still" | "endless"} basis
 */

/** In milliseconds: how long a page may go on after its last finite animation, and still come to rest. */
const PATIENCE = 60_000;

/** In milliseconds. Finite animations that go on starting each other for this long are an endless loop. */
const LONGEST_CHAIN = 600_000;

/** GSAP gives what repeats for ever a length of 1e10 seconds. */
const GSAP_ENDLESS = 1e8;

/** @type {Map<object, number>} In milliseconds: when each thing that FrameFarm plays for the page will end. */
export const toldEnds = new Map();

/** @type {Set<GsapAnimation>} The global timeline of each copy of GSAP in the page. */
const gsapRoots = new Set();

export class LengthFinder {
  /** The latest end of a finite timeline, animation or clip. */
  #told = 0;
  #lastChange = 0;

  /** What can change with no observer being told. */
  #unobserved = "";

  constructor() {
    watchForGsap();
    const observer = new MutationObserver(() => (this.#lastChange = clock.frame));
    const everything = { subtree: true, childList: true, attributes: true, characterData: true };
    forEveryRoot((root) => observer.observe(root, everything));
  }

  /**
   * Call after each frame, until it gives an answer.
   * @returns {Length | undefined}
   */
  look() {
    if (framefarm.duration) {
      return { seconds: framefarm.duration, basis: "declared" };
    }

    const unobserved = [drawing.draws, ...changedSheets().values(), ...addedSheets().values()].join();
    if (unobserved !== this.#unobserved) {
      this.#unobserved = unobserved;
      this.#lastChange = clock.frame;
    }

    const running = [...animationEnds(), ...mediaEnds(), ...smilEnds()].filter((end) => end > clock.now);
    const finite = [...running, ...libraryEnds(), ...toldEnds.values()].filter(Number.isFinite);
    const latest = finite.reduce((one, other) => Math.max(one, other), this.#told);
    if (latest > this.#told + TOLERANCE && clock.now > LONGEST_CHAIN) {
      return { seconds: 0, basis: "endless" };
    }

    this.#told = latest;
    if (running.length === 0 && !hasCallbacks() && frameCallbacks.length === 0) {
      return this.#atRest();
    }

    if (clock.now <= this.#told + PATIENCE) {
      return undefined;
    }

    // A loop may run on long after it has had anything to do.
    const isIdle = this.#lastChange > 0 && instantOf(this.#lastChange) < clock.now - PATIENCE / 2;
    return isIdle
      ? this.#atRest()
      : { seconds: this.#told / 1000, basis: this.#told > 0 ? "timelines" : "endless" };
  }

  /** @returns {Length} */
  #atRest() {
    // An animation makes its last change on the first frame at or after its end.
    const isLastChangeTold = instantOf(this.#lastChange - 1) < this.#told + TOLERANCE;
    if (this.#told > 0 && isLastChangeTold) {
      return { seconds: this.#told / 1000, basis: "timelines" };
    }

    return {
      seconds: instantOf(this.#lastChange + 1) / 1000,
      basis: this.#lastChange > 0 ? "rest" : "still",
    };
  }
}

/**
 * As a module, or in a bundle, GSAP has no global name. Its global timeline is the one that removes its
 * children by itself, and each new timeline assigns that property, which a setter on the prototype sees.
 */
function watchForGsap() {
  const name = "autoRemoveChildren";
  Object.defineProperty(Object.prototype, name, {
    configurable: true,
    set(value) {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
      if (this.vars?.id === "root") {
        gsapRoots.add(this);
      }
    },
  });
}

/** In milliseconds. An animation of Lottie's that loops counts once. */
function libraryEnds() {
  const ofGsap = Array.from(gsapRoots)
    .flatMap((root) => root.getChildren?.(false) ?? [])
    .map(endOfGsap);
  const ofLottie = (window.lottie?.getRegisteredAnimations?.() ?? []).map((item) => item.getDuration());
  return [...ofGsap, ...ofLottie].filter((end) => end < GSAP_ENDLESS).map((seconds) => seconds * 1000);
}

/** @param {GsapAnimation} animation */
function endOfGsap(animation) {
  if (!animation.paused()) {
    return animation.endTime();
  }

  // A page with a callback for each frame most likely seeks it from there.
  return frameCallbacks.length > 0 ? animation.totalDuration() : 0;
}

/** In milliseconds. */
function smilEnds() {
  return selectAll(SMIL).map((element) => {
    const animation = /** @type {SVGAnimationElement} */ (element);
    const repeats = Number(animation.getAttribute("repeatCount") ?? 1) || Infinity;
    try {
      const end = animation.getStartTime() + animation.getSimpleDuration() * repeats;

      // SVG keeps its times in single precision.
      return Math.round(clock.now + (end - animation.getCurrentTime()) * 1000);
    } catch {
      // It has no interval to come, or no duration.
      return 0;
    }
  });
}
