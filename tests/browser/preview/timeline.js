import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, pixel, sees, texts } from "../harness.js";
import { boxOf, CLEAR, MARKUP, place, press, RED, rewrite, rulerAt, shows, STYLE, tab } from "./studio.js";

test("the timeline shows scenes, transitions, markers and tracks, and all names stay text", async () => {
  assert.deepEqual(await texts(tab, ".scene"), ["slide", "rest"]);
  assert.equal(await tab.$eval("span.transition", (bar) => bar.title), "Transition: frames 28 to 31");
  assert.deepEqual(await texts(tab, ".marker"), [MARKUP]);
  assert.equal(await tab.$eval("textarea[data-name=note]", (field) => field.value), MARKUP);
  assert.deepEqual(await texts(tab, "#variable-fields label"), ["ink", "note"]);
  await tab.click('#tracks button[title="#box"]');
  assert.deepEqual(await texts(tab, ".properties .row"), ["transform"]);
  assert.equal(await tab.$("main img"), null);
});

test("dragging along the timeline shows the engine's frames, transparent where they are", async () => {
  const { x, y, width } = await tab.$eval("#ruler", (ruler) => ruler.getBoundingClientRect().toJSON());
  await tab.mouse.move(x + width * 0.9, y + 10);
  await tab.mouse.down();
  await tab.mouse.move(x + (width * 12.5) / 40, y + 60, { steps: 8 });
  await tab.mouse.up();
  await shows(12);
  const colours = await Promise.all([119, 120, 139, 140].map((left) => pixel(tab, "#picture", left)));
  assert.deepEqual(colours.map(String), [CLEAR, RED, RED, CLEAR]);
});

test("rows are told apart by scene and text, and a click on a bar goes to the start of its move", async () => {
  const steps =
    "[{hold: 0.3s}, {selector: h1, duration: 0.5s, to: {x: 9}}, {selector: h1, duration: 1s, to: {x: 0}}]";
  rewrite(
    `  - {id: one, html: "<h1>Hello</h1><h1>there</h1>", steps: ${steps}}\n` +
      `  - {id: two, html: "<h1>Bye</h1><h1>Bye</h1>", steps: ${steps}}`,
  );
  await sees(tab, "#tracks", "Bye");
  assert.deepEqual(await texts(tab, "#tracks .row > :first-child"), [
    "one",
    "h1 Hello",
    "h1 there",
    "two",
    "h1 (1) Bye",
    "h1 (2) Bye",
  ]);

  await tab.click('#tracks .move[data-start="26"]');
  await shows(26);
  await tab.click('#tracks .move[data-start="3"]');
  await shows(3);
});

test("the playhead snaps to a marker, unless that is turned off", async () => {
  const [x, y] = await rulerAt(20);
  await tab.mouse.click(x - 4, y);
  await shows(20);
  await tab.click("#snap");
  await tab.mouse.click(x - 4, y);
  await shows(19);
});

test("the timeline zooms round the playhead or the pointer, and follows the playhead", async () => {
  const whole = await boxOf("#ruler");
  await press("]");
  await shows(20);
  const { x } = await boxOf("#playhead");
  await tab.click("#zoom-in");
  assert.ok((await boxOf("#ruler")).width > whole.width * 1.5);
  assert.ok(Math.abs((await boxOf("#playhead")).x - x) < 2);

  await press("End");
  await shows(39);
  assert.ok((await boxOf("#playhead")).x < whole.right);
  await tab.click("#zoom-fit");
  assert.deepEqual(await boxOf("#ruler"), whole);

  const pointer = await rulerAt(10);
  await tab.mouse.move(...pointer);
  await tab.keyboard.down("Control");
  await tab.mouse.wheel({ deltaY: -50 });
  await tab.keyboard.up("Control");
  await eventually(async () => (await boxOf("#ruler")).width > whole.width * 1.5);
  assert.ok(Math.abs((await rulerAt(10))[0] - pointer[0]) < 2);
});

test("playing goes round a range that is dragged out, or marked with keys", async () => {
  await tab.keyboard.down("Shift");
  await tab.mouse.move(...(await rulerAt(10.5)));
  await tab.mouse.down();
  await tab.mouse.move(...(await rulerAt(13.5)), { steps: 3 });
  await tab.mouse.up();
  await tab.keyboard.up("Shift");
  await sees(tab, "#loop-frames", "Loop 10 to 12");

  const shown = await tab.$eval("canvas#picture", (picture) => {
    /** @type {number[]} */
    const frames = [];
    document.getElementById("play")?.click();
    return new Promise((resolve) =>
      new MutationObserver(
        () => frames.push(Number(picture.dataset.frame)) === 8 && resolve([...frames]),
      ).observe(picture, { attributeFilter: ["data-frame"] }),
    );
  });
  assert.deepEqual(
    shown.filter((/** @type {number} */ frame) => frame < 10 || frame > 12),
    [],
  );

  await press("l", "Home", "]", "i", "ArrowRight", "o");
  await sees(tab, "#loop-frames", "Loop 20 to 21");
  await press("l", "l");
  await sees(tab, "#loop-frames", "Loop 0 to 29");
});

test("a reload keeps the frame, the loop, the zoom and the open rows", async () => {
  await tab.click('#tracks button[title="#box"]');
  await press("]", "i", "]", "+", "+");
  await shows(30);
  const ruler = await boxOf("#ruler");

  await tab.reload();
  await shows(30);
  await sees(tab, "#loop-frames", "Loop 20 to 39");
  assert.deepEqual(await boxOf("#ruler"), ruler);
  assert.deepEqual(await texts(tab, ".properties .row"), ["transform"]);
});

test("a CSS animation is a track too", async () => {
  place.write(
    "project/style.css",
    `${STYLE} #box { animation: fade 0.5s 2.2s } @keyframes fade { to { opacity: 0 } }`,
  );
  await tab.waitForSelector('#tracks [title="@keyframes fade: frames 22 to 26"]');
});

test("a double click on a bar loops its move", async () => {
  await tab.click("#tracks .move", { count: 2 });

  // The box arrives on frame 20.
  await sees(tab, "#loop-frames", "Loop 0 to 20");
});
