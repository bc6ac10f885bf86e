import { fill, icon, make, part, styled } from "../dom.js";
import { count, timecode } from "../words.js";

/** @import { Story, Stretch } from "../answers.js" */

const MOST_ELEMENTS = 500;
const PIXELS_PER_TICK = 70;
const TICK_SECONDS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 18_000, 86_400];

/** The ruler, the scenes and markers, and a row for each element that opens into its properties. */
export class Timeline {
  #ruler = part("ruler");
  #playhead = part("playhead");
  #frameCount = 1;
  #fps = 1;
  /** @type {Set<string>} The rows that are open, which stay so when the story changes. */
  #open = new Set();

  /** @param {(frame: number) => void} seek */
  constructor(seek) {
    const lanes = part("lanes");
    /** @param {PointerEvent} event */
    const scrub = (event) => {
      const { left, width } = this.#ruler.getBoundingClientRect();
      seek(((event.clientX - left) / width) * this.#frameCount);
    };
    lanes.addEventListener("pointerdown", (event) => {
      if (event.button === 0 && event.target instanceof Element && event.target.closest(".lane")) {
        lanes.setPointerCapture(event.pointerId);
        scrub(event);
      }
    });
    lanes.addEventListener(
      "pointermove",
      (event) => lanes.hasPointerCapture(event.pointerId) && scrub(event),
    );
    new ResizeObserver(() => this.#drawRuler()).observe(this.#ruler);
  }

  /** @param {Story} story */
  show({ frameCount, fps, score: { scenes, transitions, markers, elements } }) {
    [this.#frameCount, this.#fps] = [frameCount, fps];
    this.#ruler.ariaValueMax = String(frameCount - 1);
    this.#drawRuler();

    const cuts = scenes.map((scene) => this.#bar(scene, "scene", scene.name));
    cuts.push(...transitions.map((transition) => this.#bar(transition, "transition")));
    const flags = markers.map(({ name, frame }, index) =>
      this.#placed(
        make("span", { className: "marker", title: `${name}: frame ${frame}` }, name),
        frame,
        markers[index + 1]?.frame,
      ),
    );
    const rows = Object.entries({ Scenes: cuts, Markers: flags }).filter(([, items]) => items.length > 0);
    part("outline").replaceChildren(...rows.map(([label, items]) => row(label, items)));

    const left = elements.length - MOST_ELEMENTS;
    fill(part("tracks"), [frameCount, elements], () => [
      ...elements
        .slice(0, MOST_ELEMENTS)
        .flatMap(({ name, tracks }, index) => this.#rowsOf(name, tracks, `${index} ${name}`)),
      ...(left > 0 ? [make("p", { className: "muted" }, `and ${count(left, "more element")}`)] : []),
    ]);
  }

  /** @param {number} frame */
  point(frame) {
    styled(this.#playhead, { start: this.#share(frame) });
    this.#ruler.ariaValueNow = String(frame);
    this.#ruler.ariaValueText = `Frame ${frame}, ${timecode(frame / this.#fps)}`;
  }

  #drawRuler() {
    const seconds = this.#frameCount / this.#fps;
    const step =
      TICK_SECONDS.find((length) => (length / seconds) * this.#ruler.clientWidth >= PIXELS_PER_TICK) ??
      seconds;
    const times = Array.from({ length: Math.ceil(seconds / step - 0.5) }, (_, index) => index * step);
    this.#ruler.replaceChildren(
      ...times.map((time) =>
        this.#placed(make("span", { className: "tick" }, timecode(time, step < 1 ? 1 : 0)), time * this.#fps),
      ),
    );
  }

  /**
   * @param {string} name
   * @param {Stretch[]} tracks
   * @param {string} key
   */
  #rowsOf(name, tracks, key) {
    const button = make("button", { title: name }, icon("next"), name);
    const properties = make("div", { className: "properties" });
    const update = () => {
      const shown = this.#open.has(key) ? [...Map.groupBy(tracks, (track) => track.name)] : [];
      button.ariaExpanded = String(this.#open.has(key));
      properties.replaceChildren(...shown.map(([property, own]) => row(property, this.#bars(own))));
    };
    button.addEventListener("click", () => {
      if (!this.#open.delete(key)) {
        this.#open.add(key);
      }

      update();
    });
    update();
    return [row(button, this.#bars(tracks)), properties];
  }

  /**
   * Tracks that overlap, or are too close to tell apart, become one bar.
   * @param {Stretch[]} tracks
   */
  #bars(tracks) {
    /** @type {{ names: Set<string>, start: number, end: number }[]} */
    const runs = [];
    for (const { name, start, end } of tracks.toSorted((one, other) => one.start - other.start)) {
      const last = runs.at(-1);
      if (last && start <= last.end + this.#frameCount / 1000) {
        last.names.add(name);
        last.end = Math.max(last.end, end);
      } else {
        runs.push({ names: new Set([name]), start, end });
      }
    }

    return runs.map(({ names, start, end }) => this.#bar({ name: [...names].join(", "), start, end }));
  }

  /** @param {Stretch} stretch */
  #bar({ name, start, end }, kind = "", label = "") {
    return this.#placed(
      make("span", { className: `stretch ${kind}`, title: `${name}: frames ${start} to ${end - 1}` }, label),
      start,
      end,
    );
  }

  /**
   * @param {HTMLElement} element
   * @param {number} start
   */
  #placed(element, start, end = this.#frameCount) {
    return styled(element, { start: this.#share(start), length: this.#share(end - start) });
  }

  /** @param {number} frames */
  #share(frames) {
    return `${(100 * frames) / this.#frameCount}%`;
  }
}

/**
 * @param {HTMLElement | string} label
 * @param {HTMLElement[]} items
 */
function row(label, items) {
  const heading = typeof label === "string" ? make("span", { title: label }, label) : label;
  return make("div", { className: "row" }, heading, make("div", { className: "lane" }, ...items));
}
