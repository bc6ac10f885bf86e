// Which kind of context each canvas has, and when it is drawn on.

import { afterCalls, afterSetting, replace } from "./hooks.js";

const DRAWING_2D =
  "clearRect fillRect strokeRect fill stroke fillText strokeText drawImage putImageData reset".split(" ");

/** @type {WeakMap<object, string>} */
const kinds = new WeakMap();

/** @type {WeakMap<object, number>} */
const versions = new WeakMap();

/**
 * `draws` counts the changes to all canvases. `readsPixels` says that the page has read back from WebGL or
 * from a clip, whose pictures are otherwise made only when they are shown.
 */
export const drawing = { draws: 0, readsPixels: false };

/**
 * As `getContext` was given it, or "offscreen" for a canvas that another object draws on.
 * @param {object} canvas
 */
export function kindOf(canvas) {
  return kinds.get(canvas);
}

/** @param {object} canvas */
export function isWebGl(canvas) {
  return kindOf(canvas)?.includes("webgl") === true;
}

/**
 * A number that changes whenever a canvas is drawn on.
 * @param {object} canvas
 */
export function versionOf(canvas) {
  return versions.get(canvas) ?? 0;
}

/** @param {object} canvas */
export function noteDrawing(canvas) {
  versions.set(canvas, ++drawing.draws);
}

/** @param {unknown} source Whatever the page hands over to be drawn or read. */
export function noteSource(source) {
  drawing.readsPixels ||= source instanceof HTMLVideoElement || (source instanceof Object && isWebGl(source));
}

for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) {
  afterCalls(prototype, ["getContext"], (canvas, [kind], context) => context && kinds.set(canvas, kind));
  afterSetting(prototype, "width", noteDrawing);
  afterSetting(prototype, "height", noteDrawing);
}

for (const { prototype } of [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D]) {
  afterCalls(prototype, DRAWING_2D, (context) => noteDrawing(context.canvas));
  afterCalls(prototype, ["drawImage", "createPattern"], (_context, [source]) => noteSource(source));
}

const toDataUrl = Function.prototype.call.bind(HTMLCanvasElement.prototype.toDataURL);

/** @type {WeakMap<HTMLCanvasElement, {version: number, picture: string}>} */
const keptPictures = new WeakMap();

/**
 * Gives a canvas's pixels as a data URL, without that counting as the page's doing.
 * @param {HTMLCanvasElement} canvas
 * @returns {string}
 */
export function readCanvas(canvas) {
  const kept = keptPictures.get(canvas);
  return kept?.version === versionOf(canvas) ? kept.picture : toDataUrl(canvas);
}

/**
 * Reads a canvas as soon as the script that draws on it returns. The browser wipes WebGL's pixels whenever it
 * has painted them, which may be after any task.
 * @param {HTMLCanvasElement} canvas
 */
export function keepPicture(canvas) {
  queueMicrotask(() => keptPictures.set(canvas, { version: versionOf(canvas), picture: readCanvas(canvas) }));
}

afterCalls(HTMLCanvasElement.prototype, ["toDataURL", "toBlob", "captureStream"], noteSource);
afterCalls(OffscreenCanvas.prototype, ["convertToBlob", "transferToImageBitmap"], noteSource);
afterCalls(window, ["createImageBitmap"], (_window, [source]) => noteSource(source));
afterCalls(ImageBitmapRenderingContext.prototype, ["transferFromImageBitmap"], (context) =>
  noteDrawing(context.canvas),
);

replace(HTMLCanvasElement.prototype, "transferControlToOffscreen", (canvas, args, original) => {
  kinds.set(canvas, "offscreen");
  return original.apply(canvas, args);
});
