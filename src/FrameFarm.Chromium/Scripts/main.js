// What the host calls. It runs in each document before the page's own scripts.

import "./player/random.js";
import { framefarm, holds } from "./player/api.js";
import { drawing } from "./player/canvases.js";
import { realTime } from "./player/clock.js";
import { fontUses } from "./player/fonts.js";
import { LengthFinder } from "./recorder/length.js";
import { played, PLAYER, playFrame, prepareToShow } from "./player/player.js";
import "./player/real-time.js";
import { Recorder } from "./recorder/recorder.js";
import { drivenUrls, heardSounds } from "./player/sounds.js";
import { keepBlobs, portable } from "./recorder/urls.js";
import { warnings } from "./player/warnings.js";
import { buildUps, webGl } from "./player/webgl.js";

/** In real milliseconds. A call returns after this long, so that the host can tell slow from stuck. */
const TURN = 250;

const { purpose } = settings;
const recorder = purpose === "record" && window === top ? new Recorder(settings.engine) : undefined;
const lengthFinder = purpose === "measure" && window === top ? new LengthFinder() : undefined;

/**
 * Plays frames for one turn at most.
 * @param {() => boolean} wantsMore
 * @param {() => void} afterFrame
 */
async function playTurn(wantsMore, afterFrame = () => {}) {
  const end = realTime.now() + TURN;
  while (wantsMore() && realTime.now() < end) {
    await playFrame();
    afterFrame();
  }
}

const player = {
  playFrame,
  prepareToShow,

  /** Gives the length, or null if it needs another turn. */
  async measure() {
    /** @type {unknown} */
    let length;
    await playTurn(
      () => !length,
      () => (length = lengthFinder?.look()),
    );
    return { length: length ?? null, readsPixels: drawing.readsPixels };
  },

  /** @param {number} frame The last that is to be played for now. */
  async record(frame) {
    await playTurn(
      () => played.frames <= frame,
      () => recorder?.recordFrame(),
    );
    return {
      frames: played.frames,
      chunks: recorder?.takeChunks(),
      showsLack: recorder?.looks.showsLack(),
      declaredSeconds: framefarm.duration ?? null,
      readsPixels: drawing.readsPixels,
    };
  },

  async prepareCapture() {
    await prepareToShow();
    return true;
  },

  /** Gives all that recording has found out besides the frames. */
  async finishRecording() {
    await prepareToShow();
    recorder?.endChunk();
    return {
      lastChunks: recorder?.takeChunks(),
      looks: recorder?.looks.list(),
      sounds: heardSounds().map((sound) => ({ ...sound, url: portable(sound.url) })),
      drivenMedia: Array.from(drivenUrls, portable),
      buildUps,
      holds: recorder?.holds,
      fonts: fontUses(),
      warnings: [...warnings],
    };
  },

  /**
   * Tells whether the frame is ready to be captured. If not, it needs another turn.
   * @param {number} frame
   * @param {number} firstNeeded The first frame whose drawing shows in it.
   */
  async show(frame, firstNeeded) {
    webGl.firstNeeded = firstNeeded;
    await playTurn(() => played.frames <= frame);
    if (played.frames <= frame) {
      return "playing";
    }

    return (await prepareToShow()) ? "shown" : "doubtful";
  },

  /** For the message about a frame that never ends. */
  isHeld: () => holds.size > 0,
};

const showsWebGl = purpose === "show" || (purpose === "record" && settings.engine === "skia");
webGl.firstNeeded = showsWebGl ? 0 : Infinity;
if (recorder) {
  keepBlobs();
}

// So that a page which sizes its canvases by this draws them sharp.
window.devicePixelRatio = settings.scale;

Object.defineProperty(window, PLAYER, { value: player });
