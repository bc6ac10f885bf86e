#!/usr/bin/env node
// Usage: node scripts/unicode-table.js [FOLDER]
//
// Packs the character properties that .NET lacks into the table that CharacterData.cs reads. FOLDER holds the
// Unicode Character Database, by default where Debian's unicode-data package puts it. The files' format is in
// https://www.unicode.org/reports/tr44/#Format_Conventions.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const DATABASE = process.argv[2] ?? "/usr/share/unicode";
const TARGET = fileURLToPath(new URL("../src/FrameFarm.Html/Text/Unicode", import.meta.url));
const CHARACTER_COUNT = 0x110000;

/**
 * Rule LB1 of UAX #14 resolves the first four. Small kana (CJ) may start a line, as under CSS's
 * `line-break: normal`. The last three all end a line.
 * @type {Record<string, string>}
 */
const BREAK_ALIASES = { AI: "AL", SG: "AL", XX: "AL", CJ: "ID", CR: "BK", LF: "BK", NL: "BK" };

/**
 * The defaults for unassigned characters are given by their long names.
 * @type {Record<string, string>}
 */
const BIDI_ALIASES = {
  Left_To_Right: "L",
  Right_To_Left: "R",
  Arabic_Letter: "AL",
  European_Terminator: "ET",
};

// The bits are laid out as CharacterData.cs reads them.
const BIDI_SHIFT = 6;
const EAST_ASIAN = 1 << 13;

/** @type {Record<string, number>} */
const FLAGS = {
  Emoji_Presentation: 1 << 11,
  Extended_Pictographic: 1 << 12,
  F: EAST_ASIAN,
  W: EAST_ASIAN,
  H: EAST_ASIAN,
};

/**
 * The members of a C# enum, whose order gives each class its number.
 * @param {string} name
 */
function membersOf(name) {
  const source = readFileSync(path.join(TARGET, `${name}.cs`), "utf8");
  return Array.from(source.matchAll(/^ {4}(\w+),/gm), ([, member]) => member);
}

/**
 * Each character that a file lists, with its value. The defaults, in `@missing` comments, come first.
 * @param {string} file
 * @returns {Generator<[number, string]>}
 */
function* entriesOf(file) {
  const text = readFileSync(path.join(DATABASE, file), "utf8");
  const defaults = text.matchAll(/^# @missing: (\w+)\.\.(\w+); (\w+)/gm);
  const listed = text.matchAll(/^(\w+)(?:\.\.(\w+))?\s*;\s*(\w+)/gm);
  for (const [, first, last = first, value] of [...defaults, ...listed]) {
    for (let character = parseInt(first, 16); character <= parseInt(last, 16); character++) {
      yield [character, value];
    }
  }
}

/**
 * The number of each character's class.
 * @param {string} file
 * @param {string} enumName
 * @param {Record<string, string>} aliases
 */
function readClasses(file, enumName, aliases) {
  const members = membersOf(enumName);
  const classes = new Uint8Array(CHARACTER_COUNT);
  for (const [character, value] of entriesOf(file)) {
    const number = members.indexOf(aliases[value] ?? value);
    if (number < 0) {
      throw new Error(`${file} has the class ${value}. Add it to ${enumName}.cs, with its rules.`);
    }

    classes[character] = number;
  }

  return classes;
}

const breaks = readClasses("LineBreak.txt", "BreakClass", BREAK_ALIASES);
const directions = readClasses("extracted/DerivedBidiClass.txt", "BidiClass", BIDI_ALIASES);
const properties = Uint16Array.from(
  breaks,
  (kind, character) => kind | (directions[character] << BIDI_SHIFT),
);
for (const file of ["emoji/emoji-data.txt", "EastAsianWidth.txt"]) {
  for (const [character, value] of entriesOf(file)) {
    properties[character] |= FLAGS[value] ?? 0;
  }
}

// Only the first character of each range of equal properties is kept.
const starts = [...properties.keys()].filter(
  (character) => properties[character] !== properties[character - 1],
);
const columns = [Int32Array.from(starts), Uint16Array.from(starts, (start) => properties[start])];
writeFileSync(
  path.join(TARGET, "characters.bin"),
  Buffer.concat(columns.map((column) => Buffer.from(column.buffer))),
);
