// WebGL contexts. Each is a face on a real one in Chromium, which also says what methods and constants it has.
// Calls that give nothing back are sent in batches, and the rest wait for their answer.
import { shell, webGl } from "./host.js";
import { decode, encode, Remote } from "./webgl-values.js";

/** The id of the relay's own methods. */
const CANVASES = 0;

const ANSWERING = /^(get|is|check|create|fence|clientWait|readPixels)/;

const NAMED_KINDS = `RenderingContext 2RenderingContext Buffer Framebuffer Program Query Renderbuffer Sampler
  Shader Sync Texture TransformFeedback UniformLocation VertexArrayObject`;

/** @type {Map<number, Remote>} */
const remotes = new Map();

/** @type {Map<string, typeof Remote>} */
const classes = new Map();

/** The kinds whose members are known. @type {Set<string>} */
const described = new Set();

/**
 * What is done here besides passing a call on.
 * @type {Record<string, (gl: any, args: any[], result: any) => unknown>}
 */
const SEQUELS = {
  readPixels: fillArray,
  getBufferSubData: fillArray,

  getContextAttributes: (gl, _args, attributes) => ({ ...attributes, preserveDrawingBuffer: gl.preserves }),

  // A browser draws nothing with a faulty shader, and tells only its console.
  compileShader(gl, [shader]) {
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS))
      warnOf("A shader does not compile", gl.getShaderInfoLog(shader));
  },
  linkProgram(gl, [program]) {
    if (!gl.getProgramParameter(program, gl.LINK_STATUS))
      warnOf("A program of shaders does not link", gl.getProgramInfoLog(program));
  },
};

/** The classes that a script can name, as globals. */
export const webGlClasses = Object.fromEntries(
  NAMED_KINDS.split(/\s+/).map((kind) => [`WebGL${kind}`, classOf(`WebGL${kind}`)]),
);

/** The side of a canvas that draws with WebGL. */
export class WebGlSurface {
  /**
   * @param {import('./elements.js').CanvasElement} canvas
   * @param {string} kind
   * @param {{ preserveDrawingBuffer?: boolean }} attributes
   */
  constructor(canvas, kind, attributes) {
    this.kind = kind;
    this.canvas = canvas;
    this.context = openContext(kind, attributes, canvas.width, canvas.height);
    Object.defineProperties(this.context, {
      canvas: { value: canvas },
      preserves: { value: Boolean(attributes.preserveDrawingBuffer) },
      drawingBufferWidth: { get: () => canvas.width },
      drawingBufferHeight: { get: () => canvas.height },
    });
    webGl.attach(Remote.idOf(this.context), canvas.handle);
  }

  reset() {
    webGl.send(callOf(CANVASES, "resize", [this.context, this.canvas.width, this.canvas.height]));
  }

  /** The address of a picture of what it shows now. */
  pictureUrl() {
    return webGl.picture(Remote.idOf(this.context));
  }
}

/** @param {string} kind @param {object} attributes @param {number} width @param {number} height */
function openContext(kind, attributes, width, height) {
  return ask(CANVASES, "open", [kind, attributes, width, height]);
}

/** @param {number} id @param {string} method @param {unknown[]} args */
function callOf(id, method, args) {
  return JSON.stringify([id, method, args.map(encode)]);
}

/** @param {number} id @param {string} method @param {unknown[]} args */
function ask(id, method, args) {
  return decode(JSON.parse(webGl.ask(callOf(id, method, args))), remoteOf);
}

/** @param {string} kind */
function classOf(kind) {
  if (!classes.has(kind))
    classes.set(kind, Object.defineProperty(class extends Remote {}, "name", { value: kind }));
  return /** @type {typeof Remote} */ (classes.get(kind));
}

/** @param {{ id: number, kind: string, constants: object, methods: string[] }} description */
function remoteOf({ id, kind, constants, methods }) {
  if (!remotes.has(id)) {
    const Kind = classOf(kind);
    if (!described.has(kind)) {
      described.add(kind);
      Object.assign(Kind, constants);
      Object.assign(Kind.prototype, constants);
      methods.forEach((name) => Reflect.set(Kind.prototype, name, methodCalled(name)));
    }
    remotes.set(id, new Kind(id));
  }
  return /** @type {Remote} */ (remotes.get(id));
}

/** @param {string} name */
function methodCalled(name) {
  const answers = ANSWERING.test(name);
  const sequel = SEQUELS[name];
  let hasWorked = false;

  /** @this {Remote} @param {unknown[]} args */
  return function (...args) {
    // A method's first call waits too, so that a wrong argument is most often blamed on its own line.
    const result =
      answers || !hasWorked
        ? ask(Remote.idOf(this), name, args)
        : webGl.send(callOf(Remote.idOf(this), name, args));
    hasWorked = true;
    if (sequel) return sequel(this, args, result);
    return answers ? result : undefined;
  };
}

/** @param {unknown} _gl @param {any[]} args @param {ArrayLike<number> | null} filled */
function fillArray(_gl, args, filled) {
  if (filled) args.find((value) => value?.buffer).set(filled);
}

/** @param {string} fault @param {string} log */
function warnOf(fault, log) {
  shell.warn(`${fault}, so nothing is drawn with it: ${log.replaceAll("\0", "").trim().split("\n")[0]}`);
}

// A script may read a constant from a context's class before it has any context.
for (const kind of ["webgl", "webgl2"]) {
  const name = kind === "webgl" ? "WebGLRenderingContext" : "WebGL2RenderingContext";
  /** @type {ProxyHandler<typeof Remote>} */
  const learning = {
    get(parent, member) {
      const mayBeConstant = typeof member === "string" && /^[A-Z]/.test(member) && !described.has(name);
      return mayBeConstant ? openContext(kind, {}, 1, 1)[member] : Reflect.get(parent, member);
    },
  };
  Object.setPrototypeOf(classOf(name), new Proxy(Remote, learning));
}
