#!/usr/bin/env node
// Writes NAME.chromium.json beside each page in the cascade's Computed folder: what getComputedStyle gives
// for each element of the body. Also lists the properties that Chromium knows. Given the names of some pages,
// it visits only those.
import { readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { openTab, show, startBrowser } from "./browser.js";

const FOLDER = fileURLToPath(new URL("../../tests/FrameFarm.Html.Tests/Css/Computed", import.meta.url));

/** Runs in the page. An element's entry holds only what differs from its parent's, and only physical properties. */
function readStyles() {
  const shorthands =
    "margin padding border border-radius overflow gap flex white-space background-position grid-area".split(
      " ",
    );
  const flowRelative = /(^|-)(inline|block)(-|$)|-(start|end)-(start|end)-/;
  const names = [...getComputedStyle(document.body), ...shorthands].filter(
    (name) => !flowRelative.test(name),
  );
  return [document.body, ...document.body.querySelectorAll("*")].map((element) => {
    const own = getComputedStyle(element);
    const parent = element === document.body ? null : getComputedStyle(element.parentElement ?? element);
    const differing = names.filter((name) => own.getPropertyValue(name) !== parent?.getPropertyValue(name));
    return Object.fromEntries(differing.map((name) => [name, own.getPropertyValue(name)]));
  });
}

/** Runs in the page. */
function listProperties() {
  const names = [];
  for (const key in document.body.style) {
    names.push(key.replace(/^webkit|[A-Z]/g, (part) => `-${part.toLowerCase()}`));
  }

  return names.filter((name) => CSS.supports(name, "initial"));
}

const pages = readdirSync(FOLDER).filter((file) => file.endsWith(".html"));
const browser = await startBrowser();
try {
  const tab = await openTab(browser);
  writeFileSync(
    path.join(FOLDER, "properties.chromium.txt"),
    `${(await tab.evaluate(listProperties)).join("\n")}\n`,
  );
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : pages) {
    await show(tab, path.join(FOLDER, name), { width: 240, height: 160 });
    const lines = (await tab.evaluate(readStyles)).map((styles) => JSON.stringify(styles));
    writeFileSync(path.join(FOLDER, name.replace(/html$/, "chromium.json")), `[\n${lines.join(",\n")}\n]\n`);
  }
} finally {
  await browser.close();
}
