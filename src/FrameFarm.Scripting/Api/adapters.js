// One face on elements and virtual elements, with the properties that ABeamer animates.
import { args } from "./args.js";
import { handlerOf } from "./events.js";
import { builder } from "./host.js";
import { find } from "./jquery.js";
import { Element, words } from "./nodes.js";
import { styleOf } from "./style.js";
import { refuseToTeleport } from "./teleport.js";

/** @typedef {{ getProp: Function, setProp: Function, frameRendered?: Function, query?: Function, selector?: string }} Virtual */

/** @type {Record<string, string>} */
const FIELDS = {
  text: "textContent",
  textContent: "textContent",
  html: "innerHTML",
  innerHTML: "innerHTML",
  id: "id",
  src: "src",
  class: "className",
};
const LENGTHS = /^(left|top|right|bottom|width|height)$/;
const PAIRS = /^((left|right)-(top|bottom)|width-height)$/;

/** @type {WeakMap<Element, string>} */
const displayBeforeHiding = new WeakMap();

export class ElementAdapter {
  isVirtual = false;

  /** @param {Element} element */
  constructor(element) {
    this.htmlElement = element;
  }

  get target() {
    return builder.elementTarget(this.htmlElement.handle);
  }
  getId() {
    return this.htmlElement.id;
  }
  /** @param {string} selector */
  query(selector) {
    return find(this.htmlElement, selector);
  }

  /** @param {string} name @returns {any} */
  getProp(name) {
    const element = this.htmlElement;
    if (name === "element") return element;
    if (name === "visible") return this.getProp("display") !== "none";
    return name in FIELDS
      ? Reflect.get(element, FIELDS[name])
      : element.style[name] || styleOf(element.handle, true)[name];
  }

  /** @param {string} name @param {any} value */
  setProp(name, value) {
    const element = this.htmlElement;
    if (name === "visible") {
      this.#setVisible(![false, "false", 0].includes(value));
    } else if (name === "class" && /(^|\s)[+-]/.test(value)) {
      for (const word of words(value))
        element.classList.toggle(word.replace(/^[+-]/, ""), !word.startsWith("-"));
    } else if (name in FIELDS) {
      Reflect.set(element, FIELDS[name], value);
    } else if (PAIRS.test(name)) {
      name
        .split("-")
        .forEach((side, index) => (element.style[side] = `${String(value).split(",")[index]}px`));
    } else {
      element.style[name] = LENGTHS.test(name) && typeof value === "number" ? `${value}px` : value;
    }
  }

  /** @param {boolean} isVisible */
  #setVisible(isVisible) {
    const [element, display] = [this.htmlElement, this.getProp("display")];
    if (isVisible === (display !== "none")) return;
    if (!isVisible && !displayBeforeHiding.has(element)) displayBeforeHiding.set(element, display);
    element.style.display = isVisible
      ? (displayBeforeHiding.get(element) ?? (element.tagName === "SPAN" ? "inline" : "block"))
      : "none";
  }
}

export class VirtualAdapter {
  /** By their ids. @type {VirtualAdapter[]} */
  static all = [];
  /** @type {Map<Virtual, VirtualAdapter>} */
  static #byElement = new Map();

  isVirtual = true;

  /** @param {Virtual} element */
  constructor(element) {
    refuseToTeleport("a virtual element");
    this.vElement = element;
    this.id = VirtualAdapter.all.push(this) - 1;
    this.target = builder.virtualTarget(this.id, (name) => this.getProp(name));
    VirtualAdapter.#byElement.set(element, this);
  }

  /** @param {Virtual} element */
  static of(element) {
    return this.#byElement.get(element) ?? new VirtualAdapter(element);
  }

  getId() {
    return this.getProp("id");
  }
  /** @param {string} name */
  getProp(name) {
    return this.vElement.getProp(name, args);
  }
  /** @param {string} name @param {unknown} value */
  setProp(name, value) {
    this.vElement.setProp(name, value, args);
  }

  /** @param {string} selector */
  query(selector) {
    /** @type {unknown[]} */
    const found = [];
    this.vElement.query?.(selector, (/** @type {unknown} */ element) => found.push(element));
    return found;
  }
}

/** @typedef {ElementAdapter | VirtualAdapter} Adapter */

/** What a selector of any kind names. @param {any} selector @param {Adapter} within @returns {Adapter[]} */
export function adaptersOf(selector, within) {
  if (typeof selector === "function") return adaptersOf(selector(args), within);
  if (typeof selector === "string") {
    return adaptersOf(
      selector.startsWith("%") ? args.story.virtualElement(selector.slice(1)) : within.query(selector),
      within,
    );
  }
  if (selector instanceof ElementAdapter || selector instanceof VirtualAdapter) return [selector];
  if (selector instanceof Element) return [new ElementAdapter(selector)];
  if (selector?.getProp) return [VirtualAdapter.of(selector)];
  if (selector?.[Symbol.iterator]) return [...selector].flatMap((item) => adaptersOf(item, within));
  throw new TypeError(`A selector must be text, elements or virtual elements, not ${selector}.`);
}

class VirtualAnimator {
  /** @type {Record<string, unknown>} */
  props = {};
  propsChanged = false;

  /** @param {string} name */
  getProp(name) {
    return this.props[name];
  }
  /** @param {string} name @param {unknown} value */
  animateProp(name, value) {
    handlerOf(this, "onAnimateProp")?.call(this, name, value);
  }
  /** @param {unknown} frameArgs */
  animateProps(frameArgs) {
    handlerOf(this, "onAnimateProps")?.call(this, frameArgs);
  }

  /** @param {string} name @param {unknown} value */
  setProp(name, value) {
    this.props[name] = value;
    this.propsChanged = true;
    this.animateProp(name, value);
  }

  /** @param {unknown} frameArgs */
  frameRendered(frameArgs) {
    if (this.propsChanged) this.animateProps(frameArgs);
    this.propsChanged = false;
  }
}

/** A function and not a class, because a subclass compiled for ES5 calls it without "new". @this {VirtualAnimator} */
export function SimpleVirtualAnimator() {
  Object.assign(this, new VirtualAnimator());
}

SimpleVirtualAnimator.prototype = Object.create(VirtualAnimator.prototype);
