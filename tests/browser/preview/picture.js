import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { test } from "node:test";
import { sees, texts } from "../harness.js";
import { BLUE, boxOf, LIME, place, press, RED, rewrite, shows, tab, turns } from "./studio.js";
import { breakRequests, clickPicture } from "./tools.js";

test("a frame that fails to load says so, and is fetched again", async () => {
  const mend = await breakRequests(tab, "/frames/1?");
  await press("ArrowRight");
  await sees(tab, "#story-error", "Frame 1 did not load");
  await mend();
  await shows(1);
  await tab.waitForSelector("#story-error[hidden]");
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

test("no view is wider than a phone", async () => {
  await tab.setViewport({ width: 360, height: 740 });
  for (const view of ["preview", "farm", "templates"]) {
    await tab.click(`#${view}-tab`);
    await tab.waitForSelector(`#${view}`, { visible: true });
    assert.equal(await tab.evaluate(() => document.documentElement.scrollWidth), 360);
  }
});
