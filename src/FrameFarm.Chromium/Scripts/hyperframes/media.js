// Plays the <video> and <audio> of a HyperFrames project as their attributes say.

import { framefarm } from "../player/api.js";
import { fps } from "../player/clock.js";
import { MARGIN, offsetOf, rateOf, secondsIn } from "./schedule.js";
import { extraGains, noteSound } from "../player/sounds.js";

/** @import { Schedule } from "./schedule.js" */

/** In seconds. A timer can come no nearer than this to an instant. */
const TIMER_STEP = 0.001;

/** 12 dB. */
const LOUDEST = 3.98;

/** @type {WeakSet<HTMLMediaElement>} */
const prepared = new WeakSet();

/** Sets what a timeline may go on to change. */
export function prepareMedia() {
  for (const media of allMedia().filter((one) => !prepared.has(one))) {
    prepared.add(media);
    media.autoplay = false;
    if (media.dataset.volume) {
      media.volume = Math.min(volumeOf(media), 1);
    }

    if (media.dataset.hasAudio) {
      media.muted = media.dataset.hasAudio === "false";
    }
  }
}

/** @param {Schedule} schedule */
export function playMedia(schedule) {
  const seconds = framefarm.time;
  for (const media of allMedia()) {
    keepInStep(media, schedule);

    // A sound starts and ends at its own instant, which may lie between two frames.
    for (const edge of [schedule.shownStartOf(media), schedule.shownEndOf(media)]) {
      if (edge > seconds + MARGIN && edge < seconds + 1 / fps - TIMER_STEP) {
        setTimeout(keepInStep, Math.ceil((edge - seconds - MARGIN) * 1000), media, schedule);
      }
    }
  }
}

function allMedia() {
  return Array.from(document.querySelectorAll("video, audio")).filter(
    (one) => one instanceof HTMLMediaElement,
  );
}

/** @param {HTMLMediaElement} media */
function volumeOf(media) {
  const volume = Number.parseFloat(media.dataset.volume ?? "");
  return Number.isNaN(volume) ? 1 : Math.min(Math.max(volume, 0), LOUDEST);
}

/**
 * @param {HTMLMediaElement} media
 * @param {Schedule} schedule
 */
function keepInStep(media, schedule) {
  const seconds = framefarm.time;
  const isDue =
    seconds + MARGIN >= schedule.shownStartOf(media) && seconds + MARGIN < schedule.shownEndOf(media);
  if (!isDue || media.closest("[data-hidden]") || !(media.duration > 0)) {
    media.pause();
    return;
  }

  const rate = rateOf(media) * schedule.paceAround(media).rate;
  const position = positionAfter(Math.max(0, seconds - schedule.startOf(media)) * rate, media);
  media.playbackRate = rate;
  if (Math.abs(media.currentTime - position) > MARGIN) {
    media.currentTime = position;
  }

  // A video that is shorter than its clip holds its last picture.
  if (position < media.duration - TIMER_STEP || media.loop) {
    extraGains.set(media, Math.max(volumeOf(media), 1) * fadeOf(media, schedule, seconds));
    media.play();
    noteSound(media, media.currentTime, true);
  }
}

/**
 * @param {number} played Seconds of the file.
 * @param {HTMLMediaElement} media
 */
function positionAfter(played, media) {
  const offset = offsetOf(media);
  const length = media.duration - offset;
  return media.loop && length > 0 ? offset + (played % length) : Math.min(offset + played, media.duration);
}

/**
 * @param {HTMLMediaElement} media
 * @param {Schedule} schedule
 * @param {number} seconds
 */
function fadeOf(media, schedule, seconds) {
  const { rate } = schedule.paceAround(media);

  /** @type {(attribute: string, distance: number) => number} */
  const ramp = (attribute, distance) => {
    const length = secondsIn(media, attribute);
    return length > 0 ? Math.min(Math.max((distance * rate) / length, 0), 1) : 1;
  };
  const fadeIn = ramp("data-fade-in", seconds - schedule.startOf(media));
  return fadeIn * ramp("data-fade-out", schedule.endOf(media) - seconds);
}
