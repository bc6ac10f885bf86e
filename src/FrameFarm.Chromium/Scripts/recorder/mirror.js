// A copy of the page's tree as the recording has it, and the changes that keep that copy true.

import { attributeChange, changesThatBuild, childListOf, creationOf, PLAIN_NAME } from "./changes.js";
import { attributesOf, hasHiddenState, textOf } from "./node-state.js";
import { forEveryRoot, shadowOf } from "../player/roots.js";
import { StandIns } from "./stand-ins.js";
import { portable } from "./urls.js";

/** @import { Copy } from "./changes.js" */

const ROOT_ID = 0;

/** @type {WeakMap<Node, number>} Ids below 0, for nodes that the painter has already. */
export const givenIds = new WeakMap();

export class Mirror {
  /** @type {Map<Node, Copy>} */
  #copies = new Map();

  /** @type {Set<Element>} */
  #stateful = new Set();

  /** @type {Map<Node, Set<string> | null>} With the names of the attributes that have changed, if only those. */
  #stale = new Map();

  /** @type {Set<Copy>} */
  #orphans = new Set();

  /** @type {Change[]} */
  #changes = [];

  /** @type {Copy | undefined} */
  #root;

  #observer = new MutationObserver((records) => this.#note(records));
  #standIns = new StandIns();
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
    this.#standIns.update(this.#stateful).forEach((owner) => this.#stale.set(owner, null));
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
   * Child lists are given from the top down, so that a node which has swapped places with its ancestor is out
   * of that before it takes it in. What has left the page is about to be forgotten.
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
    if (node instanceof Element && hasHiddenState(node)) {
      this.#stateful.add(node);
    }

    if (node instanceof Text) {
      copy.text = textOf(node);
    }

    this.#changes.push(
      creationOf(copy, node instanceof ShadowRoot ? this.#copies.get(node.host) : undefined),
    );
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
    const mayLookOtherwise = !attributes || this.#changes.length > count;
    if (mayLookOtherwise && element instanceof Element && this.#copies.has(element)) {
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

    const nodes = this.#standIns.childNodesOf(copy.node);
    const children = nodes.map((node) => this.#copies.get(node) ?? this.#create(node));
    const isSameCount = children.length === copy.children.length;
    if (isSameCount && children.every((child, at) => child === copy.children[at])) {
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
