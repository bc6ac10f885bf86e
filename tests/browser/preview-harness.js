import { eventually } from "./harness.js";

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

/**
 * Stops the clock of the page's sound, so that only a test moves it, and notes all that is queued on it.
 * @param {Page} tab
 */
export function holdSoundClock(tab) {
  return tab.evaluate(() => {
    const { queued } = Object.assign(window, { soundTime: 0, queued: /** @type {unknown[]} */ ([]) });
    Object.defineProperties(AudioContext.prototype, {
      currentTime: { get: () => Reflect.get(window, "soundTime") },
      outputLatency: { value: 0 },
    });
    AudioBufferSourceNode.prototype.start = function (when, offset, seconds) {
      const left = this.buffer?.getChannelData(0) ?? new Float32Array();
      const peaks = Array.from({ length: left.length / 48_000 }, (_, second) => {
        const middle = left.subarray((second + 0.25) * 48_000, (second + 0.75) * 48_000);
        return Math.round(100 * Math.max(...middle)) / 100;
      });
      queued.push({ when, offset, seconds, peaks });
    };
  });
}

/**
 * @param {Page} tab
 * @param {number} seconds
 */
export const setSoundClock = (tab, seconds) =>
  tab.evaluate((soundTime) => void Object.assign(window, { soundTime }), seconds);

/**
 * Each has the peak of each second of its buffer.
 * @param {Page} tab
 * @returns {Promise<{ when: number, offset: number, seconds: number, peaks: number[] }[]>}
 */
export const queuedSounds = (tab) => tab.evaluate(() => Reflect.get(window, "queued"));
