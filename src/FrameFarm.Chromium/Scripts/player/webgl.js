// WebGL is drawn in software, which is slow. So on the way to a frame, drawing that cannot show in it is left
// out. The first play of the page notes how far back each frame's pictures reach.

import { drawing, keepPicture, noteDrawing, noteSource } from "./canvases.js";
import { clock } from "./clock.js";
import { afterCalls, replace } from "./hooks.js";

const DRAWS = [
  "drawArrays",
  "drawElements",
  "drawArraysInstanced",
  "drawElementsInstanced",
  "drawRangeElements",
];

/** After these, what the page does next may depend on what has been drawn. */
const READS = ["readPixels", "copyTexImage2D", "copyTexSubImage2D", "beginTransformFeedback", "beginQuery"];

/** With any other engine, the browser paints the frames that show WebGL. */
const IS_RECORDED = settings.purpose === "record" && settings.engine === "skia";

/**
 * Drawing to a canvas is left out before the frame `firstNeeded`. Drawing to a texture may show at any later
 * time, so it is left out only if no frame is needed at all.
 */
export const webGl = { firstNeeded: 0 };

/** @type {Map<WebGLRenderingContext, number>} The last frame on which each canvas was begun afresh. */
const freshOn = new Map();

/** @type {Stretch[]} The frames of each show drawing from its first on. Any other frame shows only its own. */
export const buildUps = [];

/** Call when a frame is complete. */
export function noteBuildUp() {
  const start = Math.min(...freshOn.values());
  const last = buildUps.at(-1);
  if (last?.start === start) {
    last.end = clock.frame + 1;
  } else if (start < clock.frame) {
    buildUps.push({ start, end: clock.frame + 1 });
  }
}

/**
 * @param {WebGLRenderingContext} gl
 * @param {any[]} args
 * @param {Function} original
 * @param {boolean} coversAll
 */
function draw(gl, args, original, coversAll) {
  const isToCanvas = gl.getParameter(gl.FRAMEBUFFER_BINDING) === null;
  if (isToCanvas) {
    noteDrawing(gl.canvas);
    if (IS_RECORDED && gl.canvas instanceof HTMLCanvasElement && gl.canvas.isConnected) {
      keepPicture(gl.canvas);
    }

    const mayRenew = freshOn.get(gl) !== clock.frame;
    if (mayRenew && (coversAll || !freshOn.has(gl) || !gl.getContextAttributes()?.preserveDrawingBuffer)) {
      freshOn.set(gl, clock.frame);
    }
  }

  const isNeeded = isToCanvas ? clock.frame >= webGl.firstNeeded : Number.isFinite(webGl.firstNeeded);
  if (isNeeded || settings.readsPixels) {
    original.apply(gl, args);
  }
}

/**
 * @param {WebGLRenderingContext} gl
 * @param {number} buffers
 */
function clearsAll(gl, buffers) {
  const clearsColor =
    (buffers & gl.COLOR_BUFFER_BIT) !== 0 && gl.getParameter(gl.COLOR_WRITEMASK).every(Boolean);
  return clearsColor && !gl.isEnabled(gl.SCISSOR_TEST);
}

for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
  for (const name of [...DRAWS, "blitFramebuffer"]) {
    replace(prototype, name, (gl, args, original) => draw(gl, args, original, false));
  }

  replace(prototype, "clear", (gl, args, original) => draw(gl, args, original, clearsAll(gl, args[0])));
  afterCalls(prototype, READS, () => (drawing.readsPixels = true));
  afterCalls(prototype, ["texImage2D", "texSubImage2D"], (_gl, args) => noteSource(args.at(-1)));

  // These extensions draw through objects of their own.
  afterCalls(prototype, ["getExtension"], (gl, [name], extension) => {
    if (extension && /instanced_arrays|multi_draw/i.test(name) && !Object.hasOwn(extension, "isWatched")) {
      extension.isWatched = true;
      const draws = Object.keys(Object.getPrototypeOf(extension)).filter((key) => /draw/i.test(key));
      for (const method of draws) {
        replace(extension, method, (self, args, original) => draw(gl, args, original.bind(self), false));
      }
    }
  });
}
