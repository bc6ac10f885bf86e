// Records what each canvas shows.

import { isWebGl, kindOf, noteDrawing, readCanvas, versionOf } from "../player/canvases.js";
import { isInSight } from "./looks.js";

/** @import { Mirror } from "./mirror.js" */

/**
 * Where Chromium may paint, it is quicker at that than at handing over a picture of more characters than this
 * for each frame. A picture that is drawn once may have any size.
 */
const LARGEST_MOVING_PICTURE = 500_000;
const MOST_LARGE_PICTURES = 10;

export class CanvasRecorder {
  /** @type {Map<HTMLCanvasElement, {version: number, size: string, picture: string, large: number, lack: string}>} */
  #canvases = new Map();
  #engine;

  /** @param {"auto" | "skia" | "chromium"} engine */
  constructor(engine) {
    this.#engine = engine;
  }

  /** @param {HTMLCanvasElement} canvas */
  add(canvas) {
    const state = this.#canvases.get(canvas) ?? { version: 0, size: "", picture: "", large: 0, lack: "" };
    this.#canvases.set(canvas, state);

    // A new size clears it, even if that came by an attribute.
    const size = `${canvas.width} ${canvas.height}`;
    if (size !== state.size && state.picture) {
      noteDrawing(canvas);
    }

    state.size = size;
  }

  /** @param {HTMLCanvasElement} canvas */
  remove(canvas) {
    this.#canvases.delete(canvas);
  }

  /**
   * What the recording lacks of a canvas, if anything.
   * @param {HTMLCanvasElement} canvas
   */
  lackOf(canvas) {
    return this.#canvases.get(canvas)?.lack ?? "";
  }

  /**
   * Records the canvases that are in sight and have changed, and gives those.
   * @param {Mirror} mirror
   */
  update(mirror) {
    const changed = [];
    for (const [canvas, state] of this.#canvases) {
      const lack = state.lack || this.#lackOfKind(canvas);
      const isStale = lack ? lack !== state.lack : state.version !== versionOf(canvas) && isInSight(canvas);
      if (!isStale) {
        continue;
      }

      changed.push(canvas);
      state.version = versionOf(canvas);
      state.lack = lack || this.#record(canvas, state, mirror);
    }

    return changed;
  }

  /** @param {HTMLCanvasElement} canvas */
  #lackOfKind(canvas) {
    if (this.#engine === "chromium") {
      return "a canvas";
    }

    if (isWebGl(canvas)) {
      return this.#engine === "skia" ? "" : "WebGL";
    }

    const kind = kindOf(canvas);
    return kind === "offscreen" || kind === "webgpu" ? `a canvas of the kind "${kind}"` : "";
  }

  /**
   * Gives what keeps it from being recorded from now on, if anything.
   * @param {HTMLCanvasElement} canvas
   * @param {{picture: string, large: number}} state
   * @param {Mirror} mirror
   */
  #record(canvas, state, mirror) {
    let picture;
    try {
      picture = canvas.width > 0 && canvas.height > 0 ? readCanvas(canvas) : "";
    } catch {
      return "a canvas with a picture from another site";
    }

    if (picture === state.picture) {
      return "";
    }

    state.picture = picture;
    state.large += picture.length > LARGEST_MOVING_PICTURE ? 1 : 0;
    if (state.large > MOST_LARGE_PICTURES && this.#engine === "auto") {
      return "a canvas that is quicker to capture than to record";
    }

    mirror.setExtra(canvas, "picture", picture);
    return "";
  }
}
