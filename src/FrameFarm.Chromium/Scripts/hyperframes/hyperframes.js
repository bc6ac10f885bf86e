// Plays a HyperFrames project, whose clips and timelines wait to be told the time. docs/hyperframes.md has
// the rules.

import "./gsap.js";
import { framefarm } from "../player/api.js";
import { adapterEnds, seekAdapters } from "./adapters.js";
import { layOut, showClips } from "./clips.js";
import { findRoot } from "./compositions.js";
import { playMedia, prepareMedia } from "./media.js";
import { hostOwnTemplate, mountCompositions } from "./nesting.js";
import { Schedule } from "./schedule.js";
import { helpers } from "./scripts.js";
import { hasNewTimelines, seekTimelines, startTimelines } from "./timelines.js";
import { warnOfUnsupported } from "./unsupported.js";
import { bindProperties, bindVariables } from "./variables.js";

async function prepare() {
  hostOwnTemplate();
  const root = findRoot();
  if (!root) {
    return;
  }

  bindVariables(document.documentElement);
  bindProperties(document.body);
  prepareMedia();
  layOut(root);
  await mountCompositions(document.documentElement);

  // Many compositions measure their text, and so build their timelines only then.
  await document.fonts.ready;
  warnOfUnsupported();
}

function showFrame() {
  const root = findRoot();
  if (!root) {
    return;
  }

  const seconds = framefarm.time;
  const schedule = new Schedule(root);
  prepareMedia();
  startTimelines(schedule);
  showClips(schedule, seconds);
  seekTimelines(schedule, seconds);
  seekAdapters(schedule, seconds);
  playMedia(schedule);
  if (framefarm.frame === 0 && !framefarm.duration) {
    declareLength(schedule);
  }
}

/**
 * The host has read the root's `data-duration`, if there is one.
 * @param {Schedule} schedule
 */
function declareLength(schedule) {
  const { root } = schedule;
  const endsOf = (/** @type {string} */ selector) =>
    Array.from(root.querySelectorAll(selector), (element) => schedule.shownEndOf(element));
  const lastOf = (/** @type {number[]} */ ends) => Math.max(0, ...ends.filter(Number.isFinite));

  const ofParts = endsOf("[data-composition-id], :is(video, audio)[data-start]");
  const ofMotion = lastOf([schedule.endOf(root), ...ofParts, ...adapterEnds(schedule)]);
  const length = ofMotion || lastOf(endsOf("[data-start]"));
  if (length > 0) {
    framefarm.duration = length;
  }
}

// This asks before the page can, and so stays first in each round. A loop of the page's then draws what the
// timelines have just set.
requestAnimationFrame(function onEachFrame() {
  if (findRoot()) {
    requestAnimationFrame(onEachFrame);
    showFrame();
  }
});

// A timeline that was registered in that round must not miss its frame.
framefarm.onFrame(() => hasNewTimelines() && showFrame());

Object.assign(window, { __timelines: {}, __hf: {}, __hyperframes: helpers });
document.addEventListener("DOMContentLoaded", () => framefarm.waitFor(prepare()), { once: true });
