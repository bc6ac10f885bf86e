import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, sees, texts } from "../harness.js";
import { holdSoundClock, queuedSounds, setSoundClock, volumeOf } from "./speakers.js";
import { BLUE, place, press, RED, rewrite, shows, tab, turns } from "./studio.js";
import { breakRequests } from "./tools.js";

const HEARD = `  - {id: quiet, duration: 1s}
  - id: loud
    duration: 4s
    audio: {src: tone.wav, volume: 0.5}
    html: <video src="clip.mp4" data-start="0.5s"></video><p data-captions="words.vtt"></p>`;

async function openWithSound() {
  assert.deepEqual(await texts(tab, "#silent"), ["No sound"]);
  await holdSoundClock(tab);
  place.write("project/words.vtt", "WEBVTT\n\n00:00.200 --> 00:00.700\nHello there\n");
  rewrite(HEARD);
  await tab.waitForSelector("#mute", { visible: true });
}

test("the timeline shows sounds as waveforms, and clips and captions", async () => {
  await openWithSound();
  assert.deepEqual(await tab.$$eval("#media span.stretch", (bars) => bars.map((bar) => bar.title)), [
    "clip.mp4: frames 15 to 24",
    "tone.wav: frames 10 to 19",
    "Hello there: frames 12 to 16",
  ]);

  await tab.waitForSelector("#media .waveform path");
  const isDrawn = await tab.$eval("#media .waveform path", (path) =>
    [0.1, 0.3, 0.5].map((x) => path.isPointInFill(new DOMPoint(x, 0.4))),
  );
  assert.deepEqual(isDrawn, [false, true, false]);
});

test("the mix is played from the playhead, and the picture keeps to its clock", async () => {
  await openWithSound();
  await tab.click("#frame", { count: 3 });
  await press("5", "Enter", "Space");
  await eventually(async () => (await queuedSounds(tab)).length >= 2);
  const [first, second] = await queuedSounds(tab);
  assert.deepEqual([first.offset, first.seconds, first.peaks], [0.5, 3.5, [0, 0.25, 0, 0]]);
  assert.deepEqual(
    [second.when - first.when, second.offset, second.seconds].map((time) => time.toFixed(6)),
    ["3.500000", "0.000000", "1.000000"],
  );

  await setSoundClock(tab, first.when + 0.25);
  await shows(7);
  assert.equal(await volumeOf(tab), 1);
  await tab.click("#mute");
  await tab.waitForSelector('#mute[aria-pressed="true"]');
  assert.equal(await volumeOf(tab), 0);
  assert.equal(await tab.$eval("canvas#picture", (picture) => picture.dataset.frame), "7");
  await setSoundClock(tab, first.when + 0.35);
  await shows(8);
});

test("sound that cannot be fetched is reported, and a loop repeats its own part of the mix", async () => {
  await openWithSound();
  const mend = await breakRequests(tab, "/sound/");
  await press("Space");
  await sees(tab, "#story-error", "The sound cannot be played");
  await mend();

  await press("Home", "]", "i", ".", "o");
  await tab.evaluate(() => Reflect.get(window, "queued").splice(0));
  await press("Space");
  await eventually(async () => (await queuedSounds(tab)).length >= 3);
  const parts = (await queuedSounds(tab)).slice(0, 3).map(({ offset, seconds }) => [offset, seconds]);
  assert.deepEqual(parts, [
    [1.2, 0.1],
    [1, 0.3],
    [1, 0.3],
  ]);
  await tab.waitForSelector("#story-error[hidden]");
});

test("a cut is seen at the moment that its tone is heard, however late the speakers are", async () => {
  const LATENCY = 0.2;
  await holdSoundClock(tab, LATENCY);

  // The cut comes just after the first piece of the mix has ended.
  const filled = (/** @type {string} */ ink) => `'<p style="margin: 0; height: 40px; background: ${ink}">'`;
  rewrite(`  - {duration: 4.1s, html: ${filled("red")}}
  - {duration: 1s, html: ${filled("blue")}, audio: tone.wav}`);
  await tab.waitForSelector("#mute", { visible: true });
  await tab.click("#frame", { count: 3 });
  await press("3", "9", "Enter");
  await shows(39);
  await tab.$eval("canvas#picture", (picture) => {
    const noteTime = () => picture.setAttribute("data-painted-at", Reflect.get(window, "soundTime"));
    new MutationObserver(noteTime).observe(picture, { attributeFilter: ["data-frame"] });
  });
  await press("Space");
  await eventually(async () => (await queuedSounds(tab)).length >= 2);
  const onset = (await queuedSounds(tab)).find((sound) => sound.onset !== null)?.onset;
  const heardAt = (onset ?? assert.fail("No tone is queued.")) + LATENCY;

  await setSoundClock(tab, heardAt - 0.005);
  await shows(40);
  await turns(RED);
  await setSoundClock(tab, heardAt + 0.005);
  await shows(41);
  await turns(BLUE);
  assert.equal(
    await tab.$eval("canvas#picture", (picture) => Number(picture.dataset.paintedAt)),
    heardAt + 0.005,
  );
});
