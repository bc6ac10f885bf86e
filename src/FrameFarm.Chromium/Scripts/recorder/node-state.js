// All of a node that the painter needs, as text and attributes.

import { playheadOf } from "../player/media.js";
import { portable } from "./urls.js";

const STATEFUL = new Set(["input", "option", "textarea", "video"]);

/**
 * Whether it has state that is in no attribute, and whose changes no observer is told of.
 * @param {Element} element
 */
export function hasHiddenState(element) {
  return STATEFUL.has(element.localName) || awaitsDefinition(element);
}

/** @param {Element} element */
function awaitsDefinition(element) {
  return element.localName.includes("-") && !element.matches(":defined");
}

/** @param {Text} node */
export function textOf(node) {
  // What a reader sees stays as it is, even if it is an address.
  const isProse = node.parentElement !== null && node.parentElement.localName !== "style";
  return (isProse ? node.data : portable(node.data)).toWellFormed();
}

/**
 * Its attributes, with those by which the painter shows the state of a control or a clip.
 * @param {Element} element
 */
export function attributesOf(element) {
  /** @type {Map<string, string | null>} */
  const attributes = new Map(Array.from(element.attributes, ({ name, value }) => [name, value]));
  if (element instanceof HTMLInputElement) {
    attributes.set("checked", element.checked ? "" : null);
    attributes.set("value", element.value === "" ? null : element.value);
  } else if (element instanceof HTMLOptionElement) {
    attributes.set("selected", element.selected ? "" : null);
  } else if (element instanceof HTMLVideoElement && playheadOf(element).hasStarted) {
    attributes.set("data-current-time", `${element.currentTime}`);
  } else if (element.localName.includes("-") && !awaitsDefinition(element)) {
    attributes.set("data-framefarm-defined", "");
  }

  return attributes;
}
