import { adaptersOf } from "./adapters.js";
import { args } from "./args.js";
import { addBatch, plainTime } from "./batch.js";
import { constants } from "./constants.js";
import { builder } from "./host.js";
import { locateSetters } from "./lacking.js";
import { noteBatch } from "./teleport.js";

/** @typedef {Record<string, any>} Fields */

/** Some elements of a scene, with short ways to animate them. */
class Elements {
  #scene;
  #selector;
  #adapters;

  /** @param {Scene} scene @param {unknown} selector */
  constructor(scene, selector) {
    this.#scene = scene;
    this.#selector = selector;
    this.#adapters = scene.getElementAdapters(selector);
  }

  [Symbol.iterator]() {
    return this.#adapters.values();
  }
  toJSON() {
    return this.#selector;
  }
  show() {
    return this.#animate({ prop: "visible", value: 1 });
  }
  hide() {
    return this.#animate({ prop: "visible", value: 0 });
  }
  /** @param {string} text */
  text(text) {
    return this.#animate({ prop: "text", valueText: [text] });
  }

  /** @param {unknown} [duration] */
  fadeIn(duration) {
    return this.show().#animate(
      { prop: "opacity", value: 1 },
      duration || constants.DEFAULT_FADE_DURATION,
      "-1f",
    );
  }

  /** @param {unknown} [duration] */
  fadeOut(duration) {
    return this.#animate({ prop: "opacity", value: 0 }, duration || constants.DEFAULT_FADE_DURATION).#animate(
      { prop: "visible", value: 0 },
      1,
      "-1f",
    );
  }

  /** @param {Fields} property @param {unknown} [duration] @param {string} [position] */
  #animate(property, duration = 1, position = undefined) {
    this.#scene.addAnimations([{ selector: this, duration, position, props: [property] }]);
    return this;
  }
}

export class Scene {
  /** @type {string | undefined} */
  name;
  /** @type {Fields} */
  #transition = { handler: "" };

  /** @param {import('./adapters.js').Adapter} adapter */
  constructor(adapter) {
    this.adapter = adapter;
    this.handle =
      "htmlElement" in adapter
        ? builder.addScene(adapter.htmlElement.handle, -1)
        : builder.addScene(-1, adapter.id);
  }

  get id() {
    return this.adapter.getId();
  }
  get frameInNr() {
    return builder.cursor(this.handle);
  }
  get frameCount() {
    return builder.frameCount(this.handle);
  }
  /** @returns {number} */
  get storySceneIndex() {
    return args.story.scenes.indexOf(this);
  }
  get transition() {
    return this.#transition;
  }

  set transition(transition) {
    this.#transition = transition;
    this.runTask("scene-transition", { handler: transition.handler, duration: transition.duration });
  }

  get storyFrameStart() {
    /** @type {Scene[]} */
    const earlier = args.story.scenes.slice(0, this.storySceneIndex);
    return earlier.reduce((frames, scene) => frames + scene.frameCount, 0);
  }

  /** @param {Fields[]} animations */
  addAnimations(animations) {
    if (!Array.isArray(animations))
      throw new TypeError("addAnimations takes a list of animations. Put [ and ] round this one.");
    if (args.story.isRendering)
      throw new Error("Animations cannot be added once story.render() has been called. Call it last.");
    const [batch, stage] = [animations.filter(Boolean), args.stage];
    args.story.gotoScene(this);
    noteBatch(this.storySceneIndex, batch);
    args.stage = constants.AS_ADD_ANIMATION;
    addBatch(batch, this);
    args.stage = stage;
    return this;
  }

  /** @param {Fields[][]} batches */
  addSerialAnimations(batches) {
    batches.forEach((batch) => this.addAnimations(batch));
    return this;
  }

  /** @param {string} handler @param {Fields} params */
  runTask(handler, params) {
    return this.addAnimations([{ tasks: [{ handler, params }] }]);
  }
  /** @param {unknown} duration */
  addStills(duration) {
    return this.runTask("add-stills", { duration: plainTime(duration) ?? 0 });
  }
  /** @param {unknown} selector */
  getElementAdapters(selector) {
    return adaptersOf(selector, this.adapter);
  }
  /** @param {unknown} selector */
  getPEls(selector) {
    return new Elements(this, selector);
  }
  /** @param {unknown} selector */
  pElsShow(selector) {
    return this.getPEls(selector).show();
  }
  /** @param {unknown} selector */
  pElsHide(selector) {
    return this.getPEls(selector).hide();
  }
  /** @param {unknown} selector @param {unknown} [duration] */
  pElsFadeIn(selector, duration) {
    return this.getPEls(selector).fadeIn(duration);
  }
  /** @param {unknown} selector @param {unknown} [duration] */
  pElsFadeOut(selector, duration) {
    return this.getPEls(selector).fadeOut(duration);
  }
}

locateSetters(Scene.prototype, "transition");
