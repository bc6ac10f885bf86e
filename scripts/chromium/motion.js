#!/usr/bin/env node
// Writes NAME.chromium.json beside each page in the engine's Motion folder: the computed value of every
// animated property at some instants. A page's body says which class it gets when, as in data-cues="0:enter
// 0.5:leave". Given the names of some pages, it visits only those.
import { readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { openTab, show, startBrowser } from "./browser.js";

const FOLDER = fileURLToPath(new URL("../../tests/FrameFarm.Html.Tests/Motion/Played", import.meta.url));
const INSTANTS = [0, 0.15, 0.3, 0.5, 0.65, 0.8, 1, 1.25, 2];

/**
 * Runs in the page. Every animation is held still and put where the page's own clock would have it.
 * @param {number[]} instants
 */
function play(instants) {
  const cues = Object.fromEntries((document.body.dataset.cues ?? "").split(" ").map((cue) => cue.split(":")));
  const starts = new Map();
  const watched = new Map();
  const elements = [...document.body.querySelectorAll("*")];
  const hold = (/** @type {number} */ now) => {
    for (const animation of document.getAnimations()) {
      const effect = /** @type {KeyframeEffect} */ (animation.effect);
      const target = /** @type {HTMLElement} */ (effect.target);
      starts.set(animation, starts.get(animation) ?? now);
      animation.pause();
      if (animation instanceof CSSAnimation) {
        // Chromium keeps its last sample while the progress is the same, even when a delay has just ended.
        // This makes it sample again.
        animation.currentTime = 777;
        getComputedStyle(target).getPropertyValue("color");
      }

      animation.currentTime = Math.round((now - starts.get(animation)) * 1000);
      const keys = effect
        .getKeyframes()
        .flatMap(Object.keys)
        .filter((key) => !/^(offset|computedOffset|easing|composite)$/.test(key));
      const names = keys.map((key) => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`));
      watched.set(
        target,
        new Set([...(watched.get(target) ?? []), ...names, ...(target.dataset.also?.split(" ") ?? [])]),
      );
    }
  };

  return instants.flatMap((now) => {
    hold(now);
    document.body.className = cues[now] ?? document.body.className;
    hold(now);
    return [...watched].flatMap(([target, names]) =>
      [...names].map((name) => [
        now,
        elements.indexOf(target),
        name,
        getComputedStyle(target).getPropertyValue(name),
      ]),
    );
  });
}

const pages = readdirSync(FOLDER).filter((file) => file.endsWith(".html"));
const browser = await startBrowser();
try {
  const tab = await openTab(browser);
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : pages) {
    await show(tab, path.join(FOLDER, name), { width: 240, height: 160 });
    const lines = (await tab.evaluate(play, INSTANTS)).map((sample) => JSON.stringify(sample));
    writeFileSync(path.join(FOLDER, name.replace(/html$/, "chromium.json")), `[\n${lines.join(",\n")}\n]\n`);
  }
} finally {
  await browser.close();
}
