// The code that ABeamer runs on every frame. Here the frames are played through once, in order, and what the
// code does is recorded.
import { VirtualAdapter } from "./adapters.js";
import { args } from "./args.js";
import { shell } from "./host.js";
import { refuseToTeleport } from "./teleport.js";

const EVENTS = [
  "onServerReady",
  "onBeforeRenderFrame",
  "onAfterRenderFrame",
  "onNextFrame",
  "onRenderFinished",
];

/** @type {((value: unknown) => unknown)[]} */
const hooks = [];

/** Gives the number by which the builder knows an onSetValue. @param {(value: unknown) => unknown} hook */
export function addHook(hook) {
  refuseToTeleport("onSetValue");
  return hooks.push(hook) - 1;
}

export class Player {
  /** @type {(() => void)[]} */
  flyovers = [];
  frame = 0;
  /** @type {Set<VirtualAdapter>} */
  #written = new Set();

  get needsEveryFrame() {
    return (
      this.flyovers.length + hooks.length + VirtualAdapter.all.length > 0 ||
      EVENTS.some((event) => args.story[event])
    );
  }

  /** @param {number} frame */
  begin(frame) {
    const { story } = args;
    this.frame = frame;
    story[frame === 0 ? "onServerReady" : "onNextFrame"]?.(args);
    if (frame === 0 || frame === story.curScene.storyFrameStart + story.curScene.frameCount) {
      story.gotoScene(
        story.scenes.findLast(
          (/** @type {any} */ scene) => scene.frameCount > 0 && scene.storyFrameStart <= frame,
        ),
      );
    }
    this.flyovers.forEach((flyover) => flyover());
    story.onBeforeRenderFrame?.(args);
  }

  /** @param {number} target @param {number} hook @param {string} property @param {unknown} value */
  write(target, hook, property, value) {
    if (hooks[hook]?.(value) === false) return false;
    if (target >= 0) {
      VirtualAdapter.all[target].setProp(property, value);
      this.#written.add(VirtualAdapter.all[target]);
    }
    return true;
  }

  finish() {
    for (const adapter of this.#written) adapter.vElement.frameRendered?.(args);
    this.#written.clear();
    shell.runMicrotasks();
  }

  /** The frame has been taken, so what happens here shows on the next. */
  leave() {
    args.story.onAfterRenderFrame?.(args);
    if (this.frame === args.story.renderFrameEnd) args.story.onRenderFinished?.(args);
  }
}
