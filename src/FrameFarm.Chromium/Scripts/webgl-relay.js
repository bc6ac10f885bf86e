// Lends real WebGL to a script that runs outside the browser. The host sends its calls here in batches, and
// gets the result of the last. Api/webgl-values.js in FrameFarm.Scripting writes and reads the same forms of
// values.

import { PLAYER } from "./player/player.js";

/** @typedef {[target: number, method: string, args: unknown[]]} Call */

/** These change what a canvas shows, unless a framebuffer is bound. */
const DRAWS = /^(draw(Arrays|Elements|Range)|multiDraw|clear$|clearBuffer|blitFramebuffer)/;

/** These give their result by filling an array that they are passed. */
const FILLS = ["readPixels", "getBufferSubData"];

/** The tags of the objects that have fields and no identity. A plain one has no tag. */
const RECORDS = [undefined, "WebGLActiveInfo", "WebGLShaderPrecisionFormat"];

/** @type {Map<string, HTMLImageElement>} */
const images = new Map();

/** @type {Map<object, Screen>} By context, and by each of its extensions. */
const screens = new Map();

/**
 * A canvas that is never displayed. A browser clears one once it has shown it, at a time of its own choosing,
 * so this one keeps its drawing, and is cleared at the end of each frame.
 */
class Screen {
  hasNewPicture = true;
  #isDrawnOn = false;
  #preserves;

  /**
   * @param {WebGLRenderingContext} gl
   * @param {boolean} preserves Whether the script has asked for its drawing to be kept.
   */
  constructor(gl, preserves) {
    this.gl = gl;
    this.#preserves = preserves;
  }

  noteDrawing() {
    if (this.gl.getParameter(this.gl.FRAMEBUFFER_BINDING) === null) {
      this.hasNewPicture = this.#isDrawnOn = true;
    }
  }

  endFrame() {
    if (this.#isDrawnOn && !this.#preserves) {
      // A change of size clears a canvas, whatever its context's state, and leaves that state alone.
      this.gl.canvas.width++;
      this.gl.canvas.width--;
      this.#isDrawnOn = false;
    }
  }
}

/** What the host can call besides WebGL's own methods. */
const canvases = {
  /**
   * @param {string} kind
   * @param {WebGLContextAttributes} attributes
   * @param {number} width
   * @param {number} height
   */
  open(kind, attributes, width, height) {
    const canvas = Object.assign(document.createElement("canvas"), { width, height });

    // Every machine draws in software here, and a script must not turn that down.
    const forced = { ...attributes, preserveDrawingBuffer: true, failIfMajorPerformanceCaveat: false };
    const gl = /** @type {WebGLRenderingContext | null} */ (canvas.getContext(kind, forced));
    if (!gl) {
      throw new Error("This build of Chromium has no WebGL. Set FRAMEFARM_CHROMIUM to another.");
    }

    screens.set(gl, new Screen(gl, Boolean(attributes.preserveDrawingBuffer)));
    return gl;
  },

  /**
   * @param {WebGLRenderingContext} gl
   * @param {number} width
   * @param {number} height
   */
  resize(gl, width, height) {
    Object.assign(gl.canvas, { width, height });
    screenOf(gl).hasNewPicture = true;
  },

  /**
   * Gives a PNG file in base64; or nothing, if the canvas shows what it did when it was last asked.
   * @param {WebGLRenderingContext} gl
   */
  takePicture(gl) {
    const screen = screenOf(gl);
    const url = screen.hasNewPicture ? /** @type {HTMLCanvasElement} */ (gl.canvas).toDataURL() : undefined;
    screen.hasNewPicture = false;
    return url?.split(",")[1];
  },

  /** @param {WebGLRenderingContext} gl */
  endFrame(gl) {
    screenOf(gl).endFrame();
  },
};

/** @type {any[]} All that the script can name, by id. */
const objects = [canvases];

/** @type {Map<object, number>} */
const ids = new Map();

/** @param {Call[]} calls */
async function relay(calls) {
  let result;
  for (const [id, method, args] of calls) {
    try {
      await loadImagesAmong(args);
      result = call(objects[id], method, args.map(decode));
    } catch (error) {
      return { failure: /** @type {Error} */ (error).message };
    }
  }

  return { result: encode(result) };
}

/**
 * @param {any} target
 * @param {string} method
 * @param {unknown[]} args
 */
function call(target, method, args) {
  const result = target[method](...args);
  if (DRAWS.test(method)) {
    screenOf(target).noteDrawing();
  } else if (method === "getExtension" && result) {
    screens.set(result, screenOf(target));
  }

  return FILLS.includes(method) ? args.find(ArrayBuffer.isView) : result;
}

/** @param {object} owner */
function screenOf(owner) {
  const screen = /** @type {Screen} */ (screens.get(owner));
  if (screen.gl.isContextLost()) {
    throw new Error("WebGL has lost a context. Use fewer canvases or less memory, and never loseContext().");
  }

  return screen;
}

/** @param {any[]} args */
async function loadImagesAmong(args) {
  for (const { url } of args.filter((value) => value?.url && !images.has(value.url))) {
    // Without leave from its server, an image from another site may not become a texture.
    const image = Object.assign(new Image(), { crossOrigin: "anonymous", src: url });
    await image.decode();
    images.set(url, image);
  }
}

/**
 * @param {any} value
 * @returns {unknown}
 */
function decode(value) {
  if (typeof value !== "object" || value === null) {
    return value;
  }

  if (Array.isArray(value)) {
    return value.map(decode);
  }

  if ("bytes" in value) {
    const { buffer } = Reflect.get(Uint8Array, "fromBase64")(value.bytes);
    return value.view ? new (Reflect.get(window, value.view))(buffer) : buffer;
  }

  if ("pixels" in value) {
    return new ImageData(/** @type {ImageDataArray} */ (decode(value.pixels)), value.width);
  }

  if ("url" in value) {
    return images.get(value.url);
  }

  return "number" in value ? Number(value.number) : (value.fields ?? objects[value.id]);
}

/**
 * @param {any} value
 * @returns {unknown}
 */
function encode(value) {
  if (typeof value !== "object" || value === null) {
    return value ?? null;
  }

  if (Array.isArray(value)) {
    return value.map(encode);
  }

  if (ArrayBuffer.isView(value)) {
    const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    return { view: value.constructor.name, bytes: Reflect.get(bytes, "toBase64").call(bytes) };
  }

  if (RECORDS.includes(value[Symbol.toStringTag])) {
    return { fields: Object.fromEntries(membersOf(value)) };
  }

  return ids.has(value) ? { id: ids.get(value) } : introduce(value);
}

/** @param {any} object A context, an extension, or a thing of theirs such as a buffer. */
function introduce(object) {
  const id = objects.push(object) - 1;
  ids.set(object, id);
  const members = membersOf(object);
  return {
    id,
    kind: object[Symbol.toStringTag],
    constants: Object.fromEntries(members.filter(([name]) => /^[A-Z]/.test(name))),
    methods: members.filter(([, member]) => typeof member === "function").map(([name]) => name),
  };
}

/** @param {any} object */
function membersOf(object) {
  /** @type {[string, unknown][]} */
  const members = [];
  for (const name in object) {
    members.push([name, object[name]]);
  }

  return members;
}

Object.assign(Reflect.get(window, PLAYER), { relay });
