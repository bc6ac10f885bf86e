import { adaptersOf, ElementAdapter } from "./adapters.js";
import { args } from "./args.js";
import { constants } from "./constants.js";
import { document } from "./elements.js";
import { codeOf } from "./handlers.js";
import { builder, shell } from "./host.js";
import { $ } from "./jquery.js";
import { Player } from "./player.js";
import { Scene } from "./scene.js";
import { refuseToTeleport, teleported, unpack } from "./teleport.js";

/** @typedef {Record<string, any>} Fields */

export class Story {
  width = shell.width;
  height = shell.height;
  /** @type {Scene[]} */
  scenes = [];
  /** @type {Scene | undefined} */
  curScene;
  /** @type {import('./adapters.js').Virtual[]} */
  virtualAnimators = [];
  /** @type {Function | undefined} */
  onGetVirtualElement;
  args = args;
  metadata = {};
  hasServer = true;
  serverName = "framefarm";
  serverFeatures = { hasLogging: true };
  isRendering = false;
  renderDir = 1;
  logLevel = 0;
  #player = new Player();

  /** @param {Fields} config What a story.json holds, or just the frame rate. @param {Fields} params */
  constructor(config, params) {
    const root = document.querySelector(`.${shell.library}-story`);
    if (args.story) throw new Error("A page can have only one story. Call createStory once.");
    if (!root)
      throw new Error(`The page has no element of class "${shell.library}-story". Put the scenes in one.`);
    this.fps = builder.start(
      config.fps || parseInt(document.body.getAttribute("data-fps") ?? "") || undefined,
    );
    args.story = this;
    args.isTeleporting ||= Boolean(params.toTeleport);
    args.vars.isTeleporting = args.isTeleporting;
    this.storyAdapter = new ElementAdapter(root);

    // When ABeamer renders to files it swaps the story's class for this one, and stories were tuned to that.
    root.className = "has-server";
    $([document.body, root]).css({ width: this.width, height: this.height });
    root.style.clipPath = "inset(0)";
    if (config.html) unpack(config, root);
    if (!params.dontAddDefaultScenes) this.addDefaultScenes();
    this.addStoryAnimations(config.animations ?? []);
  }

  get isTeleporting() {
    return args.isTeleporting;
  }
  get frameCount() {
    return this.scenes.reduce((frames, scene) => frames + scene.frameCount, 0);
  }
  get renderFramePos() {
    return this.#player.frame;
  }
  get renderFrameCount() {
    return this.frameCount;
  }
  get renderFrameEnd() {
    return this.frameCount - 1;
  }
  bestPlaySpeed() {
    return 1000 / this.fps;
  }
  /** @param {string} name */
  findSceneByName(name) {
    return this.scenes.find((scene) => scene.name === name);
  }
  /** @param {unknown} selector */
  getElementAdapters(selector) {
    return adaptersOf(selector, this.storyAdapter);
  }

  addDefaultScenes() {
    for (const element of document.getElementsByClassName(`${shell.library}-scene`)) this.addScene(element);
    if (this.scenes.length > 0) this.gotoScene(this.scenes[0]);
  }

  /** @param {any} selector */
  addScene(selector) {
    const [adapter] = this.getElementAdapters(typeof selector === "string" ? $(selector) : selector);
    if (!adapter) throw new Error(`Nothing matches the scene's selector, ${selector}.`);
    const scene = new Scene(adapter);
    this.scenes.push(scene);
    return scene;
  }

  /** @param {Scene} scene */
  removeScene(scene) {
    builder.removeScene(scene.handle);
    this.scenes = this.scenes.filter((other) => other !== scene);
  }

  /** @param {Scene} scene */
  gotoScene(scene) {
    const former = this.curScene;
    this.curScene = args.scene = scene;
    if (!this.isRendering) builder.display(scene.handle);
    if (former === scene) return;
    if (former?.adapter.isVirtual) former.adapter.setProp("visible", "false");
    if (scene.adapter.isVirtual) scene.adapter.setProp("visible", "true");
  }

  /** @param {Fields[][][]} scenes */
  addStoryAnimations(scenes) {
    scenes.forEach((batches, index) => this.scenes[index].addSerialAnimations(batches));
  }

  /** @param {Record<string, Fields[][]>} scenes */
  addStoryAnimationsBySceneId(scenes) {
    for (const [id, batches] of Object.entries(scenes))
      this.scenes.find((scene) => scene.id === id)?.addSerialAnimations(batches);
  }

  /** @param {unknown} handler @param {Fields} [params] */
  addFlyover(handler, params = {}) {
    const code = codeOf("flyovers", handler);
    if (code) {
      refuseToTeleport("a flyover that is code");
      const work = { name: handler, params };
      code(work, params, constants.TS_INIT, args);
      this.#player.flyovers.push(() => code(work, params, constants.TS_ANIME_LOOP, args));
    } else {
      (this.curScene ?? this.scenes[0]).runTask("add-flyover", { handler, params });
    }
  }

  /** @param {import('./adapters.js').Virtual} animator */
  addVirtualAnimator(animator) {
    if (!animator.selector || this.virtualAnimators.some((other) => other.selector === animator.selector)) {
      throw new Error('A virtual animator needs a "selector" that no other has.');
    }
    this.virtualAnimators.push(animator);
  }

  /** @param {import('./adapters.js').Virtual} animator */
  removeVirtualAnimator(animator) {
    this.virtualAnimators = this.virtualAnimators.filter((other) => other !== animator);
  }

  /** What the selector %name stands for. @param {string} name */
  virtualElement(name) {
    const element =
      this.virtualAnimators.find((animator) => animator.selector === name) ??
      this.onGetVirtualElement?.(name, args);
    if (!element)
      throw new Error(`There is no animator "${name}". Add it first, with story.addVirtualAnimator.`);
    return element;
  }

  /** The markup is taken when the first batch is added, so there is nothing to start. */
  startTeleporting() {}
  getStoryToTeleportAsConfig() {
    return teleported();
  }
  /** @param {unknown} _range */
  getStoryToTeleport(_range, isPretty = false) {
    return JSON.stringify(teleported(), undefined, isPretty ? 2 : undefined);
  }
  teleport() {
    this.render();
  }
  exit() {}
  /** @param {string} text */
  logMsg(text) {
    shell.log(String(text));
  }
  /** @param {string} text */
  logWarn(text) {
    shell.warn(String(text));
  }
  /** @param {string} text */
  logError(text) {
    shell.warn(String(text));
  }
  /** @param {string} tag @param {unknown[][]} fields */
  logFrmt(tag, fields) {
    shell.log(`${tag}: ${fields.map((field) => field.join("=")).join(" ")}`);
  }

  /** @param {number} [_speed] @param {Fields} [range] */
  render(_speed, range) {
    if (this.isRendering || Object.values(range ?? {}).some((value) => value !== undefined)) {
      shell.warn(
        "The story is rendered once and whole, whatever render() is given. Choose frames with --frames.",
      );
    }
    this.isRendering = true;
    args.stage = constants.AS_RENDERING;
  }

  /** Hands the story over, once the script has had its last chance to set handlers. */
  handOver() {
    if (this.#player.needsEveryFrame) refuseToTeleport("code that runs on every frame");
    if (shell.isTeleporting) builder.teleport(this.getStoryToTeleport(undefined, true));
    builder.render(this.#player, this.#player.needsEveryFrame);
  }
}
