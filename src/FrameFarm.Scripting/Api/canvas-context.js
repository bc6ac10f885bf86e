// A canvas's 2D context. It draws nothing itself: each call becomes a mark, which carries all the state that
// it needs.
import { areFinite, IDENTITY, matrixOf, multiply, Path2D } from "./canvas-path.js";
import { BLENDS, FIELDS, fontOf, Gradient, ImageData, inkOf, Pattern } from "./canvas-styles.js";
import { films } from "./host.js";
import { lacking, refuse } from "./lacking.js";

const OPAQUE = 0xff000000;

/** @returns {Record<string, any>} */
const firstState = () => ({
  ...Object.fromEntries(Object.entries(FIELDS).map(([name, [first]]) => [name, first])),
  matrix: IDENTITY,
  clip: -1,
  dashes: [],
});

export class Context2D {
  #film;
  #state = firstState();
  /** @type {Record<string, any>[]} */
  #saved = [];
  #path = new Path2D();

  static {
    for (const [name, [, accept]] of Object.entries(FIELDS)) {
      Object.defineProperty(this.prototype, name, {
        get() {
          return this.#state[name];
        },
        set(value) {
          this.#state[name] = accept(value) ?? this.#state[name];
        },
      });
    }
    for (const name of "moveTo lineTo quadraticCurveTo bezierCurveTo closePath rect roundRect arc arcTo ellipse".split(
      " ",
    )) {
      Reflect.set(
        this.prototype,
        name,
        /** @this {Context2D} @param {unknown[]} values */ function (...values) {
          this.#path.matrix = this.#state.matrix;
          Reflect.get(this.#path, name).apply(this.#path, values);
        },
      );
    }
  }

  /** @param {import('./elements.js').CanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.#film = films.open(canvas.handle);
  }

  reset() {
    [this.#state, this.#saved, this.#path] = [firstState(), [], new Path2D()];
    films.reset(this.#film);
  }

  save() {
    this.#saved.push({ ...this.#state });
  }
  restore() {
    this.#state = this.#saved.pop() ?? this.#state;
  }
  /** @param {number[]} m */
  transform(...m) {
    this.setTransform(...multiply(this.#state.matrix, m));
  }
  /** @param {number} x @param {number} y */
  translate(x, y) {
    this.transform(1, 0, 0, 1, x, y);
  }
  /** @param {number} x @param {number} y */
  scale(x, y) {
    this.transform(x, 0, 0, y, 0, 0);
  }
  /** @param {number} angle */
  rotate(angle) {
    this.transform(Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), 0, 0);
  }
  resetTransform() {
    this.setTransform();
  }

  /** @param {any[]} m */
  setTransform(...m) {
    const matrix = m.length === 6 ? m.map(Number) : matrixOf(m[0]);
    if (areFinite(...matrix)) this.#state.matrix = matrix;
  }

  getTransform() {
    const [a, b, c, d, e, f] = this.#state.matrix;
    return { a, b, c, d, e, f };
  }

  /** @param {number[]} lengths */
  setLineDash(lengths) {
    if (!areFinite(...lengths) || lengths.some((length) => length < 0)) return;
    this.#state.dashes = (lengths.length % 2 ? [...lengths, ...lengths] : lengths).map(Number);
  }

  getLineDash() {
    return [...this.#state.dashes];
  }
  /** @param {number[]} geometry */
  createLinearGradient(...geometry) {
    return new Gradient(geometry);
  }
  /** @param {number[]} geometry */
  createRadialGradient(...geometry) {
    return new Gradient(geometry);
  }
  /** @param {number[]} geometry */
  createConicGradient(...geometry) {
    return new Gradient(geometry);
  }
  /** @param {any} image @param {string | null} repetition */
  createPattern(image, repetition) {
    return new Pattern(this.#sourceOf(image).source, repetition || "repeat");
  }

  beginPath() {
    this.#path = new Path2D();
  }
  /** @param {unknown[]} pathAndRule */
  fill(...pathAndRule) {
    this.#draw({ shape: this.#shapeOf(pathAndRule), ...this.#filling });
  }
  /** @param {Path2D} [path] */
  stroke(path) {
    this.#draw({ shape: this.#shapeOf([path]), ...this.#stroking });
  }
  /** @param {unknown[]} pathAndRule */
  clip(...pathAndRule) {
    this.#state.clip = films.clip(this.#film, JSON.stringify(this.#shapeOf(pathAndRule)), this.#state.clip);
  }
  /** @param {number[]} sides */
  strokeRect(...sides) {
    this.#draw({ shape: this.#rectangle(sides), ...this.#stroking });
  }

  /** @param {any[]} values */
  isPointInPath(...values) {
    const [x, y] = values.filter((value) => typeof value === "number");
    return films.contains(JSON.stringify(this.#shapeOf(values)), x, y);
  }

  /** @param {number[]} sides */
  fillRect(...sides) {
    const [shape, { ink }] = [this.#rectangle(sides), this.#filling];
    const isOpaque = "color" in ink && ink.color >= OPAQUE && this.#state.globalAlpha === 1;
    this.#draw(
      { shape, ink },
      isOpaque && this.#state.globalCompositeOperation === "source-over" && this.#covers(shape),
    );
  }

  /** @param {number[]} sides */
  clearRect(...sides) {
    const [shape, { matrix, clip }] = [this.#rectangle(sides), this.#state];
    if (this.#covers(shape)) films.reset(this.#film);
    else films.draw(this.#film, JSON.stringify({ shape, matrix, clip, blend: "Clear" }), false);
  }

  /** @param {string} text @param {number} x @param {number} y @param {number} [maxWidth] */
  fillText(text, x, y, maxWidth) {
    this.#write(String(text), Number(x), Number(y), maxWidth, this.#filling);
  }
  /** @param {string} text @param {number} x @param {number} y @param {number} [maxWidth] */
  strokeText(text, x, y, maxWidth) {
    this.#write(String(text), Number(x), Number(y), maxWidth, this.#stroking);
  }

  /** @param {string} text */
  measureText(text) {
    const { width, ascent, descent, drop, share } = this.#measure(String(text));
    const [above, below] = [ascent - drop, descent + drop];
    return {
      width,
      fontBoundingBoxAscent: above,
      fontBoundingBoxDescent: below,
      actualBoundingBoxAscent: above,
      actualBoundingBoxDescent: below,
      actualBoundingBoxLeft: width * share,
      actualBoundingBoxRight: width * (1 - share),
    };
  }

  /** @param {any} image @param {number[]} given */
  drawImage(image, ...given) {
    const [{ source, width, height }, numbers] = [this.#sourceOf(image), given.map(Number)];
    const from = numbers.length === 8 ? numbers.slice(0, 4) : [0, 0, width, height];
    const to = numbers.length === 2 ? [...numbers, width, height] : numbers.slice(-4);
    if (![2, 4, 8].includes(numbers.length))
      throw new TypeError("drawImage takes an image and 2, 4 or 8 numbers.");
    if (areFinite(...numbers) && from[2] && from[3])
      this.#draw({ image: { source, from, to, smooth: this.#state.imageSmoothingEnabled } });
  }

  /** @param {number | ImageData} width @param {number} height */
  createImageData(width, height) {
    return typeof width === "object"
      ? new ImageData(width.width, width.height)
      : new ImageData(width, height);
  }

  /** @param {number} x @param {number} y @param {number} width @param {number} height */
  getImageData(x, y, width, height) {
    return new ImageData(
      new Uint8ClampedArray(films.readPixels(this.#film, x | 0, y | 0, width | 0, height | 0)),
      width | 0,
    );
  }

  /** @param {ImageData} image @param {number} x @param {number} y @param {number[]} dirty */
  putImageData(image, x, y, ...dirty) {
    const from = dirty.length === 4 ? dirty.map(Math.trunc) : [0, 0, image.width, image.height];
    const to = [Math.trunc(x) + from[0], Math.trunc(y) + from[1], from[2], from[3]];
    this.save();
    this.#state = firstState();
    this.clearRect(...to);
    this.#draw({
      image: {
        source: { bitmap: films.keepPixels(this.#film, image.data, image.width) },
        from,
        to,
        smooth: false,
      },
    });
    this.restore();
  }

  /** Keeps what another context shows now, and gives the index of that bitmap. @param {Context2D} other */
  copyOf(other) {
    return films.copy(this.#film, other.#film);
  }

  get #filling() {
    return { ink: inkOf(this.#state.fillStyle) };
  }

  get #stroking() {
    const { strokeStyle, lineWidth, lineCap, lineJoin, miterLimit, dashes, lineDashOffset } = this.#state;
    const line = {
      width: lineWidth,
      cap: lineCap,
      join: lineJoin,
      miter: miterLimit,
      dashes,
      dashOffset: lineDashOffset,
    };
    return { ink: inkOf(strokeStyle), line };
  }

  /** @param {any} image @returns {{ source: object, width: number, height: number }} */
  #sourceOf(image) {
    if (!image?.asSource)
      throw lacking(`a way to draw ${image?.tagName ?? image} on a canvas`, "Give an <img> or a <canvas>.");
    return image.asSource(this);
  }

  /** @param {unknown[]} pathAndRule */
  #shapeOf(pathAndRule) {
    const given = pathAndRule[0] instanceof Path2D ? pathAndRule[0] : undefined;
    const path = given ? new Path2D() : this.#path;
    if (given) path.addPath(given, this.getTransform());
    return { steps: path.steps, evenOdd: pathAndRule.includes("evenodd") };
  }

  /** @param {number[]} sides */
  #rectangle([x, y, width, height]) {
    const path = new Path2D();
    path.matrix = this.#state.matrix;
    path.rect(x, y, width, height);
    return { steps: path.steps };
  }

  /** Whether a rectangle hides all that was drawn before it. @param {{ steps: number[] }} rectangle */
  #covers({ steps: [, x0, y0, , , , , x1, y1] }) {
    const { matrix, clip } = this.#state;
    return (
      clip < 0 &&
      matrix[1] === 0 &&
      matrix[2] === 0 &&
      Math.min(x0, x1) <= 0 &&
      Math.min(y0, y1) <= 0 &&
      Math.max(x0, x1) >= this.canvas.width &&
      Math.max(y0, y1) >= this.canvas.height
    );
  }

  /** @param {string} text */
  #measure(text) {
    const font = /** @type {NonNullable<ReturnType<typeof fontOf>>} */ (fontOf(this.#state.font));
    const [width, ascent, descent, emDescent] = Array.from(
      films.measure(text, font.families, font.size, font.weight, font.italic),
    );
    /** How far the alphabetic baseline is below each of the others. @type {Record<string, number>} */
    const drops = {
      top: font.size - emDescent,
      hanging: ascent * 0.8,
      middle: font.size / 2 - emDescent,
      ideographic: -descent,
      bottom: -emDescent,
    };
    /** @type {Record<string, number>} */
    const shares = { center: 0.5, right: 1, end: 1 };
    return {
      font,
      width,
      ascent,
      descent,
      drop: drops[this.#state.textBaseline] ?? 0,
      share: shares[this.#state.textAlign] ?? 0,
    };
  }

  /** @param {string} text @param {number} x @param {number} y @param {number | undefined} maxWidth @param {object} style */
  #write(text, x, y, maxWidth, style) {
    const { font, width, drop, share } = this.#measure(text);
    const squeeze = Math.min(1, (maxWidth ?? Infinity) / width);
    if (!areFinite(x, y) || !(squeeze > 0)) return;
    this.#draw({ text: { text, font, x: x - width * squeeze * share, y: y + drop, squeeze }, ...style });
  }

  /** @param {object} subject */
  #draw(subject, coversAll = false) {
    const { matrix, clip, globalAlpha, globalCompositeOperation } = this.#state;
    const { shadowColor, shadowOffsetX: x, shadowOffsetY: y, shadowBlur: blur } = this.#state;
    const color = x || y || blur ? films.parseColor(shadowColor) : 0;
    const shadow = color >>> 24 ? { color, x, y, blur } : undefined;
    const mark = {
      ...subject,
      matrix,
      clip,
      alpha: globalAlpha,
      blend: BLENDS[globalCompositeOperation],
      shadow,
    };
    films.draw(this.#film, JSON.stringify(mark), coversAll);
  }
}

refuse(
  Context2D.prototype,
  "context",
  "filter direction letterSpacing wordSpacing fontKerning fontStretch fontVariantCaps",
);
