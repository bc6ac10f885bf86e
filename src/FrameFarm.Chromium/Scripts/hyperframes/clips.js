// Places the clips of a HyperFrames project, and shows each for its own stretch of time.

import { MARGIN, secondsIn } from "./schedule.js";

/** @import { Schedule } from "./schedule.js" */

/** An attribute leaves the clip's own style to its timeline. */
const RESTING = "data-framefarm-resting";

const RESTING_RULES = `
  [${RESTING}][${RESTING}], [${RESTING}][${RESTING}] * { visibility: hidden !important }
  [${RESTING}][${RESTING}=gone] { display: none !important }`;

const CLIP = "[data-start]:not(script, style, link, meta)";
const IN_FLOW = ["static", "relative", "sticky"];

/** @type {WeakMap<Element, "gone" | "unseen">} How each clip rests: whether it gives up its room. */
const waysToRest = new WeakMap();

/** @type {Map<Element, string>} */
const resting = new Map();

/** @type {HTMLStyleElement | undefined} */
let sheet;

/**
 * Makes the root the frame, and lays the clips in it over each other.
 * @param {HTMLElement} root
 */
export function layOut(root) {
  for (const { style } of [document.documentElement, document.body]) {
    Object.assign(style, { margin: "0", padding: "0", overflow: "hidden" });
  }

  root.style.position ||= "relative";
  root.style.overflow = "hidden";
  for (const side of ["width", "height"]) {
    const length = sideOf(root, side);
    if (length) {
      [document.documentElement, document.body, root].forEach(({ style }) => style.setProperty(side, length));
      root.style.setProperty(`--comp-${side}`, length);
    }
  }

  Array.from(root.children).forEach(place);
}

/**
 * What its `data-width` or `data-height` says, in CSS.
 * @param {Element} element
 * @param {string} side
 */
export function sideOf(element, side) {
  const pixels = Number.parseFloat(element.getAttribute(`data-${side}`) ?? "");
  return pixels > 0 ? `${pixels}px` : undefined;
}

/**
 * @param {Schedule} schedule
 * @param {number} seconds
 */
export function showClips(schedule, seconds) {
  // A clip that lasts to the end stays, if the video is made longer than that.
  const last = secondsIn(schedule.root, "data-duration") - MARGIN;
  const clips = Array.from(document.querySelectorAll(CLIP));
  clips.filter((clip) => !waysToRest.has(clip)).forEach((clip) => meet(clip, schedule.root));
  for (const clip of clips) {
    const end = schedule.endOf(clip);
    const isOver = seconds + MARGIN >= end && !(end >= last);
    const isDue = seconds + MARGIN >= schedule.startOf(clip) && !isOver;
    const isOn = clip === schedule.root || (isDue && !clip.hasAttribute("data-hidden"));
    if (isOn && resting.delete(clip)) {
      clip.removeAttribute(RESTING);
    } else if (!isOn && !resting.has(clip)) {
      putToRest(clip);
    }
  }
}

/**
 * Lets some work see each clip's own `visibility`.
 * @param {() => void} work
 */
export function withAllShown(work) {
  resting.forEach((_way, clip) => clip.removeAttribute(RESTING));
  work();
  resting.forEach((way, clip) => clip.setAttribute(RESTING, way));
}

/** @param {Element} clip */
function putToRest(clip) {
  sheet ??= document.head.appendChild(
    Object.assign(document.createElement("style"), { textContent: RESTING_RULES }),
  );
  const way = waysToRest.get(clip) ?? "unseen";
  resting.set(clip, way);
  clip.setAttribute(RESTING, way);
}

/**
 * @param {Element} clip
 * @param {Element} root
 */
function meet(clip, root) {
  if (clip.parentElement === root) {
    place(clip);
  }

  // A sheet may hide all clips, so that none shows before the player has started.
  if (clip instanceof HTMLElement || clip instanceof SVGElement) {
    clip.style.visibility = "visible";
  }

  const takesRoom = IN_FLOW.includes(getComputedStyle(clip).position) && !clip.querySelector(CLIP);
  waysToRest.set(clip, takesRoom || clip.hasAttribute("data-hidden") ? "gone" : "unseen");
}

/** @param {Element} clip A child of the root. */
function place(clip) {
  if (!(clip instanceof HTMLElement || clip instanceof SVGElement) || !clip.matches(CLIP)) {
    return;
  }

  const computed = getComputedStyle(clip);
  if (IN_FLOW.includes(computed.position)) {
    clip.style.position = "absolute";
  }

  // One that has no size of its own fills the frame.
  const fallback = clip.matches("img, video, audio") ? undefined : "100%";
  for (const side of ["width", "height"]) {
    const length = sideOf(clip, side) ?? fallback;
    if (length && !clip.style.getPropertyValue(side) && computed.getPropertyValue(side) === "0px") {
      clip.style.setProperty(side, length);
    }
  }
}
