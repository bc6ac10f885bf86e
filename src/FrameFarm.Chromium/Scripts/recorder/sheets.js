// Style that is in no element: rules that scripts insert or change, adopted sheets, fonts and properties that
// scripts register. Each is given a stand-in node, so that the recording has nothing but a tree.

import { afterCalls, afterConstructing, replace, replaceAccessor } from "../player/hooks.js";
import { roots } from "../player/roots.js";

/** @import { Root } from "../player/roots.js" */

/** The descriptors of a `FontFace`, and their names in CSS. */
const FONT_DESCRIPTORS = Object.entries({
  weight: "font-weight",
  style: "font-style",
  stretch: "font-stretch",
  unicodeRange: "unicode-range",
});

/** @type {Map<CSSStyleSheet, string>} The sheets whose rules a script has had, each with its text till then. */
const touched = new Map();

/** @type {WeakMap<FontFace, string>} */
const fontSources = new WeakMap();

/** @type {string[]} */
const propertyRules = [];

const rulesOf = replaceAccessor(CSSStyleSheet.prototype, "cssRules", { get: touch }).get;

/** The text of each <style> and <link> whose rules are no longer those that were written in it. */
export function changedSheets() {
  /** @type {Map<Element, string>} */
  const changed = new Map();
  for (const [sheet, written] of touched) {
    if (!(sheet.ownerNode instanceof Element)) {
      touched.delete(sheet);
      continue;
    }

    const text = textOf(sheet);
    if (text !== written) {
      changed.set(sheet.ownerNode, text);
    }
  }

  return changed;
}

/** For each root that has any, the CSS that comes after all its elements' sheets. */
export function addedSheets() {
  /** @type {Map<Root, string[]>} */
  const added = new Map();
  for (const root of roots()) {
    const registered = root === document ? [...propertyRules, ...fontRules()] : [];
    const texts = [...registered, ...root.adoptedStyleSheets.map(textOf)];
    if (texts.length > 0) {
      added.set(root, texts);
    }
  }

  return added;
}

/** The custom properties that the `@keyframes` rules of each name set. */
export function customPropertiesInKeyframes() {
  /** @type {Map<string, string[]>} */
  const found = new Map();
  const sheets = roots().flatMap((root) => [...root.styleSheets, ...root.adoptedStyleSheets]);
  for (const rule of sheets.flatMap(allRulesIn)) {
    if (rule instanceof CSSKeyframesRule) {
      const names = Array.from(rule).flatMap((keyframe) => Array.from(keyframe.style));
      found.set(rule.name, [
        ...(found.get(rule.name) ?? []),
        ...names.filter((name) => name.startsWith("--")),
      ]);
    }
  }

  return found;
}

/**
 * @param {CSSStyleSheet | CSSGroupingRule} owner
 * @returns {CSSRule[]}
 */
function allRulesIn(owner) {
  /** @type {CSSRule[]} */
  let rules;
  try {
    rules = Array.from(owner instanceof CSSStyleSheet ? rulesOf(owner) : owner.cssRules);
  } catch {
    // A sheet of another origin cannot be read.
    return [];
  }

  return rules.flatMap((rule) => {
    if (rule instanceof CSSImportRule) {
      return rule.styleSheet ? allRulesIn(rule.styleSheet) : [];
    }

    return rule instanceof CSSGroupingRule ? allRulesIn(rule) : [rule];
  });
}

/** @param {CSSStyleSheet} sheet */
function touch(sheet) {
  // This throws for a sheet of another origin, as the page expects.
  const rules = rulesOf(sheet);
  if (sheet.ownerNode && !touched.has(sheet)) {
    touched.set(sheet, textOf(sheet));
  }

  return rules;
}

/** @param {CSSStyleSheet} sheet */
function textOf(sheet) {
  /** @type {CSSRule[]} */
  const rules = sheet.disabled ? [] : Array.from(rulesOf(sheet));
  return rules.map((rule) => rule.cssText).join("\n");
}

function fontRules() {
  const made = Array.from(document.fonts).filter((face) => fontSources.has(face) && face.status === "loaded");
  return made.map((face) => {
    const family = JSON.stringify(face.family.replace(/^["']|["']$/g, ""));
    const descriptors = FONT_DESCRIPTORS.map(([key, name]) => `${name}: ${Reflect.get(face, key)}`);
    return `@font-face { font-family: ${family}; src: ${fontSources.get(face)}; ${descriptors.join("; ")} }`;
  });
}

/** @param {ArrayBuffer | ArrayBufferView} data */
function sourceOfBytes(data) {
  const isView = ArrayBuffer.isView(data);
  const bytes = isView ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : new Uint8Array(data);
  return `url(data:;base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))})`;
}

replaceAccessor(CSSStyleSheet.prototype, "rules", { get: touch });
for (const name of ["insertRule", "deleteRule", "addRule", "removeRule"]) {
  replace(CSSStyleSheet.prototype, name, (sheet, args, original) => {
    touch(sheet);
    return original.apply(sheet, args);
  });
}

afterConstructing("FontFace", (face, [, source]) =>
  fontSources.set(face, typeof source === "string" ? source : sourceOfBytes(source)),
);

afterCalls(CSS, ["registerProperty"], (_css, [{ name, syntax = "*", inherits, initialValue }]) => {
  const initial = initialValue === undefined ? "" : `initial-value: ${initialValue}`;
  propertyRules.push(`@property ${name} { syntax: "${syntax}"; inherits: ${inherits}; ${initial} }`);
});
