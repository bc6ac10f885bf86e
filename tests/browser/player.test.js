import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, afterEach, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { eventually, intercept, sees, texts, Workplace } from "./harness.js";

/** @import { AddressInfo } from "node:net" */
/** @import { Page } from "puppeteer-core" */

const LABEL = "</script><img src=x> {{script}}";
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

const place = new Workplace();
const page = pathToFileURL(place.pathOf("out/my #1.html")).href;
const quest = pathToFileURL(place.pathOf("quest.html")).href;
const clips = () => readdirSync(place.pathOf("out/my #1-clips")).sort();

/** @type {{ frameCount: number, framesRendered: number, framesCached: number }} */
let summary;

/**
 * Opens the player, straight from the disk, with a listener that is there from the start.
 * @param {(tab: Page) => Promise<unknown>} prepare
 */
async function open(address = page, prepare = async () => {}) {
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
async function hears(tab, ...expected) {
  await tab.waitForFunction(
    (last) => document.body.dataset.events?.includes(last),
    {},
    `${expected.at(-1)}\n`,
  );
  const heard = await tab.$eval("body", ({ dataset }) => [dataset.events, delete dataset.events][0]);
  assert.deepEqual(`${heard}`.trim().split("\n"), expected);
}

/** @param {string} scene */
const played = (scene, direction = "forward") =>
  ["beforeBuild", "beforeAnimation", "afterAnimation"].map((type) => `${type} ${scene} ${direction}`);

/** @param {string} scene */
const passed = (scene, direction = "forward") => [
  `beforeBuild ${scene} ${direction}`,
  `afterDestroy ${scene} ${direction}`,
];

/**
 * Waits until the middle of the window has a colour, with each channel rounded to 0 or 1.
 * @param {Page} tab
 * @param {string} colour
 */
async function turns(tab, colour) {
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

test("there is a clip for each scene and a loop for each wait, and older clips are removed", () => {
  const names = clips().map((name) => name.replace(/-[0-9a-f]{8}\.mp4$/, ""));
  assert.deepEqual(names, [
    "1-exit",
    "1-loop",
    "1-main",
    "2-main",
    "3-main",
    "4-loop",
    "4-main",
    "notes.txt",
  ]);
  assert.deepEqual([summary.frameCount, summary.framesRendered + summary.framesCached], [650, 650]);
});

test("a scene waits in a loop that leaves its transition out, and a click goes on until the next wait", async () => {
  const tab = await open();
  await hears(tab, ...played("ask"));
  assert.deepEqual(await texts(tab, "#choices button"), ["Near", LABEL]);
  const loop = await tab.waitForSelector("video.shown[loop]");
  assert.deepEqual(await loop?.evaluate((video) => [video.duration, video.paused]), [0.8, false]);
  assert.deepEqual(await texts(tab, "#sound"), []);
  await turns(tab, "100");

  await tab.click("#choices button");
  const rest = ["afterDestroy long forward", ...played("longer").slice(0, 2)];
  await hears(tab, "afterDestroy ask forward", ...played("long"), ...rest);
  await turns(tab, "110");
});

test("a key makes a choice that runs through a minute of scenes, and another rewinds", async () => {
  const tab = await open();
  await hears(tab, ...played("ask"));
  await tab.keyboard.press("2");
  await hears(tab, "afterDestroy ask forward", ...passed("long"), ...passed("longer"), ...played("far end"));
  await turns(tab, "001");

  await tab.keyboard.press("ArrowLeft");
  const between = [...passed("longer", "backward"), ...passed("long", "backward")];
  await hears(tab, "afterDestroy far end backward", ...between, ...played("ask", "backward"));
  await turns(tab, "100");
});

test("the address and the menu jump to a scene, and a later jump overtakes an earlier one", async () => {
  const tab = await open(`${page}#far%20end`);
  await hears(tab, ...played("far end"));
  await tab.select("#scenes", "longer");
  await hears(tab, "afterDestroy far end backward", ...played("longer", "backward").slice(0, 2));
  await tab.evaluate("player.jump('ask'); player.jump('far end')");
  await hears(tab, "afterDestroy longer forward", ...played("far end"));
  await assert.rejects(tab.evaluate("player.jump('nowhere')"), /no scene "nowhere"/);
});

test("a story stops at an ending, and Rewind goes to a scene that led on by itself and then past it", async () => {
  const tab = await open(quest);
  await hears(tab, ...played("gate"));
  await tab.keyboard.press("1");
  const toHome = ["afterDestroy path forward", ...played("home")];
  await hears(tab, "afterDestroy gate forward", ...played("path"), ...toHome);
  assert.ok(await tab.$("#next:disabled"));
  await tab.evaluate("player.next()");

  await tab.click("#rewind");
  await hears(tab, "afterDestroy home backward", ...played("path", "backward"), ...toHome);
  await tab.click("#rewind");
  await hears(
    tab,
    "afterDestroy home backward",
    ...passed("path", "backward"),
    ...played("gate", "backward"),
  );
});

test("sound that the browser holds back starts with the first click, and its button turns it off", async () => {
  // Every call that a test makes in a page counts as a gesture, so the browser's rule is played here.
  const forbidSound = async (/** @type {Page} */ tab) => {
    await tab.evaluateOnNewDocument(() => {
      let hasClicked = false;
      addEventListener("click", () => (hasClicked = true), { capture: true });
      const { play } = HTMLMediaElement.prototype;
      HTMLMediaElement.prototype.play = function () {
        return this.muted || hasClicked
          ? play.call(this)
          : Promise.reject(new DOMException("", "NotAllowedError"));
      };
    });
  };
  for (const target of ["#screen", "#sound"]) {
    const tab = await open(quest, forbidSound);
    const isHeard = () => tab.$eval("video.shown", (video) => !video.muted && !video.paused);
    await tab.waitForFunction(
      () => Reflect.get(document.querySelector(".shown[loop]") ?? {}, "paused") === false,
    );
    await tab.waitForSelector("#sound.blocked[aria-pressed=false]", { visible: true });
    assert.equal(await isHeard(), false);
    await tab.click(target);
    assert.equal(await isHeard(), true);

    await tab.keyboard.press("m");
    await tab.keyboard.press("2");
    await tab.waitForFunction(() => document.body.dataset.events?.includes("afterAnimation home"));
    assert.equal(await tab.$eval("video.shown", (video) => video.muted), true);
  }
});

test("a clip that fails is fetched again, with a sign of loading until it plays", async () => {
  let isDown = true;
  const tab = await open(quest, (own) =>
    intercept(own, (request) => isDown && request.url().includes("/2-main") && request.abort()),
  );
  await hears(tab, ...played("gate"));
  await tab.keyboard.press("1");
  await hears(tab, "afterDestroy gate forward", ...played("path").slice(0, 2));
  await sees(tab, "#fault", "Trying again");
  await sees(tab, "#loading", "Loading");

  isDown = false;
  await hears(tab, "afterAnimation path forward", "afterDestroy path forward", ...played("home"));
  assert.deepEqual(await texts(tab, "#loading, #fault"), []);
});

test("a clip whose request is never answered is fetched again", async (context) => {
  let hasHung = false;
  const site = createServer((request, response) => {
    if (request.url?.includes("/2-main") && !hasHung) {
      hasHung = true;
    } else {
      response.end(request.url?.includes("quest") ? readFileSync(place.pathOf(request.url)) : "");
    }
  }).listen(0, "127.0.0.1");
  context.after(() => site.close().closeAllConnections());
  await once(site, "listening");

  const tab = await open(`http://127.0.0.1:${/** @type {AddressInfo} */ (site.address()).port}/quest.html`);
  await hears(tab, ...played("gate"));
  await eventually(() => hasHung);

  // The player waits a long while for a clip, so the test ends that wait itself.
  await tab.evaluate(() => {
    const real = setInterval;
    Object.assign(window, {
      setInterval: (/** @type {() => void} */ tick, /** @type {number} */ pause) => {
        Object.assign(window, { tick });
        return real(tick, pause);
      },
    });
  });
  await tab.keyboard.press("1");
  await hears(tab, "afterDestroy gate forward", ...played("path").slice(0, 2));
  await sees(tab, "#loading", "Loading");
  await tab.evaluate("tick()");
  await hears(tab, "afterAnimation path forward", "afterDestroy path forward", ...played("home"));
});

test("keys keep working after the menu or a button has been clicked, unless it was reached with Tab", async () => {
  const tab = await open();
  await hears(tab, ...played("ask"));
  await tab.focus("#scenes");
  await tab.keyboard.press("2");
  await tab.waitForSelector("#next:disabled");

  await tab.click("#rewind");
  await sees(tab, "#choices button", "Near");
  await tab.keyboard.press("Space");
  await tab.waitForFunction(() => Reflect.get(window, "player").scene === "longer");

  await tab.focus("#rewind");
  await tab.keyboard.press("Tab");
  await tab.keyboard.press("ArrowRight");
  await tab.waitForSelector("#next:disabled");
  assert.ok(await tab.$("#scenes:focus"));
});

test("a browser that plays nothing unasked, or nothing out of sight, only delays the story", async () => {
  const refuse = (/** @type {string} */ reason) => (/** @type {Page} */ tab) =>
    tab.evaluateOnNewDocument((name) => {
      let isAllowed = false;
      const allow = () => (isAllowed = true);
      addEventListener("click", allow, { capture: true });
      document.addEventListener("visibilitychange", allow);
      Object.defineProperty(document, "hidden", { get: () => name === "AbortError" && !isAllowed });
      const { play } = HTMLMediaElement.prototype;
      HTMLMediaElement.prototype.play = function () {
        this.dataset.asked = "";
        return isAllowed ? play.call(this) : Promise.reject(new DOMException("Not now", name));
      };
    }, reason);

  const saving = await open(page, refuse("NotAllowedError"));
  await saving.locator("#play").click();
  await hears(saving, ...played("ask"));
  assert.deepEqual(await texts(saving, "#play, #fault"), []);

  const away = await open(page, refuse("AbortError"));
  await away.waitForSelector("video[data-asked]");
  await away.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await hears(away, ...played("ask"));
});

test("on a small phone the choices are under the picture, which keeps its size when they go", async () => {
  const tab = await open(quest, (own) => own.setViewport({ width: 375, height: 560 }));
  await hears(tab, ...played("gate"));
  const boxes = (/** @type {string} */ selector) =>
    tab.$$eval(selector, (all) => all.map((element) => element.getBoundingClientRect().toJSON()));
  const [picture] = await boxes("video.shown");
  const buttons = await boxes("#choices button, nav button");
  assert.equal(buttons.length, 6);
  assert.ok(picture.height > 280);
  assert.ok(buttons.every((box) => box.top >= picture.bottom && box.bottom <= 560 && box.right <= 375));

  await tab.keyboard.press("2");
  assert.deepEqual(await boxes("video.shown"), [picture]);
});

test("a player without its clips says so", async () => {
  cpSync(place.pathOf("out/my #1.html"), place.pathOf("alone.html"));
  await sees(
    await open(pathToFileURL(place.pathOf("alone.html")).href),
    "#fault",
    "Keep the clips' folder beside this page",
  );
});

test("part of a story is refused, and so is writing over a page of the user's", async () => {
  place.write("mine.html", "<p>Mine</p>");
  const refusals = {
    "--route": ["x.html", "--route", "ask,far end"],
    "--frames": ["x.html", "--frames", "0"],
    "did not write": ["mine.html"],
  };
  for (const [reason, args] of Object.entries(refusals)) {
    await assert.rejects(place.run("render", "story.yaml", "-o", ...args), {
      code: 2,
      stderr: new RegExp(reason),
    });
  }

  assert.equal(readFileSync(place.pathOf("mine.html"), "utf8"), "<p>Mine</p>");
});
