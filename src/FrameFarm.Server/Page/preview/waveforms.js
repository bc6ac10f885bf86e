import { call } from "../api.js";
import { makeSvg } from "../dom.js";

/** @type {Map<string, Promise<string>>} The outline of each sound, by its key. */
const outlines = new Map();

/** A sound's first measuring can take long, and a browser has few connections, so they take turns. */
let turn = Promise.resolve();

/**
 * Lays a sound's waveform over its lane, once the server has measured it.
 * @param {HTMLElement} lane
 * @param {string} key
 */
export async function addWaveform(lane, key) {
  const outline = outlines.get(key) ?? turn.then(() => (outlines.has(key) ? fetchOutline(key) : ""));
  outlines.set(key, outline);
  turn = outline.then(
    () => {},
    () => void outlines.delete(key),
  );
  try {
    const path = makeSvg("path", { d: await outline });
    const stretched = { viewBox: "0 -1 1 2", preserveAspectRatio: "none" };
    lane.append(makeSvg("svg", { class: "waveform", "aria-hidden": "true", ...stretched }, path));
  } catch {
    // The bars still show when it plays.
    setTimeout(() => lane.isConnected && addWaveform(lane, key), 2000);
  }
}

/** @param {(string | null)[]} keys Those of the story as it is now. */
export function forgetOtherWaveforms(keys) {
  [...outlines.keys()].filter((key) => !keys.includes(key)).forEach((key) => outlines.delete(key));
}

/** @param {string} key */
async function fetchOutline(key) {
  const peaks = [...new Uint8Array(await (await call(`preview/waveforms/${key}`)).arrayBuffer())];

  // The square root keeps quiet music in sight beside speech.
  const points = peaks.map((peak, index) => ({
    x: ((index + 0.5) / peaks.length).toFixed(6),
    y: Math.sqrt(peak / 255).toFixed(2),
  }));
  const top = points.map(({ x, y }) => `${x} -${y}`);
  const bottom = points.map(({ x, y }) => `${x} ${y}`).toReversed();
  return `M0 0L${top.join(" ")} 1 0 ${bottom.join(" ")}z`;
}
