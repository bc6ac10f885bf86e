/**
 * @typedef {{ url: string, start: number, end: number }} Clip Frames of the story, up to but not including
 * the end.
 * @typedef {{ label: string, target: string }} Choice
 * @typedef {{ id: string, waits: boolean, main: Clip | null, loop: Clip | null, exit: Clip | null, choices:
 * Choice[] }} Scene
 * @typedef {"forward" | "backward"} Direction
 */

/** With the last picture's delay, a jump takes under a second. */
const JUMP_MILLISECONDS = 900;

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {{ fps: number, scenes: Scene[] }} */
const { fps, scenes } = JSON.parse(part("story").textContent);

/** @param {Scene} scene */
const clipsOf = (scene) => [scene.main, scene.loop, scene.exit].filter((clip) => clip !== null);

/**
 * Shows one clip at a time. Each has its own video, which comes into view only when it has a picture, so no
 * cut flashes.
 */
class ClipPlayer {
  /** @type {Map<Clip, HTMLVideoElement>} */
  #videos = new Map();
  /** @type {Clip | undefined} */
  #shown;

  /** The frame of the story that is in view. */
  get frame() {
    const clip = this.#shown;
    return clip ? Math.min(clip.start + Math.floor(this.load(clip).currentTime * fps), clip.end - 1) : 0;
  }

  /** @param {Clip} clip */
  load(clip) {
    const video =
      this.#videos.get(clip) ??
      part("screen").appendChild(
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
  async seek(clip, frame, signal) {
    const video = this.load(clip);
    if (video.readyState === video.HAVE_NOTHING) {
      await next(video, "loadeddata", signal);
    }

    // The middle of a frame's time is safe from rounding.
    video.currentTime = (frame - clip.start + 0.5) / fps;
    await next(video, "seeked", signal);
    this.#shown = clip;
    this.#videos.forEach((other) => other.classList.toggle("shown", other === video));
  }

  /**
   * Plays a clip to its end, or starts it as a loop.
   * @param {Clip | null} clip
   * @param {AbortSignal} signal
   */
  async play(clip, signal, loop = false) {
    signal.throwIfAborted();
    if (clip) {
      await this.seek(clip, clip.start, signal);
      const video = Object.assign(this.load(clip), { loop, muted: false });
      // Until the viewer has pressed something, a browser may allow only silent video.
      const playing = video
        .play()
        .catch(() => (signal.aborted ? undefined : Object.assign(video, { muted: true }).play()));
      await Promise.all([playing, loop || next(video, "ended", signal)]);
    }
  }
}

/** Finds the way from scene to scene, and tells of each step with an event. */
class Player extends EventTarget {
  #clips = new ClipPlayer();
  #journey = new AbortController();
  /** The scene in view, and the one that is in view or is being made for. */
  #index = -1;
  #goal = -1;
  /** @type {number[]} The scenes that the viewer has left, to rewind to. */
  #trail = [];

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

    this.#setOut(target);
  }

  /** Goes on to the next scene in the story's order. */
  next() {
    if (this.#goal + 1 < scenes.length) {
      this.jump(scenes[this.#goal + 1].id);
    }
  }

  /** Goes back to the scene that the viewer last left, or else to the start of this one. */
  rewind() {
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
      .catch(
        (error) =>
          signal.aborted || Object.assign(part("fault"), { hidden: false, textContent: error.message }),
      );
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
      (other, at) => at === index + 1 || scene.choices.some((choice) => choice.target === other.id),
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
    } else if (index + 1 < scenes.length) {
      this.#setOut(index + 1);
    }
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
 * Waits for an event of a video, unless that fails or the signal comes first.
 * @param {HTMLVideoElement} video
 * @param {string} type
 * @param {AbortSignal} signal
 */
function next(video, type, signal) {
  const settled = new AbortController();
  return new Promise((resolve, reject) => {
    const fail = () =>
      reject(
        new Error(`${video.getAttribute("src")} cannot be played. Keep the clips' folder beside this page.`),
      );
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason), { signal: settled.signal });
    video.addEventListener(type, resolve, { signal: settled.signal });
    video.addEventListener("error", fail, { signal: settled.signal });
    if (video.error) {
      fail();
    }
  }).finally(() => settled.abort());
}

/**
 * @param {number} index
 * @param {Choice[]} choices
 */
function showControls(index, choices) {
  part("fault").hidden = true;
  menu.selectedIndex = index;
  part("next").toggleAttribute("disabled", index === scenes.length - 1);
  part("choices").replaceChildren(
    ...choices.map(({ label, target }, at) => {
      const button = Object.assign(document.createElement("button"), {
        textContent: label,
        ariaKeyShortcuts: at < 9 ? `${at + 1}` : null,
      });
      button.addEventListener("click", () => player.jump(target));
      return button;
    }),
  );
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const isOnButton = event.target instanceof HTMLButtonElement;
  const choice = /^[1-9]$/.test(event.key)
    ? part("choices").querySelectorAll("button")[Number(event.key) - 1]
    : undefined;
  const button =
    choice ??
    { ArrowLeft: part("rewind"), ArrowRight: part("next"), " ": isOnButton ? undefined : part("next") }[
      event.key
    ];
  if (button && event.target !== menu && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    button.click();
  }
}

const sceneInAddress = () => scenes.find(({ id }) => new URL(`#${id}`, location.href).hash === location.hash);

const player = new Player();
const menu = /** @type {HTMLSelectElement} */ (part("scenes"));
Object.assign(window, { player });

menu.append(...scenes.map(({ id }) => new Option(id, id)));
menu.addEventListener("change", () => player.jump(menu.value));
part("rewind").addEventListener("click", () => player.rewind());
part("next").addEventListener("click", () => player.next());
addEventListener("keydown", onKey);
addEventListener("hashchange", () => player.jump((sceneInAddress() ?? scenes[0]).id));

// By then every other script of the page has had the chance to listen.
addEventListener("DOMContentLoaded", () => player.jump((sceneInAddress() ?? scenes[0]).id));
