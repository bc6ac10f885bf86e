// The changes that a recording is made of. RecordedTree in C# reads them.

/**
 * A node as the recording has it.
 * @typedef {object} Copy
 * @property {number} id
 * @property {Node} node
 * @property {Copy | undefined} parent
 * @property {Copy[]} children
 * @property {Copy} [shadow]
 * @property {Map<string, string>} attributes
 * @property {string} text
 * @property {Map<string, Change>} extras The latest change of each kind that is not to the tree.
 */

/** Frameworks use names such as `@click`, which mean nothing to CSS and which the DOM cannot set. */
export const PLAIN_NAME = /^[A-Za-z_][\w.-]*(:[A-Za-z_][\w.-]*)?$/;

/**
 * @param {Copy} copy
 * @param {Copy} [host] That of a shadow root.
 * @returns {Change}
 */
export function creationOf({ id, node, text }, host) {
  if (node instanceof ShadowRoot) {
    return ["shadow", id, host?.id];
  }

  if (node instanceof Element) {
    const name = PLAIN_NAME.test(node.localName) ? node.localName : "span";
    return ["element", id, name, node instanceof HTMLElement ? "" : (node.namespaceURI ?? "")];
  }

  return ["text", id, text];
}

/**
 * @param {number} id
 * @param {string} name
 * @param {string | null} former
 * @param {string | null} value
 * @returns {Change}
 */
export function attributeChange(id, name, former, value) {
  if (name !== "style") {
    return ["attribute", id, name, value?.toWellFormed() ?? null];
  }

  // Styles are most of a recording, and scripts add what moves at the end, so the rest is not repeated.
  const [before, after] = [former ?? "", value ?? ""];
  let same = 0;
  while (same < before.length && before.charCodeAt(same) === after.charCodeAt(same)) {
    same++;
  }

  // Half of a surrogate pair is no text.
  const kept = (after.codePointAt(same - 1) ?? 0) > 0xffff ? same - 1 : same;
  return ["style", id, kept, after.slice(kept).toWellFormed()];
}

/**
 * @param {Copy} copy
 * @returns {Change}
 */
export function childListOf(copy) {
  return ["children", copy.id, copy.children.map((child) => child.id)];
}

/**
 * @param {Copy} copy
 * @param {Copy} [host]
 * @returns {Generator<Change>}
 */
export function* changesThatBuild(copy, host) {
  yield creationOf(copy, host);
  for (const [name, value] of copy.attributes) {
    yield attributeChange(copy.id, name, null, value);
  }

  yield* copy.extras.values();
  if (copy.shadow) {
    yield* changesThatBuild(copy.shadow, copy);
  }

  for (const child of copy.children) {
    yield* changesThatBuild(child);
  }

  if (copy.children.length > 0) {
    yield childListOf(copy);
  }
}
