import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { clips, place, summary } from "./players.js";

test("there is a clip for each scene and a loop for each wait, and older clips are removed", () => {
  const names = clips().map((name) => name.replace(/-[0-9a-f]{8}\.mp4$/, ""));
  assert.deepEqual(names, [
    "1-exit",
    "1-loop",
    "1-main",
    "2-main",
    "3-main",
    "4-loop",
    "4-main",
    "notes.txt",
  ]);
  assert.deepEqual([summary.frameCount, summary.framesRendered + summary.framesCached], [650, 650]);
});

test("part of a story is refused, and so is writing over a page of the user's", async () => {
  place.write("mine.html", "<p>Mine</p>");
  const refusals = {
    "--route": ["x.html", "--route", "ask,far end"],
    "--frames": ["x.html", "--frames", "0"],
    "did not write": ["mine.html"],
  };
  for (const [reason, args] of Object.entries(refusals)) {
    await assert.rejects(place.run("render", "story.yaml", "-o", ...args), {
      code: 2,
      stderr: new RegExp(reason),
    });
  }

  assert.equal(readFileSync(place.pathOf("mine.html"), "utf8"), "<p>Mine</p>");
});
