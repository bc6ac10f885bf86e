// Takes the page from one frame to the next. docs/pages.md gives the order of events.

import { advanceAnimations, findAnimations, sendAnimationEvents } from "./animations.js";
import { frameCallbacks, framefarm, holds } from "./api.js";
import { clock, fire, firstTimerDueBy, instantOf, realTime, takeFrameRequests } from "./clock.js";
import { noteNewText } from "./fonts.js";
import { callPage } from "./hooks.js";
import { startImages } from "./image-starts.js";
import { coverImages, uncoverImages } from "./images.js";
import { requestFonts, waitForLoad } from "./loading.js";
import { sendNewPictures, showMediaPictures, takeDoubts, tickMedia, waitForScreen } from "./media.js";
import { reportLayoutChanges } from "./observers.js";
import { findDeclaredShadows } from "./roots.js";
import { sendScrollEvents } from "./scrolling.js";
import { expectMessages, expectRequests, nextTask, settle } from "./settling.js";
import { noteBuildUp } from "./webgl.js";

/** Where the player of each frame of the same origin is, on its window. */
export const PLAYER = Symbol.for("framefarm");

/** `animations` are those that run or fill in the frame that is shown. */
export const played = { frames: 0, animations: /** @type {Animation[]} */ ([]) };

export async function playFrame() {
  uncoverImages();
  if (played.frames === 0) {
    await waitForLoad();
    findDeclaredShadows(document);
    requestFonts();
    await finishTask();
  }

  clock.frame = played.frames;
  const instant = instantOf(clock.frame);
  for (let timer = firstTimerDueBy(instant); timer; timer = firstTimerDueBy(instant)) {
    moveClockTo(Math.min(timer.due, instant));
    fire(timer);
    await finishTask();
  }

  moveClockTo(instant);
  tickMedia();
  await nextTask();
  sendScrollEvents();
  sendAnimationEvents();
  await nextTask();
  if (settings.readsPixels) {
    await showMediaPictures();
  }

  sendNewPictures();
  await callForFrame();
  await playInnerFrames();
  requestFonts();

  // This gives a turn to all that the browser has queued, such as a hashchange event.
  expectMessages();
  await finishTask();
  await startImages();
  noteBuildUp();
  noteNewText();
  played.frames++;
}

/**
 * Waits for all that a picture of the frame needs, and that the page's scripts do not.
 * @returns {Promise<boolean>} Whether the screen is sure to have it. If not, capture it and call this again.
 */
export async function prepareToShow() {
  document.documentElement?.getBoundingClientRect();
  expectRequests();
  await settle();
  await coverImages();
  await showMediaPictures();
  await waitForScreen();
  const areSure = [!takeDoubts()];
  for (const player of innerPlayers()) {
    areSure.push(await player.prepareToShow());
  }

  return !areSure.includes(false);
}

/** @param {number} instant */
function moveClockTo(instant) {
  advanceAnimations(instant);
  clock.now = instant;
}

async function callForFrame() {
  for (const callback of takeFrameRequests()) {
    callPage(callback, clock.now);
    await nextTask();
  }

  for (const callback of frameCallbacks) {
    const result = callPage(callback, clock.frame, framefarm.time);
    if (result instanceof Promise) {
      framefarm.waitFor(result);
    }
  }

  reportLayoutChanges();
}

/** Lets all that the last task began come to an end, and starts the animations that it caused. */
async function finishTask() {
  await settle();
  while (holds.size > 0) {
    // The clock stands still, so only a timer of no delay can help a hold to end.
    const timer = firstTimerDueBy(clock.now);
    if (timer) {
      fire(timer);
    } else {
      await Promise.race([...holds, realTime.wait(10)]).catch(() => {});
    }

    await settle();
  }

  played.animations = findAnimations();
}

/** Each <iframe> has a clock of its own, which starts on the frame that first has it. */
async function playInnerFrames() {
  if (window.length > 0) {
    // A new one has an empty document until it has loaded.
    await settle();
  }

  for (const player of innerPlayers()) {
    await player.playFrame();
  }
}

/** @returns {{playFrame: typeof playFrame, prepareToShow: typeof prepareToShow}[]} */
function innerPlayers() {
  const frames = window.length > 0 ? Array.from(document.querySelectorAll("iframe")) : [];

  // The document of another origin is null.
  const reachable = frames.map((frame) => frame.contentDocument?.defaultView);
  return reachable.map((inner) => inner && Reflect.get(inner, PLAYER)).filter(Boolean);
}
