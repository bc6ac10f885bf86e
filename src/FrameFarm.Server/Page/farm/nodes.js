import { fill, make, part, say, styled } from "../dom.js";
import { count } from "../words.js";

/** @import { FarmNode } from "../answers.js" */

/** None is red, which marks failure. */
const HUES = [165, 255, 80, 315, 205, 125, 285, 55];
const STATES = { active: "", draining: "Leaving · ", setAside: "Set aside · " };

/** @type {Map<string, string>} */
const colours = new Map();

/**
 * A node keeps its colour in every view, for as long as the page is open.
 * @param {string} node
 */
export function colourOf(node) {
  const lightness = Math.floor(colours.size / HUES.length) % 2 === 0 ? 0.68 : 0.5;
  const colour = colours.get(node) ?? `oklch(${lightness} 0.13 ${HUES[colours.size % HUES.length]})`;
  colours.set(node, colour);
  return colour;
}

/** @param {FarmNode[]} nodes */
export function showNodes(nodes) {
  // A team's key is told what kinds of node there are, and nothing of each.
  part("node-card").hidden = nodes.some((node) => node.name === "");
  const slots = nodes.reduce((sum, node) => sum + node.workers, 0);
  say(part("node-summary"), count(slots, "slot"));
  part("no-workers").hidden = slots > 0;
  fill(part("nodes"), nodes, () => nodes.map(describe));
}

/** @param {FarmNode} node */
function describe({ name, workers, busy, versions, state }) {
  const load = STATES[state] + (workers > 0 ? `${busy} of ${workers} busy` : "No slots");
  const slots = Array.from({ length: workers }, (_, slot) =>
    make("i", { className: slot < busy ? "taken" : "" }),
  );
  return make(
    "li",
    {},
    make("p", {}, make("b", {}, name), make("span", { className: "muted" }, load)),
    styled(make("div", { className: "slots", hidden: workers === 0 }, ...slots), { node: colourOf(name) }),
    make("small", { title: versions.encoder ?? "" }, `Version ${versions.engine}`),
    make("small", { hidden: !versions.browser }, `Runs scripts in ${versions.browser}`),
  );
}
