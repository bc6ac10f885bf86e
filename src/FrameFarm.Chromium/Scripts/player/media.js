// Plays <video> and <audio> on the page's clock. The real element stays paused, and is moved to the right
// picture only when that is needed.

import { clock, realTime, TOLERANCE } from "./clock.js";
import { fragmentOf } from "./fragments.js";
import { afterConstructing, callPage, replace, replaceAccessor, silence } from "./hooks.js";
import { selectAll } from "./roots.js";
import { checkWhenQuiet, expect, nextEvent } from "./settling.js";
import { noteSound } from "./sounds.js";
import { comeIntoSight } from "./visibility.js";

/** In seconds. WebM rounds the time of each picture to a millisecond, so half of them are a little late. */
const PAST_ROUNDING = 6e-4;

/** In seconds. Chromium ignores a seek to where a clip already is, so a second one goes this much earlier. */
const NUDGE = 2e-5;

/** In real milliseconds. A clip that is out of sight may present no picture, and say nothing. */
const PATIENCE_IN_SIGHT = 3000;
const PATIENCE_OUT_OF_SIGHT = 250;

/** In real milliseconds. */
const PATIENCE_WHILE_HIDDEN = 1500;

const OWN_EVENTS = ["play", "playing", "pause", "seeking", "seeked", "timeupdate", "ended"];

const prototype = HTMLMediaElement.prototype;
const realPause = prototype.pause;
const realRequestPicture = HTMLVideoElement.prototype.requestVideoFrameCallback;

/** @type {WeakMap<HTMLMediaElement, Playhead>} */
const known = new WeakMap();

/** @type {Set<Playhead>} Those that are in use. A page may make a new Audio for each beep. */
const playheads = new Set();

let lastRequest = 0;
let hasFreshPictures = false;

class Playhead {
  isPlaying = false;

  /** Whether it has played or been moved, after which a poster no longer shows. */
  hasStarted = false;

  /** Seconds into the file at the instant `#since`. */
  #position = 0;
  #since = clock.now;
  #rate = 1;
  #source = "";

  /** Where it pauses, once, because its URL says so. */
  #stop = Infinity;

  /** @type {(() => void) | undefined} */
  #onSeeked;

  /** @type {Map<number, VideoFrameRequestCallback>} From `requestVideoFrameCallback`. */
  pictureRequests = new Map();
  #positionTold = NaN;

  /** How many pictures the real element has been given since the screen was last captured. */
  #picturesSent = 0;
  #mustSendAgain = false;

  /** @param {HTMLMediaElement} media */
  constructor(media) {
    this.media = media;
    media.addEventListener("seeked", (event) => event.isTrusted && this.#onSeeked?.(), { capture: true });
    silence(media, OWN_EVENTS);
  }

  get position() {
    const played = this.isPlaying ? ((clock.now - this.#since) / 1000) * this.#rate : 0;
    const position = Math.min(this.#position + played, this.#stop);
    const length = this.media.duration || Infinity;
    return this.media.loop ? (position + TOLERANCE) % length : Math.min(position, length);
  }

  get hasEnded() {
    return !this.media.loop && this.position >= this.media.duration - TOLERANCE;
  }

  play() {
    this.load();
    if (!this.isPlaying) {
      this.#restartAt(this.hasEnded ? 0 : this.position, true);
      this.#send("play", "playing");
    }
  }

  pause() {
    if (this.isPlaying) {
      this.#restartAt(this.position, false);
      this.#send("pause");
    }
  }

  /** @param {number} seconds */
  seek(seconds) {
    this.load();
    this.#stop = seconds < this.#stop ? this.#stop : Infinity;
    this.#restartAt(Math.max(0, seconds), this.isPlaying);
    this.#send("seeking", "timeupdate", "seeked");
  }

  /** Takes up a new file, and waits until its first picture is there. */
  load() {
    const { media } = this;
    const source = media.src || (media.querySelector("source")?.src ?? "");
    if (source === this.#source) {
      return;
    }

    if (this.#source) {
      this.#restartAt(0, this.isPlaying);
    }

    this.#source = source;
    this.#picturesSent++;
    media.preload = "auto";
    realPause.call(media);
    expect(
      this.#loaded()
        .then(() => this.#followFragment())
        .then(() => media.autoplay && this.play()),
    );
  }

  /** Seconds until it stops by itself: infinity if it loops. */
  get timeLeft() {
    const end = Math.min(this.#stop, this.media.loop ? Infinity : this.media.duration);
    return (end - this.position) / this.media.playbackRate;
  }

  /** Catches up with the clock, and with what the page has set. */
  tick() {
    if (!this.isPlaying) {
      return;
    }

    if (this.media.playbackRate !== this.#rate) {
      this.#restartAt(this.position, true);
    }

    noteSound(this.media, this.position, true);
    this.#send("timeupdate");
    if (this.hasEnded) {
      this.pause();
      this.#send("ended");
    } else if (this.position >= this.#stop - TOLERANCE) {
      this.pause();
      this.#stop = Infinity;
    }
  }

  sendNewPicture() {
    const { media, position } = this;
    if (
      this.pictureRequests.size > 0 &&
      media instanceof HTMLVideoElement &&
      position !== this.#positionTold
    ) {
      this.#positionTold = position;
      const callbacks = [...this.pictureRequests.values()];
      this.pictureRequests.clear();
      const picture = { mediaTime: position, width: media.videoWidth, height: media.videoHeight };
      callbacks.forEach((callback) => callPage(callback, clock.now, picture));
    }
  }

  /** Brings the real element to the playhead. */
  async showPicture() {
    const { media } = this;
    const time = Math.min(this.position + PAST_ROUNDING, media.duration);
    const isThere = Math.abs(realTimeOf.get(media) - time) < PAST_ROUNDING / 2;
    const isDone = isThere && !this.#mustSendAgain;
    this.#mustSendAgain = false;
    if (!(media instanceof HTMLVideoElement) || !this.hasStarted || !media.videoWidth || isDone) {
      return;
    }

    const presented = new Promise((done) => realRequestPicture.call(media, done));
    const seeked = new Promise((done) => (this.#onSeeked = () => done(null)));
    realTimeOf.set(media, isThere ? realTimeOf.get(media) - NUDGE : time);
    this.#picturesSent++;
    await Promise.race([seeked, nextEvent(media, ["error"])]);
    const patience = media.checkVisibility() ? PATIENCE_IN_SIGHT : PATIENCE_OUT_OF_SIGHT;
    await Promise.race([presented, realTime.wait(patience)]);
    hasFreshPictures = true;
  }

  /**
   * Call before each capture. Chromium drops a picture that comes before the last one has been drawn, and only
   * a capture is sure to draw. So a picture that has followed another is sent again after the capture.
   */
  takeDoubt() {
    this.#mustSendAgain = this.#picturesSent > 1 && this.media instanceof HTMLVideoElement;
    this.#picturesSent = 0;
    return this.#mustSendAgain;
  }

  #followFragment() {
    const { start, end } = fragmentOf(this.media.currentSrc);
    this.#stop = end < this.media.duration ? end : Infinity;
    if (start > 0 && this.#position === 0) {
      this.#position = start;
      if (this.hasStarted) {
        this.#restartAt(start, this.isPlaying);
      }
    }
  }

  async #loaded() {
    const { media } = this;
    const isLoading = () =>
      media.readyState < media.HAVE_CURRENT_DATA &&
      !media.error &&
      media.networkState !== media.NETWORK_NO_SOURCE;

    // Until its next task, an element that is only about to choose its file says that it has none.
    const start = realTime.now();
    do {
      await realTime.wait(2);

      // The headless shell loads a sound in a hidden tab, but a whole browser puts that off.
      if (realTime.now() > start + PATIENCE_WHILE_HIDDEN) {
        comeIntoSight();
      }
    } while (this.#source && isLoading());
  }

  /**
   * @param {number} position
   * @param {boolean} isPlaying
   */
  #restartAt(position, isPlaying) {
    this.hasStarted = true;
    this.isPlaying = isPlaying;
    this.#position = position;
    this.#since = clock.now;
    this.#rate = this.media.playbackRate;
    noteSound(this.media, position, isPlaying);
  }

  /** @param {string[]} types */
  #send(...types) {
    queueMicrotask(() => types.forEach((type) => this.media.dispatchEvent(new Event(type))));
  }
}

/** @param {HTMLMediaElement} media */
export function playheadOf(media) {
  const playhead = known.get(media) ?? new Playhead(media);
  known.set(media, playhead);
  playheads.add(playhead);
  if (media instanceof HTMLVideoElement) {
    comeIntoSight();
  }

  return playhead;
}

export function tickMedia() {
  for (const playhead of playheads) {
    playhead.tick();
    if (playhead.hasEnded && playhead.media instanceof HTMLAudioElement) {
      playheads.delete(playhead);
    }
  }
}

export function sendNewPictures() {
  playheads.forEach((playhead) => playhead.sendNewPicture());
}

export function showMediaPictures() {
  return Promise.all(Array.from(playheads.values(), (playhead) => playhead.showPicture()));
}

/** Whether the screen may have an earlier picture of some clip. */
export function takeDoubts() {
  return Array.from(playheads, (playhead) => playhead.takeDoubt()).includes(true);
}

/** A clip's picture reaches the screen by a thread of its own, a little after the page has been told of it. */
export async function waitForScreen() {
  if (hasFreshPictures) {
    hasFreshPictures = false;
    await Promise.race([realTime.nextFrame().then(realTime.nextFrame), realTime.wait(PATIENCE_IN_SIGHT)]);
  }
}

/** The instant at which each clip or sound that plays will end: infinity for one that loops. */
export function mediaEnds() {
  const playing = [...playheads.values()].filter(({ isPlaying, media }) => isPlaying && media.duration > 0);
  return playing.map(({ timeLeft }) => clock.now + timeLeft * 1000);
}

const realTimeOf = replaceAccessor(prototype, "currentTime", {
  get: (media) => playheadOf(media).position,
  set: (media, seconds) => playheadOf(media).seek(Number(seconds)),
});
replaceAccessor(prototype, "paused", { get: (media) => !playheadOf(media).isPlaying });
replaceAccessor(prototype, "ended", { get: (media) => playheadOf(media).hasEnded });
replace(prototype, "pause", (media) => playheadOf(media).pause());
replace(prototype, "play", async (media) => playheadOf(media).play());
replace(HTMLVideoElement.prototype, "requestVideoFrameCallback", (video, [callback]) => {
  playheadOf(video).pictureRequests.set(++lastRequest, callback);
  return lastRequest;
});
replace(
  HTMLVideoElement.prototype,
  "cancelVideoFrameCallback",
  (video, [id]) => void playheadOf(video).pictureRequests.delete(id),
);
afterConstructing("Audio", playheadOf);

checkWhenQuiet(() => {
  selectAll("video, audio").forEach((media) => media instanceof HTMLMediaElement && playheadOf(media));
  playheads.forEach((playhead) => playhead.load());
});
