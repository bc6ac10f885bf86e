// As in a browser, an animated image starts when an <img> first shows it. Unless that is on frame 0, the
// element is marked with the time, which a recording then keeps for Skia.

import { clock } from "./clock.js";
import { selectAll } from "./roots.js";
import { expectRequests, settle, siteImages } from "./settling.js";

/** In seconds. SceneAges.cs reads it too. */
const START = "data-framefarm-since";

const MAY_ANIMATE = /^data:image\/(gif|webp|apng|avif)|^http(?!.*\.(jpe?g|svg)$)/i;

/** @type {Map<string, number>} By URL. */
const starts = new Map();

/** @param {Element} element */
export function startOf(element) {
  return Number(element.getAttribute(START));
}

/** Call when a frame is complete. */
export async function startImages() {
  const images = selectAll("img").filter((image) => image instanceof HTMLImageElement);
  const count = starts.size;
  for (const image of images) {
    const url = image.currentSrc;
    if (!starts.has(url) && MAY_ANIMATE.test(url) && image.checkVisibility({ visibilityProperty: true })) {
      starts.set(url, clock.now / 1000);
    }
  }

  // The site says which of them are animated.
  if (starts.size > count && clock.now > 0) {
    expectRequests();
    await settle();
  }

  images.forEach(mark);
}

/** @param {HTMLImageElement} image */
function mark(image) {
  const url = image.currentSrc;
  const start = starts.get(url) ?? 0;
  if (start === 0 || !(url.startsWith("data:") || siteImages.animated.includes(url.split("#")[0]))) {
    image.removeAttribute(START);
  } else if (start !== startOf(image)) {
    image.setAttribute(START, `${start}`);
  }
}
