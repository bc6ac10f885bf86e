// Takes an animated image apart with the browser's own decoder.

import { readCanvas } from "./canvases.js";
import { SvgFrames } from "./svg-frames.js";

/** In microseconds. A browser takes a delay of 10 ms or less for one that was never meant, and uses 100 ms. */
const LONGEST_UNMEANT_DELAY = 10_000;
const USUAL_DELAY = 100_000;

const realFetch = window.fetch.bind(window);

/** @type {[signature: RegExp, type: string][]} A file's name need not tell its format. */
const FORMATS = [
  [/^GIF8/, "image/gif"],
  [/^.PNG/s, "image/png"],
  [/^RIFF....WEBP/s, "image/webp"],
  [/^....ftyp/s, "image/avif"],
];

export class ImageFrames {
  #decoder;

  /** When each frame ends, in microseconds. */
  #ends;

  /** @type {Map<number, Promise<HTMLImageElement>>} Those that were last asked for. */
  #stills = new Map();

  /**
   * @param {ImageDecoder} decoder
   * @param {number[]} ends
   */
  constructor(decoder, ends) {
    this.#decoder = decoder;
    this.#ends = ends;
  }

  /**
   * Gives nothing if the image is not animated, or cannot be read.
   * @param {string} url
   */
  static async open(url) {
    try {
      const data = await (await realFetch(url)).arrayBuffer();
      const head = String.fromCharCode(...new Uint8Array(data.slice(0, 12)));
      const type = FORMATS.find(([signature]) => signature.test(head))?.[1];
      const decoder = type && new ImageDecoder({ data, type, preferAnimation: true });
      return decoder
        ? await ImageFrames.#of(decoder, type === "image/png" ? apngDelays(data) : [])
        : SvgFrames.open(url, data);
    } catch {
      // The page shows it as broken.
      return undefined;
    }
  }

  /**
   * @param {ImageDecoder} decoder
   * @param {number[]} delays Those that are known already.
   */
  static async #of(decoder, delays) {
    await decoder.tracks.ready;
    const count = decoder.tracks.selectedTrack?.frameCount ?? 0;
    if (count < 2) {
      decoder.close();
      return undefined;
    }

    const ends = [];
    let end = 0;
    for (let frameIndex = 0; frameIndex < count; frameIndex++) {
      const delay = delays[frameIndex] ?? (await decodedDelay(decoder, frameIndex));
      end += delay <= LONGEST_UNMEANT_DELAY ? USUAL_DELAY : delay;
      ends.push(end);
    }

    return new ImageFrames(decoder, ends);
  }

  /**
   * A still image, ready to be shown, of what the animation shows when it has played for so long.
   * @param {number} seconds
   */
  stillAt(seconds) {
    const index = this.#indexAt(seconds);
    const still = this.#stills.get(index) ?? this.#decode(index);

    // Two scenes may show it at different times.
    this.#stills = new Map([...this.#stills].slice(-1)).set(index, still);
    return still;
  }

  close() {
    this.#decoder.close();
  }

  /**
   * FrameTimes.cs has the same rule.
   * @param {number} seconds
   */
  #indexAt(seconds) {
    const last = this.#ends.length - 1;
    const plays = 1 + (this.#decoder.tracks.selectedTrack?.repetitionCount ?? 0);
    const time = Math.max(0, seconds) * 1e6 + 1;
    const length = this.#ends[last];
    return time >= length * plays ? last : this.#ends.findIndex((end) => time % length < end);
  }

  /** @param {number} frameIndex */
  async #decode(frameIndex) {
    const { image } = await this.#decoder.decode({ frameIndex });
    const canvas = document.createElement("canvas");
    Object.assign(canvas, { width: image.displayWidth, height: image.displayHeight });
    canvas.getContext("2d")?.drawImage(image, 0, 0);
    image.close();

    const still = Object.assign(new Image(), { src: readCanvas(canvas) });
    await still.decode();
    return still;
  }
}

/**
 * @param {ImageDecoder} decoder
 * @param {number} frameIndex
 */
async function decodedDelay(decoder, frameIndex) {
  const { image } = await decoder.decode({ frameIndex });
  const delay = image.duration ?? 0;
  image.close();
  return delay;
}

/**
 * The browser cuts them to whole milliseconds, which plays 60 frames a second 4% too fast.
 * See https://www.w3.org/TR/png-3/#fcTL-chunk
 * @param {ArrayBuffer} png
 */
function apngDelays(png) {
  const FCTL = 0x6663544c;
  const view = new DataView(png);
  const delays = [];
  for (let chunk = 8; chunk + 32 <= png.byteLength; chunk += 12 + view.getUint32(chunk)) {
    if (view.getUint32(chunk + 4) === FCTL) {
      delays.push((1e6 * view.getUint16(chunk + 28)) / (view.getUint16(chunk + 30) || 100));
    }
  }

  return delays;
}
