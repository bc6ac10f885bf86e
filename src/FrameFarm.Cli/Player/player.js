import { ClipPlayer } from "./player.clips.js";
import { listenForKeys } from "./player.keys.js";
import { Sound } from "./player.sound.js";
import { Starter } from "./player.starter.js";

/**
 * @import { Clip } from "./player.clips.js"
 * @typedef {{ label: string, target: string }} Choice
 * @typedef {{ id: string, waits: boolean, isEnding: boolean, main: Clip | null, loop: Clip | null,
 * exit: Clip | null, choices: Choice[] }} Scene
 * @typedef {"forward" | "backward"} Direction
 */

/** With the last picture's delay, a jump takes under a second. */
const JUMP_MILLISECONDS = 900;

/** A scene that is shorter leaves the viewer no time to press Rewind again. */
const BRIEF_SECONDS = 2;

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {{ fps: number, hasSound: boolean, scenes: Scene[] }} */
const { fps, hasSound, scenes } = JSON.parse(part("story").textContent);

/** @param {Scene} scene */
const clipsOf = (scene) => [scene.main, scene.loop, scene.exit].filter((clip) => clip !== null);

/** @param {number} index */
const leadsOn = (index) => index + 1 < scenes.length && !scenes[index]?.isEnding;

/** Finds the way from scene to scene, and tells of each step with an event. */
class Player extends EventTarget {
  #clips = new ClipPlayer(part("screen"), fps, starter, showLoading);
  #journey = new AbortController();
  /** The scene in view, and the one that is in view or is being made for. */
  #index = -1;
  #goal = -1;
  /** @type {number[]} The scenes that have been left, to rewind to. */
  #trail = [];
  /** Whether the viewer's last move was to rewind. */
  #hasRewound = false;

  /** The id of the scene in view. */
  get scene() {
    return scenes[this.#index]?.id;
  }

  /**
   * Goes to a scene and plays it. Scenes on the way are run through.
   * @param {string} id
   */
  jump(id) {
    const target = scenes.findIndex((scene) => scene.id === id);
    if (target < 0) {
      throw new RangeError(`The story has no scene "${id}".`);
    }

    if (this.#goal >= 0 && this.#goal !== target) {
      this.#trail.push(this.#goal);
    }

    this.#hasRewound = false;
    this.#setOut(target);
  }

  /** Goes on to the next scene in the story's order, unless this one is an ending. */
  next() {
    if (leadsOn(this.#goal)) {
      this.jump(scenes[this.#goal + 1].id);
    }
  }

  /** Goes back to the scene that was last left, or else to the start of this one. */
  rewind() {
    this.#hasRewound = true;
    this.#setOut(this.#trail.pop() ?? this.#goal);
  }

  /** @param {number} target */
  #setOut(target) {
    this.#journey.abort();
    const { signal } = (this.#journey = new AbortController());
    this.#goal = target;
    this.#clips.pause();
    clipsOf(scenes[target]).forEach((clip) => this.#clips.load(clip));
    showControls(target, []);
    // A listener may call the player, and must not be called back in the midst of that.
    Promise.resolve()
      .then(() => this.#travel(target, signal))
      .catch((error) => signal.aborted || showLoading(false, error.message));
  }

  /**
   * @param {number} target
   * @param {AbortSignal} signal
   */
  async #travel(target, signal) {
    signal.throwIfAborted();
    const direction = target > this.#index ? "forward" : "backward";
    if (this.#index < 0) {
      this.#enter(target, direction);
    } else if (target === this.#index) {
      await this.#runThrough(target, direction, signal);
      this.#enter(target, direction);
    } else {
      const isNext = target === this.#index + 1;
      await (isNext
        ? this.#clips.play(scenes[this.#index].exit, signal)
        : this.#runThrough(target, direction, signal));
      this.#passTo(target, direction, signal);
    }

    await this.#perform(target, direction, signal);
  }

  /**
   * Plays a scene, and those after it until one waits.
   * @param {number} index
   * @param {Direction} direction
   * @param {AbortSignal} signal
   */
  async #perform(index, direction, signal) {
    const scene = scenes[index];
    const ahead = scenes.filter(
      (other, at) =>
        (at === index + 1 && leadsOn(index)) || scene.choices.some((choice) => choice.target === other.id),
    );
    ahead.flatMap(clipsOf).forEach((clip) => this.#clips.load(clip));
    signal.throwIfAborted();
    this.#tell("beforeAnimation", direction);
    await this.#clips.play(scene.main, signal);
    this.#tell("afterAnimation", direction);
    signal.throwIfAborted();
    if (scene.waits) {
      showControls(index, scene.choices);
      await this.#clips.play(scene.loop, signal, true);
    } else if (leadsOn(index)) {
      this.#leadOn(index);
    }
  }

  /**
   * A brief scene that was rewound to is not noted again, or Rewind could never get past it.
   * @param {number} index
   */
  #leadOn(index) {
    const [{ start, end }] = clipsOf(scenes[index]);
    const isBrief = end - start < BRIEF_SECONDS * fps;
    if (!(this.#hasRewound && isBrief) || this.#trail.length === 0) {
      this.#trail.push(index);
    }

    this.#setOut(index + 1);
  }

  /**
   * Shows as many of the frames on the way to a scene's start as there is time for.
   * @param {number} target
   * @param {Direction} direction
   * @param {AbortSignal} signal
   */
  async #runThrough(target, direction, signal) {
    const [from, to] = [this.#clips.frame, clipsOf(scenes[target])[0].start];
    const [began, length] = [
      performance.now(),
      Math.min(JUMP_MILLISECONDS, Math.ceil((1000 * Math.abs(to - from)) / fps)),
    ];
    const inTime = AbortSignal.any([signal, AbortSignal.timeout(length)]);
    for (let spent = 0; spent < length && !inTime.aborted; spent = performance.now() - began) {
      const frame = Math.round(from + ((to - from) * spent) / length);
      const index = scenes.findLastIndex((scene) => clipsOf(scene)[0].start <= frame);
      this.#passTo(index, direction, signal);
      const [clip] = clipsOf(scenes[index]).filter(({ end }) => frame < end);
      await this.#clips.seek(clip, frame, inTime).catch((error) => inTime.aborted || Promise.reject(error));
    }

    signal.throwIfAborted();
  }

  /**
   * Enters each scene up to this one, however briefly.
   * @param {number} index
   * @param {Direction} direction
   * @param {AbortSignal} signal
   */
  #passTo(index, direction, signal) {
    const step = direction === "forward" ? 1 : -1;
    while (Math.sign(index - this.#index) === step) {
      this.#enter(this.#index + step, direction);
      signal.throwIfAborted();
    }
  }

  /**
   * @param {number} index
   * @param {Direction} direction
   */
  #enter(index, direction) {
    if (this.#index >= 0) {
      this.#tell("afterDestroy", direction);
    }

    this.#index = index;
    this.#tell("beforeBuild", direction);
  }

  /**
   * @param {"beforeBuild" | "beforeAnimation" | "afterAnimation" | "afterDestroy"} type
   * @param {Direction} direction
   */
  #tell(type, direction) {
    this.dispatchEvent(new CustomEvent(type, { detail: { scene: this.scene, direction } }));
  }
}

/**
 * @param {boolean} isLoading
 * @param {string} fault
 */
function showLoading(isLoading, fault) {
  part("loading").hidden = !isLoading;
  Object.assign(part("fault"), { hidden: !fault, textContent: fault });
}

/**
 * @param {number} index
 * @param {Choice[]} choices
 */
function showControls(index, choices) {
  showLoading(false, "");
  menu.selectedIndex = index;
  part("next").toggleAttribute("disabled", !leadsOn(index));
  part("choices").replaceChildren(...choices.map(buttonOf));
}

/**
 * @param {Choice} choice
 * @param {number} at
 */
function buttonOf({ label, target }, at) {
  const button = Object.assign(document.createElement("button"), {
    textContent: label,
    ariaKeyShortcuts: at < 9 ? `${at + 1}` : null,
  });
  button.addEventListener("click", () => player.jump(target));
  return button;
}

/** Unseen copies keep room for any scene's choices, so the picture does not move when they come. */
function keepRoomForChoices() {
  for (const { choices } of scenes) {
    const copy = Object.assign(document.createElement("div"), { className: "choices", inert: true });
    copy.append(...choices.map(buttonOf));
    part("tray").append(copy);
  }
}

const sceneInAddress = () => scenes.find(({ id }) => new URL(`#${id}`, location.href).hash === location.hash);

const starter = new Starter(new Sound(part("sound"), part("screen")), part("play"));
const player = new Player();
const menu = /** @type {HTMLSelectElement} */ (part("scenes"));
Object.assign(window, { player });

part("sound").hidden = !hasSound;
keepRoomForChoices();
menu.append(...scenes.map(({ id }) => new Option(id, id)));
menu.addEventListener("change", () => player.jump(menu.value));
part("rewind").addEventListener("click", () => player.rewind());
part("next").addEventListener("click", () => player.next());
listenForKeys(part);
addEventListener("hashchange", () => player.jump((sceneInAddress() ?? scenes[0]).id));

// By then every other script of the page has had the chance to listen.
addEventListener("DOMContentLoaded", () => player.jump((sceneInAddress() ?? scenes[0]).id));
