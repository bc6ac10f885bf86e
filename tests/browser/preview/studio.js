// The story, the server and the tab with which each test of the preview starts.

import { execFileSync } from "node:child_process";
import { after, afterEach, before, beforeEach } from "node:test";
import { eventually, pixel, Workplace } from "../harness.js";
import { resetView } from "./tools.js";

/** @import { Page } from "puppeteer-core" */

export const MARKUP = "<img src=x onerror=alert(1)>";
export const [RED, LIME, BLUE, CLEAR] = ["255,0,0,255", "0,255,0,255", "0,0,255,255", "0,0,0,0"];
export const STYLE = "div div div { position: absolute; width: 20px; height: 20px; background: var(--ink) }";

// On frame n of the first scene, the box is at x = 10 n.
export const STORY = `width: 240
height: 40
fps: 10
vars: {ink: "#ff0000", note: "${MARKUP}"}
stylesheets: [style.css]
scenes:
  - id: slide
    html: '<div id="box" style="--ink: {{ink}}"></div>'
    steps:
      - {selector: "#box", duration: 2s, to: {x: 200}, easing: linear}
      - marker: "${MARKUP}"
      - hold: 1s
    transition: {name: dissolve, duration: 0.4s}
  - id: rest
    steps: [{hold: 1s}]
`;

export const place = new Workplace();
export let url = "";
/** @type {Page} */
export let tab;

/** @param {number} frame */
export const shows = (frame) => tab.waitForSelector(`#picture[data-frame="${frame}"]`);

/** @param {string} colour */
export const turns = (colour, x = 5) =>
  eventually(async () => `${await pixel(tab, "#picture", x)}` === colour);

/** @param {string} route */
export const api = (route, method = "GET") => fetch(`${url}/api/${route}`, { method });

/** @param {string} selector */
export const boxOf = (selector) => tab.$eval(selector, (element) => element.getBoundingClientRect().toJSON());

/** @param {number} frame */
export async function rulerAt(frame) {
  const { x, y, width } = await boxOf("#ruler");
  return /** @type {const} */ ([x + (width * frame) / 40, y + 10]);
}

/** @param {import("puppeteer-core").KeyInput[]} keys */
export async function press(...keys) {
  for (const key of keys) {
    await tab.keyboard.press(key);
  }
}

/** @param {string} scenes */
export const rewrite = (scenes) =>
  place.write("project/story.yaml", `width: 240\nheight: 40\nfps: 10\nscenes:\n${scenes}`);

function restore() {
  place.write("project/story.yaml", STORY);
  place.write("project/style.css", STYLE);
}

before(async () => {
  restore();
  const made = {
    "tone.wav": "aevalsrc=0.5*sin(2*PI*440*t):s=48000:d=1",
    "clip.mp4": "color=blue:s=16x16:d=1",
  };
  for (const [name, source] of Object.entries(made)) {
    execFileSync("ffmpeg", ["-v", "error", "-f", "lavfi", "-i", source, place.pathOf(`project/${name}`)]);
  }

  url = await place.serve(["project", "--workers", "1"]);
});

beforeEach(async () => {
  restore();
  await resetView(url);
  tab = await place.open(url);
  await shows(0);
  await tab.waitForSelector("#story-error[hidden]");
  await turns(RED);
});

afterEach(() => place.closeTabs());
after(() => place.close());
