// Which boxes a script has scrolled, and their events, which the browser would send when it paints.

import { afterCalls, afterSetting, silence } from "./hooks.js";
import { forEveryRoot } from "./roots.js";

const METHODS = ["scroll", "scrollTo", "scrollBy", "scrollIntoView"];
const EVENTS = ["scroll", "scrollend"];

/** @type {Map<Element, string>} All that a script may have scrolled, each with its offsets at the last events. */
const watched = new Map();

/** Those that are not at their start. */
export function scrolledElements() {
  return [...watched.keys()].filter((element) => element.scrollTop !== 0 || element.scrollLeft !== 0);
}

export function sendScrollEvents() {
  for (const [element, told] of watched) {
    const offsets = `${element.scrollLeft} ${element.scrollTop}`;
    if (!element.isConnected) {
      watched.delete(element);
    } else if (offsets !== told) {
      watched.set(element, offsets);
      const isViewport = element === document.scrollingElement;
      EVENTS.forEach((type) =>
        (isViewport ? document : element).dispatchEvent(new Event(type, { bubbles: isViewport })),
      );
    }
  }
}

/** @param {Element | null} element */
function watch(element) {
  for (; element; element = element.parentElement) {
    watched.set(element, watched.get(element) ?? "0 0");
  }
}

afterCalls(Element.prototype, METHODS, watch);
afterCalls(window, METHODS, () => watch(document.scrollingElement));
afterSetting(Element.prototype, "scrollTop", watch);
afterSetting(Element.prototype, "scrollLeft", watch);
forEveryRoot((root) => silence(root === document ? window : root, EVENTS));
