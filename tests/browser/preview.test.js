import assert from "node:assert/strict";
import { readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { eventually, pixel, sees, texts, Workplace } from "./harness.js";

/** @import { Page } from "puppeteer-core" */

const MARKUP = "<img src=x onerror=alert(1)>";
const [RED, LIME, BLUE, CLEAR] = ["255,0,0,255", "0,255,0,255", "0,0,255,255", "0,0,0,0"];
const STYLE = "div div div { position: absolute; width: 20px; height: 20px; background: var(--ink) }";

// On frame n of the first scene, the box is at x = 10 n.
const STORY = `width: 240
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

const place = new Workplace();
let url = "";
/** @type {Page} */
let tab;

/** @param {number} frame */
const shows = (frame) => tab.waitForSelector(`#picture[data-frame="${frame}"]`);

/** @param {string} colour */
const turns = (colour, x = 5) => eventually(async () => `${await pixel(tab, "#picture", x)}` === colour);

/** @param {string} route */
const api = (route, method = "GET") => fetch(`${url}/api/${route}`, { method });

function restore() {
  place.write("project/story.yaml", STORY);
  place.write("project/style.css", STYLE);
}

before(async () => {
  restore();
  url = await place.serve(["project", "--workers", "1"]);
});

beforeEach(async () => {
  restore();
  await fetch(`${url}/api/preview/variables`, {
    method: "PUT",
    headers: { "Content-Type": "application/json" },
    body: "{}",
  });
  tab = await place.open(url);
  await shows(0);
  await tab.waitForSelector("#story-error[hidden]");
  await turns(RED);
});

afterEach(() => place.closeTabs());
after(() => place.close());

test("the timeline shows scenes, transitions, markers and tracks, and all names stay text", async () => {
  assert.deepEqual(await texts(tab, ".scene"), ["slide", "rest"]);
  assert.equal(await tab.$eval("span.transition", (bar) => bar.title), "Transition: frames 28 to 31");
  assert.deepEqual(await texts(tab, ".marker"), [MARKUP]);
  assert.equal(await tab.$eval("input[data-name=note]", (field) => field.value), MARKUP);
  assert.deepEqual(await texts(tab, "#variable-fields label"), ["ink", "note"]);
  await tab.click('#tracks button[title="#box"]');
  assert.deepEqual(await texts(tab, ".properties .row"), ["transform"]);
  assert.equal(await tab.$("main img"), null);
});

test("dragging along the timeline shows the engine's frames, transparent where they are", async () => {
  const { x, y, width } = await tab.$eval("#ruler", (ruler) => ruler.getBoundingClientRect().toJSON());
  await tab.mouse.move(x + width * 0.9, y + 10);
  await tab.mouse.down();
  await tab.mouse.move(x + (width * 12.5) / 40, y + 60, { steps: 8 });
  await tab.mouse.up();
  await shows(12);
  const colours = await Promise.all([119, 120, 139, 140].map((left) => pixel(tab, "#picture", left)));
  assert.deepEqual(colours.map(String), [CLEAR, RED, RED, CLEAR]);
});

test("keys step, jump, play and pause", async () => {
  const steps = /** @type {const} */ ([
    ["ArrowRight", 1],
    ["]", 20],
    ["]", 30],
    ["ArrowLeft", 29],
    ["End", 39],
    ["Home", 0],
  ]);
  for (const [key, frame] of steps) {
    await tab.keyboard.press(key);
    await shows(frame);
  }

  await tab.keyboard.press("Space");
  await tab.waitForSelector('#picture:not([data-frame="0"], [data-frame="1"])');
  await tab.waitForSelector('#play[aria-label="Pause"]');
  await tab.keyboard.press("Space");
  await tab.waitForSelector('#play[aria-label="Play"]');
  await shows(await tab.$eval("input#frame", (field) => field.valueAsNumber));
});

test("saving a file redraws the current frame, and lists new warnings", async () => {
  await tab.keyboard.press("ArrowRight");
  await shows(1);
  // Many editors save under another name first.
  renameSync(
    place.write("project/style.css~", `${STYLE} #box { background: lime; colour: red }`),
    place.pathOf("project/style.css"),
  );
  await turns(LIME, 25);
  await sees(tab, "#warnings", "style.css:1");
  await sees(tab, "#warnings", "colour");
});

test("a CSS animation is a track too", async () => {
  place.write(
    "project/style.css",
    `${STYLE} #box { animation: fade 0.5s 2.2s } @keyframes fade { to { opacity: 0 } }`,
  );
  await tab.waitForSelector('#tracks [title="@keyframes fade: frames 22 to 26"]');
});

test("a broken file shows its error over the last good picture, until it is mended", async () => {
  place.write("project/story.yaml", STORY.replace("linear", `"${MARKUP}"`));
  await sees(tab, "#story-error", "story.yaml:10:");
  await sees(tab, "#story-error", MARKUP);
  assert.equal(`${await pixel(tab, "#picture")}`, RED);
  assert.equal((await api("preview/jobs", "POST")).status, 409);
  await tab.keyboard.press("ArrowRight");
  await shows(1);

  place.write("project/story.yaml", STORY.replace("#ff0000", "#0000ff"));
  await turns(BLUE, 25);
  assert.deepEqual(await texts(tab, "#story-error"), []);
});

test("a file that was missing is picked up when it appears", async () => {
  place.write("project/story.yaml", STORY.replace("[style.css]", "[style.css, later/more.css]"));
  await sees(tab, "#story-error, #warnings", "more.css");
  place.write("project/later/more.css", "#box { background: blue }");
  await turns(BLUE);
});

test("the form sets variables, and the button renders what is shown", async () => {
  await tab.click("input[data-name=ink]", { count: 3 });
  await tab.keyboard.type("lime");
  await turns(LIME);
  await tab.select("#render select", "mp4");
  await tab.click("#render-button");
  await sees(tab, "#job-state", "Done");
  await tab.click("#download");
  await place.run("render", "project", "--var", "ink=lime", "-o", "lime.mp4");
  assert.deepEqual(await place.downloaded("project.mp4"), readFileSync(place.pathOf("lime.mp4")));

  await tab.click("#preview-tab");
  await tab.locator("#reset").click();
  await turns(RED);
  assert.equal(await tab.$eval("input[data-name=ink]", (field) => field.value), "#ff0000");
});

test("nothing outside the project's folder is drawn or served", async () => {
  symlinkSync(place.write("outside.css", "#box { background: lime }"), place.pathOf("project/link.css"));
  for (const name of ["../outside.css", "link.css"]) {
    place.write("project/story.yaml", STORY.replace("[style.css]", `[style.css, ${name}]`));
    await sees(tab, "#story-error, #warnings", name);
    assert.equal(`${await pixel(tab, "#picture")}`, RED);
  }

  symlinkSync(place.write("outside.yaml", STORY), place.pathOf("project/story.yml"));
  rmSync(place.pathOf("project/story.yaml"));
  await sees(tab, "#story-error", "is a link");

  const routes = [
    "story.yaml",
    "page/..%2F..%2Foutside.css",
    "page/tsconfig.json",
    "api/preview/frames/40",
    "api/preview/frames/-1",
  ];
  assert.deepEqual(
    await Promise.all(routes.map(async (route) => (await fetch(`${url}/${route}`)).status)),
    routes.map(() => 404),
  );
  assert.equal((await api("preview/frames/0?scale=100")).status, 400);
});

test("a trusted project is run again when its script is saved", async () => {
  const script = (/** @type {number} */ frames) => `const story = ABeamer.createStory(10);
    story.scenes[0].addStills(${frames});
    story.render();`;
  const tags = '<script src="abeamer/abeamer.min.js"></script><script src="main.js"></script>';
  place.write(
    "coded/index.html",
    `<div class="abeamer-story" id="story"><div class="abeamer-scene" id="only"></div></div>${tags}`,
  );
  place.write("coded/main.js", script(5));
  await tab.goto(await place.serve(["coded", "--trusted", "--workers", "0"]));
  await sees(tab, "#story-facts", "5 frames");
  assert.deepEqual(await texts(tab, ".scene"), ["only"]);
  place.write("coded/main.js", script(12));
  await sees(tab, "#story-facts", "12 frames");
});

test("no view is wider than a phone", async () => {
  await tab.setViewport({ width: 360, height: 740 });
  for (const view of ["preview", "farm"]) {
    await tab.click(`#${view}-tab`);
    await tab.waitForSelector(`#${view}`, { visible: true });
    assert.equal(await tab.evaluate(() => document.documentElement.scrollWidth), 360);
  }
});
