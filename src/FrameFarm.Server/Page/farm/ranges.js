import { fill, make, part, styled } from "../dom.js";
import { count } from "../words.js";
import { colourOf } from "./nodes.js";

/** @import { FrameRange } from "../answers.js" */

const STATES = { waiting: "Not rendered", rendering: "Rendering", done: "Done", failed: "Failed" };

/**
 * Draws a job's ranges as a strip, with a legend of what occurs in it.
 * @param {FrameRange[]} ranges
 */
export function showRanges(ranges) {
  const strip = styled(part("ranges"), { count: ranges.length });
  strip.ariaLabel = `${ranges.filter((range) => range.state === "done").length} of ${count(ranges.length, "range")} done`;
  fill(strip, ranges, () => ranges.map(piece));

  const nodes = Map.groupBy(ranges, (range) => range.node);
  const looks = Map.groupBy(ranges.flatMap(looksOf), (look) => look);
  const labels = Object.entries({ ...STATES, done: "", cached: "From the cache", retried: "Retried" });
  const entries = [
    ...[...nodes].flatMap(([node, own]) =>
      node === null ? [] : { look: "done", node, label: `${node} (${own.length})` },
    ),
    ...labels.flatMap(([look, label]) =>
      label && looks.has(look) ? { look, node: null, label: `${label} (${looks.get(look)?.length})` } : [],
    ),
  ];
  fill(part("legend"), entries, () =>
    entries.map(({ look, node, label }) => make("li", {}, swatch([look], node), label)),
  );
}

/** @param {FrameRange} range */
function looksOf({ state, isCached, isRetried }) {
  return [state, ...(isCached ? ["cached"] : []), ...(isRetried ? ["retried"] : [])];
}

/** @param {FrameRange} range */
function piece(range) {
  const element = styled(swatch(looksOf(range), range.node), { frames: range.count });
  element.title =
    `Frames ${range.start} to ${range.start + range.count - 1}: ${looksOf(range).join(", ")}\n${range.node ?? ""}`.trim();
  return element;
}

/**
 * @param {string[]} looks
 * @param {string | null} node
 */
function swatch(looks, node) {
  return styled(
    make("i", { className: `range ${looks.join(" ")}` }),
    node === null ? {} : { node: colourOf(node) },
  );
}
