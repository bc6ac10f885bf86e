import assert from "node:assert/strict";
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { pixel, sees, texts } from "../harness.js";
import {
  api,
  BLUE,
  LIME,
  MARKUP,
  place,
  RED,
  rewrite,
  shows,
  STORY,
  STYLE,
  tab,
  turns,
  url,
} from "./studio.js";
import { clickPicture } from "./tools.js";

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
  rmSync(place.pathOf("project/story.yml"));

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
