// Writes down each frame as its changes from the one before, in chunks that each begin with a whole state.

import { animatedValues } from "./animated-values.js";
import { CanvasRecorder } from "./canvas-recorder.js";
import { versionOf } from "../player/canvases.js";
import { Looks } from "./looks.js";
import { Mirror } from "./mirror.js";
import { played } from "../player/player.js";
import { selectAll } from "../player/roots.js";
import { scrolledElements } from "../player/scrolling.js";
import { SmilRecorder, svgsThatHearEvents } from "./smil-recorder.js";
import { portable } from "./urls.js";

/**
 * A chunk ends when its changes come to this many characters, or to a few times its whole state if that is
 * more. So any frame is quick to reach, and whole states are a small part of the recording.
 */
const CHUNK_LENGTH = 250_000;
const STATES_IN_CHUNK = 8;
const MOST_FRAMES_IN_CHUNK = 600;

/** In seconds. A shorter hold is not worth a key frame. */
const SHORTEST_HOLD = 1;

export class Recorder {
  looks = new Looks();
  #canvases;
  #mirror;
  #smil = new SmilRecorder();

  /** @type {Map<Element, string>} */
  #animated = new Map();

  /** @type {Set<Element>} */
  #changed = new Set();

  /** @type {Map<Element, string>} */
  #lacks = new Map();

  /** @type {string[]} The whole state, then a line for each frame. */
  #lines = [];
  #length = 0;

  /** @type {string[]} */
  #chunks = [];

  /** @type {Stretch[]} The runs of frames that show one picture until a change, unless they are short. */
  holds = [];
  #lastChange = 0;

  /** @param {"auto" | "skia" | "chromium"} engine */
  constructor(engine) {
    this.#canvases = new CanvasRecorder(engine);
    this.#mirror = new Mirror({
      changed: (element) => this.#changed.add(element),
      removed: (element) => this.#remove(element),
    });
  }

  /** Call when a frame is complete. */
  recordFrame() {
    this.#mirror.update();
    this.#recordCanvases();
    this.#recordAnimatedValues();
    this.#smil.update(this.#mirror);
    this.#findLacks();
    this.#changed.forEach((element) => this.#noteLook(element));
    this.#changed.clear();
    this.looks.noteFrame();
    const changes = this.#mirror.takeChanges();
    this.#write(changes);
    if (changes.length > 0) {
      this.#endHold(played.frames - 1);
    }
  }

  /** The chunks that have been completed since the last call. */
  takeChunks() {
    return this.#chunks.splice(0);
  }

  endChunk() {
    if (this.#lines.length > 0) {
      this.#chunks.push(this.#lines.splice(0).join("\n"));
      this.#length = 0;
    }
  }

  /** @param {Change[]} changes */
  #write(changes) {
    if (this.#lines.length === 0) {
      this.#lines.push(JSON.stringify(this.#mirror.wholeState()));
    }

    // Whoever comes from the chunk before needs the changes of this one's first frame. Frame 0 has none.
    const line = JSON.stringify(played.frames === 1 ? [] : changes);
    this.#lines.push(line);
    this.#length += line.length;
    const room = Math.max(CHUNK_LENGTH, this.#lines[0].length * STATES_IN_CHUNK);
    if (this.#length > room || this.#lines.length > MOST_FRAMES_IN_CHUNK) {
      this.endChunk();
    }
  }

  /** @param {number} frame One on which something has changed. */
  #endHold(frame) {
    const seconds = ((frame - this.#lastChange) * settings.fpsDenominator) / settings.fpsNumerator;
    if (seconds >= SHORTEST_HOLD) {
      this.holds.push({ start: this.#lastChange, end: frame });
    }

    this.#lastChange = frame;
  }

  #recordCanvases() {
    for (const element of this.#changed) {
      if (element instanceof HTMLCanvasElement) {
        this.#canvases.add(element);
      }
    }

    this.#canvases.update(this.#mirror).forEach((canvas) => this.#changed.add(canvas));
  }

  #recordAnimatedValues() {
    const values = animatedValues(played.animations);
    for (const element of new Set([...this.#animated.keys(), ...values.keys()])) {
      const parts = values.get(element);
      const json = portable(JSON.stringify(parts ?? {}));
      if (json !== this.#animated.get(element)) {
        this.#mirror.setExtra(element, "animated", JSON.parse(json));
        this.#changed.add(element);
      }

      if (parts) {
        this.#animated.set(element, json);
      } else {
        this.#animated.delete(element);
      }
    }
  }

  #findLacks() {
    /** @type {Map<Element | null, string>} */
    const found = new Map();
    svgsThatHearEvents().forEach((svg) => found.set(svg, "SMIL that waits for an event"));
    selectAll("iframe").forEach((element) => found.set(element, "an iframe"));
    scrolledElements().forEach((element) => found.set(element, "scrolling"));

    for (const element of new Set([...this.#lacks.keys(), ...found.keys()])) {
      if (element && found.get(element) !== this.#lacks.get(element)) {
        this.#changed.add(element);
      }
    }

    found.delete(null);
    this.#lacks = /** @type {Map<Element, string>} */ (found);
  }

  /** @param {Element} element */
  #noteLook(element) {
    const isCanvas = element instanceof HTMLCanvasElement;
    const lack = isCanvas ? this.#canvases.lackOf(element) : (this.#lacks.get(element) ?? "");
    const extra = isCanvas && versionOf(element) > 0 ? "drawn" : "";
    this.looks.note(element, extra + (this.#animated.get(element) ?? ""), lack);
  }

  /** @param {Element} element */
  #remove(element) {
    this.looks.remove(element);
    this.#changed.delete(element);
    this.#animated.delete(element);
    this.#lacks.delete(element);
    this.#smil.remove(element);
    if (element instanceof HTMLCanvasElement) {
      this.#canvases.remove(element);
    }
  }
}
