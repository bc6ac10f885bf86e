// Plays animated images on the page's clock. The browser would play them in real time, so for a capture each
// is covered with a still of the right frame, which is taken off again before the page's scripts run.

import { coverClip } from "./clip-colors.js";
import { clock } from "./clock.js";
import { overrideAttribute, overrideStyle, uncover } from "./covers.js";
import { ImageFrames } from "./image-frames.js";
import { startOf } from "./image-starts.js";
import { selectAll } from "./roots.js";
import { nextEvent, siteImages } from "./settling.js";
import { warn } from "./warnings.js";

const PROPERTIES = ["backgroundImage", "maskImage", "borderImageSource", "listStyleImage", "content"];
const PSEUDO_ELEMENTS = [null, "::before", "::after"];

/** As a computed value has it. */
const CSS_URL = /url\("([^"\\]+)"\)/g;

/** The start of an image that the site has never seen, and that may be animated. */
const EMBEDDED = /\b(data:image\/((?!svg|jpe?g)|svg\+xml;base64|svg.*?(animate|keyframes|(<|%3C)set))|blob:)/;

/** @type {Map<string, ReturnType<typeof ImageFrames.open>>} */
const opened = new Map();

/** @type {Set<string>} */
const used = new Set();

/** `ageOf` says for how many seconds an element's images have been playing. */
export const imageClock = { ageOf: (/** @type {Element} */ _element) => clock.now / 1000 };

export async function coverImages() {
  uncoverImages();
  const styled = mayBeInStyles() ? selectAll("*") : [];
  await Promise.all([
    ...styled.flatMap((element) => PSEUDO_ELEMENTS.flatMap((pseudo) => coverStyles(element, pseudo))),
    ...selectAll("img, input[type=image], object, embed").map(coverContent),
    ...selectAll("image, feImage").map((image) => coverAttribute(image, "href")),
    ...selectAll("video[poster]").map((video) => coverAttribute(video, "poster")),
    ...selectAll("video").map(coverClip),
  ]);

  for (const [url, frames] of opened) {
    if (!used.has(url)) {
      opened.delete(url);
      (await frames)?.close();
    }
  }

  used.clear();
}

export function uncoverImages() {
  uncover();
}

/** Reading the styles of every element is slow, and few pages need it. */
function mayBeInStyles() {
  const embeds = (/** @type {Element} */ element) =>
    EMBEDDED.test(element.localName === "style" ? element.textContent : `${element.getAttribute("style")}`);
  return (
    siteImages.animated.length > 0 ||
    siteImages.areInSheets ||
    selectAll('style, [style*="url("]').some(embeds)
  );
}

/**
 * Gives nothing for an image that is not animated.
 * @param {string} address
 * @param {Element} element
 */
async function stillOf(address, element) {
  const url = URL.parse(address, element.baseURI)?.href.split("#")[0] ?? "";
  if (url.search(EMBEDDED) !== 0 && !siteImages.animated.includes(url)) {
    return undefined;
  }

  const frames = opened.get(url) ?? ImageFrames.open(url);
  opened.set(url, frames);
  used.add(url);
  return (await frames)?.stillAt(imageClock.ageOf(element) - startOf(element));
}

/**
 * @param {Element} element
 * @param {string | null} pseudo
 */
function coverStyles(element, pseudo) {
  const style = getComputedStyle(element, pseudo);
  const properties = pseudo && style.content === "none" ? [] : PROPERTIES;
  return properties.map(async (property) => {
    /** @type {string} */
    const value = Reflect.get(style, property);
    const urls = Array.from(value.matchAll(CSS_URL), ([, url]) => url);
    const stills = await Promise.all(urls.map((url) => stillOf(url, element)));
    if (stills.some(Boolean)) {
      const covered = value.replace(CSS_URL, (_all, url) => `url("${stills.shift()?.src ?? url}")`);
      override(element, pseudo, property, covered);
    }
  });
}

/**
 * The `content` of an image replaces its picture, and its scripts hear nothing of that.
 * @param {Element} element
 */
async function coverContent(element) {
  const image = element instanceof HTMLImageElement ? element : undefined;
  const address = image?.currentSrc ?? element.getAttribute("src") ?? element.getAttribute("data");
  const still = await stillOf(address ?? "", element);
  if (still && getComputedStyle(element).content === "normal") {
    const density = still.naturalWidth / (image?.naturalWidth || still.naturalWidth);
    override(element, null, "content", `image-set(url("${still.src}") ${density}x)`);
  }
}

/**
 * @param {Element} element
 * @param {string} name
 */
async function coverAttribute(element, name) {
  const attribute = element.getAttributeNode(name) ?? element.getAttributeNode(`xlink:${name}`);
  const still = attribute && (await stillOf(attribute.value, element));
  if (attribute && still) {
    overrideAttribute(attribute, still.src);
    await (element instanceof SVGImageElement ? nextEvent(element, ["load", "error"]) : undefined);
  }
}

/**
 * @param {Element} element
 * @param {string | null} pseudoElement
 * @param {string} property
 * @param {string} value
 */
function override(element, pseudoElement, property, value) {
  overrideStyle(element, { [property]: value }, pseudoElement);
  if (!Reflect.get(getComputedStyle(element, pseudoElement), property).includes("data:image/")) {
    warn("An animated image in an !important style stands still where Chromium paints. Drop the !important.");
  }
}
