// A copy of the page's tree as the recording has it, and the changes that keep that copy true.

import { playheadOf } from "./media.js";
import { forEveryRoot, shadowOf } from "./roots.js";
import { addedSheets, changedSheets } from "./sheets.js";
import { portable } from "./urls.js";

/**
 * @typedef {object} Copy
 * @property {number} id
 * @property {Node} node
 * @property {Copy | undefined} parent
 * @property {Copy[]} children
 * @property {Copy} [shadow]
 * @property {Map<string, string>} attributes
 * @property {string} text
 * @property {Map<string, Change>} extras The latest change of each kind that is not to the tree.
 */

const ROOT_ID = 0;

/** Frameworks use names such as `@click`, which mean nothing to CSS and which the DOM cannot set. */
const PLAIN_NAME = /^[A-Za-z_][\w.-]*(:[A-Za-z_][\w.-]*)?$/;

const NEVER_SHOWN = new Set(["script", "noscript", "template"]);

/** These have state that is in no attribute, and whose changes no observer is told of. */
const STATEFUL = new Set(["input", "option", "textarea", "video"]);

/** @type {WeakMap<Node, number>} Ids below 0, for nodes that the painter has already. */
export const givenIds = new WeakMap();

export class Mirror {
  /** @type {Map<Node, Copy>} */
  #copies = new Map();

  /** @type {Set<Element>} */
  #stateful = new Set();

  /** @type {Map<Node, Set<string> | null>} With the names of the attributes that have changed, if only those. */
  #stale = new Map();

  /** @type {Map<Node, Node[]>} Nodes that are in no document, for style that is in no element. */
  #standIns = new Map();

  /** @type {Set<Copy>} */
  #orphans = new Set();

  /** @type {Change[]} */
  #changes = [];

  /** @type {Copy | undefined} */
  #root;

  #observer = new MutationObserver((records) => this.#note(records));
  #lastId = ROOT_ID;
  #listener;

  /** @param {{changed(element: Element): void, removed(element: Element): void}} listener */
  constructor(listener) {
    this.#listener = listener;
    const everything = { subtree: true, childList: true, attributes: true, characterData: true };
    forEveryRoot((root) => {
      this.#observer.observe(root, everything);
      this.#stale.set(root instanceof ShadowRoot ? root.host : root, null);
    });
  }

  /** Catches up with the page. */
  update() {
    this.#note(this.#observer.takeRecords());
    this.#updateStandIns();
    this.#stateful.forEach((element) => this.#stale.set(element, null));
    if (this.#root?.node !== document.documentElement) {
      this.#replaceRoot();
    }

    for (const [node, attributes] of this.#takeStale()) {
      const copy = this.#copies.get(node);
      if (copy) {
        this.#refresh(copy, attributes);
      }
    }

    this.#orphans.forEach((copy) => copy.parent ?? this.#forget(copy));
    this.#orphans.clear();
  }

  /**
   * Records something of an element that is not in the tree, in place of what it had of that kind.
   * @param {Element} element
   * @param {string} kind
   * @param {unknown} value
   */
  setExtra(element, kind, value) {
    const copy = this.#copies.get(element);
    if (copy) {
      /** @type {Change} */
      const change = [kind, copy.id, value];
      copy.extras.set(kind, change);
      this.#changes.push(change);
    }
  }

  /** The changes since the last call. */
  takeChanges() {
    return this.#changes.splice(0);
  }

  /** The changes that build the whole copy from nothing. */
  wholeState() {
    return this.#root ? Array.from(changesThatBuild(this.#root)) : [];
  }

  /**
   * Child lists are given from the top down, so that a node which has swapped places with its ancestor is out of that
   * before it takes it in. What has left the page is about to be forgotten.
   */
  #takeStale() {
    const stale = Array.from(this.#stale).filter(([node]) => node.isConnected);
    this.#stale.clear();
    const depths = new Map(
      stale.filter(([, attributes]) => !attributes).map(([node]) => [node, depthOf(node)]),
    );
    return stale.sort(([one], [other]) => (depths.get(one) ?? 0) - (depths.get(other) ?? 0));
  }

  /**
   * Nothing watches a node while it is out of the page, so all of one that comes back may have changed.
   * @param {Copy | undefined} copy
   */
  #noteReturn(copy) {
    if (copy) {
      this.#stale.set(copy.node, null);
      copy.children.forEach((child) => this.#noteReturn(child));
    }
  }

  /** @param {MutationRecord[]} records */
  #note(records) {
    for (const record of records) {
      const { target, attributeName, attributeNamespace } = record;
      if (attributeName === null) {
        record.addedNodes.forEach((node) => this.#noteReturn(this.#copies.get(node)));
      }

      const known = this.#stale.get(target);
      if (attributeName === null || attributeNamespace !== null) {
        this.#stale.set(target, null);
      } else if (known !== null) {
        this.#stale.set(target, (known ?? new Set()).add(attributeName));
      }
    }
  }

  #updateStandIns() {
    /** @type {Map<Node, string[]>} */
    const wanted = new Map(Array.from(changedSheets(), ([owner, text]) => [owner, [text]]));
    for (const [root, texts] of addedSheets()) {
      wanted.set(root === document ? document.documentElement : root, texts);
    }

    for (const element of this.#stateful) {
      if (element instanceof HTMLTextAreaElement) {
        wanted.set(element, [element.value]);
      }
    }

    for (const owner of new Set([...this.#standIns.keys(), ...wanted.keys()])) {
      const texts = wanted.get(owner) ?? [];
      const nodes = this.#standIns.get(owner) ?? [];
      if (texts.length !== nodes.length || texts.some((text, at) => text !== nodes[at].textContent)) {
        this.#setStandIns(owner, texts);
      }
    }
  }

  /**
   * @param {Node} owner
   * @param {string[]} texts
   */
  #setStandIns(owner, texts) {
    const nodes = texts.map((text) =>
      holdsText(owner)
        ? new Text(text)
        : Object.assign(document.createElement("style"), { textContent: text }),
    );
    if (nodes.length > 0) {
      this.#standIns.set(owner, nodes);
    } else {
      this.#standIns.delete(owner);
    }

    this.#stale.set(owner, null);
  }

  #replaceRoot() {
    if (this.#root) {
      this.#forget(this.#root);
    }

    this.#root = document.documentElement ? this.#create(document.documentElement, ROOT_ID) : undefined;
  }

  /** @param {Node} node */
  #create(node, id = givenIds.get(node) ?? ++this.#lastId) {
    /** @type {Copy} */
    const copy = {
      id,
      node,
      parent: undefined,
      children: [],
      attributes: new Map(),
      text: "",
      extras: new Map(),
    };
    this.#copies.set(node, copy);
    if (node instanceof Element && (STATEFUL.has(node.localName) || awaitsDefinition(node))) {
      this.#stateful.add(node);
    }

    if (node instanceof Text) {
      copy.text = textOf(node);
    }

    this.#changes.push(creationOf(copy, this.#copies));
    this.#refresh(copy, null);
    return copy;
  }

  /**
   * @param {Copy} copy
   * @param {Set<string> | null} attributes Those that may have changed. With null, anything may have.
   */
  #refresh(copy, attributes) {
    const { node } = copy;
    const count = this.#changes.length;
    if (node instanceof Text) {
      this.#refreshText(copy, node);
    } else if (attributes && node instanceof Element) {
      attributes.forEach((name) => this.#setAttribute(copy, name, node.getAttribute(name)));
    } else {
      this.#refreshAttributes(copy);
      this.#refreshChildren(copy);
    }

    const element = node instanceof Text ? node.parentElement : node;
    if (
      element instanceof Element &&
      this.#copies.has(element) &&
      (!attributes || this.#changes.length > count)
    ) {
      this.#listener.changed(element);
    }
  }

  /**
   * @param {Copy} copy
   * @param {Text} node
   */
  #refreshText(copy, node) {
    const text = textOf(node);
    if (text !== copy.text) {
      copy.text = text;
      this.#changes.push(["text", copy.id, text]);
    }
  }

  /** @param {Copy} copy */
  #refreshAttributes(copy) {
    if (copy.node instanceof Element) {
      const attributes = attributesOf(copy.node);
      for (const name of new Set([...copy.attributes.keys(), ...attributes.keys()])) {
        this.#setAttribute(copy, name, attributes.get(name) ?? null);
      }
    }
  }

  /**
   * @param {Copy} copy
   * @param {string} name
   * @param {string | null} written
   */
  #setAttribute(copy, name, written) {
    const value = written === null ? null : portable(written);
    const former = copy.attributes.get(name) ?? null;
    if (value === former || (former === null && !PLAIN_NAME.test(name))) {
      return;
    }

    if (value === null) {
      copy.attributes.delete(name);
    } else {
      copy.attributes.set(name, value);
    }

    this.#changes.push(attributeChange(copy.id, name, former, value));
  }

  /** @param {Copy} copy */
  #refreshChildren(copy) {
    const shadow = copy.node instanceof Element ? shadowOf(copy.node) : undefined;
    if (shadow && !copy.shadow) {
      copy.shadow = this.#create(shadow);
    }

    const children = this.#childNodesOf(copy.node).map(
      (node) => this.#copies.get(node) ?? this.#create(node),
    );
    if (
      children.length === copy.children.length &&
      children.every((child, at) => child === copy.children[at])
    ) {
      return;
    }

    for (const former of copy.children.filter((child) => child.parent === copy)) {
      former.parent = undefined;
      this.#orphans.add(former);
    }

    children.forEach((child) => (child.parent = copy));
    copy.children = children;
    this.#changes.push(childListOf(copy));
  }

  /** @param {Node} node */
  #childNodesOf(node) {
    const standIns = this.#standIns.get(node);
    if (standIns && holdsText(node)) {
      return standIns;
    }

    const isShown = !(node instanceof Element && NEVER_SHOWN.has(node.localName));
    const own = isShown ? Array.from(node.childNodes).filter(isRecorded) : [];
    return standIns ? [...own, ...standIns] : own;
  }

  /** @param {Copy} copy */
  #forget(copy) {
    this.#copies.delete(copy.node);
    this.#changes.push(["forget", copy.id]);
    if (copy.node instanceof Element) {
      this.#stateful.delete(copy.node);
      this.#listener.removed(copy.node);
    }

    const inner = copy.children.filter((child) => child.parent === copy);
    [...inner, ...(copy.shadow ? [copy.shadow] : [])].forEach((each) => this.#forget(each));
  }
}

/** @param {Node} node */
function depthOf(node) {
  let depth = 0;
  for (let above = /** @type {Node | null} */ (node); above; depth++) {
    above = above instanceof ShadowRoot ? above.host : above.parentNode;
  }

  return depth;
}

/** @param {Node} node */
function isRecorded(node) {
  return node.nodeType === Node.TEXT_NODE || node.nodeType === Node.ELEMENT_NODE;
}

/** @param {Element} element */
function awaitsDefinition(element) {
  return element.localName.includes("-") && !element.matches(":defined");
}

/** @param {Node} node */
function holdsText(node) {
  return node instanceof Element && ["style", "link", "textarea"].includes(node.localName);
}

/** @param {Text} node */
function textOf(node) {
  // What a reader sees stays as it is, even if it is an address.
  const isProse = node.parentElement !== null && node.parentElement.localName !== "style";
  return (isProse ? node.data : portable(node.data)).toWellFormed();
}

/**
 * Its attributes, with those by which the painter shows the state of a control or a clip.
 * @param {Element} element
 */
function attributesOf(element) {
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

/**
 * @param {Copy} copy
 * @param {{get(node: Node): Copy | undefined}} hosts
 * @returns {Change}
 */
function creationOf({ id, node, text }, hosts) {
  if (node instanceof ShadowRoot) {
    return ["shadow", id, hosts.get(node.host)?.id];
  }

  if (node instanceof Element) {
    const name = PLAIN_NAME.test(node.localName) ? node.localName : "span";
    return ["element", id, name, node instanceof HTMLElement ? "" : (node.namespaceURI ?? "")];
  }

  return ["text", id, text];
}

/**
 * @param {number} id
 * @param {string} name
 * @param {string | null} former
 * @param {string | null} value
 * @returns {Change}
 */
function attributeChange(id, name, former, value) {
  if (name !== "style") {
    return ["attribute", id, name, value?.toWellFormed() ?? null];
  }

  // Styles are most of a recording, and scripts add what moves at the end, so the rest is not repeated.
  const [before, after] = [former ?? "", value ?? ""];
  let same = 0;
  while (same < before.length && before.charCodeAt(same) === after.charCodeAt(same)) {
    same++;
  }

  // Half of a surrogate pair is no text.
  const kept = (after.codePointAt(same - 1) ?? 0) > 0xffff ? same - 1 : same;
  return ["style", id, kept, after.slice(kept).toWellFormed()];
}

/**
 * @param {Copy} copy
 * @returns {Change}
 */
function childListOf(copy) {
  return ["children", copy.id, copy.children.map((child) => child.id)];
}

/**
 * @param {Copy} copy
 * @param {Copy} [host]
 * @returns {Generator<Change>}
 */
function* changesThatBuild(copy, host) {
  yield creationOf(copy, { get: () => host });
  for (const [name, value] of copy.attributes) {
    yield attributeChange(copy.id, name, null, value);
  }

  yield* copy.extras.values();
  if (copy.shadow) {
    yield* changesThatBuild(copy.shadow, copy);
  }

  for (const child of copy.children) {
    yield* changesThatBuild(child);
  }

  if (copy.children.length > 0) {
    yield childListOf(copy);
  }
}
