import { fill, icon, make, part, styled } from "../dom.js";
import { count } from "../words.js";
import { addWaveform, forgetOtherWaveforms } from "./waveforms.js";

/** @import { MediaLane, MovingElement, Story, Stretch } from "./answers.js" */

const MOST_ELEMENTS = 500;

/** A row with more moves than this joins those that touch. */
const MOST_BARS = 60;

/** Draws the timeline's rows: the scenes and markers, the media, and the elements scene by scene. */
export class Rows {
  /** @type {Set<string>} Those that are open, which stay so when the story changes. */
  open = new Set();
  #frameCount = 1;

  /** @param {Story} story */
  show({ frameCount, media, score: { scenes, transitions, markers, elements } }) {
    this.#frameCount = frameCount;
    fill(part("outline"), [frameCount, scenes, transitions, markers], () => {
      const cuts = [
        ...scenes.map((scene) => this.#bar(scene, "scene", scene.name)),
        ...transitions.map((transition) => this.#bar(transition, "transition")),
      ];
      const flags = markers.map(({ name, frame }, index) => {
        const flag = make("span", { className: "marker", title: `${name}: frame ${frame}` }, name);
        return this.#placed(flag, frame, markers[index + 1]?.frame ?? frameCount);
      });
      return Object.entries({ Scenes: cuts, Markers: flags })
        .filter(([, items]) => items.length > 0)
        .map(([label, items]) => row(make("span", {}, label), items));
    });

    forgetOtherWaveforms(media.map((lane) => lane.waveform));
    fill(part("media"), [frameCount, media], () => media.map((lane) => this.#mediaRow(lane)));
    fill(part("tracks"), [frameCount, elements], () => this.#elementRows(elements));
  }

  /** @param {MediaLane} lane */
  #mediaRow({ kind, name, tracks, waveform }) {
    const bars = tracks.map((track) => this.#bar(track, kind, kind === "sound" ? "" : track.name));
    const drawn = row(
      make("span", { title: name }, icon(kind === "clip" ? "film" : kind), name.replace(/^.*\//, "")),
      bars,
    );
    drawn.dataset.kind = kind;
    if (waveform && drawn.lastChild instanceof HTMLElement) {
      addWaveform(drawn.lastChild, waveform);
    }

    return drawn;
  }

  /** @param {MovingElement[]} elements */
  #elementRows(elements) {
    const groups = Map.groupBy(elements.slice(0, MOST_ELEMENTS), (element) => element.scene);
    const hasScenes = elements.some((element) => element.scene !== null);
    const rows = [...groups].map(([scene, own]) => {
      const heading = row(make("h3", {}, scene ?? "Outside the scenes"), []);
      const alike = Map.groupBy(own, ({ name, text }) => `${name}\n${text}`);
      const ofElements = own.flatMap((element) => {
        const twins = alike.get(`${element.name}\n${element.text}`) ?? [];
        return this.#rowsOf(element, twins.length > 1 ? twins.indexOf(element) + 1 : undefined);
      });
      return make("div", { className: "group" }, ...(hasScenes ? [heading] : []), ...ofElements);
    });
    const left = elements.length - MOST_ELEMENTS;
    return left > 0
      ? [...rows, make("p", { className: "muted" }, `and ${count(left, "more element")}`)]
      : rows;
  }

  /**
   * @param {MovingElement} element
   * @param {number} [number] Tells it from others in its scene that have its name and its text.
   */
  #rowsOf({ name, scene, text, tracks }, number) {
    const note = [number && `(${number})`, text].filter(Boolean).join(" ");
    const key = JSON.stringify([scene, name, note]);
    const button = make("button", { title: `${name} ${note}`.trim() }, icon("next"), name);
    button.append(note && make("span", { className: "muted" }, ` ${note}`));
    const properties = make("div", { className: "properties" });
    const update = () => {
      const shown = this.open.has(key) ? [...Map.groupBy(tracks, (track) => track.name)] : [];
      button.ariaExpanded = String(this.open.has(key));
      properties.replaceChildren(
        ...shown.map(([property, own]) => row(make("span", { title: property }, property), this.#bars(own))),
      );
    };
    button.addEventListener("click", () => {
      if (!this.open.delete(key)) {
        this.open.add(key);
      }

      update();
    });
    update();
    return [row(button, this.#bars(tracks)), properties];
  }

  /**
   * Tracks that start together are one move. A later move lies over an earlier one, so each can be clicked.
   * @param {Stretch[]} tracks
   */
  #bars(tracks) {
    const isCrowded = new Set(tracks.map((track) => track.start)).size > MOST_BARS;
    /** @type {{ names: Set<string>, start: number, end: number }[]} */
    const moves = [];
    for (const { name, start, end } of tracks.toSorted((one, other) => one.start - other.start)) {
      const last = moves.at(-1);
      if (last && start <= (isCrowded ? last.end + this.#frameCount / 1000 : last.start)) {
        last.names.add(name);
        last.end = Math.max(last.end, end);
      } else {
        moves.push({ names: new Set([name]), start, end });
      }
    }

    return moves.map(({ names, start, end }) =>
      this.#bar({ name: [...names].join(", "), start, end }, "move"),
    );
  }

  /**
   * @param {Stretch} stretch
   * @param {string} kind
   */
  #bar({ name, start, end }, kind, label = "") {
    const title = `${name}: frames ${start} to ${end - 1}`;
    const bar = make("span", { className: `stretch ${kind}`, title }, label && make("span", {}, label));
    return this.#placed(bar, start, end);
  }

  /**
   * @param {HTMLElement} element
   * @param {number} start
   * @param {number} end
   */
  #placed(element, start, end) {
    Object.assign(element.dataset, { start, end });
    return styled(element, { start: start / this.#frameCount, length: (end - start) / this.#frameCount });
  }
}

/**
 * @param {HTMLElement} heading
 * @param {HTMLElement[]} items
 */
function row(heading, items) {
  const lane = make("div", { className: "lane" });
  items.forEach((item) => lane.append(item));
  return make("div", { className: "row" }, heading, lane);
}
