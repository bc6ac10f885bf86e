#!/usr/bin/env node
// Usage: node scripts/unicode-table.js [FOLDER] Packs the character properties that .NET lacks into the table
// that CharacterData.cs reads. FOLDER holds the Unicode Character Database, by default where Debian's
// unicode-data package puts it. An entry is a range's first character and its properties.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const database = process.argv[2] ?? "/usr/share/unicode";
const target = fileURLToPath(new URL("../src/FrameFarm.Html/Text/Unicode", import.meta.url));
const source = readFileSync(path.join(target, "CharacterData.cs"), "utf8");

/**
 * The members of a C# enum, whose order gives each class its number.
 * @param {string} name
 */
function members(name) {
  const found = source.match(new RegExp(`enum ${name} : byte\\s*{([^}]*)}`))?.[1].match(/\w+/g);
  if (!found) {
    throw new Error(`CharacterData.cs has no enum ${name}.`);
  }

  return found;
}

/**
 * @param {string} file
 * @returns {Generator<[number, string]>}
 */
function* entries(file) {
  for (const [, first, last, value] of readFileSync(path.join(database, file), "utf8").matchAll(
    /^(\w+)(?:\.\.(\w+))?\s*;\s*(\w+)/gm,
  )) {
    for (let character = parseInt(first, 16); character <= parseInt(last ?? first, 16); character++) {
      yield [character, value];
    }
  }
}

const [breaks, directions] = [members("BreakClass"), members("BidiClass")];
const properties = new Uint16Array(0x110000);
/** @type {Record<string, string>} */
const resolved = { AI: "AL", SG: "AL", XX: "AL", CJ: "ID", CR: "BK", LF: "BK", NL: "BK" };
/** @type {Record<string, number>} */
const flags = {
  Emoji_Presentation: 1 << 11,
  Extended_Pictographic: 1 << 12,
  F: 1 << 13,
  W: 1 << 13,
  H: 1 << 13,
};

for (const [character, value] of entries("LineBreak.txt")) {
  properties[character] |= breaks.indexOf(resolved[value] ?? value);
}
for (const [character, value] of entries("extracted/DerivedBidiClass.txt")) {
  properties[character] |= directions.indexOf(value) << 6;
}
for (const [character, value] of [...entries("emoji/emoji-data.txt"), ...entries("EastAsianWidth.txt")]) {
  properties[character] |= flags[value] ?? 0;
}

const starts = [...properties.keys()].filter(
  (character) => properties[character] !== properties[character - 1],
);
const columns = [Int32Array.from(starts), Uint16Array.from(starts, (start) => properties[start])];
writeFileSync(
  path.join(target, "characters.bin"),
  Buffer.concat(columns.map((column) => Buffer.from(column.buffer))),
);
