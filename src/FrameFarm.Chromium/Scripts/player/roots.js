// The document and its shadow trees, closed ones too. Selectors and observers stop at the edge of each.

import { afterCalls } from "./hooks.js";

/** @typedef {Document | ShadowRoot} Root */

/** @type {WeakMap<Element, ShadowRoot>} */
const shadows = new WeakMap();

/** @type {Set<WeakRef<Root>>} A page may make and drop components without end. */
const known = new Set([new WeakRef(document)]);

/** @type {((root: Root) => void)[]} */
const listeners = [];

/** Those that are part of the page now. */
export function roots() {
  return livingRoots().filter((root) => root.isConnected);
}

function livingRoots() {
  known.forEach((reference) => reference.deref() ?? known.delete(reference));
  return Array.from(known).flatMap((reference) => reference.deref() ?? []);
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
  livingRoots().forEach((root) => listener(root));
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
  if (shadows.get(root.host) !== root) {
    shadows.set(root.host, root);
    known.add(new WeakRef(root));
    listeners.forEach((listener) => listener(root));
  }
}

afterCalls(Element.prototype, ["attachShadow"], (_host, _args, root) => add(root));
