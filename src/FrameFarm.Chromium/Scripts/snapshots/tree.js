// Keeps the document true to the nodes that the host describes. SnapshotNode.cs says what each field means.

/**
 * @typedef {object} Description
 * @property {number} id
 * @property {string} [text]
 * @property {string} tag
 * @property {string} space
 * @property {{name: string, value: string, space?: string}[]} attributes
 * @property {number[]} children
 * @property {number[]} [shadow]
 * @property {{key: string, value: string}[]} [styles]
 * @property {{key: string, value: string}[]} [fitted]
 * @property {{pseudo: string, name: string, seconds: number}[]} [animations]
 * @property {Mix[]} [mixes]
 * @property {{url: string, width: number, height: number}} [picture]
 * @property {number} [age]
 * @property {boolean} [isRecorded]
 */

/** @typedef {{pseudo: string, property: string, from: string, to: string, share: number}} Mix */

/** @typedef {{sheets: string[], root: number, nodes: Description[], gone: number[]}} Snapshot */

const HTML = "http://www.w3.org/1999/xhtml";

/** @type {Map<number, Node>} */
const nodes = new Map();

/** @type {Map<Element, Description>} */
export const descriptions = new Map();

/** @type {Set<Element>} Those whose inline style is no longer what the host described. */
const adjusted = new Set();

/** @type {HTMLLinkElement[] | undefined} */
let givenSheets;

/** @param {Snapshot} snapshot */
export function updateTree({ sheets, root, nodes: changed, gone }) {
  adjusted.forEach(setAttributes);
  adjusted.clear();
  for (const id of gone) {
    descriptions.delete(/** @type {Element} */ (nodes.get(id)));
    nodes.delete(id);
  }

  // The host lists a node's children before it.
  nodes.set(root, document.documentElement);
  changed.forEach(update);

  // They are none of the head's own children, so they go whenever those change.
  givenSheets ??= sheets.map(linkTo);
  if (givenSheets.some((link) => !link.isConnected)) {
    (document.head ?? document.documentElement).prepend(...givenSheets);
  }
}

/**
 * Forces a property, for this frame only.
 * @param {Element} element
 * @param {string} property
 * @param {string} value
 */
export function adjust(element, property, value) {
  adjusted.add(element);
  styleOf(element)?.setProperty(property, value, "important");
}

/** @param {string} href */
function linkTo(href) {
  return Object.assign(document.createElement("link"), { rel: "stylesheet", href });
}

/**
 * @param {Element} element
 * @returns {CSSStyleDeclaration | undefined}
 */
function styleOf(element) {
  return Reflect.get(element, "style");
}

/** @param {Description} description */
function update(description) {
  const node = nodes.get(description.id) ?? create(description);
  nodes.set(description.id, node);
  if (!(node instanceof Element)) {
    node.nodeValue = description.text ?? "";
    return;
  }

  descriptions.set(node, description);
  setAttributes(node);
  setChildren(node, description.children);
  if (description.shadow) {
    setChildren(node.shadowRoot ?? node.attachShadow({ mode: "open" }), description.shadow);
  }
}

/** @param {Description} description */
function create({ text, tag, space }) {
  if (text !== undefined) {
    return document.createTextNode(text);
  }

  // Only this method takes a colon for part of the name, as the parser does.
  return space === HTML ? document.createElement(tag) : document.createElementNS(space, tag);
}

/** @param {Element} element */
function setAttributes(element) {
  const { attributes = [], styles = [], fitted = [] } = descriptions.get(element) ?? {};
  for (const present of element.getAttributeNames()) {
    if (!attributes.some(({ name }) => name === present)) {
      element.removeAttribute(present);
    }
  }

  // Setting a source again would load it again.
  for (const attribute of attributes.filter(({ name, value }) => element.getAttribute(name) !== value)) {
    setAttribute(element, attribute);
  }

  for (const { key, value } of styles) {
    styleOf(element)?.setProperty(key, value);
  }

  for (const { key, value } of fitted) {
    styleOf(element)?.setProperty(key, value, "important");
  }
}

/**
 * @param {Element} element
 * @param {Description["attributes"][number]} attribute
 */
function setAttribute(element, { name, value, space }) {
  try {
    if (space) {
      element.setAttributeNS(space, name, value);
    } else {
      element.setAttribute(name, value);
    }
  } catch (error) {
    // The parser takes names that the DOM does not. None of those means anything to a browser.
    if (!(error instanceof DOMException)) {
      throw error;
    }
  }
}

/**
 * Children that stay are not moved, since a sheet or a frame that is moved loads again.
 * @param {Node} parent
 * @param {number[]} ids
 */
function setChildren(parent, ids) {
  const wanted = ids.map((id) => /** @type {Node} */ (nodes.get(id)));
  const kept = new Set(wanted);
  for (const child of Array.from(parent.childNodes).filter((node) => !kept.has(node))) {
    child.remove();
  }

  let next = parent.firstChild;
  for (const child of wanted) {
    if (child === next) {
      next = next.nextSibling;
    } else {
      parent.insertBefore(child, next);
    }
  }
}
