// The compositions of a HyperFrames project, and the files that they come from.

/**
 * What has been put into a host, from a file or a template.
 * @typedef {object} Mount
 * @property {Element} host
 * @property {string} url That of its file.
 * @property {string} id The `data-composition-id` that its own styles and scripts use.
 * @property {Set<string>} movedIds Ids that its elements had in the file, and now have in `AUTHORED_ID`.
 * @property {Variables} variables
 */

export const COMPOSITION = "[data-composition-id]";
export const AUTHORED_ID = "data-hf-authored-id";

/** Marks the root of a nested file, once its host has become the composition in its place. */
export const INNER_ROOT = "data-hf-inner-root";

/** @type {WeakMap<Element, Mount>} By host. */
export const mounts = new WeakMap();

/** @type {Map<string, string>} By address. Lines end as they do for the HTML parser. */
const sources = new Map();

/** @returns {HTMLElement | null} */
export function findRoot() {
  return document.querySelector(`${COMPOSITION}[data-root=true]`) ?? document.querySelector(COMPOSITION);
}

/** @param {Element} composition */
export function idOf(composition) {
  return composition.getAttribute("data-composition-id") ?? "";
}

/** @param {string} id */
export function selectorOf(id) {
  return `[data-composition-id="${CSS.escape(id)}"]`;
}

/**
 * The one that an element is, or is in. The page's own elements have none.
 * @param {Element | null} element
 * @returns {Mount | undefined}
 */
export function mountAt(element) {
  return element ? (mounts.get(element) ?? mountAt(element.parentElement)) : undefined;
}

/**
 * The text of an HTML file, or nothing if there is no such file.
 * @param {string} url
 */
export function sourceOf(url) {
  if (!sources.has(url)) {
    // An error needs the text at once, to find its line.
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    request.send();
    if (request.status === 200) {
      sources.set(url, request.responseText.replace(/\r\n?/g, "\n"));
    }
  }

  return sources.get(url);
}

/**
 * Counts from 1.
 * @param {string} text
 * @param {number} index
 */
export function positionIn(text, index) {
  const lines = text.slice(0, Math.max(0, index)).split("\n");
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/**
 * An error that the host traces to the line of an attribute, as it does a script's.
 * @param {Element} element
 * @param {string} attribute
 * @param {string} message
 * @param {string} url That of the element's file.
 */
export function fault(
  element,
  attribute,
  message,
  url = mountAt(element.parentElement)?.url ?? location.href,
) {
  const source = sourceOf(url) ?? "";
  const value = element.getAttribute(attribute);
  const spellings = [
    `${attribute}="${value}"`,
    `${attribute}='${value}'`,
    `${attribute}=${value}`,
    attribute,
  ];
  const { line, column } = positionIn(
    source,
    source.indexOf(spellings.find((one) => source.includes(one)) ?? ""),
  );
  const error = new Error(`${attribute}: ${message}`);
  error.stack = `${error.message}\n    at ${url}:${line}:${column}`;
  return error;
}

/**
 * Names an element for a message.
 * @param {Element} element
 */
export function describe(element) {
  return element.id ? `<${element.localName} id="${element.id}">` : `<${element.localName}>`;
}
