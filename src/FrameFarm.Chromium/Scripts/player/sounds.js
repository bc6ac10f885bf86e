// What is heard of the page's <video> and <audio>, for the mixer.

import { clock } from "./clock.js";
import { afterCalls } from "./hooks.js";
import { warn } from "./warnings.js";

/**
 * A stretch in which one file plays at one speed. Times are in seconds.
 * @typedef {object} Sound
 * @property {string} url
 * @property {number} start
 * @property {number | null} end Null while it lasts.
 * @property {number} position Where in the file it starts.
 * @property {number} rate
 * @property {boolean} loops
 * @property {{time: number, gain: number}[]} gains Its volume, from its own start.
 */

/** In seconds. A page that keeps a clip in step sets its time again and again, to no audible effect. */
const INAUDIBLE_JUMP = 0.002;

/** @type {Sound[]} */
const sounds = [];

/** @type {Set<string>} Of each file that has played or been moved, whether or not it is heard. */
export const drivenUrls = new Set();

/** @type {WeakMap<HTMLMediaElement, Sound>} */
const current = new WeakMap();

/** @type {WeakMap<HTMLMediaElement, number>} Factors on `volume`, which is the page's own and stops at 1. */
export const extraGains = new WeakMap();

/**
 * Notes what an element does at the clock's instant.
 * @param {HTMLMediaElement} media
 * @param {number} position
 * @param {boolean} isPlaying
 */
export function noteSound(media, position, isPlaying) {
  const now = clock.now / 1000;
  const url = media.src || media.currentSrc;
  drivenUrls.add(url || (media.querySelector("source")?.src ?? ""));
  let sound = current.get(media);
  if (sound && !(isPlaying && sound.url === url && carriesOn(sound, media, position))) {
    sound.end = now;
    sound = undefined;
    current.delete(media);
  }

  if (!sound && isPlaying && url) {
    sound = { url, start: now, end: null, position, rate: media.playbackRate, loops: media.loop, gains: [] };
    sounds.push(sound);
    current.set(media, sound);
  }

  if (sound) {
    noteGain(sound.gains, now - sound.start, media.muted ? 0 : media.volume * (extraGains.get(media) ?? 1));
  }
}

export function heardSounds() {
  return sounds.filter((sound) => sound.gains.some(({ gain }) => gain > 0));
}

/**
 * @param {Sound} sound
 * @param {HTMLMediaElement} media
 * @param {number} position
 */
function carriesOn(sound, media, position) {
  const played = sound.position + (clock.now / 1000 - sound.start) * sound.rate;
  const length = media.duration || Infinity;
  const jump = Math.abs((media.loop ? played : Math.min(played, length)) - position) % length;
  const isInStep = Math.min(jump, length - jump) < INAUDIBLE_JUMP;
  return isInStep && sound.rate === media.playbackRate && sound.loops === media.loop;
}

/**
 * Of points with one gain, only the first and the last are kept.
 * @param {Sound["gains"]} gains
 * @param {number} time
 * @param {number} gain
 */
function noteGain(gains, time, gain) {
  if (gains.at(-1)?.time === time) {
    gains.pop();
  }

  // A point may yet be replaced at its own instant, so only earlier ones can make another needless.
  const earlier = gains.slice(-3);
  if (earlier.length === 3 && earlier.every((point) => point.gain === earlier[0].gain)) {
    gains.splice(-2, 1);
  }

  gains.push({ time, gain });
}

for (const owner of [AudioScheduledSourceNode.prototype, AudioBufferSourceNode.prototype]) {
  afterCalls(owner, ["start"], () => warn("Sound from Web Audio is not heard. Play a file with <audio>."));
}

afterCalls(AudioContext.prototype, ["createMediaElementSource"], () =>
  warn(
    "Web Audio gets only silence from a clip or a sound, so an analyser stays flat. Load its levels from a file.",
  ),
);
