#!/usr/bin/env node
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { openTab, show, startBrowser } from "./browser.js";
import { measureBoxes } from "./measure.js";

const USAGE = `Usage: capture.js [--force] [PAGE.html | FOLDER]...

Writes NAME.chromium.png and NAME.chromium.json beside each page that is new or has changed; with --force, beside each page.
With no path it visits the engine's fixtures. docs/testing.md says what a page can ask for.`;

const FIXTURES = fileURLToPath(new URL("../../tests/FrameFarm.Html.Tests/Pages", import.meta.url));

/** @typedef {ReturnType<typeof readFixture>} Fixture */

/** @param {string} place */
function findPages(place) {
  const names = statSync(place).isDirectory()
    ? readdirSync(place, { recursive: true, encoding: "utf8" })
    : [""];
  return names.map((name) => path.resolve(place, name)).filter((file) => file.endsWith(".html"));
}

/** @param {string} file */
function readFixture(file) {
  const html = readFileSync(file);
  const settings = /<meta name="fixture" content="([^"]*)"/.exec(html.toString())?.[1] ?? "";
  const [, width = 240, height = 160] = /(\d+)x(\d+)/.exec(settings) ?? [];
  return {
    file,
    hash: createHash("sha256").update(html).digest("hex").slice(0, 16),
    size: { width: Number(width), height: Number(height) },
    hasPicture: !settings.includes("boxes-only"),
    pictureFile: file.replace(/html$/, "chromium.png"),
    boxesFile: file.replace(/html$/, "chromium.json"),
  };
}

/** @param {Fixture} fixture */
function isStale({ boxesFile, hash }) {
  return (
    !statSync(boxesFile, { throwIfNoEntry: false }) ||
    JSON.parse(readFileSync(boxesFile, "utf8")).hash !== hash
  );
}

/**
 * @param {import("puppeteer-core").Page} tab
 * @param {Fixture} fixture
 */
async function capture(tab, { file, hash, size, hasPicture, pictureFile, boxesFile }) {
  await show(tab, file, size);
  if (hasPicture) {
    writeFileSync(pictureFile, await tab.screenshot({ omitBackground: true, captureBeyondViewport: false }));
  } else {
    rmSync(pictureFile, { force: true });
  }

  // One box a line keeps a change readable in a diff.
  const boxes = await tab.evaluate(measureBoxes);
  const lines = boxes.map(([selector, box]) => `    ${JSON.stringify(selector)}: [${box.join(", ")}]`);
  writeFileSync(boxesFile, `{\n  "hash": "${hash}",\n  "boxes": {\n${lines.join(",\n")}\n  }\n}\n`);
  console.log(path.relative(".", file));
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { force: { type: "boolean" }, help: { type: "boolean" } },
  });
  if (values.help) {
    console.log(USAGE);
    return;
  }

  const pages = (positionals.length > 0 ? positionals : [FIXTURES]).flatMap(findPages).toSorted();
  const wanted = pages.map(readFixture).filter((fixture) => values.force || isStale(fixture));
  if (wanted.length === 0) {
    return;
  }

  const browser = await startBrowser();
  try {
    const tab = await openTab(browser);
    for (const fixture of wanted) {
      await capture(tab, fixture);
    }
  } finally {
    await browser.close();
  }
}

await main();
