// Parts of the platform that would keep their own time, and what takes their place.

import { afterCalls, replace } from "./hooks.js";
import { warn } from "./warnings.js";

// Nobody is there to answer.
Object.assign(window, { alert() {}, print() {}, confirm: () => false, prompt: () => null, open: () => null });

// A view transition is made of the browser's own paintings. The change is made at once, as when one is
// skipped.
replace(Document.prototype, "startViewTransition", (_document, [update]) => {
  warn("A view transition is skipped. Animate the elements themselves.");
  const done = Promise.resolve()
    .then(typeof update === "function" ? update : update?.update)
    .then(() => {});
  return { updateCallbackDone: done, ready: done, finished: done, types: new Set(), skipTransition() {} };
});

replace(Scheduler.prototype, "postTask", (_scheduler, [callback, options]) =>
  new Promise((due) => setTimeout(due, options?.delay)).then(() => callback()),
);

// Libraries look for this name before they draw in a worker, and without it they draw on the page's clock.
Reflect.deleteProperty(window, "OffscreenCanvasRenderingContext2D");

afterCalls(Worker.prototype, ["postMessage"], (_worker, [, options]) => {
  /** @type {unknown[]} */
  const transferred = options?.transfer ?? options ?? [];
  if (Array.from(transferred).some((each) => each instanceof OffscreenCanvas)) {
    warn(
      "A worker draws on a canvas in real time, so its frames may differ from run to run. Draw in the page.",
    );
  }
});
