#!/usr/bin/env node
// Writes beside each page in the engine's Smil folder what Chromium makes of it. NAME.chromium.json has, for
// some instants, the box of each element with an id and the properties that its data-watch names.
// NAME.chromium.png is the picture at the last of them.
import { readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { openTab, show, startBrowser } from "./browser.js";

const FOLDER = fileURLToPath(new URL("../../tests/FrameFarm.Html.Tests/Svg/Smil", import.meta.url));

// Chromium takes a time in single precision, which holds these exactly.
const INSTANTS = [0, 0.1875, 0.4375, 0.6875, 1, 1.3125, 1.625, 2, 2.375, 3.125, 4.625];

/**
 * Runs in the page.
 * @param {number[]} instants
 */
function play(instants) {
  const watched = [...document.querySelectorAll(":is(rect, circle, path, polygon, text, use, svg)[id]")];
  return instants.map((seconds) => {
    for (const svg of document.querySelectorAll("svg")) {
      svg.pauseAnimations();
      svg.setCurrentTime(seconds);
    }

    return { seconds, elements: Object.fromEntries(watched.map((element) => [element.id, lookOf(element)])) };
  });

  /** @param {Element} element */
  function lookOf(element) {
    const property = element.getAttribute("data-watch");
    const { x, y, width, height } = element.getBoundingClientRect();
    const box = [x, y, width, height].map((value) => Math.round(value * 100) / 100);
    return property ? getComputedStyle(element).getPropertyValue(property) : box.join(" ");
  }
}

const browser = await startBrowser();
try {
  const tab = await openTab(browser);
  for (const name of readdirSync(FOLDER).filter((file) => file.endsWith(".html"))) {
    const file = path.join(FOLDER, name);
    await show(tab, file, { width: 240, height: 160 });
    const lines = (await tab.evaluate(play, INSTANTS)).map((sample) => JSON.stringify(sample));
    writeFileSync(file.replace(/html$/, "chromium.json"), `[\n${lines.join(",\n")}\n]\n`);
    writeFileSync(file.replace(/html$/, "chromium.png"), await tab.screenshot({ omitBackground: true }));
  }
} finally {
  await browser.close();
}
