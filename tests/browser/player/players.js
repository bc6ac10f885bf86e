// The two players that the tests share, and the means to follow one.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { after, afterEach, before } from "node:test";
import { pathToFileURL } from "node:url";
import { eventually, Workplace } from "../harness.js";

/** @import { Page } from "puppeteer-core" */

export const LABEL = "</script><img src=x> {{script}}";
const STORY = `width: 64
height: 36
fps: 10
vars: {label: "${LABEL}"}
css: "b { position: absolute; inset: 0 }"
scenes:
  - id: ask
    html: '<b style="background: red"></b>'
    steps: [{hold: 0.5s}]
    wait: 1s
    choices: [{label: Near, goto: long}, {label: "{{label}}", goto: far end}]
    transition: {name: slideLeft, duration: 0.4s}
  - id: long
    html: '<b style="background: lime"></b>'
    steps: [{hold: 1s}]
  - id: longer
    html: '<b style="background: yellow"></b>'
    steps: [{hold: 60s}]
  - id: far end
    html: '<b style="background: blue"></b>'
    steps: [{hold: 0.5s}]
    choices: [{label: Again, goto: ask}]
`;

/** It has sound, a scene that leads on by itself, and an ending in its middle. */
const QUEST = `width: 36
height: 64
fps: 10
audio: tone.wav
scenes:
  - id: gate
    duration: 0.2s
    wait: 0.5s
    choices:
      - {label: Take the long way through the dark forest, goto: path}
      - {label: Turn back and go home before nightfall, goto: home}
      - {label: Wait at the gate for someone to come, goto: gate}
  - {id: path, duration: 0.3s}
  - {id: home, duration: 0.3s, ending: true}
  - {id: castle, duration: 0.3s}
`;

export const place = new Workplace();
export const page = pathToFileURL(place.pathOf("out/my #1.html")).href;
export const quest = pathToFileURL(place.pathOf("quest.html")).href;
export const clips = () => readdirSync(place.pathOf("out/my #1-clips")).sort();

/** @type {{ frameCount: number, framesRendered: number, framesCached: number }} */
export let summary;

/**
 * Opens the player, straight from the disk, with a listener that is there from the start.
 * @param {(tab: Page) => Promise<unknown>} prepare
 */
export async function open(address = page, prepare = async () => {}) {
  const tab = await place.open("about:blank");
  await prepare(tab);
  await tab.evaluateOnNewDocument(() =>
    document.addEventListener("DOMContentLoaded", () => {
      for (const type of ["beforeBuild", "beforeAnimation", "afterAnimation", "afterDestroy"]) {
        Reflect.get(window, "player").addEventListener(type, (/** @type {CustomEvent} */ { detail }) => {
          const earlier = document.body.dataset.events ?? "";
          document.body.dataset.events = `${earlier}${type} ${detail.scene} ${detail.direction}\n`;
        });
      }
    }),
  );
  await tab.goto(address);
  return tab;
}

/**
 * Waits for the last of some events, and checks that they are all that came since this was last asked.
 * @param {Page} tab
 * @param {string[]} expected
 */
export async function hears(tab, ...expected) {
  await tab.waitForFunction(
    (last) => document.body.dataset.events?.includes(last),
    {},
    `${expected.at(-1)}\n`,
  );
  const heard = await tab.$eval("body", ({ dataset }) => [dataset.events, delete dataset.events][0]);
  assert.deepEqual(`${heard}`.trim().split("\n"), expected);
}

/** @param {string} scene */
export const played = (scene, direction = "forward") =>
  ["beforeBuild", "beforeAnimation", "afterAnimation"].map((type) => `${type} ${scene} ${direction}`);

/** @param {string} scene */
export const passed = (scene, direction = "forward") => [
  `beforeBuild ${scene} ${direction}`,
  `afterDestroy ${scene} ${direction}`,
];

/**
 * Waits until the middle of the window has a colour, with each channel rounded to 0 or 1.
 * @param {Page} tab
 * @param {string} colour
 */
export async function turns(tab, colour) {
  await eventually(async () => {
    const png = await tab.screenshot({
      clip: { x: 640, y: 300, width: 1, height: 1 },
      encoding: "base64",
      captureBeyondViewport: false,
    });
    const channels = await tab.evaluate(async (data) => {
      const context = new OffscreenCanvas(1, 1).getContext("2d");
      context?.drawImage(
        await createImageBitmap(await (await fetch(`data:image/png;base64,${data}`)).blob()),
        0,
        0,
      );
      return [...(context?.getImageData(0, 0, 1, 1).data ?? [])];
    }, png);
    return (
      channels
        .slice(0, 3)
        .map((channel) => Math.round(channel / 255))
        .join("") === colour
    );
  });
}

before(async () => {
  place.write("story.yaml", STORY);
  place.write("out/my #1-clips/9-main-0123abcd.mp4", "A clip of an older version");
  place.write("out/my #1-clips/notes.txt", "Not ours");
  execFileSync("ffmpeg", ["-v", "error", "-f", "lavfi", "-i", "sine=d=1.5", place.pathOf("tone.wav")]);
  const [{ stdout }] = await Promise.all([
    place.run("render", "story.yaml", "-o", "out/my #1.html", "--json"),
    place.run("render", place.write("quest.yaml", QUEST), "-o", "quest.html"),
  ]);
  summary = JSON.parse(stdout);
});

afterEach(() => place.closeTabs());
after(() => place.close());
