/**
 * Finds an element of index.html.
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [kind]
 * @returns {T}
 */
export function part(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof (kind ?? HTMLElement))) {
    throw new TypeError(`The page has no fitting #${id}.`);
  }

  return /** @type {T} */ (element);
}

/**
 * Makes an element. A child that is a string stays text, whatever it holds.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {...(Node | string)} children
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return /** @type {HTMLElementTagNameMap[Tag]} */ (element);
}

/**
 * Sets custom properties, named without their dashes.
 * @template {HTMLElement} T
 * @param {T} element
 * @param {Record<string, string | number>} values
 */
export function styled(element, values) {
  for (const [name, value] of Object.entries(values)) {
    element.style.setProperty(`--${name}`, String(value));
  }

  return element;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {...Node} children
 */
export function makeSvg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

/** @param {string} name That of a symbol in index.html, without its "i-". */
export const icon = (name) =>
  makeSvg("svg", { "aria-hidden": "true" }, makeSvg("use", { href: `#i-${name}` }));

/** Puts a copy of a template in each place that names one. The ids in a copy get the place's prefix. */
export function placeCopies() {
  for (const place of document.querySelectorAll("slot")) {
    const copy = document.importNode(part(place.name, HTMLTemplateElement).content, true);
    for (const element of copy.querySelectorAll("[id]")) {
      element.id = (place.dataset.prefix ?? "") + element.id;
    }

    place.replaceWith(copy);
  }
}

/**
 * Shows a text, or hides the element if there is none. The same text again leaves a selection as it is, and
 * is not read out again.
 * @param {HTMLElement} element
 * @param {string | null | undefined} text
 */
export function say(element, text) {
  element.hidden = !text;
  if (element.textContent !== (text ?? "")) {
    element.textContent = text ?? "";
  }
}

/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();

/**
 * Fills an element from data, unless it already shows that data.
 * @template T
 * @param {Element} element
 * @param {T} data
 * @param {(data: T) => (Node | string)[]} draw
 */
export function fill(element, data, draw) {
  const json = JSON.stringify(data);
  if (shown.get(element) !== json) {
    shown.set(element, json);
    const content = document.createDocumentFragment();
    draw(data).forEach((child) => content.append(child));
    element.replaceChildren(content);
  }
}

/** @param {number} milliseconds */
export function sleep(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
