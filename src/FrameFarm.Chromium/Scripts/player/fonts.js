// Notes the fonts that a page's text asks for, so that its bundle can hold the installed ones. Skia's side
// finds those of the frames that it lays out, but not those of canvases, frames and text that is only
// measured.

import { afterCalls } from "./hooks.js";
import { forEveryRoot } from "./roots.js";

/** @typedef {{families: string, weight: number, stretch: number, isItalic: boolean, language: string}} Font */

const USES = Symbol.for("framefarm.fonts");

const BEYOND_ASCII = /[^\0-\x7f]/gu;
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}(?=\uFE0F)/gu;
const NOT_SHOWN = new Set(["script", "style", "title"]);

/** A canvas gives its font back as in `italic 600 20px "Open Sans", serif`. */
const CANVAS_FONT = /^(?<traits>.*?)\S+px (?<families>.*)$/;

/** @type {Map<string, {font: Font, letters: Set<string>, emoji: Set<string>}>} Frames add to their parent's. */
const uses = (window.frameElement && Reflect.get(parent, USES)) ?? new Map();
Object.defineProperty(window, USES, { value: uses });

/** @type {Set<Node>} */
const unread = new Set();

/** @type {WeakSet<Element>} */
const seen = new WeakSet();

/** Call when a frame is complete. Asking for a style any sooner could start a transition. */
export function noteNewText() {
  for (const node of unread) {
    const walker = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
    for (let text = node instanceof Text ? node : walker.nextNode(); text; text = walker.nextNode()) {
      noteText(text);
    }
  }

  unread.clear();
}

export function fontUses() {
  return Array.from(uses.values(), ({ font, letters, emoji }) =>
    Object.assign({ letters: [...letters].join(""), emoji: [...emoji].join("") }, font),
  );
}

/** @param {Node} node */
function noteText({ parentElement, parentNode, textContent }) {
  const element = parentNode instanceof ShadowRoot ? parentNode.host : parentElement;
  const text = textContent?.trim() ?? "";
  if (!element?.isConnected || text === "" || NOT_SHOWN.has(element.localName)) {
    return;
  }

  // A counter changes its text on every frame, and needs no other font for that.
  if (seen.has(element) && text.search(BEYOND_ASCII) < 0) {
    return;
  }

  seen.add(element);
  const style = getComputedStyle(element);
  const font = {
    families: style.fontFamily,
    weight: Number(style.fontWeight) || 400,
    stretch: parseFloat(style.fontStretch) || 100,
    isItalic: style.fontStyle !== "normal",
    language: element.closest("[lang]")?.getAttribute("lang") ?? "",
  };
  note(JSON.stringify(font), () => font, text);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {unknown[]} args
 */
function noteCanvasText({ font }, [text]) {
  const { traits = "", families = "" } = CANVAS_FONT.exec(font)?.groups ?? {};
  const describe = () => ({
    families,
    weight: Number(/\d+/.exec(traits)?.[0] ?? (traits.includes("bold") ? 700 : 400)),
    stretch: traits.includes("condensed") ? 75 : 100,
    isItalic: /italic|oblique/.test(traits),
    language: document.documentElement?.lang ?? "",
  });
  note(traits + families, describe, String(text));
}

/**
 * @param {string} key
 * @param {() => Font} describe
 * @param {string} text
 */
function note(key, describe, text) {
  const use = uses.get(key) ?? { font: describe(), letters: new Set(), emoji: new Set() };
  uses.set(key, use);
  if (text.search(BEYOND_ASCII) >= 0) {
    // Half of a pair of surrogates is no letter, and JSON's reader would refuse it.
    const whole = text.replace(/\p{Surrogate}/gu, "");
    whole.match(BEYOND_ASCII)?.forEach((letter) => use.letters.add(letter));
    whole.match(EMOJI)?.forEach((letter) => use.emoji.add(letter));
  }
}

/** @param {MutationRecord[]} records */
function noteChanges(records) {
  for (const { type, target, addedNodes } of records) {
    (type === "characterData" ? [target] : addedNodes).forEach((node) => unread.add(node));
  }
}

export function watchText() {
  forEveryRoot((root) => {
    unread.add(root);
    new MutationObserver(noteChanges).observe(root, { subtree: true, childList: true, characterData: true });
  });
}

if (settings.purpose === "record") {
  for (const { prototype } of [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D]) {
    afterCalls(prototype, ["fillText", "strokeText", "measureText"], noteCanvasText);
  }

  watchText();
}
