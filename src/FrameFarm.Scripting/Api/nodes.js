// The document's nodes. Each is a thin face on one that the C# side holds.
import { EventTarget } from "./events.js";
import { shell, tree } from "./host.js";
import { refuse } from "./lacking.js";
import { dashed, styleOf } from "./style.js";

/** @type {Map<number, Node>} */
const known = new Map();

/** The classes of nodes that have one of their own, by name. @type {Map<string, typeof Node>} */
export const nodeClasses = new Map();

/** @param {number} handle @returns {any} */
export function nodeAt(handle) {
  if (handle < 0) return null;
  if (!known.has(handle)) {
    const name = tree.name(handle);
    known.set(handle, new (nodeClasses.get(name) ?? (name.startsWith("#") ? Node : Element))(handle));
  }
  return known.get(handle);
}

/** @param {ArrayLike<number>} handles @returns {any[]} */
export const nodesAt = (handles) => Array.from(handles, nodeAt);

/** @param {Node | string} content @returns {Node} */
const toNode = (content) => (content instanceof Node ? content : nodeAt(tree.createText(String(content))));

/** @param {string} text */
export const words = (text) => text.split(/\s+/).filter(Boolean);

export class Node extends EventTarget {
  /** @param {number} handle */
  constructor(handle) {
    super();
    this.handle = handle;
  }

  get nodeName() {
    return tree.name(this.handle);
  }
  get nodeType() {
    return { "#text": 3, "#comment": 8, "#document": 9, "#document-fragment": 11 }[this.nodeName] ?? 1;
  }
  /** @returns {Element | null} */
  get parentNode() {
    return nodeAt(tree.parent(this.handle));
  }
  /** @returns {Element | null} */
  get parentElement() {
    return this.parentNode instanceof Element ? this.parentNode : null;
  }
  /** @returns {Node[]} */
  get childNodes() {
    return nodesAt(tree.children(this.handle));
  }
  /** @returns {Element[]} */
  get children() {
    return this.childNodes.filter((child) => child instanceof Element);
  }
  get childElementCount() {
    return this.children.length;
  }
  get firstChild() {
    return this.childNodes[0] ?? null;
  }
  /** @returns {Node | null} */
  get lastChild() {
    return this.childNodes.at(-1) ?? null;
  }
  get firstElementChild() {
    return this.children[0] ?? null;
  }
  /** @returns {Element | null} */
  get lastElementChild() {
    return this.children.at(-1) ?? null;
  }
  get nextSibling() {
    return this.#beside(this.parentNode?.childNodes, 1);
  }
  get previousSibling() {
    return this.#beside(this.parentNode?.childNodes, -1);
  }
  /** @returns {Element | null} */
  get nextElementSibling() {
    return this.#beside(this.parentNode?.children, 1);
  }
  /** @returns {Element | null} */
  get previousElementSibling() {
    return this.#beside(this.parentNode?.children, -1);
  }
  get textContent() {
    return tree.text(this.handle);
  }
  set textContent(text) {
    tree.setText(this.handle, String(text ?? ""));
  }
  get nodeValue() {
    return this.textContent;
  }
  set nodeValue(text) {
    this.textContent = text;
  }

  /** @param {Node} child @param {Node | null} [before] */
  insertBefore(child, before) {
    tree.insert(this.handle, child.handle, before?.handle ?? -1);
    return child;
  }

  /** @param {Node} child */
  removeChild(child) {
    child.remove();
    return child;
  }

  /** @param {Node} child @param {Node} former */
  replaceChild(child, former) {
    this.insertBefore(child, former);
    return this.removeChild(former);
  }

  /** @param {Node} child */
  appendChild(child) {
    return this.insertBefore(child);
  }
  /** @param {(Node | string)[]} contents */
  append(...contents) {
    this.#insertAll(contents, null);
  }
  /** @param {(Node | string)[]} contents */
  prepend(...contents) {
    this.#insertAll(contents, this.firstChild);
  }
  /** @param {(Node | string)[]} contents */
  before(...contents) {
    if (this.parentNode) this.parentNode.#insertAll(contents, this);
  }
  /** @param {(Node | string)[]} contents */
  after(...contents) {
    if (this.parentNode) this.parentNode.#insertAll(contents, this.nextSibling);
  }
  remove() {
    tree.remove(this.handle);
  }
  cloneNode(deep = false) {
    return nodeAt(tree.clone(this.handle, Boolean(deep)));
  }
  /** @param {Node | null} other @returns {boolean} */
  contains(other) {
    return other !== null && (other === this || this.contains(other.parentNode));
  }
  /** @param {string} selector @returns {Element[]} */
  querySelectorAll(selector) {
    return nodesAt(tree.query(this.handle, selector));
  }
  /** @param {string} selector */
  querySelector(selector) {
    return this.querySelectorAll(selector)[0] ?? null;
  }
  /** @param {string} tag */
  getElementsByTagName(tag) {
    return this.querySelectorAll(tag);
  }
  /** @param {string} names */
  getElementsByClassName(names) {
    return this.querySelectorAll(
      words(names)
        .map((name) => `[class~=${JSON.stringify(name)}]`)
        .join(""),
    );
  }

  /** @param {(Node | string)[]} contents @param {Node | null} before */
  #insertAll(contents, before) {
    for (const content of contents) this.insertBefore(toNode(content), before);
  }

  /** @param {Node[] | undefined} siblings @param {number} step @returns {any} */
  #beside(siblings, step) {
    return siblings?.[siblings.indexOf(this) + step] ?? null;
  }
}

class ClassList {
  /** @param {Element} element */
  constructor(element) {
    this.element = element;
  }

  get length() {
    return [...this].length;
  }
  [Symbol.iterator]() {
    return words(this.element.className).values();
  }
  /** @param {string} name */
  contains(name) {
    return [...this].includes(name);
  }
  /** @param {string[]} names */
  add(...names) {
    this.element.className = [...new Set([...this, ...names])].join(" ");
  }
  /** @param {string[]} names */
  remove(...names) {
    this.element.className = [...this].filter((name) => !names.includes(name)).join(" ");
  }

  /** @param {string} name */
  toggle(name, isOn = !this.contains(name)) {
    if (isOn) this.add(name);
    else this.remove(name);
    return isOn;
  }
}

export class Element extends Node {
  #style = styleOf(this.handle, false);

  get style() {
    return this.#style;
  }
  set style(text) {
    this.#style.cssText = text;
  }
  get tagName() {
    return this.nodeName;
  }
  get id() {
    return this.getAttribute("id") ?? "";
  }
  set id(id) {
    this.setAttribute("id", id);
  }
  get className() {
    return this.getAttribute("class") ?? "";
  }
  set className(names) {
    this.setAttribute("class", names);
  }
  get classList() {
    return new ClassList(this);
  }
  get innerHTML() {
    return tree.html(this.handle, false);
  }
  set innerHTML(html) {
    tree.setHtml(this.handle, String(html ?? ""));
  }
  get outerHTML() {
    return tree.html(this.handle, true);
  }
  set outerHTML(html) {
    this.parentNode?.replaceChild(nodeAt(tree.createFragment(String(html ?? ""))), this);
  }
  get innerText() {
    return this.textContent;
  }
  set innerText(text) {
    this.textContent = text;
  }
  get clientWidth() {
    return tree.clientSize(this.handle)[0];
  }
  get clientHeight() {
    return tree.clientSize(this.handle)[1];
  }
  get offsetWidth() {
    return this.#outerSize(this.clientWidth, "width", ["left", "right"]);
  }
  get offsetHeight() {
    return this.#outerSize(this.clientHeight, "height", ["top", "bottom"]);
  }
  get offsetLeft() {
    return this.#offset("left");
  }
  get offsetTop() {
    return this.#offset("top");
  }

  /** @returns {Element | null} */
  get offsetParent() {
    const parent = this.parentElement;
    if (!parent || parent.tagName === "BODY") return parent;
    return tree.computedStyle(parent.handle, "position") === "static" ? parent.offsetParent : parent;
  }

  /** @returns {Record<string, string | undefined>} */
  get dataset() {
    return new Proxy(
      {},
      {
        get: (_, name) => this.getAttribute(`data-${dashed(String(name))}`) ?? undefined,
        set: (_, name, value) => this.setAttribute(`data-${dashed(String(name))}`, value) ?? true,
      },
    );
  }

  /** @param {string} name */
  getAttribute(name) {
    return tree.attribute(this.handle, name);
  }
  getAttributeNames() {
    return Array.from(tree.attributeNames(this.handle));
  }
  /** @param {string} name */
  hasAttribute(name) {
    return this.getAttribute(name) !== null;
  }
  /** @param {string} name @param {unknown} value @returns {undefined} */
  setAttribute(name, value) {
    tree.setAttribute(this.handle, name, String(value));
  }
  /** @param {string | null} _namespace @param {string} name @param {unknown} value */
  setAttributeNS(_namespace, name, value) {
    this.setAttribute(name.replace(/^xlink:/, ""), value);
  }
  /** @param {string} name */
  removeAttribute(name) {
    tree.setAttribute(this.handle, name, null);
  }
  /** @param {string} selector */
  matches(selector) {
    return tree.matches(this.handle, selector);
  }
  /** @param {string} selector @returns {Element | null} */
  closest(selector) {
    return this.matches(selector) ? this : (this.parentElement?.closest(selector) ?? null);
  }

  /** @param {'beforebegin' | 'afterbegin' | 'beforeend' | 'afterend'} where @param {string} html */
  insertAdjacentHTML(where, html) {
    const insert = {
      beforebegin: this.before,
      afterbegin: this.prepend,
      beforeend: this.append,
      afterend: this.after,
    }[where];
    insert.call(this, nodeAt(tree.createFragment(html)));
  }

  getBoundingClientRect() {
    const [x, y, width, height] = Array.from(tree.bounds(this.handle));
    return { x, y, width, height, left: x, top: y, right: x + width, bottom: y + height };
  }

  /** @param {string} side */
  #border(side) {
    return parseFloat(tree.computedStyle(this.handle, `border-${side}-width`)) || 0;
  }

  /**
   * An inline box has no client size. @param {number} client @param {'width' | 'height'} name @param
   * {string[]} sides
   */
  #outerSize(client, name, sides) {
    return Math.round(
      client ? client + this.#border(sides[0]) + this.#border(sides[1]) : this.getBoundingClientRect()[name],
    );
  }

  /** @param {'left' | 'top'} side */
  #offset(side) {
    const parent = this.offsetParent;
    const origin = parent ? parent.getBoundingClientRect()[side] + parent.#border(side) : 0;
    return Math.round(this.getBoundingClientRect()[side] - origin);
  }
}

for (const name of ["src", "href", "rel", "type", "title", "alt", "lang", "dir", "value"]) {
  Object.defineProperty(Element.prototype, name, {
    get() {
      return this.getAttribute(name) ?? "";
    },
    set(value) {
      this.setAttribute(name, value);
    },
  });
}

for (const name of ["hidden", "autoplay", "loop", "muted"]) {
  Object.defineProperty(Element.prototype, name, {
    get() {
      return this.hasAttribute(name);
    },
    set(isOn) {
      tree.setAttribute(this.handle, name, isOn ? "" : null);
    },
  });
}

for (const [name, attribute] of [
  ["volume", "data-volume"],
  ["playbackRate", "data-rate"],
  ["defaultPlaybackRate", "data-rate"],
]) {
  Object.defineProperty(Element.prototype, name, {
    get() {
      return Number(this.getAttribute(attribute) ?? 1);
    },
    set: shell.located(() =>
      shell.warn(`Setting ${name} has no effect. Give the element a ${attribute} attribute instead.`),
    ),
  });
}

refuse(
  Element.prototype,
  "element",
  "attributes currentTime scrollLeft scrollTop scrollWidth scrollHeight shadowRoot sheet",
);
