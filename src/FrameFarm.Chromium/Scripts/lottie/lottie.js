// The elements <lottie-player> and <dotlottie-wc>, on the page's clock.

import { clock, fps, TOLERANCE } from "../player/clock.js";
import { replace } from "../player/hooks.js";
import { toldEnds } from "../recorder/length.js";
import { fetchLottie } from "./lottie-web.js";
import { expect } from "../player/settling.js";
import { warn } from "../player/warnings.js";

/** @import { ShownLottie } from "./lottie-web.js" */

const NAMES = ["lottie-player", "dotlottie-wc", "dotlottie-player"];
const REFLECTED = ["src", "loop", "autoplay", "speed", "direction", "mode", "background"];
const UNSUPPORTED = ["intermission", "themeid", "statemachineid"];

/** In frames. After Effects writes those of a rate such as 29.97 a little off their whole numbers. */
const SLACK = 0.001;

/** Rates that differ by less than this share are the same rate, as 29.97 and 30000/1001 are. */
const SAME_RATE = 2e-4;

const requestFrame = window.requestAnimationFrame;

const defaultStyle = new CSSStyleSheet();
defaultStyle.replaceSync(`
  :where(${NAMES}) { display: block; width: 100%; height: 100% }
  :where(${NAMES}) > svg { display: block }`);

/** In a scene, an animation plays with no `autoplay`, as a clip does. */
export const lottieRules = { isScene: false };

class LottieElement extends HTMLElement {
  static observedAttributes = ["src", "data", "speed", "direction", "background", "backgroundcolor"];

  /** @type {ShownLottie | undefined} */
  #lottie;
  #loads = 0;
  #hasConnected = false;
  #isTicking = false;
  #isPlaying = false;

  /** Whether a script has told it to play or to pause, which outweighs `autoplay`. */
  #wasTold = false;

  /** How many of its frames it had played at an instant, with each pass counted, and its pace since then. */
  #mark = { played: 0, instant: 0, perMillisecond: 0 };
  #shown = 0;
  #passesEnded = 0;

  /** `<dotlottie-wc>` has its methods here. */
  get dotLottie() {
    return this;
  }

  connectedCallback() {
    const root = /** @type {Document | ShadowRoot} */ (this.getRootNode());
    if (!root.adoptedStyleSheets.includes(defaultStyle)) {
      root.adoptedStyleSheets.unshift(defaultStyle);
    }

    if (!this.#hasConnected) {
      this.#hasConnected = true;
      this.#paintBackground();
      this.load();
    }

    this.#tick();
  }

  /** @param {string} name */
  attributeChangedCallback(name) {
    if (!this.#hasConnected) {
      return;
    }

    if (name === "src" || name === "data") {
      this.load();
    } else if (name === "speed") {
      this.#playFrom(this.#played());
    } else if (name === "direction") {
      this.#goTo(this.#shown);
    } else {
      this.#paintBackground();
    }
  }

  /** @param {string | object | null} src An address, or an animation. */
  load(src = this.getAttribute("src") || this.getAttribute("data")) {
    const loading = this.#load(typeof src === "object" && src ? JSON.stringify(src) : src);
    expect(loading);

    // What is expected counts as handled, and the browser is to report a failure.
    return loading.then(() => {});
  }

  play() {
    this.#tell(true, this.#played() < this.#total() ? this.#played() : 0);
  }

  pause() {
    this.#tell(false, this.#played());
  }

  stop() {
    this.#tell(false, 0);
  }

  /** @param {number | string} place A frame, or a share such as "50%". */
  seek(place) {
    const { first, count } = this.#range();
    const number = parseFloat(`${place}`);
    this.#goTo(`${place}`.endsWith("%") ? first + (number / 100) * count : number);
  }

  /** @param {number} frame */
  setFrame(frame) {
    this.seek(frame);
  }

  setSpeed(speed = 1) {
    this.setAttribute("speed", `${speed}`);
  }

  setDirection(direction = 1) {
    this.setAttribute("direction", `${direction}`);
  }

  /** @param {boolean} loops */
  setLooping(loops) {
    this.toggleAttribute("loop", loops);
  }

  /** @param {boolean} loops */
  setLoop(loops) {
    this.setLooping(loops);
  }

  getLottie() {
    return this.#lottie?.item;
  }

  /** @param {string | null} src */
  async #load(src) {
    const number = ++this.#loads;
    const putInto = src ? await fetchLottie(src, this.getAttribute("animationid")) : undefined;
    if (number !== this.#loads || !putInto) {
      return;
    }

    for (const name of UNSUPPORTED.filter((each) => this.hasAttribute(each))) {
      warn(`<${this.localName}>: The attribute ${name} has no effect.`);
    }

    this.#lottie?.item.destroy();
    this.replaceChildren();
    this.#lottie = putInto(this, this.getAttribute("preserveaspectratio") ?? "xMidYMid meet");
    if (!this.#wasTold) {
      this.#isPlaying = this.#flag("autoplay") ?? (lottieRules.isScene || !hasScriptsOfItsOwn());
    }

    this.#playFrom(0);
    this.#send("load");
    this.#send("ready");
  }

  #paintBackground() {
    const color = this.getAttribute("background") ?? this.getAttribute("backgroundcolor");
    if (color && color !== "transparent") {
      this.style.background = color;
    }
  }

  /** @param {string} name */
  #flag(name) {
    return this.hasAttribute(name) ? this.getAttribute(name) !== "false" : undefined;
  }

  /** @param {string} type */
  #send(type) {
    this.dispatchEvent(new CustomEvent(type));
  }

  /** The frames that it plays, counted from the animation's first. */
  #range() {
    const { ip = 0, op = 1, markers = [] } = this.#lottie?.item.animationData ?? {};
    const marker = markers.find(({ cm }) => cm === this.getAttribute("marker"));
    const segment = (this.getAttribute("segment")?.match(/[\d.]+/g) ?? []).map(Number);
    const [start, end = op] = marker ? [marker.tm, marker.tm + marker.dr] : segment.length ? segment : [ip];
    return { first: start - ip, count: Math.max(1, Math.floor(Math.min(end, op) - start + SLACK)) };
  }

  /** A bounce is two passes. */
  #passesInRound() {
    return this.getAttribute("mode")?.includes("bounce") ? 2 : 1;
  }

  /** How many frames it plays in all. */
  #total() {
    const count = Number(this.getAttribute("count") ?? this.getAttribute("loop"));
    const rounds = this.#flag("loop") ? (count > 0 ? count : Infinity) : 1;
    return rounds * this.#passesInRound() * this.#range().count;
  }

  /** @param {number} pass */
  #isBackwards(pass) {
    const reasons = [
      Number(this.getAttribute("direction")) < 0,
      Number(this.getAttribute("speed")) < 0,
      this.getAttribute("mode")?.includes("reverse"),
      pass % this.#passesInRound() === 1,
    ];
    return reasons.filter(Boolean).length % 2 === 1;
  }

  #played() {
    const { played, instant, perMillisecond } = this.#mark;
    const exact = played + (clock.now - instant) * perMillisecond;
    return Math.abs(exact - Math.round(exact)) < TOLERANCE ? Math.round(exact) : exact;
  }

  /**
   * @param {boolean} plays
   * @param {number} played
   */
  #tell(plays, played) {
    this.#wasTold = true;
    this.#isPlaying = plays;
    this.#playFrom(played);
  }

  /** @param {number} frame */
  #goTo(frame) {
    const { first, count } = this.#range();
    const within = Math.min(Math.max(frame - first, 0), count - 1);
    const isAtStart = this.#played() === 0 && frame === this.#shown;
    this.#playFrom(isAtStart ? 0 : this.#isBackwards(0) ? count - 1 - within : within);
  }

  /** @param {number} played */
  #playFrom(played) {
    const own = this.#lottie?.item.animationData.fr ?? 0;
    const rate = Math.abs(own / fps - 1) < SAME_RATE ? fps : own;
    const given = parseFloat(this.getAttribute("speed") ?? "");
    const speed = Number.isFinite(given) ? Math.abs(given) : 1;
    this.#mark = { played, instant: clock.now, perMillisecond: this.#isPlaying ? (rate * speed) / 1000 : 0 };
    this.#passesEnded = Math.floor(played / this.#range().count);

    // An endless loop counts once towards the page's length.
    const total = Number.isFinite(this.#total())
      ? this.#total()
      : this.#passesInRound() * this.#range().count;
    toldEnds.set(this, clock.now + (total - played) / this.#mark.perMillisecond);
    this.#tick();
  }

  /** Shows the frame of this instant, and asks for the next if there is one. */
  #tick() {
    if (!this.#lottie) {
      return;
    }

    this.#show(this.#lottie);
    const end = settings.purpose === "measure" ? (toldEnds.get(this) ?? 0) : Infinity;
    const moves = this.#mark.perMillisecond > 0 && this.#played() < this.#total() && clock.now < end;
    if (moves && this.isConnected && !this.#isTicking) {
      this.#isTicking = true;
      requestFrame(() => {
        this.#isTicking = false;
        this.#tick();
      });
    }
  }

  /** @param {ShownLottie} lottie */
  #show(lottie) {
    const { first, count } = this.#range();
    const [played, total] = [this.#played(), this.#total()];

    // Its last frame stays when it has ended.
    const held = Math.min(played, total - 1);
    const pass = Math.floor(held / count);
    const within = held - pass * count;
    this.#shown = first + (this.#isBackwards(pass) ? Math.max(0, count - 1 - within) : within);
    lottie.show(this.#shown);

    const passesEnded = Math.floor(Math.min(played, total) / count);
    if (passesEnded > this.#passesEnded) {
      this.#passesEnded = passesEnded;
      this.#send(played < total ? "loop" : "complete");
    }
  }
}

/** Only a script could tell an animation to play later. */
function hasScriptsOfItsOwn() {
  return Array.from(document.scripts).some((script) => !/lottie-(player|wc)|@dotlottie/.test(script.src));
}

for (const name of REFLECTED) {
  Object.defineProperty(LottieElement.prototype, name, {
    get() {
      return this.getAttribute(name);
    },
    set(value) {
      this.setAttribute(name, value);
    },
  });
}

for (const name of NAMES) {
  customElements.define(name, class extends LottieElement {});
}

// A page may bring the usual players itself. They would need the network, or a clock of their own.
replace(CustomElementRegistry.prototype, "define", (registry, args, original) =>
  NAMES.includes(args[0]) ? undefined : original.apply(registry, args),
);
