// Skia plays SMIL from the markup. What only the browser knows is recorded: the time of each svg element's
// clock, and when scripts have begun and ended its animations.

import { selectAll } from "../player/roots.js";
import { outermostSvgOf, scriptedTimes, secondsOf, SMIL } from "../player/smil.js";

/** An item of `begin` or `end` that waits for neither a time nor another animation. */
const EVENT = /(^|;)\s*(?!indefinite|[^;]*\.(begin|end|repeat\())[a-z_]/i;

export class SmilRecorder {
  /** @type {Map<Element, string>} */
  #written = new Map();

  /** @param {import("./mirror.js").Mirror} mirror */
  update(mirror) {
    const seen = new Set();
    for (const animation of selectAll(SMIL)) {
      // The time is noted on the first animation of each svg.
      const svg = outermostSvgOf(animation);
      const { begin, end } = scriptedTimes.get(animation) ?? { begin: [], end: [] };
      const time = svg && !seen.has(svg) ? [secondsOf(svg)] : [];
      seen.add(svg);

      const notes = { time: listOf(time), begin: listOf(begin), end: listOf(end) };
      const text = Object.values(notes).join("/");
      if (text !== (this.#written.get(animation) ?? "//")) {
        this.#written.set(animation, text);
        mirror.setExtra(animation, "smil", notes);
      }
    }
  }

  /** @param {Element} element */
  remove(element) {
    this.#written.delete(element);
  }
}

/** The svg elements with an animation that a script's event may begin or end, which is not recorded. */
export function svgsThatHearEvents() {
  const hears = (/** @type {Element} */ animation) =>
    ["begin", "end"].some((name) => EVENT.test(animation.getAttribute(name) ?? ""));
  return selectAll(SMIL).filter(hears).map(outermostSvgOf);
}

/** @param {number[]} times */
function listOf(times) {
  return times.map((seconds) => seconds.toFixed(6)).join(";");
}
