// The parts of jQuery that stories use.
import { document } from "./elements.js";
import { schedule } from "./events.js";
import { ajax } from "./files.js";
import { tree } from "./host.js";
import { Element, nodeAt, nodesAt, words } from "./nodes.js";
import { camelCase, dashed, styleOf } from "./style.js";

/** @type {WeakMap<object, Record<string, unknown>>} */
const stored = new WeakMap();

/** @param {import('./nodes.js').Node} within @param {string} selector @returns {Element[]} */
export const find = (within, selector) => nodesAt(tree.find(within.handle, selector));

/** @param {any} content @returns {any[]} */
const nodesOf = (content) =>
  typeof content === "object" ? [...$(content)] : nodeAt(tree.createFragment(String(content))).childNodes;

class Query {
  length = 0;

  /** @param {Iterable<unknown>} items */
  constructor(items) {
    Array.prototype.push.apply(
      this,
      [...new Set(items)].filter((item) => item !== null && item !== undefined),
    );
  }

  /** @returns {Iterator<any>} */
  [Symbol.iterator]() {
    return Array.prototype.values.call(this);
  }
  toArray() {
    return [...this];
  }
  /** @param {number} [index] */
  get(index) {
    return index === undefined ? [...this] : [...this].at(index);
  }
  /** @param {number} index */
  eq(index) {
    return new Query([this.get(index)]);
  }
  first() {
    return this.eq(0);
  }
  last() {
    return this.eq(-1);
  }
  /** @param {number} [start] @param {number} [end] */
  slice(start, end) {
    return new Query([...this].slice(start, end));
  }
  /** @param {unknown} more */
  add(more) {
    return new Query([...this, ...$(more)]);
  }
  index() {
    return this.get(0)?.parentNode?.children.indexOf(this.get(0)) ?? -1;
  }
  /** @param {Function} visit */
  each(visit) {
    return $.each(this, visit);
  }
  /** @param {Function} project */
  map(project) {
    return Object.assign(
      new Query([]),
      toArrayLike($.map([...this], (item, index) => project.call(item, index, item))),
    );
  }

  /** @param {string} selector */
  find(selector) {
    return this.#reach((node) => find(node, selector));
  }
  /** @param {unknown} test */
  filter(test) {
    return new Query([...this].filter(testOf(test)));
  }
  /** @param {unknown} test */
  not(test) {
    return new Query([...this].filter(testOf(test, false)));
  }
  /** @param {unknown} test */
  is(test) {
    return this.filter(test).length > 0;
  }
  /** @param {string} [selector] */
  children(selector) {
    return this.#reach((node) => node.children, selector);
  }
  /** @param {string} [selector] */
  parent(selector) {
    return this.#reach((node) => node.parentNode, selector);
  }
  /** @param {string} [selector] */
  parents(selector) {
    return this.#reach(ancestorsOf, selector);
  }
  /** @param {string} selector */
  closest(selector) {
    return this.#reach((node) => [node, ...ancestorsOf(node)].find(testOf(selector)));
  }
  /** @param {string} [selector] */
  siblings(selector) {
    return this.#reach((node) => node.parentNode?.children.filter((other) => other !== node), selector);
  }
  /** @param {string} [selector] */
  next(selector) {
    return this.#reach((node) => node.nextElementSibling, selector);
  }
  /** @param {string} [selector] */
  prev(selector) {
    return this.#reach((node) => node.previousElementSibling, selector);
  }

  /** @param {unknown} [text] */
  text(text) {
    return text === undefined
      ? [...this].map((node) => node.textContent).join("")
      : this.prop("textContent", text);
  }
  /** @param {unknown} [html] */
  html(html) {
    return typeof html === "object" ? this.empty().append(html) : this.prop("innerHTML", html);
  }
  /** @param {unknown} [value] */
  val(value) {
    return this.prop("value", value);
  }
  /** @param {string | object} name @param {unknown} [value] */
  prop(name, value) {
    return this.#access(name, value, Reflect.get, Reflect.set);
  }
  /** @param {string} names */
  removeAttr(names) {
    return this.#all((element) => words(names).forEach((name) => element.removeAttribute(name)));
  }

  /** @param {string | object} name @param {unknown} [value] */
  attr(name, value) {
    return this.#access(
      name,
      value,
      (element, key) => element.getAttribute(key) ?? undefined,
      (element, key, text) =>
        text === null ? element.removeAttribute(key) : element.setAttribute(key, text),
    );
  }

  /** @param {string | object} name @param {unknown} [value] */
  css(name, value) {
    return this.#access(
      name,
      value,
      (element, key) => styleOf(element.handle, true)[key],
      (element, key, css) => {
        const needsUnit = typeof css === "number" && !tree.accepts(dashed(key), String(css));
        element.style[key] = needsUnit ? `${css}px` : css;
      },
    );
  }

  /** @param {string | object} name @param {unknown} [value] */
  data(name, value) {
    return this.#access(
      name,
      value,
      (element, key) => stored.get(element)?.[camelCase(key)] ?? parseData(element.dataset[key]),
      (element, key, data) => stored.set(element, { ...stored.get(element), [camelCase(key)]: data }),
    );
  }

  /** @param {string} name */
  hasClass(name) {
    return [...this].some((element) => element.classList.contains(name));
  }
  /** @param {string} names */
  addClass(names) {
    return this.toggleClass(names, true);
  }
  /** @param {string} [names] */
  removeClass(names) {
    return names === undefined ? this.attr("class", "") : this.toggleClass(names, false);
  }
  /** @param {string} names @param {boolean} [isOn] */
  toggleClass(names, isOn) {
    return this.#all((element) => words(names).forEach((name) => element.classList.toggle(name, isOn)));
  }
  hide() {
    return this.css("display", "none");
  }

  show() {
    return this.css("display", "").each((/** @type {number} */ _, /** @type {Element} */ element) => {
      if ($(element).css("display") === "none")
        element.style.display = element.tagName === "SPAN" ? "inline" : "block";
    });
  }

  /** @param {unknown} [size] */
  width(size) {
    return size === undefined ? this.#inner("Width", ["left", "right"]) : this.css("width", size);
  }
  /** @param {unknown} [size] */
  height(size) {
    return size === undefined ? this.#inner("Height", ["top", "bottom"]) : this.css("height", size);
  }
  innerWidth() {
    return this.prop("clientWidth");
  }
  innerHeight() {
    return this.prop("clientHeight");
  }
  outerWidth() {
    return this.prop("offsetWidth");
  }
  outerHeight() {
    return this.prop("offsetHeight");
  }
  offset() {
    return this.get(0)?.getBoundingClientRect();
  }
  position() {
    return { left: this.prop("offsetLeft"), top: this.prop("offsetTop") };
  }

  /** @param {unknown[]} contents */
  append(...contents) {
    return this.#insert("append", contents);
  }
  /** @param {unknown[]} contents */
  prepend(...contents) {
    return this.#insert("prepend", contents);
  }
  /** @param {unknown[]} contents */
  before(...contents) {
    return this.#insert("before", contents);
  }
  /** @param {unknown[]} contents */
  after(...contents) {
    return this.#insert("after", contents);
  }
  /** @param {unknown} parent */
  appendTo(parent) {
    return $(parent).append(this) && this;
  }
  /** @param {unknown} parent */
  prependTo(parent) {
    return $(parent).prepend(this) && this;
  }
  /** @param {unknown} content */
  replaceWith(content) {
    return this.before(content).remove();
  }
  remove() {
    return this.#all((node) => node.remove());
  }
  detach() {
    return this.remove();
  }
  empty() {
    return this.#all((node) => (node.textContent = ""));
  }
  clone() {
    return this.#reach((node) => node.cloneNode(true));
  }

  /** @param {string} types @param {Function} listener */
  on(types, listener) {
    return this.#all((target) => words(types).forEach((type) => target.addEventListener(type, listener)));
  }
  /** @param {string} types @param {Function} listener */
  off(types, listener) {
    return this.#all((target) => words(types).forEach((type) => target.removeEventListener(type, listener)));
  }
  /** @param {string} type */
  trigger(type) {
    return this.#all((target) => target.dispatchEvent({ type }));
  }
  /** @param {Function} listener */
  click(listener) {
    return listener ? this.on("click", listener) : this.trigger("click");
  }

  /** @param {Function} listener */
  ready(listener) {
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", () => listener($));
    else schedule(() => listener($));
    return this;
  }

  /** @param {(element: Element) => void} visit */
  #all(visit) {
    for (const item of this) visit(item);
    return this;
  }

  /** @param {(element: Element) => unknown} step @param {string} [selector] @returns {Query} */
  #reach(step, selector) {
    const reached = new Query([...this].flatMap(step));
    return selector ? reached.filter(selector) : reached;
  }

  /**
   * Reads from the first element, or writes to all.
   * @param {string | object} name @param {any} value
   * @param {(element: Element, name: string) => unknown} read @param {(element: Element, name: string, value:
   * any) => unknown} write
   * @returns {any}
   */
  #access(name, value, read, write) {
    if (typeof name === "string" && value === undefined)
      return this.length > 0 ? read(this.get(0), name) : undefined;
    for (const [key, given] of typeof name === "string" ? [[name, value]] : Object.entries(name)) {
      [...this].forEach((item, index) =>
        write(item, key, typeof given === "function" ? given.call(item, index, read(item, key)) : given),
      );
    }
    return this;
  }

  /** @param {string} dimension @param {string[]} sides */
  #inner(dimension, sides) {
    if (!(this.get(0) instanceof Element))
      return this.length > 0 ? Reflect.get(globalThis, `inner${dimension}`) : undefined;
    const outer = this.prop(`offset${dimension}`);
    const edges = sides
      .flatMap((side) => [`padding-${side}`, `border-${side}-width`])
      .map((name) => parseFloat(this.css(name)) || 0);
    return outer
      ? edges.reduce((size, edge) => size - edge, outer)
      : parseFloat(this.css(dimension.toLowerCase())) || 0;
  }

  /**
   * The last element gets the nodes themselves, and the others copies. @param {string} method @param
   * {unknown[]} contents
   */
  #insert(method, contents) {
    const nodes = contents.flat().flatMap(nodesOf);
    [...this].forEach((item, index) =>
      item[method](...(index === this.length - 1 ? nodes : nodes.map((node) => node.cloneNode(true)))),
    );
    return this;
  }
}

/** @param {unknown[]} items */
const toArrayLike = (items) => ({ ...items, length: items.length });

/** @param {Element} element @returns {Element[]} */
const ancestorsOf = ({ parentElement }) =>
  parentElement ? [parentElement, ...ancestorsOf(parentElement)] : [];

/** @param {unknown} test @returns {(item: any, index: number) => boolean} */
function testOf(test, wanted = true) {
  if (typeof test === "function") return (item, index) => Boolean(test.call(item, index, item)) === wanted;
  const matches = new Set($(test));
  const isDetachedMatch = (/** @type {Element} */ item) =>
    typeof test === "string" && !document.contains(item) && item.matches(test);
  return (item) => (matches.has(item) || isDetachedMatch(item)) === wanted;
}

/** @param {string | undefined} text */
function parseData(text) {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return text;
  }
}

/** @param {any} subject @param {any} [context] Where to look, or the attributes and content of a new element. @returns {Query} */
export function $(subject, context) {
  if (typeof subject === "function") return $(document).ready(subject);
  if (typeof subject !== "string") return new Query(subject?.[Symbol.iterator] ? subject : [subject]);
  if (!subject.trimStart().startsWith("<")) {
    return context
      ? $(context).find(subject)
      : new Query(subject === "html" ? document.children : subject ? find(document, subject) : []);
  }
  const made = new Query(nodesOf(subject.trim()));
  for (const [name, value] of Object.entries(context ?? {})) {
    if (name in made) Reflect.get(made, name).call(made, value);
    else made.attr(name, value);
  }
  return made;
}

/** @param {any} collection @returns {[any, any][]} */
const entriesOf = (collection) =>
  collection?.[Symbol.iterator] ? [...[...collection].entries()] : Object.entries(collection ?? {});

/** @param {string} [dataType] */
const getter =
  (dataType) =>
  (/** @type {string} */ url, /** @type {any[]} */ ...rest) =>
    ajax({
      url,
      success: rest.find((value) => typeof value === "function"),
      dataType: dataType ?? rest.find((value) => value === "json"),
    });

$.fn = Query.prototype;
$.get = getter();
$.getJSON = getter("json");
$.ajax = (/** @type {any} */ url, /** @type {any} */ settings) =>
  ajax(typeof url === "string" ? { ...settings, url } : url);
$.isArray = Array.isArray;
$.parseJSON = JSON.parse;
$.trim = (/** @type {unknown} */ text) => String(text ?? "").trim();
$.inArray = (/** @type {unknown} */ item, /** @type {unknown[]} */ list) => list.indexOf(item);
$.grep = (/** @type {unknown[]} */ list, /** @type {() => boolean} */ test) => list.filter(test);

/** @template T @param {T} collection @param {Function} visit */
$.each = (collection, visit) => {
  entriesOf(collection).every(([key, item]) => visit.call(item, key, item) !== false);
  return collection;
};

/** @param {unknown} collection @param {(item: any, key: any) => unknown} project */
$.map = (collection, project) => entriesOf(collection).flatMap(([key, item]) => project(item, key) ?? []);

/** @param {any[]} objects @returns {any} */
$.extend = (...objects) => {
  const isDeep = objects[0] === true && objects.shift();
  const target = objects.length > 1 ? objects.shift() : $;
  for (const [name, value] of objects.flatMap((object) => Object.entries(object ?? {}))) {
    const isNested = isDeep && (Array.isArray(value) || value?.constructor === Object);
    if (value !== undefined)
      target[name] = isNested ? $.extend(true, target[name] ?? new value.constructor(), value) : value;
  }
  return target;
};
