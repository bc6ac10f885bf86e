// A tab is hidden, so that it paints only to be captured. The page is not to know.

import { replaceAccessor, silence } from "./hooks.js";

/** @type {((message: string) => void) | undefined} */
const askHost = Reflect.get(window, "framefarmShow");

let hasAsked = false;

/** For what a browser does not do out of sight, such as loading a clip. */
export function comeIntoSight() {
  if (!hasAsked) {
    hasAsked = true;

    // Puppeteer reads each such message as JSON.
    askHost?.("{}");
  }
}

replaceAccessor(Document.prototype, "hidden", { get: () => false });
replaceAccessor(Document.prototype, "visibilityState", { get: () => "visible" });
silence(window, ["visibilitychange"]);
