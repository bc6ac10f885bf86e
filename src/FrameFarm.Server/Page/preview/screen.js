import { call } from "../api.js";
import { sleep } from "../dom.js";

/** @import { Story } from "../answers.js" */

/** While one frame is being painted, another can be on its way and a third be decoded. */
const FRAMES_AHEAD = 3;

/** Shows the engine's frames on a canvas, one by one or in time. */
export class Screen {
  /** The frame that is wanted. The canvas's data-frame is the one that it shows. */
  frame = 0;
  scale = 1;
  /** @type {Story | undefined} */
  story;

  #canvas;
  #listener;
  #isStale = false;
  #isFetching = false;
  /** @type {AbortController | undefined} */
  #playing;
  /** @type {number[]} When each frame of the last second of playing was shown. */
  #shownAt = [];

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {{ moved(): void, painted(error?: unknown): void }} listener
   */
  constructor(canvas, listener) {
    this.#canvas = canvas;
    this.#listener = listener;
  }

  get isPlaying() {
    return this.#playing !== undefined;
  }

  /** The frames a second that playing achieves. */
  get pace() {
    const times = this.#shownAt;
    return this.isPlaying && times.length > 2
      ? (1000 * (times.length - 1)) / (times[times.length - 1] - times[0])
      : undefined;
  }

  /**
   * Pauses on a frame.
   * @param {number} frame
   */
  seek(frame) {
    this.#playing?.abort();
    this.#playing = undefined;
    if (this.story) {
      this.frame = Math.max(0, Math.min(Math.floor(frame), this.story.frameCount - 1));
      this.#isStale = true;
      this.#listener.moved();
      this.#catchUp();
    }
  }

  /** Takes up a new story or scale, playing or not as before. */
  refresh() {
    const wasPlaying = this.isPlaying;
    this.seek(this.frame);
    if (wasPlaying) {
      this.toggle();
    }
  }

  toggle() {
    if (this.isPlaying || !this.story) {
      this.seek(this.frame);
      return;
    }

    const { signal } = (this.#playing = new AbortController());
    this.#shownAt = [];
    this.#listener.moved();
    this.#play(this.story, signal).catch((error) => {
      if (!signal.aborted) {
        this.#playing = undefined;
        this.#listener.moved();
        this.#listener.painted(error);
      }
    });
  }

  /** Asks for one frame at a time, and always for the latest wanted, so that scrubbing builds up no queue. */
  async #catchUp() {
    while (this.#isStale && !this.#isFetching) {
      [this.#isStale, this.#isFetching] = [false, true];
      const frame = this.frame;
      await this.#fetch(frame).then((picture) => this.#draw(frame, picture), this.#listener.painted);
      this.#isFetching = false;
    }
  }

  /**
   * Plays in a loop and in real time, leaving out the frames that the engine has no time for.
   * @param {Story} story
   * @param {AbortSignal} signal
   */
  async #play({ fps, frameCount }, signal) {
    const [first, began] = [this.frame, performance.now()];
    const queue = [];
    for (let step = 0; ;) {
      while (queue.length < FRAMES_AHEAD) {
        step = Math.max(step + 1, Math.ceil(((performance.now() - began) * fps) / 1000));
        const frame = (first + step) % frameCount;
        const fetching = this.#fetch(frame);
        // A failure is met when the frame's turn comes, if it does.
        fetching.catch(() => {});
        queue.push({ frame, fetching, due: began + (1000 * step) / fps });
      }

      const [{ frame, fetching, due }] = queue.splice(0, 1);
      const [picture] = await Promise.all([fetching, sleep(due - performance.now())]);
      signal.throwIfAborted();
      const now = performance.now();
      this.#shownAt = [
        ...this.#shownAt.filter((time, index, all) => time > now - 1000 || index >= all.length - 2),
        now,
      ];
      this.frame = frame;
      this.#draw(frame, picture);
      this.#listener.moved();
    }
  }

  /** @param {number} frame */
  async #fetch(frame) {
    const response = await call(`preview/frames/${frame}?scale=${this.scale}`);
    return createImageBitmap(await response.blob());
  }

  /**
   * @param {number} frame
   * @param {ImageBitmap} picture
   */
  #draw(frame, picture) {
    const canvas = this.#canvas;
    if (canvas.width !== picture.width || canvas.height !== picture.height) {
      [canvas.width, canvas.height] = [picture.width, picture.height];
    }

    canvas.getContext("bitmaprenderer")?.transferFromImageBitmap(picture);
    canvas.dataset.frame = String(frame);
    this.#listener.painted();
  }
}
