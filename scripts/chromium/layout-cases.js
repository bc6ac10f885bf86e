#!/usr/bin/env node
import { writeFileSync } from "node:fs";
import { openTab, startBrowser } from "./browser.js";
import { KIND_NAMES, RandomLayout } from "./random-layout.js";

const USAGE = `Usage: layout-cases.js FOLDER COUNT SEED [${KIND_NAMES.join(" | ")}]...

Writes FOLDER/KIND.json: COUNT random pages of each kind, with the boxes that Chromium gives them. docs/layout.md says how to run them.`;

const CSS =
  ".case { position: absolute; left: 0; top: 0; width: 520px; height: 520px; overflow: hidden; font: 16px/20px sans-serif }";

/**
 * Runs inside the page.
 * @param {string[]} pages
 */
async function measure(pages) {
  const holder = document.body.appendChild(document.createElement("div"));
  holder.className = "case";
  const boxes = [];
  for (const html of pages) {
    holder.innerHTML = html;
    await Promise.all([...document.images].map((image) => image.complete || image.decode()));
    const rects = [...holder.querySelectorAll("*")].map((element) => element.getBoundingClientRect());
    boxes.push(
      rects.map(({ x, y, width, height }) =>
        [x, y, width, height].map((value) => Math.round(value * 100) / 100),
      ),
    );
  }

  return boxes;
}

async function main() {
  const [folder, count, seed, ...kinds] = process.argv.slice(2);
  if (seed === undefined || kinds.some((kind) => !KIND_NAMES.includes(kind))) {
    console.error(USAGE);
    process.exit(2);
  }

  const browser = await startBrowser();
  try {
    const tab = await openTab(browser);
    for (const kind of kinds.length > 0 ? kinds : KIND_NAMES) {
      const random = new RandomLayout(Number(seed));
      const pages = Array.from({ length: Number(count) }, () => random.page(kind));
      await tab.setContent(`<!doctype html><style>${CSS}</style><body>`);
      const boxes = await tab.evaluate(measure, pages);
      const cases = pages.map((html, index) =>
        JSON.stringify({ name: `${kind} ${seed}.${index}`, html, boxes: boxes[index] }),
      );
      writeFileSync(
        `${folder}/${kind}.json`,
        `{"css":${JSON.stringify(CSS)},"cases":[\n${cases.join(",\n")}\n]}\n`,
      );
    }
  } finally {
    await browser.close();
  }
}

await main();
