/** @type {Set<string>} */
export const warnings = new Set();

/**
 * Tells the user of something that the page asks for and will not get, under either engine.
 * @param {string} message
 */
export function warn(message) {
  warnings.add(message);
}
