// Usage: node benchmarks/preview.js ./framefarm serve STORY [OPTION...]
// Times the preview as a person meets it: from the input to the picture on the canvas.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { startBrowser } from "../scripts/chromium/browser.js";

/** @import { Page } from "puppeteer-core" */

const SCRUBS = 40;
const WARM_UPS = 5;

const [command, ...args] = process.argv.slice(2);
const browser = await startBrowser();
const server = spawn(command, [...args, "--urls", "http://127.0.0.1:0"], {
  env: { ...process.env, FRAMEFARM_API_KEY: "" },
});
const ended = once(server, "exit");
try {
  await measure(await listening());
} finally {
  server.kill();
  await Promise.all([ended, browser.close()]);
}

/** @returns {Promise<string>} */
function listening() {
  return new Promise((resolve, reject) => {
    let log = "";
    ended.then(() => reject(new Error(log)));
    server.stderr.on("data", (text) =>
      (log += text).match(/(?<=listening on )\S+(?=\n)/)?.forEach((url) => resolve(url)),
    );
  });
}

/** @param {string} url */
async function measure(url) {
  const { width, height, fps, frameCount } = (await (await fetch(`${url}/api/preview`)).json()).story;
  const tab = await browser.newPage();
  await tab.setViewport({ width: 1366, height: 800 });
  await tab.goto(url);
  await tab.waitForSelector("#picture[data-frame]");
  await tab.select("#scale", "1");

  // Steps of the golden ratio spread the frames over the story, each far from the one before.
  const frames = Array.from({ length: WARM_UPS + SCRUBS }, (_, step) =>
    Math.floor((((step + 1) * 0.618) % 1) * frameCount),
  );
  const scrubs = await timeEach(frames, (frame) => scrub(tab, frame));
  await tab.select("#scale", "0.5");
  await scrub(tab, 0);
  const shown = await play(tab, frameCount / fps);

  await tab.setViewport({ width, height });
  const screenshots = await timeEach(frames, async (frame) => {
    await tab.goto(`${url}/api/preview/frames/${frame}`);
    const began = performance.now();
    await tab.screenshot({ optimizeForSpeed: true });
    return performance.now() - began;
  });

  console.log(`a scrub at ${width}x${height}: ${describe(scrubs)}`);
  console.log(`Chromium's quickest PNG screenshot of the same frames: ${describe(screenshots)}`);
  console.log(`playback at half size: ${((shown * fps) / frameCount).toFixed(1)} of ${fps} frames a second`);
}

/**
 * @param {number[]} frames
 * @param {(frame: number) => Promise<number>} time
 */
async function timeEach(frames, time) {
  const times = [];
  for (const frame of frames) {
    times.push(await time(frame));
  }

  return times.slice(WARM_UPS).sort((one, other) => one - other);
}

/** @param {number[]} sorted */
function describe(sorted) {
  return `median ${sorted[sorted.length / 2].toFixed(0)} ms, slowest ${sorted.at(-1)?.toFixed(0)} ms`;
}

/**
 * @param {Page} tab
 * @param {number} frame
 * @returns {Promise<number>} Milliseconds.
 */
function scrub(tab, frame) {
  return tab.$eval(
    "input#frame",
    (field, value) =>
      new Promise((resolve) => {
        const [canvas, began] = [document.getElementsByTagName("canvas")[0], performance.now()];
        const observer = new MutationObserver(
          () => canvas.dataset.frame === value && resolve(performance.now() - began),
        );
        observer.observe(canvas, { attributes: true });
        Object.assign(field, { value }).dispatchEvent(new Event("change"));
      }),
    String(frame),
  );
}

/**
 * Plays for a time, and counts the pictures.
 * @param {Page} tab
 * @param {number} seconds
 */
function play(tab, seconds) {
  return tab.$eval(
    "button#play",
    async (button, milliseconds) => {
      let shown = 0;
      const canvas = document.getElementsByTagName("canvas")[0];
      new MutationObserver((changes) => (shown += changes.length)).observe(canvas, {
        attributeFilter: ["data-frame"],
      });
      button.click();
      await new Promise((resolve) => setTimeout(resolve, milliseconds));
      button.click();
      return shown;
    },
    1000 * seconds,
  );
}
