// Writes a story as ABeamer's story.json, and plays one.
import { args } from "./args.js";
import { document } from "./elements.js";
import { readFile } from "./files.js";
import { shell } from "./host.js";

const RELATIVE_URL_START = /url\(\s*["']?(?!["']|[a-z]+:|[/#])/gi;

/** Second names, by kind. @type {Record<string, Record<string, string>>} */
export const aliases = {};

/** The batches of each scene. @type {unknown[][]} */
const batches = [];

/** The story's markup before any task changed it. @type {string | undefined} */
let html;

/** @param {string} what */
export function refuseToTeleport(what) {
  if (shell.isTeleporting) {
    throw new Error(
      `A story.json cannot hold ${what}. Make a bundle, which can: framefarm teleport PROJECT --trusted -o story.zip`,
    );
  }
}

/** @param {number} scene @param {unknown[]} batch */
export function noteBatch(scene, batch) {
  if (!args.isTeleporting) return;
  html ??= args.story.storyAdapter.getProp("html");
  (batches[scene] ??= []).push(
    JSON.parse(
      JSON.stringify(batch, (name, value) => {
        if (typeof value === "function") refuseToTeleport("a function");
        if (name === "selector" && typeof value === "object") refuseToTeleport("a selector that is not text");
        return value;
      }),
    ),
  );
}

export function teleported() {
  const { fps, width, height, metadata, scenes, storyAdapter } = args.story;
  const css = document.querySelectorAll("style, link[rel~=stylesheet][href]").map((sheet) => {
    const url = sheet.getAttribute("href");
    return {
      path: url?.replace(/[^/]*$/, "") || "./",
      text: url ? (readFile(url) ?? "") : sheet.textContent,
    };
  });
  const animations = Array.from(scenes, (_, index) => batches[index] ?? []);
  const lines = (html ?? storyAdapter.getProp("html")).split("\n");
  return {
    config: { [shell.library]: { width, height, fps, metadata, aliases, html: lines, css, animations } },
  };
}

/**
 * Puts a teleported story's markup and styles in the page.
 * @param {Record<string, any>} config
 * @param {import('./nodes.js').Element} root
 */
export function unpack(config, root) {
  root.innerHTML = [config.html].flat().join("\n");
  const sheet = document.createElement("style");
  /** @param {{ path?: string, text: string }} rule */
  const rebased = ({ path = "", text }) =>
    text.replace(RELATIVE_URL_START, (start) => start + path.replace(/([^/])$/, "$1/"));
  sheet.textContent = (config.css ?? []).map(rebased).join("\n");
  document.head?.append(sheet);
}
