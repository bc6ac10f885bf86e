// ResizeObserver and IntersectionObserver. The browser's own report when it paints, which is in real time.

import { clock } from "./clock.js";
import { callPage } from "./hooks.js";

/** @type {Set<LayoutObserver>} */
const active = new Set();

/** Reports on an element whenever what it measures has changed. */
class LayoutObserver {
  /** @type {Map<Element, string | undefined>} */
  #targets = new Map();
  #callback;
  #measure;

  /**
   * @param {Function} callback
   * @param {(target: Element) => {state: string, entry: object}} measure
   */
  constructor(callback, measure) {
    this.#callback = callback;
    this.#measure = measure;
  }

  /** @param {Element} target */
  observe(target) {
    this.#targets.set(target, this.#targets.get(target));
    active.add(this);
  }

  /** @param {Element} target */
  unobserve(target) {
    this.#targets.delete(target);
  }

  disconnect() {
    this.#targets.clear();
    active.delete(this);
  }

  takeRecords() {
    const entries = [];
    for (const [target, reported] of this.#targets) {
      const { state, entry } = this.#measure(target);
      if (state !== reported) {
        this.#targets.set(target, state);
        entries.push({ target, ...entry });
      }
    }

    return entries;
  }

  report() {
    const entries = this.takeRecords();
    if (entries.length > 0) {
      callPage(this.#callback, entries, this);
    }
  }
}

export function reportLayoutChanges() {
  Array.from(active).forEach((observer) => observer.report());
}

/** @param {Element} target */
function measureSize(target) {
  const style = getComputedStyle(target);
  const hasBox = target.checkVisibility();
  const pixels = (/** @type {string} */ name) => (hasBox && parseFloat(style.getPropertyValue(name))) || 0;
  const edge = (/** @type {string} */ side) => pixels(`padding-${side}`) + pixels(`border-${side}-width`);
  const edgesX = edge("left") + edge("right");
  const edgesY = edge("top") + edge("bottom");
  const includesEdges = style.boxSizing === "border-box";
  const width = pixels("width") - (includesEdges ? edgesX : 0);
  const height = pixels("height") - (includesEdges ? edgesY : 0);
  const entry = {
    contentRect: new DOMRectReadOnly(pixels("padding-left"), pixels("padding-top"), width, height),
    contentBoxSize: [{ inlineSize: width, blockSize: height }],
    borderBoxSize: [{ inlineSize: width + edgesX, blockSize: height + edgesY }],
    devicePixelContentBoxSize: [
      { inlineSize: width * devicePixelRatio, blockSize: height * devicePixelRatio },
    ],
  };
  return { state: `${width} ${height}`, entry };
}

/**
 * Takes no account of `rootMargin`, or of clips between the target and the root.
 * @param {Element} target
 * @param {IntersectionObserverInit} options
 */
function measureIntersection(target, { root, threshold = 0 }) {
  const viewport = new DOMRect(0, 0, innerWidth, innerHeight);
  const rootBounds = root instanceof Element ? root.getBoundingClientRect() : viewport;
  const box = target.getBoundingClientRect();
  const left = Math.max(box.left, rootBounds.left);
  const top = Math.max(box.top, rootBounds.top);
  const width = Math.min(box.right, rootBounds.right) - left;
  const height = Math.min(box.bottom, rootBounds.bottom) - top;
  const touches = width >= 0 && height >= 0 && target.checkVisibility();
  const share = box.width * box.height > 0 ? (width * height) / (box.width * box.height) : 1;
  const passed = [threshold].flat().filter((least) => touches && share >= least).length;
  const entry = {
    time: clock.now,
    rootBounds,
    boundingClientRect: box,
    intersectionRect: touches ? new DOMRectReadOnly(left, top, width, height) : new DOMRectReadOnly(),
    intersectionRatio: touches ? share : 0,
    isIntersecting: passed > 0,
  };
  return { state: `${passed}`, entry };
}

Object.assign(window, {
  ResizeObserver: class extends LayoutObserver {
    /** @param {Function} callback */
    constructor(callback) {
      super(callback, measureSize);
    }
  },
  IntersectionObserver: class extends LayoutObserver {
    /**
     * @param {Function} callback
     * @param {IntersectionObserverInit} options
     */
    constructor(callback, options = {}) {
      super(callback, (target) => measureIntersection(target, options));
    }
  },
});
