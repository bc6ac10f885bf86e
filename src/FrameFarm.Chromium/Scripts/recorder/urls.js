// A recording is painted where the page's own addresses mean nothing.

import { afterCalls } from "../player/hooks.js";
import { expect } from "../player/settling.js";

const { origin } = location;

const BLOB_URL = /blob:[a-z]+:\/\/[^/]+\/[\da-f-]{36}/g;

/** A larger blob is no picture or font, and is not worth reading. */
const LARGEST_BLOB = 50e6;

/** @type {Map<string, string>} */
const dataUrls = new Map();

/**
 * Makes each address of one of the page's files a path from its folder, and each of a blob a data URL.
 * @param {string} text
 */
export function portable(text) {
  if (!text.includes(origin)) {
    return text;
  }

  const withData = text.replace(BLOB_URL, (url) => dataUrls.get(url) ?? url);
  const segments = new URL(settings.folderUrl).pathname.split("/").slice(1, -1);
  const address = new RegExp(`(?<!blob:)${origin}/((?:${segments[0]}/)*)`, "g");
  return withData.replace(address, (_all, /** @type {string} */ inner) => {
    const depth = inner.split("/").length - 1;
    return depth === 0 ? "" : "../".repeat(Math.max(0, segments.length - depth));
  });
}

/** From now on, keeps the content of each blob that the page gives an address. */
export function keepBlobs() {
  afterCalls(URL, ["createObjectURL"], (_class, [blob], url) => {
    if (blob instanceof Blob && blob.size <= LARGEST_BLOB) {
      const reader = new FileReader();
      reader.readAsDataURL(blob);
      expect(new Promise((done) => (reader.onloadend = () => done(dataUrls.set(url, `${reader.result}`)))));
    }
  });
}
