// The nodes that have members of their own.
import { Context2D } from "./canvas-context.js";
import { schedule } from "./events.js";
import { tree } from "./host.js";
import { lacking, locateSetters, refuse } from "./lacking.js";
import { Element, Node, nodeAt, nodeClasses } from "./nodes.js";
import { WebGlSurface } from "./webgl.js";
import { encode } from "./webgl-values.js";

/** @type {Record<string, string | undefined>} */
const WEBGL_KINDS = { webgl: "webgl", "experimental-webgl": "webgl", webgl2: "webgl2" };

class Document extends Node {
  readyState = "loading";
  fonts = { ready: Promise.resolve(), load: () => Promise.resolve([]) };

  get documentElement() {
    return this.children[0];
  }
  get head() {
    return this.querySelector("head");
  }
  get body() {
    return /** @type {Element} */ (this.querySelector("body"));
  }
  /** @param {string} id */
  getElementById(id) {
    return this.querySelector(`[id=${JSON.stringify(String(id))}]`);
  }
  /** @param {string} tag */
  createElement(tag) {
    return nodeAt(tree.create(tag, null));
  }
  /** @param {string} namespace @param {string} tag */
  createElementNS(namespace, tag) {
    return nodeAt(tree.create(tag, namespace));
  }
  /** @param {string} text */
  createTextNode(text) {
    return nodeAt(tree.createText(String(text)));
  }
  createDocumentFragment() {
    return nodeAt(tree.createFragment(""));
  }
}

export class ImageElement extends Element {
  complete = true;

  get naturalWidth() {
    return this.#naturalSize[0] ?? 0;
  }
  get naturalHeight() {
    return this.#naturalSize[1] ?? 0;
  }
  get width() {
    return this.clientWidth || Number(this.getAttribute("width") ?? this.naturalWidth);
  }
  set width(pixels) {
    this.setAttribute("width", pixels);
  }
  get height() {
    return this.clientHeight || Number(this.getAttribute("height") ?? this.naturalHeight);
  }
  set height(pixels) {
    this.setAttribute("height", pixels);
  }
  decode() {
    return Promise.resolve();
  }

  /** @param {string} name @param {unknown} value @returns {undefined} */
  setAttribute(name, value) {
    super.setAttribute(name, value);
    if (name === "src")
      schedule(() => this.dispatchEvent({ type: this.#naturalSize.length > 0 ? "load" : "error" }));
  }

  /** What a canvas draws from. */
  asSource() {
    const url = this.getAttribute("src") ?? "";
    const [width, height] = this.#naturalSize;
    if (width === undefined)
      throw new Error(`The image "${url}" is missing or broken. Check its name and folder.`);
    return { source: { url }, width, height };
  }

  /** What WebGL makes a texture of. */
  asTexture() {
    return this.asSource().source;
  }

  get #naturalSize() {
    return this.hasAttribute("src") ? Array.from(tree.imageSize(this.getAttribute("src") ?? "")) : [];
  }
}

export class CanvasElement extends Element {
  /** @type {Context2D | undefined} */
  #context;
  /** @type {WebGlSurface | undefined} */
  #webGl;

  get width() {
    return this.#side("width", 300);
  }
  set width(pixels) {
    this.setAttribute("width", Math.trunc(pixels));
  }
  get height() {
    return this.#side("height", 150);
  }
  set height(pixels) {
    this.setAttribute("height", Math.trunc(pixels));
  }

  /** A canvas keeps to the kind that it was first asked for. @param {string} kind @param {object} [attributes] */
  getContext(kind, attributes) {
    if (kind === "2d") return this.#webGl ? null : this.#flatContext;
    const webGlKind = WEBGL_KINDS[kind];
    if (!webGlKind) throw lacking(`getContext("${kind}")`, 'Draw with "2d", "webgl" or "webgl2".');
    if (this.#context) return null;
    this.#webGl ??= new WebGlSurface(this, webGlKind, attributes ?? {});
    return this.#webGl.kind === webGlKind ? this.#webGl.context : null;
  }

  /** @param {string} name @param {unknown} value @returns {undefined} */
  setAttribute(name, value) {
    super.setAttribute(name, value);
    if (name === "width" || name === "height") (this.#context ?? this.#webGl)?.reset();
  }

  /** What a canvas draws from. @param {Context2D} into */
  asSource(into) {
    const source = this.#webGl
      ? { url: this.#webGl.pictureUrl() }
      : { bitmap: into.copyOf(this.#flatContext) };
    return { source, width: this.width, height: this.height };
  }

  /** What WebGL makes a texture of. */
  asTexture() {
    if (this.#webGl) return { url: this.#webGl.pictureUrl() };
    return encode(this.#flatContext.getImageData(0, 0, this.width, this.height));
  }

  get #flatContext() {
    return (this.#context ??= new Context2D(this));
  }

  /** @param {string} name @param {number} fallback */
  #side(name, fallback) {
    const pixels = parseInt(this.getAttribute(name) ?? "");
    return pixels >= 0 ? pixels : fallback;
  }
}

nodeClasses.set("#document", Document).set("IMG", ImageElement).set("CANVAS", CanvasElement);
locateSetters(CanvasElement.prototype, "width", "height");
refuse(Document.prototype, "document", "cookie styleSheets");

/** @type {Document} */
export const document = nodeAt(tree.root());
