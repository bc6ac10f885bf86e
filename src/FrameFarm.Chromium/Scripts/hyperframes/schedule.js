// When each clip and composition of a HyperFrames project starts and ends.

import { AUTHORED_ID, COMPOSITION, describe, fault, idOf, selectorOf } from "./compositions.js";
import { warn } from "../player/warnings.js";

/**
 * How a composition's own time runs: it is `(seconds - origin) * rate`.
 * @typedef {{origin: number, rate: number}} Pace
 */

/** In seconds. A time such as 1.66667 means the frame that it is so near to. */
export const MARGIN = 3e-5;

/** GSAP gives what repeats for ever a length of 1e10 seconds. */
const ENDLESS = 1e8;

const SLOWEST = 0.1;
const FASTEST = 5;
const WITH_OFFSET = /^(.+?)\s*([+-])\s*(\d+\.?\d*|\.\d+)$/;

/** Its times are seconds of the whole video. Scripts may change any of them, so each frame has a new one. */
export class Schedule {
  /** @type {Map<Element, number>} */
  #starts = new Map();

  /** @type {Element[]} Those whose start is being worked out, each for the one before it. */
  #waiting = [];

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.timelines = timelinesByComposition(root);
  }

  /**
   * @param {Element} element
   * @returns {number}
   */
  startOf(element) {
    if (element === this.root) {
      return 0;
    }

    if (this.#waiting.includes(element)) {
      const circle = [...this.#waiting.slice(this.#waiting.indexOf(element)), element];
      const names = circle.map((clip) => clip.id || describe(clip)).join(", ");
      const message = `These clips wait for each other in a cycle: ${names}. Start one of them at a number of seconds.`;
      throw fault(element, "data-start", message);
    }

    let start = this.#starts.get(element);
    if (start === undefined) {
      this.#waiting.push(element);
      start = this.#readStart(element);
      this.#waiting.pop();
      this.#starts.set(element, start);
    }

    return start;
  }

  /**
   * Infinity if nothing tells.
   * @param {Element} element
   */
  endOf(element) {
    const start = this.startOf(element);
    const { origin, rate } = this.paceAround(element);
    const duration = secondsIn(element, "data-duration");
    if (duration > 0) {
      return start + duration / rate;
    }

    const end = origin + secondsIn(element, "data-end") / rate;
    if (end > start) {
      return end;
    }

    const remaining = this.#ownLengthOf(element) - offsetOf(element);
    return remaining > 0 ? start + remaining / rateOf(element) / rate : Infinity;
  }

  /**
   * Its end, or that of a clip around it if that comes first.
   * @param {Element} element
   * @returns {number}
   */
  shownEndOf(element) {
    const outer = this.clipAround(element);
    return Math.min(this.endOf(element), outer ? this.shownEndOf(outer) : Infinity);
  }

  /**
   * @param {Element} element
   * @returns {number}
   */
  shownStartOf(element) {
    const outer = this.clipAround(element);
    return Math.max(this.startOf(element), outer ? this.shownStartOf(outer) : 0);
  }

  /** @param {Element} element */
  clipAround(element) {
    const outer = element.parentElement?.closest("[data-start]");
    return outer === this.root ? undefined : outer;
  }

  /**
   * @param {Element} composition
   * @returns {Pace}
   */
  paceOf(composition) {
    const rate = this.paceAround(composition).rate * rateOf(composition);
    return { origin: this.startOf(composition) - offsetOf(composition) / rate, rate };
  }

  /**
   * That of the composition in whose time an element's attributes are written.
   * @param {Element} element
   * @returns {Pace}
   */
  paceAround(element) {
    const composition = compositionAround(element);
    return composition ? this.paceOf(composition) : { origin: 0, rate: 1 };
  }

  /** @param {Element} element */
  #readStart(element) {
    const text = element.getAttribute("data-start")?.trim() ?? "";
    const { origin, rate } = this.paceAround(element);
    if (text === "") {
      const outer = element.parentElement?.closest(`[data-start], ${COMPOSITION}`);
      return outer && !outer.matches(COMPOSITION) ? this.startOf(outer) : origin;
    }

    if (Number.isFinite(Number(text))) {
      return origin + Math.max(0, Number(text)) / rate;
    }

    // An id may itself end in a dash and a number.
    const parts = findClip(text, element) ? null : WITH_OFFSET.exec(text);
    const offset = parts ? Number(parts[2] + parts[3]) : 0;
    return Math.max(origin, this.#endOfNamed(parts?.[1] ?? text, element) + offset / rate);
  }

  /**
   * @param {string} id
   * @param {Element} follower
   */
  #endOfNamed(id, follower) {
    const clip = findClip(id, follower);
    if (!clip) {
      const message = `No clip has the id "${id}". Give a number of seconds, or a clip's id, as in "intro + 0.5".`;
      throw fault(follower, "data-start", message);
    }

    const end = this.endOf(clip);
    if (end === Infinity) {
      throw fault(follower, "data-start", `Nothing tells when "${id}" ends. Give it a data-duration.`);
    }

    return end;
  }

  /**
   * That of its file or its timeline, or NaN.
   * @param {Element} element
   */
  #ownLengthOf(element) {
    if (element instanceof HTMLMediaElement) {
      return element.loop ? NaN : element.duration;
    }

    const timeline = this.timelines.get(element);
    const length = timeline ? lengthOf(timeline) : NaN;
    return length < ENDLESS ? length : NaN;
  }
}

/** @param {RegisteredTimeline} timeline */
export function lengthOf(timeline) {
  return Number(timeline.totalDuration?.() ?? timeline.duration?.());
}

/**
 * How far into its file or its timeline it starts.
 * @param {Element} element
 */
export function offsetOf(element) {
  const offsets = [secondsIn(element, "data-playback-start"), secondsIn(element, "data-media-start")];
  return offsets.find((offset) => offset >= 0) ?? 0;
}

/** @param {Element} element */
export function rateOf(element) {
  const rate = Number.parseFloat(element.getAttribute("data-playback-rate") ?? "");
  return rate > 0 ? Math.min(Math.max(rate, SLOWEST), FASTEST) : 1;
}

/**
 * NaN if it has none.
 * @param {Element} element
 * @param {string} attribute
 */
export function secondsIn(element, attribute) {
  const text = element.getAttribute(attribute)?.trim();
  if (text && Number.isNaN(Number(text))) {
    warn(
      `${describe(element)}: ${attribute}="${text}" has no effect. Give a number of seconds, as in "2.5".`,
    );
  }

  return text ? Number(text) : NaN;
}

/** @param {Element} element */
function compositionAround(element) {
  return element.parentElement?.closest(COMPOSITION) ?? null;
}

/**
 * A file that is nested twice has each id twice, so the follower's own composition comes first.
 * @param {string} id
 * @param {Element} follower
 */
function findClip(id, follower) {
  const name = CSS.escape(id);
  const named = [
    ...document.querySelectorAll(`#${name}, [${AUTHORED_ID}="${name}"][data-start]`),
    ...document.querySelectorAll(selectorOf(id)),
  ];
  return named.find((clip) => compositionAround(clip) === compositionAround(follower)) ?? named.at(0);
}

/**
 * The root's comes last, so that it has the last word on an element that two of them move.
 * @param {Element} root
 */
function timelinesByComposition(root) {
  const unclaimed = new Map(Object.entries(window.__timelines ?? {}).filter(([, timeline]) => timeline));

  /** @type {Map<Element, RegisteredTimeline>} */
  const found = new Map();
  const nested = Array.from(document.querySelectorAll(COMPOSITION)).filter((one) => idOf(one) !== idOf(root));
  for (const composition of [...nested, root]) {
    // The only one that is left must be the root's, whatever it is called.
    const isLast = composition === root && unclaimed.size === 1;
    const id = isLast ? Array.from(unclaimed.keys())[0] : idOf(composition);
    const timeline = unclaimed.get(id);
    if (timeline) {
      found.set(composition, timeline);
      unclaimed.delete(id);
    }
  }

  const playing = new Set(found.values());
  for (const [id, timeline] of unclaimed) {
    if (timeline && !playing.has(timeline)) {
      warn(`window.__timelines["${id}"] does not play, since no element has that data-composition-id.`);
    }
  }

  return found;
}
