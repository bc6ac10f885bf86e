// Shows a frame of a story that has no scripts of its own. The host describes the document as it is at that
// frame.

import { realTime } from "../player/clock.js";
import { fontUses, noteNewText, watchText } from "../player/fonts.js";
import { imageClock, uncoverImages } from "../player/images.js";
import { waitForLoad } from "../player/loading.js";
import { PLAYER, prepareToShow } from "../player/player.js";
import { nextEvent } from "../player/settling.js";
import { warnings } from "../player/warnings.js";
import { ageOf, holdMotion, releaseMotion } from "./motion.js";
import { adjust, descriptions, updateTree } from "./tree.js";

/** In real milliseconds. An element whose address is not a valid one sends no event. */
const PATIENCE_WITH_LOADS = 10_000;

const IS_CSS = ':is(:not([type]), [type=""], [type="text/css" i])';
const SHEET_LINKS = `link[rel~=stylesheet i][href]:not([href=""], [rel~=alternate i], [disabled])${IS_CSS}`;

const hiding = new CSSStyleSheet();
hiding.replaceSync(":root { display: none !important }");

/** @type {WeakMap<Element, string>} What each element was last seen to load. */
const sources = new WeakMap();

/** @type {WeakMap<Element, HTMLImageElement>} */
const images = new WeakMap();

/**
 * Gives the warnings so far.
 * @param {import("./tree.js").Snapshot} snapshot
 */
async function showSnapshot(snapshot) {
  await waitForLoad();

  // A document that is not displayed has no animations, no former styles for a transition to start from, and
  // no layers. So nothing of the last frame is left in the next.
  uncoverImages();
  releaseMotion();
  document.adoptedStyleSheets = [hiding];
  document.documentElement.getBoundingClientRect();
  updateTree(snapshot);
  await Promise.all([...loadSheetsAndFrames(), ...loadPictures()]);
  document.adoptedStyleSheets = [];

  holdMotion();
  await prepareToShow();
  drawCanvases();
  noteNewText();
  return [...warnings];
}

function* loadSheetsAndFrames() {
  for (const element of document.querySelectorAll(`${SHEET_LINKS}, style${IS_CSS}, iframe`)) {
    const source = sourceOf(element);
    if (source !== "" && source !== sources.get(element)) {
      yield Promise.race([nextEvent(element, ["load", "error"]), realTime.wait(PATIENCE_WITH_LOADS)]);
    }

    sources.set(element, source);
  }
}

/**
 * Empty if it has nothing to load.
 * @param {Element} element
 */
function sourceOf(element) {
  if (element.localName === "style") {
    return /@import/i.test(element.textContent) ? element.textContent : "";
  }

  const address =
    element.getAttribute("srcdoc") ?? element.getAttribute("src") ?? element.getAttribute("href");
  return address === "about:blank" ? "" : (address ?? "");
}

function* loadPictures() {
  for (const [element, { picture }] of descriptions) {
    if (!picture) {
      continue;
    }

    if (images.get(element)?.src !== picture.url) {
      const image = Object.assign(new Image(), { src: picture.url });
      images.set(element, image);
      yield image.decode();
    }

    // A poster is sized and fitted just as a clip's own picture is.
    if (element instanceof HTMLVideoElement && element.poster !== picture.url) {
      element.poster = picture.url;
    }
  }
}

function drawCanvases() {
  for (const [element, { picture }] of descriptions) {
    const image = images.get(element);
    if (picture && image && element instanceof HTMLCanvasElement) {
      drawCanvas(element, image, picture.width);
    }
  }
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {HTMLImageElement} image
 * @param {number} naturalWidth In CSS pixels.
 */
function drawCanvas(canvas, image, naturalWidth) {
  // A canvas that is given more pixels, to stay sharp at a larger scale, must keep its size.
  if (image.width !== naturalWidth) {
    const { width, height } = getComputedStyle(canvas);
    adjust(canvas, "width", width);
    adjust(canvas, "height", height);
    Object.assign(canvas, { width: image.width, height: image.height });
  }

  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.reset();
  context.drawImage(image, 0, 0);
}

imageClock.ageOf = ageOf;

// Chromium may need a font that Skia does not, as for the text of an <iframe>. This module runs in those too.
watchText();
window.addEventListener("load", noteNewText);

Object.assign(Reflect.get(window, PLAYER), { showSnapshot, fontUses });
