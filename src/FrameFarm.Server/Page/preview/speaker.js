import { call } from "../api.js";
import { sleep } from "../dom.js";
import { messageOf } from "../words.js";

/** @import { Frames, Story } from "./answers.js" */

// The server's mix comes in pieces of stereo floats. Positions here are in samples.
const RATE = 48_000;
const PIECE_LENGTH = 4 * RATE;
const MOST_PIECES = 30;

/** How far ahead pieces are fetched and queued. */
const SECONDS_AHEAD = 4;
const SECONDS_TO_START = 0.05;

/** A browser with nothing to play on never answers. */
const PATIENCE = 5000;

/** Plays the mix that a render would encode, and lends its clock to the picture. */
export class Speaker {
  /** @type {{ context: AudioContext, volume: GainNode } | undefined} */
  #output;
  /** @type {Map<number, Promise<AudioBuffer>>} */
  #pieces = new Map();
  /** @type {string | null} */
  #key = null;
  #isMuted = false;
  #report;

  /** @param {(fault?: string) => void} report Is told why there is no sound, or that there is again. */
  constructor(report) {
    this.#report = report;
  }

  get isMuted() {
    return this.#isMuted;
  }

  set isMuted(isMuted) {
    this.#isMuted = isMuted;
    if (this.#output) {
      this.#output.volume.gain.value = isMuted ? 0 : 1;
    }
  }

  /**
   * Plays from a frame, and round a range, until the signal.
   * @param {Story} story
   * @param {number} first
   * @param {Frames} range
   * @param {AbortSignal} signal
   * @returns {Promise<(() => number) | undefined>} The seconds that have been heard, if any can be.
   */
  async play({ sound, fps }, first, range, signal) {
    this.#report();
    if (sound !== this.#key) {
      this.#pieces.clear();
      this.#key = sound;
    }

    if (!sound) {
      return undefined;
    }

    const sampleAt = (/** @type {number} */ frame) => Math.round((frame * RATE) / fps);
    const { context, volume } = this.#open();
    await Promise.all([this.#piece(sampleAt(first)), Promise.race([context.resume(), sleep(PATIENCE)])]);
    signal.throwIfAborted();
    if (context.state !== "running") {
      this.#report("The browser has no way to play it.");
      return undefined;
    }

    // All that is queued goes through this, so to cut it off is to stop.
    const line = new GainNode(context);
    line.connect(volume);
    signal.addEventListener("abort", () => line.disconnect());
    const began = Math.ceil((context.currentTime + SECONDS_TO_START) * RATE);
    this.#queue(
      line,
      began,
      sampleAt(first),
      { start: sampleAt(range.start), end: sampleAt(range.end) },
      signal,
    );
    return () => context.currentTime - (context.outputLatency || 0) - began / RATE;
  }

  #open() {
    if (!this.#output) {
      const context = new AudioContext({ sampleRate: RATE });
      const volume = new GainNode(context, { gain: this.#isMuted ? 0 : 1 });
      volume.connect(context.destination);
      this.#output = { context, volume };
    }

    return this.#output;
  }

  /**
   * @param {AudioNode} line
   * @param {number} due When the first sample is to play, on the context's clock.
   * @param {number} position In the mix.
   * @param {{ start: number, end: number }} loop
   * @param {AbortSignal} signal
   */
  async #queue(line, due, position, loop, signal) {
    const { context } = line;
    while (!signal.aborted) {
      const offset = position % PIECE_LENGTH;
      const length = Math.min(PIECE_LENGTH - offset, loop.end - position);
      const buffer = await this.#piece(position);

      // A piece that comes late loses its start, and so stays in step.
      const late = Math.max(0, Math.ceil(context.currentTime * RATE) - due);
      if (buffer && late < length && !signal.aborted) {
        const source = new AudioBufferSourceNode(context, { buffer });
        source.connect(line);
        source.start((due + late) / RATE, (offset + late) / RATE, (length - late) / RATE);
      }

      due += length;
      position = position + length < loop.end ? position + length : loop.start;
      const spare = due / RATE - context.currentTime - SECONDS_AHEAD;
      if (spare > 0 || !buffer) {
        await sleep(1000 * Math.max(spare, 0.1));
      }
    }
  }

  /**
   * The piece that has a sample. One that fails is silent, and is fetched again when it is next wanted.
   * @param {number} position
   */
  async #piece(position) {
    const index = Math.floor(position / PIECE_LENGTH);
    const piece = this.#pieces.get(index) ?? fetchPiece(index);

    // A map keeps its order, so the first is the one that has been idle longest.
    this.#pieces.delete(index);
    this.#pieces.set(index, piece);
    if (this.#pieces.size > MOST_PIECES) {
      this.#pieces.delete([...this.#pieces.keys()][0]);
    }

    try {
      const buffer = await piece;
      this.#report();
      return buffer;
    } catch (error) {
      this.#pieces.delete(index);
      this.#report(messageOf(error));
      return undefined;
    }
  }
}

/** @param {number} index */
async function fetchPiece(index) {
  const samples = new Float32Array(await (await call(`preview/sound/${index}`)).arrayBuffer());
  const buffer = new AudioBuffer({ numberOfChannels: 2, length: samples.length / 2, sampleRate: RATE });
  const [left, right] = [buffer.getChannelData(0), buffer.getChannelData(1)];
  for (let at = 0; at < buffer.length; at++) {
    left[at] = samples[2 * at];
    right[at] = samples[2 * at + 1];
  }

  return buffer;
}
