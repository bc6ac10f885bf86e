import { call } from "../api.js";
import { sleep } from "../dom.js";

/** @import { Frames, Story } from "./answers.js" */
/** @import { Speaker } from "./speaker.js" */

/** While one frame is being painted, another can be on its way and a third be decoded. */
const FRAMES_AHEAD = 3;

/** Playing passes over a frame that fails, but stops when this many do in a row. */
const MOST_FAILURES = 4;

/** The milliseconds before a frame that has failed is fetched again. They double with each failure. */
const [FIRST_WAIT, LONGEST_WAIT] = [250, 4000];

/** Shows the engine's frames on a canvas, one by one or in time with the sound. */
export class Screen {
  /** The frame that is wanted. The canvas's data-frame is the one that it shows. */
  frame = 0;
  scale = 1;
  /** @type {Story | undefined} */
  story;
  /** @type {Frames | undefined} What playing goes round, if not the whole story. */
  loop;

  #canvas;
  #speaker;
  #listener;
  #isStale = false;
  #isFetching = false;
  #wait = FIRST_WAIT;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #retry;
  /** @type {AbortController | undefined} */
  #playing;
  /** @type {number[]} When each frame of the last second of playing was shown. */
  #shownAt = [];
  /** The seconds that a frame has lately taken to come. */
  #delay = 0;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Speaker} speaker
   * @param {{ moved(): void, painted(error?: unknown): void }} listener
   */
  constructor(canvas, speaker, listener) {
    this.#canvas = canvas;
    this.#speaker = speaker;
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

  pause() {
    if (this.isPlaying) {
      this.seek(this.frame);
    }
  }

  /** Takes up a new story, scale or loop, playing or not as before. */
  refresh() {
    const wasPlaying = this.isPlaying;
    this.seek(this.frame);
    if (wasPlaying) {
      this.toggle();
    }
  }

  toggle() {
    if (this.isPlaying || !this.story) {
      this.pause();
      return;
    }

    const range = this.loop ?? { start: 0, end: this.story.frameCount };
    if (this.frame < range.start || this.frame >= range.end) {
      this.seek(range.start);
    }

    const { signal } = (this.#playing = new AbortController());
    clearTimeout(this.#retry);
    this.#shownAt = [];
    this.#delay = 0;
    this.#listener.moved();
    this.#play(this.story, range, signal).catch((error) => {
      if (!signal.aborted) {
        this.#listener.painted(error);
        this.pause();
      }
    });
  }

  /** Asks for one frame at a time, and always for the latest wanted, so that scrubbing builds up no queue. */
  async #catchUp() {
    while (this.#isStale && !this.#isFetching) {
      [this.#isStale, this.#isFetching] = [false, true];
      clearTimeout(this.#retry);
      const frame = this.frame;
      try {
        const picture = await this.#fetch(frame);
        if (!this.isPlaying || frame === this.frame) {
          this.#draw(frame, picture);
        }
      } catch (error) {
        this.#listener.painted(error);
        this.#retry = setTimeout(() => this.isPlaying || this.seek(this.frame), this.#wait);
        this.#wait = Math.min(2 * this.#wait, LONGEST_WAIT);
      }

      this.#isFetching = false;
    }
  }

  /**
   * Plays in a loop and in real time, leaving out the frames that the engine has no time for.
   * @param {Story} story
   * @param {Frames} range
   * @param {AbortSignal} signal
   */
  async #play(story, range, signal) {
    const { fps } = story;
    const first = this.frame;
    const clock = (await this.#speaker.play(story, first, range, signal)) ?? stopwatch();
    const queue = [];
    for (let step = 0, failures = 0; ;) {
      signal.throwIfAborted();
      while (queue.length < FRAMES_AHEAD) {
        // A slow engine is asked for the frame that will be due when it comes, or it would trail the sound.
        step = Math.max(step + 1, Math.ceil((clock() + this.#delay) * fps));
        const frame = range.start + ((first - range.start + step) % (range.end - range.start));
        const fetching = this.#fetchTimed(frame);
        // A failure is met when the frame's turn comes, if it does.
        fetching.catch(() => {});
        queue.push({ frame, fetching, due: step / fps });
      }

      const [{ frame, fetching, due }] = queue.splice(0, 1);
      const picture = await fetching.catch((error) => {
        if (++failures >= MOST_FAILURES) {
          throw error;
        }
      });
      while (clock() < due && !signal.aborted) {
        await sleep(1000 * (due - clock()));
      }

      if (picture && !signal.aborted) {
        failures = 0;
        this.#showInTurn(frame, picture);
      }
    }
  }

  /**
   * @param {number} frame
   * @param {ImageBitmap} picture
   */
  #showInTurn(frame, picture) {
    const now = performance.now();
    this.#shownAt = [
      ...this.#shownAt.filter((time, index, all) => time > now - 1000 || index >= all.length - 2),
      now,
    ];
    this.frame = frame;
    this.#draw(frame, picture);
    this.#listener.moved();
  }

  /** @param {number} frame */
  async #fetchTimed(frame) {
    const taken = stopwatch();
    const picture = await this.#fetch(frame);

    // One slow frame, such as a scene's first, must not make playing leap.
    this.#delay += (Math.min(taken(), 2 * this.#delay + 0.3) - this.#delay) / 2;
    return picture;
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
    this.#wait = FIRST_WAIT;
    this.#listener.painted();
  }
}

/** Gives the seconds since it was made. */
function stopwatch() {
  const began = performance.now();
  return () => (performance.now() - began) / 1000;
}
