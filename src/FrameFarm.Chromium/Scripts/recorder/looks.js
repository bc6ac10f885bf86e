// The distinct looks of a page's elements, and the frames on which each is in sight. Frames are compared with
// Chromium's, and laid out to find their fonts, so that between them they show every look.

import { clock } from "../player/clock.js";

/**
 * @typedef {object} Look
 * @property {Set<Element>} elements Those that have it now.
 * @property {Element} [lastSeen]
 * @property {Stretch[]} stretches
 * @property {string} lack What it has that the recording does not, if anything.
 */

/** Ids and classes that differ only in their digits, as those of particles do, count up to this many. */
const MOST_NUMBERED = 8;

/** A painter that can draw some of these can draw them at any size, so their numbers make no new look. */
const NUMBERS = /-?[\d.]+(e-?\d+)?|#[\da-f]+/gi;

/** In a 2D transform, functions come and go with their values. */
const FLAT_TRANSFORMS = /(translate(3d|X|Y)?|rotate|scale[XY]?|skew[XY]?|matrix)\([^)]*\)\s*/g;

const WEIGHT = /font-weight: ?\d/;
const BEYOND_ASCII = /[^\0-\x7f]/gu;
const IN_SIGHT = { opacityProperty: true, visibilityProperty: true };

export class Looks {
  /** @type {Map<string, Look>} */
  #looks = new Map();

  /** @type {Map<Element, Look>} */
  #lookOf = new Map();

  /** @type {Map<string, string[]>} */
  #numbered = new Map();

  /**
   * @param {Element} element
   * @param {string} extra All else that decides how it looks.
   * @param {string} lack
   */
  note(element, extra, lack) {
    const style = `${element.getAttribute("style") ?? ""}${extra}`;
    const shape = style.replace(FLAT_TRANSFORMS, "").replace(NUMBERS, "");
    const key = `${this.#nameOf(element)} ${shape} ${WEIGHT.exec(style) ?? ""} ${scriptsIn(element)} ${lack}`;
    let look = this.#looks.get(key);
    if (!look) {
      look = { elements: new Set(), stretches: [], lack };
      this.#looks.set(key, look);
    }

    const former = this.#lookOf.get(element);
    if (former !== look) {
      former?.elements.delete(element);
      look.elements.add(element);
      this.#lookOf.set(element, look);
    }
  }

  /** @param {Element} element */
  remove(element) {
    this.#lookOf.get(element)?.elements.delete(element);
    this.#lookOf.delete(element);
  }

  /** Call when a frame is complete. */
  noteFrame() {
    for (const look of this.#looks.values()) {
      if (look.elements.size === 0 || !isShown(look)) {
        continue;
      }

      const last = look.stretches.at(-1);
      if (last?.end === clock.frame) {
        last.end++;
      } else {
        look.stretches.push({ start: clock.frame, end: clock.frame + 1 });
      }
    }
  }

  /** Whether something that the recording lacks is in sight now. */
  showsLack() {
    return [...this.#looks.values()].some(
      ({ lack, stretches }) => lack && stretches.at(-1)?.end === clock.frame + 1,
    );
  }

  /** Those that have been in sight. */
  list() {
    const seen = [...this.#looks.values()].filter((look) => look.stretches.length > 0);
    return seen.map(({ stretches, lack }) => ({ stretches, lack }));
  }

  /** @param {Element} element */
  #nameOf(element) {
    const file = element.getAttribute("src")?.slice(0, 200) ?? "";
    const name = `${element.localName}#${element.id}.${element.getAttribute("class") ?? ""} ${file}`;
    const family = name.replace(/\d+/g, "");
    const members = this.#numbered.get(family) ?? [];
    if (members.length < MOST_NUMBERED && !members.includes(name)) {
      this.#numbered.set(family, [...members, name]);
      return name;
    }

    return members.includes(name) ? name : family;
  }
}

/** @param {Element} element */
export function isInSight(element) {
  if (!element.checkVisibility(IN_SIGHT)) {
    return false;
  }

  const box = element.getBoundingClientRect();
  const isInViewport = box.right >= 0 && box.bottom >= 0 && box.left < innerWidth && box.top < innerHeight;
  return isInViewport && (box.width > 0 || box.height > 0 || element.childElementCount > 0);
}

/** @param {Look} look */
function isShown(look) {
  if (look.lastSeen && look.elements.has(look.lastSeen) && isInSight(look.lastSeen)) {
    return true;
  }

  for (const element of look.elements) {
    if (isInSight(element)) {
      look.lastSeen = element;
      return true;
    }
  }

  return false;
}

/**
 * Whether it has text, and the parts of Unicode that this is from, since each may need another font.
 * @param {Element} element
 */
function scriptsIn(element) {
  let text = "";
  for (let node = element.firstChild; node; node = node.nextSibling) {
    text += node instanceof Text ? node.data : "";
  }

  if (text.trim() === "") {
    return "";
  }

  const blocks = new Set(text.match(BEYOND_ASCII)?.map(blockOf));
  return `text ${[...blocks].sort().join()}`;
}

/**
 * Most scripts have 128 code points in a row. One font has all the ideographs, and one all of Hangul.
 * @param {string} letter
 */
function blockOf(letter) {
  const code = letter.codePointAt(0) ?? 0;
  if (code >= 0x4e00 && code <= 0x9fff) {
    return "Han";
  }

  return code >= 0xac00 && code <= 0xd7af ? "Hangul" : `${code >> 7}`;
}
