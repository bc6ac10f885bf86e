// How the values of variables are read, in the preview's form and in a template's.

/**
 * Whether a story takes this text for true.
 * @param {string} text
 */
export const isTrue = (text) => /^(true|yes|y|on|1)$/i.test(text.trim());

/** @type {JSON & { rawJSON?: (text: string) => object, isRawJSON?: (value: unknown) => boolean }} */
const Json = JSON;

/**
 * Reads JSON so that a number such as 3.50 is written out again with the same digits, as a story prints them.
 * An older browser gives the plain number.
 * @param {string} json
 */
export function parseKeepingDigits(json) {
  /** @type {(key: string, value: unknown, context?: { source?: string }) => unknown} */
  const keep = (_, value, { source } = {}) => {
    const wouldChange = typeof value === "number" && source !== undefined && source !== `${value}`;
    return wouldChange && Json.rawJSON ? Json.rawJSON(source) : value;
  };
  return JSON.parse(json, keep);
}

/** @param {unknown} value It may come from parseKeepingDigits. */
export const isNumber = (value) => typeof value === "number" || Json.isRawJSON?.(value) === true;

/**
 * Any CSS colour as #rrggbb, which is all that a colour picker takes. What is no colour gives black.
 * @param {string} colour
 */
export function hexOf(colour) {
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
    new OffscreenCanvas(1, 1).getContext("2d")
  );
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  const channels = Array.from(context.getImageData(0, 0, 1, 1).data).slice(0, 3);
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}
