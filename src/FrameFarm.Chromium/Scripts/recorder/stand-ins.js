// Nodes that are in no document, and stand in the recording for style and text that is in no node.

import { addedSheets, changedSheets } from "./sheets.js";

const NEVER_SHOWN = new Set(["script", "noscript", "template"]);

export class StandIns {
  /** @type {Map<Node, Node[]>} By the node that they are recorded in. */
  #nodes = new Map();

  /**
   * Catches up with the page, and gives the nodes whose stand-ins have changed.
   * @param {Iterable<Element>} controls
   */
  update(controls) {
    const wanted = wantedTexts(controls);
    const changed = [];
    for (const owner of new Set([...this.#nodes.keys(), ...wanted.keys()])) {
      const texts = wanted.get(owner) ?? [];
      const nodes = this.#nodes.get(owner) ?? [];
      if (texts.length !== nodes.length || texts.some((text, at) => text !== nodes[at].textContent)) {
        this.#set(owner, texts);
        changed.push(owner);
      }
    }

    return changed;
  }

  /**
   * The children that a node has in the recording.
   * @param {Node} node
   */
  childNodesOf(node) {
    const standIns = this.#nodes.get(node);
    if (standIns && holdsText(node)) {
      return standIns;
    }

    const isShown = !(node instanceof Element && NEVER_SHOWN.has(node.localName));
    const own = isShown ? Array.from(node.childNodes).filter(isRecorded) : [];
    return standIns ? [...own, ...standIns] : own;
  }

  /**
   * @param {Node} owner
   * @param {string[]} texts
   */
  #set(owner, texts) {
    if (texts.length === 0) {
      this.#nodes.delete(owner);
    } else {
      this.#nodes.set(
        owner,
        texts.map((text) => (holdsText(owner) ? new Text(text) : styleOf(text))),
      );
    }
  }
}

/** @param {Iterable<Element>} controls */
function wantedTexts(controls) {
  /** @type {Map<Node, string[]>} */
  const wanted = new Map(Array.from(changedSheets(), ([owner, text]) => [owner, [text]]));
  for (const [root, texts] of addedSheets()) {
    wanted.set(root === document ? document.documentElement : root, texts);
  }

  for (const control of controls) {
    if (control instanceof HTMLTextAreaElement) {
      wanted.set(control, [control.value]);
    }
  }

  return wanted;
}

/** @param {string} css */
function styleOf(css) {
  return Object.assign(document.createElement("style"), { textContent: css });
}

/** @param {Node} node */
function isRecorded(node) {
  return node.nodeType === Node.TEXT_NODE || node.nodeType === Node.ELEMENT_NODE;
}

/** @param {Node} node */
function holdsText(node) {
  return node instanceof Element && ["style", "link", "textarea"].includes(node.localName);
}
