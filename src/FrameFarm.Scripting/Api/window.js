// Gives a project's scripts their globals, and takes the page through its life.
import { args } from "./args.js";
import { Context2D } from "./canvas-context.js";
import { Path2D } from "./canvas-path.js";
import { ImageData } from "./canvas-styles.js";
import { CanvasElement, document, ImageElement } from "./elements.js";
import { cancel, EventTarget, hasTimers, now, runTimers, schedule } from "./events.js";
import { fetch } from "./files.js";
import { shell } from "./host.js";
import { $ } from "./jquery.js";
import { libraryCalled } from "./library.js";
import "./locales.js";
import { Element, Node } from "./nodes.js";
import { styleOf } from "./style.js";
import { webGlClasses } from "./webgl.js";

const FRAME_MS = 16;

const events = new EventTarget();

/** @param {unknown[]} values */
const log = (...values) => shell.log(values.map(String).join(" "));

/** @param {boolean} repeats */
const timer =
  (repeats) =>
  (/** @type {Function} */ run, /** @type {number} */ delay, /** @type {unknown[]} */ ...values) =>
    schedule(() => run(...values), delay, repeats);

Math.random = () => shell.random();

Object.assign(globalThis, {
  window: globalThis,
  self: globalThis,
  document,
  $,
  jQuery: $,
  ABeamer: libraryCalled("ABeamer"),
  BeamToIX: libraryCalled("BeamToIX"),
  innerWidth: shell.width,
  innerHeight: shell.height,
  devicePixelRatio: 1,
  location: { href: "file:///index.html", protocol: "file:", pathname: "/index.html", search: "", hash: "" },
  navigator: { userAgent: "FrameFarm", language: "en-US" },
  performance: { now },
  console: Object.fromEntries(
    ["log", "info", "debug", "warn", "error", "dir", "table"].map((name) => [name, log]),
  ),
  setTimeout: timer(false),
  setInterval: timer(true),
  requestAnimationFrame: (/** @type {Function} */ run) => schedule(() => run(now()), FRAME_MS),
  clearTimeout: cancel,
  clearInterval: cancel,
  cancelAnimationFrame: cancel,
  addEventListener: events.addEventListener.bind(events),
  removeEventListener: events.removeEventListener.bind(events),
  dispatchEvent: events.dispatchEvent.bind(events),
  getComputedStyle: (/** @type {Element} */ element) => styleOf(element.handle, true),
  fetch,
  Node,
  Element,
  HTMLElement: Element,
  HTMLImageElement: ImageElement,
  HTMLCanvasElement: CanvasElement,
  CanvasRenderingContext2D: Context2D,
  ...webGlClasses,
  Path2D,
  ImageData,
  Image: function Image() {
    return document.createElement("img");
  },
});

/** Follows the page's scripts. Fires its events, and then its timers until the story asks to be rendered. */
export function load() {
  document.readyState = "interactive";
  for (const target of [document, events]) target.dispatchEvent({ type: "DOMContentLoaded" });
  runTimers((delay) => delay === 0 && !args.story?.isRendering);
  document.readyState = "complete";
  const onload =
    Reflect.get(globalThis, "onload") ?? new Function(document.body.getAttribute("onload") ?? "");
  Object.assign(events, { onload }).dispatchEvent({ type: "load" });
  runTimers((delay) => !args.story?.isRendering || delay === 0);
  if (args.story?.isRendering) {
    if (hasTimers())
      shell.warn("Timers stop once the story renders. Move their work to story.onBeforeRenderFrame.");
    args.story.handOver();
  }
}
