import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { eventually, pixel, sees, texts, Workplace } from "./harness.js";
import {
  breakRequests,
  clickPicture,
  holdSoundClock,
  queuedSounds,
  resetView,
  setSoundClock,
} from "./preview-harness.js";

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

/** @param {string} selector */
const boxOf = (selector) => tab.$eval(selector, (element) => element.getBoundingClientRect().toJSON());

/** @param {number} frame */
async function rulerAt(frame) {
  const { x, y, width } = await boxOf("#ruler");
  return /** @type {const} */ ([x + (width * frame) / 40, y + 10]);
}

/** @param {import("puppeteer-core").KeyInput[]} keys */
async function press(...keys) {
  for (const key of keys) {
    await tab.keyboard.press(key);
  }
}

/** @param {string} scenes */
const rewrite = (scenes) =>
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

test("the timeline shows scenes, transitions, markers and tracks, and all names stay text", async () => {
  assert.deepEqual(await texts(tab, ".scene"), ["slide", "rest"]);
  assert.equal(await tab.$eval("span.transition", (bar) => bar.title), "Transition: frames 28 to 31");
  assert.deepEqual(await texts(tab, ".marker"), [MARKUP]);
  assert.equal(await tab.$eval("textarea[data-name=note]", (field) => field.value), MARKUP);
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

test("keys keep working after a button, a list or a field has been clicked", async () => {
  await tab.click("#next");
  await shows(1);
  await tab.click("#last");
  await press("Space");
  await tab.waitForSelector('#play[aria-label="Pause"]');
  await press("Space", "Home");
  await shows(0);

  await tab.focus("#scale");
  await press("ArrowRight");
  await shows(1);
  assert.equal(await tab.$eval("select#scale", (list) => list.value), "1");

  await tab.click("#frame", { count: 3 });
  await press("7", "Enter", "ArrowRight");
  await shows(8);

  await tab.click("[data-name=note]");
  await press("Space", "Escape", "ArrowRight");
  await shows(9);
});

test("a button that is reached with Tab is pressed with Space", async () => {
  await tab.click("#play");
  await press("Home", "Escape");
  await tab.focus("#play");
  await press("Tab", "Space");
  await shows(1);
  await tab.waitForSelector('#play[aria-label="Play"]');
});

test("a frame that fails to load says so, and is fetched again", async () => {
  const mend = await breakRequests(tab, "/frames/1?");
  await press("ArrowRight");
  await sees(tab, "#story-error", "Frame 1 did not load");
  await mend();
  await shows(1);
  await tab.waitForSelector("#story-error[hidden]");
});

test("rows are told apart by scene and text, and a click on a bar goes to the start of its move", async () => {
  const steps =
    "[{hold: 0.3s}, {selector: h1, duration: 0.5s, to: {x: 9}}, {selector: h1, duration: 1s, to: {x: 0}}]";
  rewrite(
    `  - {id: one, html: "<h1>Hello</h1><h1>there</h1>", steps: ${steps}}\n` +
      `  - {id: two, html: "<h1>Bye</h1><h1>Bye</h1>", steps: ${steps}}`,
  );
  await sees(tab, "#tracks", "Bye");
  assert.deepEqual(await texts(tab, "#tracks .row > :first-child"), [
    "one",
    "h1 Hello",
    "h1 there",
    "two",
    "h1 (1) Bye",
    "h1 (2) Bye",
  ]);

  await tab.click('#tracks .move[data-start="26"]');
  await shows(26);
  await tab.click('#tracks .move[data-start="3"]');
  await shows(3);
});

test("the playhead snaps to a marker, unless that is turned off", async () => {
  const [x, y] = await rulerAt(20);
  await tab.mouse.click(x - 4, y);
  await shows(20);
  await tab.click("#snap");
  await tab.mouse.click(x - 4, y);
  await shows(19);
});

test("the timeline zooms round the playhead or the pointer, and follows the playhead", async () => {
  const whole = await boxOf("#ruler");
  await press("]");
  await shows(20);
  const { x } = await boxOf("#playhead");
  await tab.click("#zoom-in");
  assert.ok((await boxOf("#ruler")).width > whole.width * 1.5);
  assert.ok(Math.abs((await boxOf("#playhead")).x - x) < 2);

  await press("End");
  await shows(39);
  assert.ok((await boxOf("#playhead")).x < whole.right);
  await tab.click("#zoom-fit");
  assert.deepEqual(await boxOf("#ruler"), whole);

  const pointer = await rulerAt(10);
  await tab.mouse.move(...pointer);
  await tab.keyboard.down("Control");
  await tab.mouse.wheel({ deltaY: -50 });
  await tab.keyboard.up("Control");
  await eventually(async () => (await boxOf("#ruler")).width > whole.width * 1.5);
  assert.ok(Math.abs((await rulerAt(10))[0] - pointer[0]) < 2);
});

test("playing goes round a range that is dragged out, or marked with keys", async () => {
  await tab.keyboard.down("Shift");
  await tab.mouse.move(...(await rulerAt(10.5)));
  await tab.mouse.down();
  await tab.mouse.move(...(await rulerAt(13.5)), { steps: 3 });
  await tab.mouse.up();
  await tab.keyboard.up("Shift");
  await sees(tab, "#loop-frames", "Loop 10 to 12");

  const shown = await tab.$eval("canvas#picture", (picture) => {
    /** @type {number[]} */
    const frames = [];
    document.getElementById("play")?.click();
    return new Promise((resolve) =>
      new MutationObserver(
        () => frames.push(Number(picture.dataset.frame)) === 8 && resolve([...frames]),
      ).observe(picture, { attributeFilter: ["data-frame"] }),
    );
  });
  assert.deepEqual(
    shown.filter((/** @type {number} */ frame) => frame < 10 || frame > 12),
    [],
  );

  await press("l", "Home", "]", "i", "ArrowRight", "o");
  await sees(tab, "#loop-frames", "Loop 20 to 21");
  await press("l", "l");
  await sees(tab, "#loop-frames", "Loop 0 to 29");
});

test("a reload keeps the frame, the loop, the zoom and the open rows", async () => {
  await tab.click('#tracks button[title="#box"]');
  await press("]", "i", "]", "+", "+");
  await shows(30);
  const ruler = await boxOf("#ruler");

  await tab.reload();
  await shows(30);
  await sees(tab, "#loop-frames", "Loop 20 to 39");
  assert.deepEqual(await boxOf("#ruler"), ruler);
  assert.deepEqual(await texts(tab, ".properties .row"), ["transform"]);
});

test("a click on the picture names the element that is seen there, and its line", async () => {
  rewrite(`  - id: card
    duration: 1s
    css: "p { position: absolute; margin: 0; inset: 0 auto; width: 60px; font-size: 8px }"
    html: |
      <p id="top" style="left: 40px; z-index: 1; background: red">Over</p>
      <p class="under" style="left: 0; background: blue">Under</p>
      <p id="faded" style="left: 0; background: lime; opacity: 0"></p>
      <p id="clear" style="left: 0"></p>`);
  await turns(BLUE);
  await clickPicture(tab, 10 / 240, 0.5);
  await sees(tab, "#picked p", "p.under “Under”");
  await sees(tab, "#picked p", "story.yaml:10:7 · card");
  await clickPicture(tab, 50 / 240, 0.5);
  await sees(tab, "#picked p", "story.yaml:9:7");
  assert.deepEqual(await texts(tab, "#picked [role=group] button"), ["#top", "p.under", "#clear", "Scene"]);
  assert.ok(Math.abs((await boxOf("#picked-box")).width - (await boxOf("#picture")).width / 4) < 1);

  await press("ArrowRight");
  await tab.waitForSelector("#picked[hidden]");
});

test("an element of an ABeamer story has its line too", async () => {
  const box = '<p style="margin: 0; width: 240px; height: 40px; background: blue">';
  const html = ["<div class='abeamer-scene'>", `${box}</p>`, "</div>"];
  const animations = [[[{ selector: "p", duration: 2, props: [{ prop: "opacity", value: 1 }] }]]];
  const abeamer = { width: 240, height: 40, fps: 10, html, animations };
  place.write("project/story.json", JSON.stringify({ config: { abeamer } }, null, 1));
  rmSync(place.pathOf("project/story.yaml"));
  await turns(BLUE);
  await clickPicture(tab, 0.5, 0.5);
  await sees(tab, "#picked p", "story.json:9:5");
  rmSync(place.pathOf("project/story.json"));
});

test("a mistake inside html, a missing picture and an unclosed brace each have their own line", async () => {
  const scene = "  - duration: 1s\n    html: |\n      <h1>Hi</h1>\n      ";
  rewrite(`${scene}<p>{{nobody}}</p>`);
  await sees(tab, "#story-error", "story.yaml:8:10");
  rewrite(`${scene}<p>a</p>\n      <img src="gone.png">`);
  await sees(tab, "#story-error", "story.yaml:9:7");
  rewrite("  - steps:\n      - {hold: 1s\n      - {hold: 2s}\n");
  await sees(tab, "#story-error", "story.yaml:6:9");
  await sees(tab, "#story-error", "this { is never closed");
});

const HEARD = `  - {id: quiet, duration: 1s}
  - id: loud
    duration: 4s
    audio: {src: tone.wav, volume: 0.5}
    html: <video src="clip.mp4" data-start="0.5s"></video><p data-captions="words.vtt"></p>`;

async function openWithSound() {
  assert.deepEqual(await texts(tab, "#silent"), ["No sound"]);
  await holdSoundClock(tab);
  place.write("project/words.vtt", "WEBVTT\n\n00:00.200 --> 00:00.700\nHello there\n");
  rewrite(HEARD);
  await tab.waitForSelector("#mute", { visible: true });
}

test("the timeline shows sounds as waveforms, and clips and captions", async () => {
  await openWithSound();
  assert.deepEqual(await tab.$$eval("#media span.stretch", (bars) => bars.map((bar) => bar.title)), [
    "clip.mp4: frames 15 to 24",
    "tone.wav: frames 10 to 19",
    "Hello there: frames 12 to 16",
  ]);

  await tab.waitForSelector("#media .waveform path");
  const isDrawn = await tab.$eval("#media .waveform path", (path) =>
    [0.1, 0.3, 0.5].map((x) => path.isPointInFill(new DOMPoint(x, 0.4))),
  );
  assert.deepEqual(isDrawn, [false, true, false]);
});

test("the mix is played from the playhead, and the picture keeps to its clock", async () => {
  await openWithSound();
  await tab.click("#frame", { count: 3 });
  await press("5", "Enter", "Space");
  await eventually(async () => (await queuedSounds(tab)).length >= 2);
  const [first, second] = await queuedSounds(tab);
  assert.deepEqual([first.offset, first.seconds, first.peaks], [0.5, 3.5, [0, 0.25, 0, 0]]);
  assert.deepEqual(
    [second.when - first.when, second.offset, second.seconds].map((time) => time.toFixed(6)),
    ["3.500000", "0.000000", "1.000000"],
  );

  await setSoundClock(tab, first.when + 0.25);
  await shows(7);
  await tab.click("#mute");
  await tab.waitForSelector('#mute[aria-pressed="true"]');
  assert.equal(await tab.$eval("canvas#picture", (picture) => picture.dataset.frame), "7");
  await setSoundClock(tab, first.when + 0.35);
  await shows(8);
});

test("sound that cannot be fetched is reported, and a loop repeats its own part of the mix", async () => {
  await openWithSound();
  const mend = await breakRequests(tab, "/sound/");
  await press("Space");
  await sees(tab, "#story-error", "The sound cannot be played");
  await mend();

  await press("Home", "]", "i", ".", "o");
  await tab.evaluate(() => Reflect.get(window, "queued").splice(0));
  await press("Space");
  await eventually(async () => (await queuedSounds(tab)).length >= 3);
  const parts = (await queuedSounds(tab)).slice(0, 3).map(({ offset, seconds }) => [offset, seconds]);
  assert.deepEqual(parts, [
    [1.2, 0.1],
    [1, 0.3],
    [1, 0.3],
  ]);
  await tab.waitForSelector("#story-error[hidden]");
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
    `<div class="abeamer-story" id="story"><div class="abeamer-scene" id="only">\n<p>Hi</p></div></div>${tags}`,
  );
  place.write("coded/main.js", script(5));
  await tab.goto(await place.serve(["coded", "--trusted", "--workers", "0"]));
  await sees(tab, "#story-facts", "5 frames");
  assert.deepEqual(await texts(tab, ".scene"), ["only"]);
  await shows(0);
  await clickPicture(tab, 0.01, 0.02);
  await sees(tab, "#picked p", "index.html:");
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
