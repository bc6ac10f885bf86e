import assert from "node:assert/strict";
import { test } from "node:test";
import { sees, texts } from "../harness.js";
import { hears, LABEL, open, page, passed, played, quest, turns } from "./players.js";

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
