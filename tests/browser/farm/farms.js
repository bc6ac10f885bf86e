import { after, afterEach, before } from "node:test";
import { Workplace } from "../harness.js";

/** @import { Page } from "puppeteer-core" */

export const KEY = "open sesame";
export const STORY = `width: 160
height: 90
fps: 10
css: "p { colour: red }"
scenes:
  - {html: <p>One</p>, steps: [{selector: p, duration: 1s, to: {x: 50}}]}
  - {html: <p>Two</p>, steps: [{selector: p, duration: 1s, to: {y: 20}}]}
`;

export const place = new Workplace();

/** One farm has a worker, a key and a preview. The other has none of them, so its jobs stay in the queue. */
export let [locked, idle] = ["", ""];

before(async () => {
  [locked, idle] = await Promise.all([
    place.serve([place.write("previewed/story.yaml", STORY), "--workers", "1"], { FRAMEFARM_API_KEY: KEY }),
    place.serve(["--workers", "0"]),
  ]);
});

afterEach(() => place.closeTabs());
after(() => place.close());

/**
 * Drops files and folders from the disk on the page.
 * @param {Page} tab
 * @param {string[]} files
 */
export async function drop(tab, ...files) {
  await tab.waitForSelector("main:not([hidden]) .drop");
  const session = await tab.createCDPSession();
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of /** @type {const} */ (["dragEnter", "dragOver", "drop"])) {
    await session.send("Input.dispatchDragEvent", { type, x: 5, y: 200, data });
  }
}

/**
 * @param {Page} tab
 * @param {string} key
 */
export async function unlock(tab, key) {
  await tab.waitForSelector("#key", { visible: true });
  await tab.keyboard.type(`${key}\n`);
}

/** @param {string} view Of the farm that has a worker. */
export async function openLocked(view, key = KEY) {
  const tab = await place.open(`${locked}/#/${view}`);
  await unlock(tab, key);
  return tab;
}

/**
 * @param {string} farm
 * @param {string} route
 */
export async function ask(farm, route, method = "GET", body = "", type = "application/yaml") {
  const headers = { "Content-Type": type, Authorization: `Bearer ${KEY}` };
  const response = await fetch(`${farm}/api/${route}`, { method, headers, body: body || undefined });
  return response.status === 204 ? undefined : response.json();
}

/**
 * Queues a job, and gives its id.
 * @param {string} farm
 * @returns {Promise<string>}
 */
export async function post(farm, query = "format=png") {
  return (await ask(farm, `jobs?${query}`, "POST", STORY)).id;
}

/**
 * Whether all of an element is inside the window.
 * @param {Page} tab
 * @param {string} selector
 */
export function isInView(tab, selector) {
  return tab.$eval(selector, (element) => {
    const { top, bottom, height } = element.getBoundingClientRect();
    return height > 0 && top >= 0 && bottom <= innerHeight;
  });
}
