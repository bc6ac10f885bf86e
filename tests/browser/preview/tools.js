import { eventually } from "../harness.js";

/** @import { Page } from "puppeteer-core" */

/**
 * Takes back all that a test has chosen, and waits until the story has been read as it now is.
 * @param {string} url
 */
export async function resetView(url) {
  const request = { method: "PUT", headers: { "Content-Type": "application/json" }, body: "{}" };
  const { number } = await (await fetch(`${url}/api/preview/view`, request)).json();
  await eventually(async () => (await (await fetch(`${url}/api/preview`)).json()).view.number >= number);
}

/**
 * Fails the requests whose URL has some text, until the function that this gives is called.
 * @param {Page} tab
 * @param {string} text
 */
export async function breakRequests(tab, text) {
  // The browser's own interception takes effect a moment late, so a request could slip past it.
  await tab.evaluate((broken) => {
    const working = fetch;
    /** @type {typeof fetch} */
    const failing = (url, options) =>
      `${url}`.includes(broken) ? Promise.reject(new TypeError("Failed to fetch")) : working(url, options);
    Object.assign(window, { working, fetch: failing });
  }, text);
  return () => tab.evaluate(() => void Object.assign(window, { fetch: Reflect.get(window, "working") }));
}

/**
 * @param {Page} tab
 * @param {number} x From 0 to 1 across the picture, as y is down it.
 * @param {number} y
 */
export async function clickPicture(tab, x, y) {
  const box = await tab.$eval("#picture", (picture) => picture.getBoundingClientRect().toJSON());
  await tab.mouse.click(box.x + x * box.width, box.y + y * box.height);
}
