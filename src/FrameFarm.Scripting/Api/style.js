import { tree } from "./host.js";

/** @param {string} name */
export const dashed = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** @param {string} name */
export const camelCase = (name) => name.replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());

/** @param {string} name */
function cssName(name) {
  if (name.startsWith("--")) return name;
  const plain = name === "cssFloat" ? "float" : dashed(name);
  return (
    [plain, `-${plain}`, `-webkit-${plain}`].find((candidate) => tree.accepts(candidate, "initial")) ?? plain
  );
}

/**
 * An element's inline or computed style, on which any CSS property is a field.
 * @param {number} node
 * @param {boolean} isComputed
 * @returns {Record<string, any>}
 */
export function styleOf(node, isComputed) {
  /** @param {string} name */
  const read = (name) =>
    isComputed ? tree.computedStyle(node, cssName(name)) : tree.inlineStyle(node, cssName(name));
  /** @param {string} name @param {unknown} value */
  const write = (name, value) => tree.setStyle(node, cssName(name), String(value ?? ""));
  const members = {
    getPropertyValue: read,
    setProperty: write,
    removeProperty: (/** @type {string} */ name) => write(name, ""),
    get cssText() {
      return tree.attribute(node, "style") ?? "";
    },
  };
  return new Proxy(members, {
    get: (_, name) => (typeof name === "symbol" || name in members ? Reflect.get(members, name) : read(name)),
    set(_, name, value) {
      if (name === "cssText") tree.setAttribute(node, "style", String(value));
      else write(String(name), value);
      return true;
    },
  });
}
