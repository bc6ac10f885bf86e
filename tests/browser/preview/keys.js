import assert from "node:assert/strict";
import { test } from "node:test";
import { press, shows, tab } from "./studio.js";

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
