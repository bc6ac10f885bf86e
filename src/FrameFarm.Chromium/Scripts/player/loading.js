// Notices what a page starts that ends in real time, so that the clock waits for it.

import { realTime } from "./clock.js";
import { afterCalls, afterConstructing, afterSetting, replace, replaceAccessor } from "./hooks.js";
import { forEveryRoot, selectAll } from "./roots.js";
import {
  checkWhenQuiet,
  expect,
  expectEvent,
  expectRequests,
  nextEvent,
  whenModulesAreFetched,
} from "./settling.js";

/** In real milliseconds. Nothing tells whether a worker means to answer a message. */
const PATIENCE_WITH_WORKERS = 2000;

const PATIENCE_WITH_FRAMES = 5000;

const BODY_READERS = ["arrayBuffer", "blob", "bytes", "formData", "json", "text"];
const LOADERS = "img, image, link, script, style, iframe, object, embed";
const RUNNABLE_TYPE = /^(|module|(text|application)\/(java|ecma)script)$/i;

/** @type {[owner: unknown, methods: string[]][]} */
const PROMISING = [
  [window, ["fetch", "createImageBitmap"]],
  [Response.prototype, BODY_READERS],
  [Blob.prototype, BODY_READERS],
  [FontFace.prototype, ["load"]],
  [document.fonts, ["load"]],
  [OffscreenCanvas.prototype, ["convertToBlob"]],
  [CSSStyleSheet.prototype, ["replace"]],
  [BaseAudioContext.prototype, ["decodeAudioData"]],
  [WebAssembly, ["compile", "compileStreaming", "instantiate", "instantiateStreaming"]],
  [window.SubtleCrypto?.prototype, ["digest"]],
];

/** @type {WeakMap<Element, Promise<unknown>>} A script from `innerHTML` never loads, so it is not here. */
const scriptLoads = new WeakMap();

/** @type {Set<string>} */
const scriptUrls = new Set();

/** @type {WeakMap<Worker, {unanswered: number, isSilent: boolean}>} */
const workers = new WeakMap();

let hasWorkers = false;
let hasLoaded = false;

/** Text asks for its fonts when it is laid out, which the browser would do at a time of its own choosing. */
export function requestFonts() {
  if (Array.from(document.fonts).some((face) => face.status === "unloaded")) {
    document.documentElement?.getBoundingClientRect();
  }
}

export async function waitForLoad() {
  if (document.readyState !== "complete") {
    await nextEvent(window, ["load"]);
  }

  hasLoaded = true;
  selectAll("img").forEach(expectElement);
}

/**
 * The page gets a promise of its own, so that the browser still reports a rejection that it leaves unhandled.
 * @param {Promise<unknown>} promise
 */
function expectForPage(promise) {
  expect(promise);
  return promise.then((value) => value);
}

/** @param {HTMLImageElement} image */
function expectImage(image) {
  if (image.loading === "lazy") {
    image.loading = "eager";
  }

  expect(image.complete ? realTime.wait(0) : imageLoaded(image));
}

/** @param {HTMLImageElement} image */
async function imageLoaded(image) {
  // An image that is given another source before it has loaded may never send an event.
  while (!image.complete) {
    await Promise.race([nextEvent(image, ["load", "error"]), realTime.wait(100)]);
  }
}

/** @param {HTMLIFrameElement} frame */
function expectFrame(frame) {
  frame.loading = "eager";

  // One that is given only another fragment, or is taken out again, sends no event.
  if (hasLoaded && frame.isConnected && (frame.srcdoc || frame.src.startsWith("http"))) {
    expect(Promise.race([nextEvent(frame, ["load"]), realTime.wait(PATIENCE_WITH_FRAMES)]));
  }
}

/** @param {Element} element */
function expectElement(element) {
  if (element instanceof HTMLImageElement) {
    expectImage(element);
    return;
  }

  expectRequests();
  if (element instanceof HTMLIFrameElement) {
    expectFrame(element);
  }

  if (element instanceof HTMLScriptElement && element.src && RUNNABLE_TYPE.test(element.type)) {
    scriptUrls.add(element.src);
    const load = scriptLoads.get(element);
    if (load && element.isConnected && !element.noModule) {
      expect(load);
    }
  }
}

/** @param {MutationRecord[]} records */
function expectAdded(records) {
  for (const { type, target, addedNodes } of records) {
    for (const node of type === "attributes" ? [target] : addedNodes) {
      if (node instanceof Element) {
        const inner = type === "childList" && hasLoaded ? node.querySelectorAll(LOADERS) : [];
        [node, ...inner].filter((element) => element.matches(LOADERS)).forEach(expectElement);
      }
    }
  }
}

/**
 * Nothing can stand between a page and `import()`. Importing the same module again ends when that does.
 * @param {string[]} urls
 */
function expectModules(urls) {
  const preloaded = selectAll("link[rel=modulepreload]").map((link) => Reflect.get(link, "href"));
  const imported = urls.filter((url) => !scriptUrls.has(url) && !preloaded.includes(url));
  if (hasWorkers || imported.length === 0) {
    return;
  }

  // One at a time, so that each module still runs the ones that it needs in its own order.
  const importAll = async () => {
    for (const url of imported) {
      await import(url);
    }
  };

  // A module that awaits a timer cannot end while the clock stands still.
  expect(Promise.race([importAll(), realTime.wait(PATIENCE_WITH_WORKERS)]));
}

/** @param {Worker} worker */
async function answerOf(worker) {
  const state = workers.get(worker);
  if (!state || state.isSilent || state.unanswered++ > 0) {
    return;
  }

  const timeout = realTime.wait(PATIENCE_WITH_WORKERS).then(() => true);
  state.isSilent = (await Promise.race([nextEvent(worker, ["message", "error"]), timeout])) === true;
  state.unanswered = 0;
}

for (const [owner, methods] of PROMISING) {
  for (const name of methods) {
    replace(owner, name, (self, args, original) => expectForPage(original.apply(self, args)));
  }
}

// A stream that the page feeds from a timer could not be waited for, so reading one only lets files arrive.
afterCalls(ReadableStreamDefaultReader.prototype, ["read"], (_reader, _args, read) =>
  expect(Promise.race([read, realTime.wait(200)])),
);

afterCalls(XMLHttpRequest.prototype, ["send"], (request) => {
  if (request.readyState !== XMLHttpRequest.DONE) {
    expectEvent(request, ["loadend"]);
  }
});

afterCalls(FileReader.prototype, ["readAsArrayBuffer", "readAsDataURL", "readAsText"], (reader) =>
  expectEvent(reader, ["loadend"]),
);

replace(HTMLCanvasElement.prototype, "toBlob", (canvas, [callback, ...options], original) => {
  const { promise, resolve } = Promise.withResolvers();
  original.call(canvas, resolve, ...options);
  expectForPage(promise).then(callback);
});

const fontsReady = replaceAccessor(Object.getPrototypeOf(document.fonts), "ready", {
  get: (fonts) => expectForPage(fontsReady.get(fonts)),
});

afterSetting(HTMLImageElement.prototype, "src", expectImage);
afterSetting(HTMLImageElement.prototype, "srcset", expectImage);

// No observer sees an image that is not in the page.
afterCalls(
  HTMLImageElement.prototype,
  ["setAttribute"],
  (image, [name]) => name === "src" && expectImage(image),
);

// The browser decodes when it next paints, which a hidden tab never does. Drawing an image decodes it anyway.
replace(HTMLImageElement.prototype, "decode", async (image, args, original) => {
  await imageLoaded(image);
  return image.naturalWidth > 0 ? undefined : original.apply(image, args);
});

afterCalls(IDBFactory.prototype, ["open", "deleteDatabase"], (_factory, _args, request) =>
  expectEvent(request, ["success", "error", "blocked"]),
);
afterCalls(IDBDatabase.prototype, ["transaction"], (_database, _args, transaction) =>
  expectEvent(transaction, ["complete", "abort"]),
);

afterCalls(Document.prototype, ["createElement"], (_document, _args, element) => {
  if (element instanceof HTMLScriptElement) {
    scriptLoads.set(element, nextEvent(element, ["load", "error"]));
  }
});

afterConstructing("Worker", (worker) => {
  hasWorkers = true;
  workers.set(worker, { unanswered: 0, isSilent: false });
  expectRequests();
});
afterCalls(Worker.prototype, ["postMessage"], (worker) => expect(answerOf(worker)));

forEveryRoot((root) =>
  new MutationObserver(expectAdded).observe(root, {
    subtree: true,
    childList: true,
    attributeFilter: ["src", "srcset", "href"],
  }),
);

whenModulesAreFetched(expectModules);

checkWhenQuiet(() => {
  for (const face of document.fonts) {
    if (face.status === "loading") {
      expect(face.loaded);
    }
  }
});
