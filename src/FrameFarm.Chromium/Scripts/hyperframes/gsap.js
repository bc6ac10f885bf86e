// Sets GSAP up as a HyperFrames project expects to find it, with the eases that its editor writes.

/** @typedef {(progress: number) => number} Ease */

/** @type {Record<string, {height: number, shape: Ease}>} How far each kind strays, and when. */
const WIGGLES = {
  easeOut: { height: 0.16, shape: (progress) => 1 - progress },
  easeInOut: { height: 0.08, shape: (progress) => Math.sin(Math.PI * progress) },
  anticipate: { height: 0.12, shape: (progress) => progress - 1 },
  uniform: { height: 0.14, shape: () => 1 },
};

const NUMBER = /-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/gi;
const HALVINGS = 24;

/** @type {any} */
let gsap;

/**
 * @param {number} bounce From 0 to 1.
 * @returns {Ease}
 */
function spring(bounce) {
  const share = Math.min(Math.max(bounce, 0), 1);
  const turns = 1 + 1.5 * share;
  const damping = 12 - 6 * share;

  /** @type {Ease} */
  const swing = (time) => 1 - Math.exp(-damping * time) * Math.cos(2 * Math.PI * turns * time);
  return (progress) => swing(progress) / swing(1);
}

/**
 * @param {number} count
 * @param {string} kind
 * @param {number} [height]
 * @returns {Ease}
 */
function wiggle(count, kind, height) {
  const usual = WIGGLES[`${kind}`.trim()] ?? WIGGLES.easeOut;
  return (progress) =>
    progress + (height ?? usual.height) * usual.shape(progress) * Math.sin(2 * Math.PI * count * progress);
}

/**
 * @param {unknown[]} pieces A path of one curve, as in `M0,0 C0.2,0 0.4,1 1,1`, which GSAP has cut at its
 * commas.
 * @returns {Ease}
 */
function custom(...pieces) {
  const [, , x1 = 0, y1 = 0, x2 = 1, y2 = 1] = (pieces.join().match(NUMBER) ?? []).map(Number);

  /** @type {(first: number, second: number, at: number) => number} */
  const curve = (first, second, at) => 3 * at * (1 - at) * ((1 - at) * first + at * second) + at ** 3;
  return (progress) => {
    let at = 0.5;
    for (let halving = 2; halving <= HALVINGS; halving++) {
      at += Math.sign(progress - curve(x1, x2, at)) / 2 ** halving;
    }

    return curve(y1, y2, at);
  };
}

/** @param {any} library */
function setUp(library) {
  gsap = library;

  // Until its first tick, GSAP puts off the first state of a `from`, which a page may be about to measure. In
  // real time, that tick comes while the page loads. A nested file's script follows its own GSAP at once.
  if (document.readyState === "loading") {
    library?.ticker?.tick();
  }

  // In 3D, a browser would scale a picture of the text that moves.
  library?.config?.({ force3D: false });
  library?.registerEase?.("hold", (/** @type {number} */ progress) => (progress < 1 ? 0 : 1));
  for (const config of [spring, wiggle, custom]) {
    const linear = (/** @type {number} */ progress) => progress;
    library?.registerEase?.(config.name, Object.assign(linear, { config }));
  }
}

Object.defineProperty(window, "gsap", { configurable: true, enumerable: true, get: () => gsap, set: setUp });
