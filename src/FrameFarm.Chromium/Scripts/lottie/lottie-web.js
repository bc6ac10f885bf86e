// Loads animations into a copy of lottie-web that the page cannot see, and that never moves by itself.

import { nextEvent } from "../player/settling.js";
import { warn } from "../player/warnings.js";

/**
 * @typedef {object} LottieFont
 * @property {string} fFamily
 * @property {string} [fPath]
 * @property {string} [fStyle]
 * @property {string} [fWeight]
 * @property {{parent: Element}} [monoCase]
 * @property {{parent: Element}} [sansCase]
 */

/**
 * @typedef {object} LottieData
 * @property {number} fr
 * @property {number} ip
 * @property {number} op
 * @property {unknown[]} [chars]
 * @property {{list?: LottieFont[]}} [fonts]
 * @property {{cm: string, tm: number, dr: number}[]} [markers]
 */

/**
 * @typedef {object} LottieItem
 * @property {LottieData} animationData
 * @property {(frame: number, isFrame: true) => void} goToAndStop
 * @property {() => void} destroy
 */

/** @typedef {{item: LottieItem, show(frame: number): void}} ShownLottie */

/** `LottieFiles` in C# answers here. */
const HOST = "http://lottie.localhost";

/** The weights that lottie-web reads from the name of a font's style. */
const WEIGHTS = Object.entries({ bold: "700", black: "900", medium: "500", light: "200", thin: "200" });

/** @type {Promise<{loadAnimation(options: object): LottieItem}> | undefined} */
let library;

/**
 * Gives an animation's data, with its fonts loaded.
 * @param {string} src An address, or the JSON itself.
 * @param {string | null} id Chooses among the animations of a .lottie file.
 * @returns {Promise<(container: Element, fit: string) => ShownLottie>} What puts it into an element.
 */
export async function fetchLottie(src, id) {
  const isJson = src.trimStart().startsWith("{");
  const url = isJson ? `data:,${encodeURIComponent(src)}` : new URL(src, document.baseURI).href;
  const query = new URLSearchParams({ src: url, ...(id && { id }) });
  const lottie = await (library ??= loadLibrary());
  const response = await fetch(`${HOST}/animation?${query}`);

  /** @type {{animation: LottieData, warnings: string[]}} */
  const { animation, warnings } = await response.json();
  warnings.forEach(warn);
  const fonts = animation.chars ? [] : (animation.fonts?.list ?? []);
  await Promise.all(fonts.map(loadFont));

  return (container, fit) => {
    const name = isJson ? "the animation" : decodeURIComponent(src);
    const item = blaming(name, () =>
      lottie.loadAnimation({
        container,
        animationData: animation,
        renderer: "svg",
        autoplay: false,
        loop: false,
        rendererSettings: { preserveAspectRatio: fit },
      }),
    );

    // It leaves these in the page when it has no font to wait for.
    fonts.flatMap((font) => [font.monoCase, font.sansCase]).forEach((probe) => probe?.parent.remove());
    return {
      item,
      show: (frame) => blaming(`frame ${frame} of ${name}`, () => item.goToAndStop(frame, true)),
    };
  };
}

async function loadLibrary() {
  const response = await fetch(`${HOST}/lottie-web.js`);
  const module = { exports: /** @type {any} */ ({}) };

  // With its timers it would look for animations in the page, and keep the page from coming to rest.
  const run = new Function("module", "exports", "setTimeout", "setInterval", await response.text());
  run(module, module.exports, doNothing, doNothing);

  // The ids of one scene's masks must not be those of another's.
  const lottie = module.exports;
  lottie.setIDPrefix(location.pathname.replace(/.*\/|\W/g, ""));
  makeErrorsLoud(lottie);
  return lottie;
}

function doNothing() {}

/**
 * It turns errors into events, and sends the first before anyone can listen.
 * @param {any} lottie
 */
function makeErrorsLoud(lottie) {
  const item = lottie.loadAnimation({ container: document.createElement("div"), autoplay: false });
  for (const name of ["triggerConfigError", "triggerRenderFrameError"]) {
    Object.getPrototypeOf(item)[name] = (/** @type {unknown} */ error) => {
      throw error;
    };
  }
}

/**
 * A line of lottie-web's would mean nothing to the user, so the error has no stack.
 * @template T
 * @param {string} what
 * @param {() => T} work
 */
function blaming(what, work) {
  try {
    return work();
  } catch (error) {
    throw `lottie-web cannot draw ${what}, which may be damaged. Export it again. ${error}`;
  }
}

/**
 * lottie-web would wait for a font with timers, and so start late. It is told of none to load.
 * @param {LottieFont} font
 */
async function loadFont(font) {
  const path = font.fPath;
  font.fPath = "";
  const words = (font.fStyle ?? "").toLowerCase().split(" ");
  const style = words.includes("italic") ? "italic" : "normal";
  const weight = font.fWeight || (WEIGHTS.find(([word]) => words.includes(word))?.[1] ?? "400");
  try {
    if (path?.startsWith("data:")) {
      const face = new FontFace(font.fFamily, `url("${path}")`, { style, weight: `${weight}` });
      document.fonts.add(await face.load());
    } else if (path) {
      const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href: path });
      document.head.append(link);
      await nextEvent(link, ["load", "error"]);
    }

    await document.fonts.load(`${style} ${weight} 16px ${JSON.stringify(font.fFamily)}`);
  } catch {
    warn(`The font ${font.fFamily} of a Lottie animation cannot be read, so another stands in for it.`);
  }
}
