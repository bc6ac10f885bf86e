import { icon, part, say, styled } from "../dom.js";
import { figure, messageOf, timecode } from "../words.js";
import { Picker } from "./picker.js";
import { keepPlace, recallPlace } from "./place.js";
import { Screen } from "./screen.js";
import { Speaker } from "./speaker.js";
import { Timeline } from "./timeline.js";

/** @import { Frames, Story } from "./answers.js" */

const ZOOM_STEP = 1.6;

/** The picture, its sound, its transport and its timeline, kept in step with each other. */
export class Studio {
  #canvas = part("picture", HTMLCanvasElement);
  #frameField = part("frame", HTMLInputElement);
  #scaleField = part("scale", HTMLSelectElement);
  #picker = new Picker();
  #speaker;
  #screen;
  #timeline = new Timeline({ seek: (frame) => this.#screen.seek(frame), loop: (range) => this.#loop(range) });
  #report;
  #name = "";
  /** @type {number | undefined} */
  #chosenScale;
  /** Whether the timeline is to go back to where it was, when it is next in sight. */
  #isAway = true;

  /** @param {(what: "picture" | "sound", fault?: string) => void} report With no fault, it works again. */
  constructor(report) {
    this.#report = report;
    this.#speaker = new Speaker((fault) => report("sound", fault));
    this.#screen = new Screen(this.#canvas, this.#speaker, {
      moved: () => this.#moved(),
      painted: (error) => this.#painted(error),
    });
    this.#listen();
  }

  /** What each key does. The buttons do the same. */
  get actions() {
    const [screen, timeline] = [this.#screen, this.#timeline];
    const stride = (/** @type {UIEvent & { shiftKey: boolean }} */ event) =>
      event.shiftKey ? Math.round(screen.story?.fps ?? 1) : 1;
    const zoom = (/** @type {number} */ factor) => () => {
      timeline.ruler.zoomBy(factor, screen.frame);
      timeline.ruler.reveal(screen.frame);
    };

    /** @type {Record<string, (event: KeyboardEvent | MouseEvent) => void>} */
    const actions = {
      " ": () => screen.toggle(),
      ArrowLeft: (event) => screen.seek(screen.frame - stride(event)),
      ArrowRight: (event) => screen.seek(screen.frame + stride(event)),
      Home: () => screen.seek(0),
      End: () => screen.seek(Infinity),
      "[": () => this.#back(this.#stops),
      "]": () => this.#on(this.#stops),
      ",": () => this.#back(timeline.edges),
      ".": () => this.#on(timeline.edges),
      i: () => this.#startLoop(),
      o: () => this.#endLoop(),
      l: () => this.#loop(screen.loop ? undefined : this.#scene),
      s: () => (timeline.snaps = !timeline.snaps),
      m: () => this.#mute(!this.#speaker.isMuted),
      "+": zoom(ZOOM_STEP),
      "=": zoom(ZOOM_STEP),
      "-": zoom(1 / ZOOM_STEP),
      0: zoom(0),
      Escape: () => this.#picker.clear(),
    };
    return actions;
  }

  get #frameCount() {
    return this.#screen.story?.frameCount ?? 1;
  }

  get #stops() {
    const { scenes = [], markers = [] } = this.#screen.story?.score ?? {};
    const stops = [...scenes.map((scene) => scene.start), ...markers.map((marker) => marker.frame)];
    return stops.toSorted((one, other) => one - other);
  }

  /** The one that is on show, or else the whole story. */
  get #scene() {
    const { frame, story } = this.#screen;
    const scene = story?.score.scenes.find(({ start, end }) => start <= frame && frame < end);
    return scene ?? { start: 0, end: this.#frameCount };
  }

  /**
   * @param {string} name
   * @param {Story | null} story
   */
  show(name, story) {
    part("timeline").hidden = !story;
    for (const control of part("preview").querySelectorAll(".transport :is(button, input, select)")) {
      control.toggleAttribute("disabled", !story);
    }

    if (!story) {
      return;
    }

    const screen = this.#screen;
    const isNew = story.hash !== screen.story?.hash;
    screen.story = story;
    part("length").textContent = `/ ${timecode(story.frameCount / story.fps)}`;
    part("mute").hidden = !story.sound;
    part("silent").hidden = Boolean(story.sound);
    this.#frameField.max = String(story.frameCount - 1);
    styled(part("preview"), { ratio: story.width / story.height });
    if (this.#isAway || name !== this.#name) {
      this.#returnTo(name, story);
    } else if (isNew) {
      this.#timeline.show(story);
      this.#picker.refresh(story);
    } else {
      return;
    }

    screen.scale = this.#chosenScale ?? fittingScale(story);
    this.#scaleField.value = String(screen.scale);
    this.#loop(screen.loop);
  }

  /** Pauses, and keeps the place. Call it while the timeline can still be measured. */
  leave() {
    this.#screen.pause();
    if (this.#isAway) {
      return;
    }

    const { ruler, rows, snaps } = this.#timeline;
    const { frame, loop } = this.#screen;
    const [scale, { isMuted }] = [this.#chosenScale, this.#speaker];
    const scrolled = part("scroller").scrollTop;
    keepPlace(this.#name, {
      frame,
      loop,
      sight: ruler.sight,
      scrolled,
      open: [...rows.open],
      snaps,
      isMuted,
      scale,
    });
    this.#isAway = true;
  }

  /**
   * @param {string} name
   * @param {Story} story
   */
  #returnTo(name, story) {
    const place = recallPlace(name);
    [this.#name, this.#isAway, this.#chosenScale] = [name, false, place.scale];
    Object.assign(this.#screen, { frame: place.frame, loop: place.loop });
    this.#mute(place.isMuted);
    this.#timeline.snaps = place.snaps;
    this.#timeline.rows.open = new Set(place.open);
    this.#timeline.show(story);
    this.#timeline.ruler.sight = place.sight;
    part("scroller").scrollTop = place.scrolled;
  }

  #listen() {
    const [screen, { actions }] = [this.#screen, this];
    const keys = { play: " ", first: "Home", back: "ArrowLeft", next: "ArrowRight", last: "End", mute: "m" };
    const ofTimeline = { "loop-start": "i", "loop-end": "o", loop: "l", snap: "s" };
    const ofZoom = { "zoom-in": "+", "zoom-out": "-", "zoom-fit": "0" };
    for (const [id, key] of Object.entries({ ...keys, ...ofTimeline, ...ofZoom })) {
      part(id).addEventListener("click", actions[key]);
    }

    this.#frameField.addEventListener("focus", () => screen.pause());
    this.#frameField.addEventListener("change", () => screen.seek(this.#frameField.valueAsNumber || 0));
    this.#scaleField.addEventListener("change", () => {
      screen.scale = this.#chosenScale = Number(this.#scaleField.value);
      screen.refresh();
    });
    this.#canvas.addEventListener("click", ({ clientX, clientY }) => {
      const { left, top, width, height } = this.#canvas.getBoundingClientRect();
      screen.pause();
      if (screen.story) {
        this.#picker.pick(screen.story, screen.frame, (clientX - left) / width, (clientY - top) / height);
      }
    });
  }

  /** @param {number[]} stops In order. */
  #back(stops) {
    this.#screen.seek(stops.findLast((stop) => stop < this.#screen.frame) ?? 0);
  }

  /** @param {number[]} stops In order. */
  #on(stops) {
    this.#screen.seek(stops.find((stop) => stop > this.#screen.frame) ?? Infinity);
  }

  #startLoop() {
    const { frame, loop } = this.#screen;
    this.#loop({ start: frame, end: loop && loop.end > frame ? loop.end : this.#frameCount });
  }

  #endLoop() {
    const { frame, loop } = this.#screen;
    this.#loop({ start: loop && loop.start <= frame ? loop.start : 0, end: frame + 1 });
  }

  /** @param {Frames | undefined} range What lies past the story's end is dropped. */
  #loop(range) {
    const end = Math.min(range?.end ?? 0, this.#frameCount);
    this.#screen.loop = range && range.start < end ? { start: range.start, end } : undefined;
    this.#timeline.showLoop(this.#screen.loop);
    this.#screen.refresh();
  }

  /** @param {boolean} isMuted */
  #mute(isMuted) {
    this.#speaker.isMuted = isMuted;
    part("mute").ariaPressed = String(isMuted);
    part("mute").replaceChildren(icon(isMuted ? "muted" : "sound"));
  }

  #moved() {
    const { frame, isPlaying, pace, story } = this.#screen;
    this.#timeline.point(frame);
    this.#picker.clear(frame);
    this.#frameField.value = String(frame);
    say(part("time"), timecode(frame / (story?.fps ?? 1)));
    say(part("pace"), pace === undefined ? "" : `${figure(pace)} fps`);
    const label = isPlaying ? "Pause" : "Play";
    if (part("play").ariaLabel !== label) {
      part("play").ariaLabel = label;
      part("play").replaceChildren(icon(isPlaying ? "pause" : "play"));
    }
  }

  /** @param {unknown} [error] */
  #painted(error) {
    part("screen").hidden &&= error !== undefined;
    part("no-picture").hidden = !part("screen").hidden;
    const fault =
      error && `Frame ${this.#screen.frame} did not load, and is being fetched again. ${messageOf(error)}`;
    this.#report("picture", fault ? String(fault) : undefined);
  }
}

/**
 * The smallest scale, and so the quickest, that looks sharp in the room that there is.
 * @param {Story} story
 */
function fittingScale({ width, height }) {
  const { clientWidth, clientHeight } = part("stage");
  const needed = Math.min(clientWidth / width, clientHeight / height) * Math.min(devicePixelRatio, 1.5);
  return [0.25, 0.5].find((scale) => scale >= needed) ?? 1;
}
