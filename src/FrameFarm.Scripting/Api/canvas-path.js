import { films } from "./host.js";

/** @typedef {number[]} Matrix The six numbers that setTransform takes. */

/** @type {Matrix} */
export const IDENTITY = [1, 0, 0, 1, 0, 0];

// As PathStep numbers them, and how many points each has.
const [MOVE, LINE, QUAD, CUBIC, CONIC, CLOSE] = [0, 1, 2, 3, 4, 5];
const POINTS = [1, 1, 2, 3, 2, 0];
const TURN = 2 * Math.PI;

/** A canvas ignores a call with any other kind of number. @param {number[]} numbers */
export const areFinite = (...numbers) => numbers.every((number) => Number.isFinite(Math.fround(number)));

/** @param {Matrix} m @param {number} x @param {number} y */
const apply = (m, x, y) => [m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]];

/** @param {Matrix} m @param {Matrix} n @returns {Matrix} */
export const multiply = (m, n) => [
  m[0] * n[0] + m[2] * n[1],
  m[1] * n[0] + m[3] * n[1],
  m[0] * n[2] + m[2] * n[3],
  m[1] * n[2] + m[3] * n[3],
  ...apply(m, n[4], n[5]),
];

/** @param {Matrix} m @returns {Matrix} */
function invert([a, b, c, d, e, f]) {
  const determinant = a * d - b * c;
  return [d, -b, -c, a, c * f - d * e, b * e - a * f].map((number) => number / determinant);
}

/** @param {{ a?: number, b?: number, c?: number, d?: number, e?: number, f?: number }} [fields] @returns {Matrix} */
export const matrixOf = ({ a = 1, b = 0, c = 0, d = 1, e = 0, f = 0 } = {}) => [a, b, c, d, e, f];

/**
 * How far an arc turns: negative if it goes anticlockwise. @param {number} start @param {number} end @param
 * {boolean} anticlockwise
 */
function sweepOf(start, end, anticlockwise) {
  const ahead = anticlockwise ? start - end : end - start;
  const sweep = ahead >= TURN ? TURN : ahead >= 0 ? ahead : TURN - (-ahead % TURN);
  return anticlockwise ? -sweep : sweep;
}

/** A path whose points are kept as they are after the matrix that was in force when each was added. */
export class Path2D {
  /** @type {number[]} */
  steps = [];
  matrix = IDENTITY;
  /** @type {number[] | undefined} */
  #current;
  /** @type {number[] | undefined} */
  #first;

  /** @param {Path2D | string} [from] */
  constructor(from) {
    if (from)
      this.#addSteps(typeof from === "string" ? Array.from(films.parsePath(from)) : from.steps, IDENTITY);
  }

  /** @param {Path2D} path @param {Parameters<typeof matrixOf>[0]} [transform] */
  addPath(path, transform) {
    this.#addSteps(path.steps, multiply(this.matrix, matrixOf(transform)));
  }
  /** @param {number} x @param {number} y */
  moveTo(x, y) {
    this.#add(MOVE, [x, y]);
  }
  /** @param {number} x @param {number} y */
  lineTo(x, y) {
    this.#add(LINE, [x, y]);
  }
  /** @param {number[]} numbers */
  quadraticCurveTo(...numbers) {
    this.#add(QUAD, numbers);
  }
  /** @param {number[]} numbers */
  bezierCurveTo(...numbers) {
    this.#add(CUBIC, numbers);
  }
  closePath() {
    if (this.#current) this.#add(CLOSE, []);
  }
  /** @param {number} x @param {number} y @param {number} width @param {number} height */
  rect(x, y, width, height) {
    if (!areFinite(x, y, width, height)) return;
    [x, y, width, height] = [x, y, width, height].map(Number);
    this.#addSteps(
      [MOVE, x, y, LINE, x + width, y, LINE, x + width, y + height, LINE, x, y + height, CLOSE],
      this.matrix,
    );
  }

  /** @param {number} x @param {number} y @param {number} width @param {number} height @param {number | number[]} [radii] */
  roundRect(x, y, width, height, radii = 0) {
    const [first, second = first, third = first, fourth = second] = [radii].flat();
    const [across, down] = [Math.abs(width), Math.abs(height)];
    const fit =
      Math.min(
        1,
        across / (first + second),
        across / (third + fourth),
        down / (second + third),
        down / (first + fourth),
      ) || 0;
    const corners = [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ];
    this.moveTo(x, y + Math.sign(height) * first * fit);
    [first, second, third, fourth].forEach((radius, index) => {
      const [corner, next] = [corners[index], corners[(index + 1) % 4]];
      this.arcTo(corner[0], corner[1], next[0], next[1], radius * fit);
    });
    this.closePath();
  }

  /** @param {number} x @param {number} y @param {number} radius @param {number} start @param {number} end */
  arc(x, y, radius, start, end, anticlockwise = false) {
    this.ellipse(x, y, radius, radius, 0, start, end, anticlockwise);
  }

  /**
   * @param {number} x @param {number} y @param {number} radiusX @param {number} radiusY
   * @param {number} rotation @param {number} start @param {number} end
   */
  ellipse(x, y, radiusX, radiusY, rotation, start, end, anticlockwise = false) {
    if (!areFinite(x, y, radiusX, radiusY, rotation, start, end)) return;
    if (radiusX < 0 || radiusY < 0) throw new RangeError("A radius cannot be negative.");
    const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
    const frame = [radiusX * cos, radiusX * sin, -radiusY * sin, radiusY * cos, Number(x), Number(y)];
    const at = (/** @type {number} */ angle, reach = 1) =>
      apply(frame, reach * Math.cos(angle), reach * Math.sin(angle));
    const sweep = sweepOf(start, end, anticlockwise);
    const count = Math.ceil(Math.abs(sweep) / (TURN / 4));
    const [piece, weight] = [sweep / count, Math.cos(sweep / count / 2)];
    this.#add(LINE, at(start));
    for (let index = 0; index < count; index++) {
      this.#add(CONIC, [
        ...at(start + (index + 0.5) * piece, 1 / weight),
        ...at(start + (index + 1) * piece),
        weight,
      ]);
    }
  }

  /** @param {number} x1 @param {number} y1 @param {number} x2 @param {number} y2 @param {number} radius */
  arcTo(x1, y1, x2, y2, radius) {
    const [x0, y0] = this.#current
      ? apply(invert(this.matrix), this.#current[0], this.#current[1])
      : [x1, y1];
    const [back, ahead] = [Math.atan2(y0 - y1, x0 - x1), Math.atan2(y2 - y1, x2 - x1)];
    const half = Math.acos(Math.cos(ahead - back)) / 2;
    if (
      !radius ||
      Math.abs(Math.sin(2 * half)) < 1e-7 ||
      (x0 === x1 && y0 === y1) ||
      (x1 === x2 && y1 === y2)
    ) {
      this.lineTo(x1, y1);
      return;
    }
    const reach = radius / Math.tan(half);
    this.lineTo(x1 + reach * Math.cos(back), y1 + reach * Math.sin(back));
    this.#add(CONIC, [x1, y1, x1 + reach * Math.cos(ahead), y1 + reach * Math.sin(ahead), Math.sin(half)]);
  }

  /** @param {number[]} steps @param {Matrix} matrix */
  #addSteps(steps, matrix) {
    for (let at = 0; at < steps.length;) {
      const step = steps[at++];
      this.#add(step, steps.slice(at, (at += 2 * POINTS[step] + (step === CONIC ? 1 : 0))), matrix);
    }
  }

  /** @param {number} step @param {number[]} numbers */
  #add(step, numbers, matrix = this.matrix) {
    const points = [];
    for (let index = 0; index < POINTS[step]; index++)
      points.push(...apply(matrix, numbers[2 * index], numbers[2 * index + 1]));
    if (!areFinite(...points)) return;
    if (step === MOVE || !this.#current) {
      this.#first = points.slice(0, 2);
      this.steps.push(MOVE, ...this.#first);
    }
    if (step > LINE || (step === LINE && this.#current)) this.steps.push(step, ...points);
    if (step === CONIC) this.steps.push(numbers[4]);
    this.#current = step === CLOSE ? this.#first : points.slice(-2);
  }
}
