#!/usr/bin/env node
// Shows Chromium every SVG file under a folder that needs no text and no other file, each as an <img>, many
// to a sheet. scripts/svg-suite compares the engine with the sheets.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { openTab, show, startBrowser } from "./browser.js";

const SIDE = 200;
const COLUMNS = 8;
const FILES_ON_SHEET = COLUMNS * COLUMNS;
const NEEDS_MORE = /<text|href=["'](?!#|data:)|@import/;

const [suite, output] = process.argv.slice(2).map((folder) => path.resolve(folder));
const names = readdirSync(suite, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".svg") && !NEEDS_MORE.test(readFileSync(path.join(suite, name), "utf8")))
  .toSorted();

/** @param {string[]} shown */
function sheetOf(shown) {
  const images = shown.map((name) => `<img alt="" src="${pathToFileURL(path.join(suite, name)).pathname}">`);
  return `<style>
    body { margin: 0; display: grid; grid: auto-flow ${SIDE}px / repeat(${COLUMNS}, ${SIDE}px) }
    img { width: ${SIDE}px; height: ${SIDE}px }
    </style>${images.join("")}`;
}

mkdirSync(output, { recursive: true });
const browser = await startBrowser();
try {
  const tab = await openTab(browser);
  const page = path.join(output, "sheet.html");
  for (let first = 0; first < names.length; first += FILES_ON_SHEET) {
    writeFileSync(page, sheetOf(names.slice(first, first + FILES_ON_SHEET)));
    await show(tab, page, { width: COLUMNS * SIDE, height: COLUMNS * SIDE });
    const picture = await tab.screenshot({ omitBackground: true, captureBeyondViewport: false });
    writeFileSync(path.join(output, `sheet${first / FILES_ON_SHEET}.png`), picture);
  }
} finally {
  await browser.close();
}

writeFileSync(
  path.join(output, "sheets.json"),
  JSON.stringify({ suite, side: SIDE, columns: COLUMNS, names }),
);
