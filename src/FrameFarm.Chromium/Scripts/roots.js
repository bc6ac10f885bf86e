// The document and its shadow trees, closed ones too. Selectors and observers stop at the edge of each.

import { afterCalls } from "./hooks.js";

/** @typedef {Document | ShadowRoot} Root */

/** @type {WeakMap<Element, ShadowRoot>} */
const shadows = new WeakMap();

/** @type {Set<Root>} */
const known = new Set([document]);

/** @type {((root: Root) => void)[]} */
const listeners = [];

/** Those that are part of the page now. */
export function roots() {
  return [...known].filter((root) => root.isConnected);
}

/** @param {string} selector */
export function selectAll(selector) {
  return roots().flatMap((root) => [...root.querySelectorAll(selector)]);
}

/** @param {Element} host */
export function shadowOf(host) {
  return shadows.get(host);
}

/**
 * Has a listener told of each root, past and to come.
 * @param {(root: Root) => void} listener
 */
export function forEveryRoot(listener) {
  listeners.push(listener);
  known.forEach((root) => listener(root));
}

/**
 * Finds the shadow trees that the parser has made from `<template shadowrootmode>`.
 * @param {Root} root
 */
export function findDeclaredShadows(root) {
  for (const { shadowRoot } of root.querySelectorAll("*")) {
    if (shadowRoot) {
      add(shadowRoot);
      findDeclaredShadows(shadowRoot);
    }
  }
}

/** @param {ShadowRoot} root */
function add(root) {
  if (!known.has(root)) {
    shadows.set(root.host, root);
    known.add(root);
    listeners.forEach((listener) => listener(root));
  }
}

afterCalls(Element.prototype, ["attachShadow"], (_host, _args, root) => add(root));
