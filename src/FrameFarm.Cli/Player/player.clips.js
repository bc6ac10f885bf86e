/**
 * @import { Starter } from "./player.starter.js"
 * @typedef {{ url: string, start: number, end: number }} Clip Frames of the story, up to but not including
 * the end.
 */

/** The pause before each new attempt at a clip. The last is repeated, and comes with a message. */
const RETRY_MILLISECONDS = [0, 500, 1000, 3000];

/** A clip that is awaited, and of which nothing has come for so long, has failed. */
const STALL_MILLISECONDS = 15_000;

class ClipFailure extends Error {}

/**
 * Shows one clip at a time. Each has its own video, which comes into view only when it has a picture, so no
 * cut flashes.
 */
export class ClipPlayer {
  /** @type {Map<Clip, HTMLVideoElement>} */
  #videos = new Map();
  /** @type {Clip | undefined} */
  #shown;
  #screen;
  #fps;
  #starter;
  #report;

  /**
   * @param {HTMLElement} screen
   * @param {number} fps
   * @param {Starter} starter
   * @param {(isLoading: boolean, fault: string) => void} report
   */
  constructor(screen, fps, starter, report) {
    this.#screen = screen;
    this.#fps = fps;
    this.#starter = starter;
    this.#report = report;
  }

  /** The frame of the story that is in view. */
  get frame() {
    const clip = this.#shown;
    return clip
      ? Math.min(clip.start + Math.floor(this.load(clip).currentTime * this.#fps), clip.end - 1)
      : 0;
  }

  /** @param {Clip} clip */
  load(clip) {
    const video =
      this.#videos.get(clip) ??
      this.#screen.appendChild(
        Object.assign(document.createElement("video"), { src: clip.url, preload: "auto", playsInline: true }),
      );
    this.#videos.set(clip, video);
    return video;
  }

  pause() {
    this.#videos.forEach((video) => video.pause());
  }

  /**
   * Shows a still frame.
   * @param {Clip} clip
   * @param {number} frame
   * @param {AbortSignal} signal
   */
  seek(clip, frame, signal) {
    return this.#persist(clip, signal, () => this.#show(clip, frame, signal));
  }

  /**
   * Plays a clip to its end, or as a loop until the signal. If it breaks off, it goes on from there.
   * @param {Clip | null} clip
   * @param {AbortSignal} signal
   */
  async play(clip, signal, loop = false) {
    signal.throwIfAborted();
    if (!clip) {
      return;
    }

    const video = Object.assign(this.load(clip), { loop });
    let frame = clip.start;
    this.#report(true, "");
    await this.#persist(clip, signal, async () => {
      await this.#show(clip, frame, signal);
      this.#report(false, "");
      const over = new AbortController();
      const options = { signal: AbortSignal.any([signal, over.signal]) };
      video.addEventListener("waiting", () => this.#report(true, ""), options);
      video.addEventListener("playing", () => this.#report(false, ""), options);
      try {
        // A video that fails refuses to start too, and the failure says more.
        const started = this.#starter
          .start(video, options.signal)
          .catch((error) => video.error || Promise.reject(error));
        await Promise.all([started, eventOf(video, "ended", options.signal)]);
      } finally {
        over.abort();
        frame = this.frame;
      }
    });
  }

  /**
   * Fetches a clip again and again, until the work on it is done or the signal comes.
   * @param {Clip} clip
   * @param {AbortSignal} signal
   * @param {() => Promise<void>} work
   */
  async #persist(clip, signal, work) {
    for (let failures = 0; ; failures++) {
      try {
        return await work();
      } catch (error) {
        signal.throwIfAborted();
        if (!(error instanceof ClipFailure)) {
          throw error;
        }
      }

      const last = RETRY_MILLISECONDS.length - 1;
      const fault = `${decodeURIComponent(clip.url)} cannot be played. Keep the clips' folder beside this page, and check the connection. Trying again…`;
      this.#report(true, failures >= last ? fault : "");
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS[Math.min(failures, last)]));
      signal.throwIfAborted();
      this.load(clip).load();
    }
  }

  /**
   * @param {Clip} clip
   * @param {number} frame
   * @param {AbortSignal} signal
   */
  async #show(clip, frame, signal) {
    const video = this.load(clip);
    if (video.readyState === video.HAVE_NOTHING) {
      await eventOf(video, "loadeddata", signal);
    }

    // The middle of a frame's time is safe from rounding.
    video.currentTime = (frame - clip.start + 0.5) / this.#fps;
    await eventOf(video, "seeked", signal);
    this.#shown = clip;
    this.#videos.forEach((other) => other.classList.toggle("shown", other === video));
  }
}

/**
 * Waits for an event of a video, unless that fails or the signal comes first.
 * @param {HTMLVideoElement} video
 * @param {string} type
 * @param {AbortSignal} signal
 */
function eventOf(video, type, signal) {
  const settled = new AbortController();
  const options = { signal: settled.signal };
  return new Promise((resolve, reject) => {
    const fail = () => reject(new ClipFailure());
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason), options);
    video.addEventListener(type, resolve, options);
    video.addEventListener("error", fail, options);
    watchForStall(video, fail, settled.signal);
    if (video.error) {
      fail();
    }
  }).finally(() => settled.abort());
}

/**
 * A request that is never answered raises no error.
 * @param {HTMLVideoElement} video
 * @param {() => void} stalled
 * @param {AbortSignal} signal
 */
function watchForStall(video, stalled, signal) {
  let hasMoved = false;
  for (const type of ["progress", "timeupdate"]) {
    video.addEventListener(type, () => (hasMoved = true), { signal });
  }

  const timer = setInterval(() => {
    if (!hasMoved && !document.hidden && video.readyState < video.HAVE_FUTURE_DATA) {
      stalled();
    }

    hasMoved = false;
  }, STALL_MILLISECONDS);
  signal.addEventListener("abort", () => clearInterval(timer));
}
