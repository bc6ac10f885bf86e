import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launch } from "puppeteer-core";

/** @import { Browser, HTTPRequest, Page } from "puppeteer-core" */

// Pages come from an origin that is answered in this process, because Chromium refuses masks and fonts from
// file URLs.
const ORIGIN = "http://fixture.localhost";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};

const FAMILIES = {
  standard: "Liberation Serif",
  serif: "Liberation Serif",
  cursive: "Liberation Serif",
  fantasy: "Liberation Serif",
  sansSerif: "Liberation Sans",
  fixed: "DejaVu Sans Mono",
};

const FLAGS = [
  "--disable-gpu",
  // Without this, web fonts and fallback fonts are set on whole pixels.
  "--font-render-hinting=slight",
  "--disable-lcd-text",
  // Otherwise systemLanguage follows the machine's locale.
  "--accept-lang=en-US,en",
  "--disable-quic",
  "--disable-component-update",
  "--force-color-profile=srgb",
];

/** Starts the Chromium named by CHROMIUM, or else the one on the path. */
export function startBrowser() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const installed = ["chromium-headless-shell", "chromium"].flatMap((name) =>
    folders.map((folder) => path.join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? installed.find((file) => existsSync(file));
  if (executablePath === undefined) {
    throw new Error("Chromium was not found. Install it, or set CHROMIUM to its executable.");
  }

  return launch({
    executablePath,
    headless: executablePath.endsWith("shell") ? "shell" : true,
    args: process.getuid?.() === 0 ? [...FLAGS, "--no-sandbox"] : FLAGS,
    env: { ...process.env, FONTCONFIG_FILE: fileURLToPath(new URL("fonts.conf", import.meta.url)) },
  });
}

/**
 * Opens a tab that reads local files and never the network.
 * @param {Browser} browser
 */
export async function openTab(browser) {
  const tab = await browser.newPage();
  const session = await tab.createCDPSession();
  await session.send("Page.setFontFamilies", { fontFamilies: FAMILIES });
  await tab.setRequestInterception(true);
  tab.on("request", answer);
  return tab;
}

/**
 * Shows a file with its fonts and images loaded. Animations are cancelled, as a page of the engine knows no
 * time.
 * @param {Page} tab
 * @param {string} file
 * @param {{ width: number, height: number }} size
 */
export async function show(tab, file, size) {
  await tab.setViewport(size);
  await tab.goto(ORIGIN + pathToFileURL(file).pathname);
  await tab.evaluate(async () => {
    document.getAnimations().forEach((animation) => animation.cancel());
    await document.fonts.ready;
    await Promise.allSettled([...document.images].map((image) => image.decode()));
  });
}

/** @param {HTTPRequest} request */
async function answer(request) {
  const url = new URL(request.url());
  if (url.origin !== ORIGIN) {
    return url.protocol === "data:" ? request.continue() : request.abort();
  }

  const file = decodeURIComponent(url.pathname);
  const bytes = await readFile(file).catch(() => undefined);
  if (bytes === undefined) {
    return request.respond({ status: 404 });
  }

  // The engine has no quirks mode. A second doctype is ignored.
  const body = request.isNavigationRequest() ? `<!doctype html>${bytes}` : bytes;
  return request.respond({ body, contentType: TYPES[path.extname(file)] });
}
