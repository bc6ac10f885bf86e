import { part, say, styled } from "../dom.js";
import { timecode } from "../words.js";
import { Rows } from "./rows.js";
import { Ruler } from "./ruler.js";

/** @import { Frames, Story } from "./answers.js" */

const SNAP_PIXELS = 7;

/** A pointer that moves less than this has clicked, and not dragged. */
const CLICK_PIXELS = 4;

/** The timeline as a control: it scrubs, snaps, and marks a range to loop. */
export class Timeline {
  ruler = new Ruler();
  rows = new Rows();
  /** @type {number[]} The frames on which something starts or ends. */
  edges = [];

  #lanes = part("lanes");
  #listener;
  #frameCount = 1;
  #fps = 1;
  #snaps = true;
  /** @type {{ x: number, frame: number, bar?: Frames, marksLoop: boolean, isDrag: boolean } | undefined} */
  #press;

  /** @param {{ seek(frame: number): void, loop(range: Frames): void }} listener */
  constructor(listener) {
    this.#listener = listener;
    this.#lanes.addEventListener("pointerdown", (event) => this.#onPress(event));
    this.#lanes.addEventListener("pointermove", (event) => this.#onMove(event));
    this.#lanes.addEventListener("pointerup", (event) => this.#onRelease(event));
    this.#lanes.addEventListener("dblclick", () => this.#press?.bar && listener.loop(this.#press.bar));
  }

  get snaps() {
    return this.#snaps;
  }

  set snaps(snaps) {
    this.#snaps = snaps;
    part("snap").ariaPressed = String(snaps);
  }

  /** @param {Story} story */
  show(story) {
    const { scenes, transitions, markers, elements } = story.score;
    [this.#frameCount, this.#fps] = [story.frameCount, story.fps];
    this.ruler.show(story);
    this.rows.show(story);
    const tracks = [...elements, ...story.media].flatMap((row) => row.tracks);
    const ends = [...scenes, ...transitions, ...tracks].flatMap(({ start, end }) => [start, end]);
    const edges = new Set([0, story.frameCount, ...ends, ...markers.map((marker) => marker.frame)]);
    this.edges = [...edges].toSorted((one, other) => one - other);
  }

  /** @param {number} frame */
  point(frame) {
    styled(part("playhead"), { start: frame / this.#frameCount });
    part("ruler").ariaValueNow = String(frame);
    part("ruler").ariaValueText = `Frame ${frame}, ${timecode(frame / this.#fps)}`;

    // The start of a bar that is being clicked may be out of sight, and the bar must stay under the pointer.
    if (!this.#lanes.matches(":active")) {
      this.ruler.reveal(frame);
    }
  }

  /** @param {Frames | undefined} range */
  showLoop(range) {
    part("looped").hidden = !range;
    part("loop").ariaPressed = String(Boolean(range));
    say(part("loop-frames"), range && `Loop ${range.start} to ${range.end - 1}`);
    if (range) {
      const [start, length] = [range.start / this.#frameCount, (range.end - range.start) / this.#frameCount];
      styled(part("looped"), { start, length });
    }
  }

  /** @param {PointerEvent} event */
  #onPress(event) {
    const { target } = event;
    this.#press = undefined;
    if (event.button !== 0 || !(target instanceof Element) || !target.closest(".lane")) {
      return;
    }

    const bar = target.closest("[data-start]");
    this.#press = {
      x: event.clientX,
      frame: this.#frameUnder(event),
      bar:
        bar instanceof HTMLElement
          ? { start: Number(bar.dataset.start), end: Number(bar.dataset.end) }
          : undefined,
      marksLoop: event.shiftKey,
      isDrag: false,
    };
    this.#lanes.setPointerCapture(event.pointerId);

    // A finger may be about to scroll, and a press on a bar to become a drag.
    if (event.pointerType !== "touch" && !bar && !event.shiftKey) {
      this.#listener.seek(this.#press.frame);
    }
  }

  /** @param {PointerEvent} event */
  #onMove(event) {
    const press = this.#press;
    if (!press || !this.#lanes.hasPointerCapture(event.pointerId)) {
      return;
    }

    press.isDrag ||= Math.abs(event.clientX - press.x) >= CLICK_PIXELS;
    if (!press.isDrag) {
      return;
    }

    const frame = this.#frameUnder(event);
    if (!press.marksLoop) {
      this.#listener.seek(frame);
    } else if (frame !== press.frame) {
      this.#listener.loop({ start: Math.min(frame, press.frame), end: Math.max(frame, press.frame) });
    }
  }

  /** @param {PointerEvent} event */
  #onRelease(event) {
    const press = this.#press;
    if (press && !press.isDrag && this.#lanes.hasPointerCapture(event.pointerId)) {
      this.#listener.seek(press.bar?.start ?? press.frame);
    }
  }

  /**
   * Alt does the opposite of what the Snap button says.
   * @param {PointerEvent} event
   */
  #frameUnder(event) {
    const exact = Math.max(0, Math.min(this.ruler.frameAt(event.clientX), this.#frameCount));
    const distance = (/** @type {number} */ edge) => Math.abs(edge - exact);
    const nearest = this.edges.reduce(
      (best, edge) => (distance(edge) < distance(best) ? edge : best),
      Infinity,
    );
    const isNear = distance(nearest) * this.ruler.pixelsPerFrame <= SNAP_PIXELS;
    return isNear && this.#snaps !== event.altKey ? nearest : Math.floor(exact);
  }
}
