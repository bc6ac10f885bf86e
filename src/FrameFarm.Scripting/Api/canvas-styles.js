// The values that a 2D context's fields take, and what the C# side makes of them.
import { films } from "./host.js";

export class Gradient {
  /** @type {{ offset: number, color: number }[]} */
  #stops = [];

  /** @param {number[]} geometry */
  constructor(geometry) {
    this.geometry = geometry.map(Number);
    if (!this.geometry.every(Number.isFinite)) throw new TypeError("A gradient needs finite numbers.");
  }

  /** @param {number} offset @param {string} css */
  addColorStop(offset, css) {
    const color = films.parseColor(String(css));
    if (color < 0) throw new SyntaxError(`"${css}" is not a colour.`);
    if (!(offset >= 0 && offset <= 1))
      throw new RangeError(`A colour stop's offset must be from 0 to 1, not ${offset}.`);
    this.#stops = [...this.#stops, { offset: Number(offset), color }].toSorted(
      (one, other) => one.offset - other.offset,
    );
  }

  get ink() {
    const [offsets, colors] = [this.#stops.map((stop) => stop.offset), this.#stops.map((stop) => stop.color)];
    return { gradient: { geometry: this.geometry, offsets, colors } };
  }
}

export class Pattern {
  /** @param {object} source @param {string} repetition */
  constructor(source, repetition) {
    const repeats = (/** @type {string} */ axis) =>
      repetition === "repeat" || repetition === `repeat-${axis}`;
    this.ink = { pattern: { source, repeatsX: repeats("x"), repeatsY: repeats("y") } };
  }
}

export class ImageData {
  /** @param {Uint8ClampedArray | number} data Or the width. @param {number} width Or the height. */
  constructor(data, width) {
    this.data = typeof data === "number" ? new Uint8ClampedArray(data * width * 4) : data;
    this.width = typeof data === "number" ? data : width;
    this.height = this.data.length / 4 / this.width;
  }
}

/** @param {string | Gradient | Pattern} style */
export const inkOf = (style) => (typeof style === "object" ? style.ink : { color: films.parseColor(style) });

/** Skia's names for the ways of compositing. @type {Record<string, string>} */
export const BLENDS = {
  "source-over": "SrcOver",
  "source-in": "SrcIn",
  "source-out": "SrcOut",
  "source-atop": "SrcATop",
  copy: "Src",
  lighter: "Plus",
  "destination-over": "DstOver",
  "destination-in": "DstIn",
  "destination-out": "DstOut",
  "destination-atop": "DstATop",
  xor: "Xor",
  multiply: "Multiply",
  screen: "Screen",
  overlay: "Overlay",
  darken: "Darken",
  lighten: "Lighten",
  "color-dodge": "ColorDodge",
  "color-burn": "ColorBurn",
  "hard-light": "HardLight",
  "soft-light": "SoftLight",
  difference: "Difference",
  exclusion: "Exclusion",
  hue: "Hue",
  saturation: "Saturation",
  color: "Color",
  luminosity: "Luminosity",
};

/** @type {Record<string, number>} */
const PIXELS_IN = {
  px: 1,
  pt: 4 / 3,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  em: 10,
  rem: 16,
  "%": 0.1,
};

/** Reads the font shorthand, or gives undefined if the text is not one. @param {string} css */
export function fontOf(css) {
  const [, before, size, unit, families] =
    /^(.*?)([\d.]+)(px|pt|pc|in|cm|mm|r?em|%)(?:\s*\/\s*\S+)?\s+(.+)$/.exec(css.trim()) ?? [];
  if (!families || !Number.isFinite(Number(size))) return undefined;
  const weight = /\bbold/.test(before)
    ? 700
    : /\blighter/.test(before)
      ? 100
      : Number(/\d+/.exec(before) ?? 400);
  return { families, size: Number(size) * PIXELS_IN[unit], weight, italic: /italic|oblique/.test(before) };
}

/** @param {string} names */
const oneOf = (names) => (/** @type {any} */ value) => (names.split(" ").includes(value) ? value : undefined);
/** @param {(number: number) => boolean} test */
const numberThat = (test) => (/** @type {any} */ value) =>
  Number.isFinite(Number(value)) && test(value) ? Number(value) : undefined;
/** @param {any} value */
const color = (value) => (films.parseColor(String(value)) < 0 ? undefined : String(value));
/** @param {any} value */
const style = (value) => (value instanceof Gradient || value instanceof Pattern ? value : color(value));

/**
 * Each field with its first value, and what turns a new value into the one to keep. For one that is to be
 * ignored, that gives undefined.
 * @type {Record<string, [unknown, (value: any) => unknown]>}
 */
export const FIELDS = {
  fillStyle: ["#000000", style],
  strokeStyle: ["#000000", style],
  globalAlpha: [1, numberThat((alpha) => alpha >= 0 && alpha <= 1)],
  globalCompositeOperation: ["source-over", oneOf(Object.keys(BLENDS).join(" "))],
  lineWidth: [1, numberThat((width) => width > 0)],
  lineCap: ["butt", oneOf("butt round square")],
  lineJoin: ["miter", oneOf("miter round bevel")],
  miterLimit: [10, numberThat((limit) => limit > 0)],
  lineDashOffset: [0, numberThat(() => true)],
  shadowColor: ["rgba(0, 0, 0, 0)", color],
  shadowBlur: [0, numberThat((blur) => blur >= 0)],
  shadowOffsetX: [0, numberThat(() => true)],
  shadowOffsetY: [0, numberThat(() => true)],
  font: ["10px sans-serif", (css) => fontOf(String(css)) && String(css)],
  textAlign: ["start", oneOf("start end left right center")],
  textBaseline: ["alphabetic", oneOf("top hanging middle alphabetic ideographic bottom")],
  imageSmoothingEnabled: [true, Boolean],
};
