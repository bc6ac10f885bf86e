// Values on their way to the browser's WebGL and back, as JSON. Scripts/webgl-relay.js in FrameFarm.Chromium
// reads and writes the same forms.
import { ImageData } from "./canvas-styles.js";
import { webGl } from "./host.js";
import { lacking } from "./lacking.js";

/** Something that lives in the browser: a context, an extension, a buffer and so on. */
export class Remote {
  #id;

  /** @param {number} id */
  constructor(id) {
    this.#id = id;
  }

  /** @param {Remote} remote */
  static idOf(remote) {
    return remote.#id;
  }
}

/** @param {any} value @returns {unknown} */
export function encode(value) {
  if (typeof value === "number") return Number.isFinite(value) ? value : { number: String(value) };
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Remote) return { id: Remote.idOf(value) };
  if (ArrayBuffer.isView(value)) {
    const bytes = webGl.toBase64(value.buffer, value.byteOffset, value.byteLength);
    return { view: Reflect.get(value, Symbol.toStringTag), bytes };
  }
  if (value instanceof ArrayBuffer) return { bytes: webGl.toBase64(value, 0, value.byteLength) };
  if (value instanceof ImageData) return { pixels: encode(value.data), width: value.width };
  if (value.asTexture) return value.asTexture();
  if (value.tagName) {
    throw lacking(`a way to make a texture of ${value.tagName}`, "Give an <img> or a <canvas>.");
  }
  return value[Symbol.iterator] ? Array.from(value, encode) : { fields: value };
}

/**
 * @param {any} value
 * @param {(description: any) => Remote} remoteOf
 * @returns {any}
 */
export function decode(value, remoteOf) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => decode(item, remoteOf));
  if (value.view) return new (Reflect.get(globalThis, value.view))(webGl.fromBase64(value.bytes));
  return value.fields ?? remoteOf(value);
}
