// Runs the scripts of a nested HyperFrames composition, so that each finds its own elements and variables.

import { callPage } from "../player/hooks.js";
import { AUTHORED_ID, idOf, positionIn, sourceOf } from "./compositions.js";
import { translate } from "./selectors.js";
import { pageVariables } from "./variables.js";
import { nextEvent } from "../player/settling.js";

/** @import { Mount } from "./compositions.js" */

const RUNNABLE_TYPE = /^(|module|importmap|(text|application)\/(java|ecma)script)$/i;
const TWEEN_MAKERS = ["to", "from", "fromTo", "set"];

/** Where a script that is starting finds what stands in for its globals. */
const HANDOVER = "__framefarmScope";

/** `window.__hyperframes`. */
export const helpers = {
  getVariables: pageVariables,
  assetUrl: (/** @type {string} */ path) => new URL(path, document.baseURI).href,
  fitTextFontSize,
};

/**
 * Any other holds data or a shader, and stays where it is.
 * @param {Element} element
 * @returns {element is HTMLScriptElement}
 */
export function isRunnable(element) {
  return element instanceof HTMLScriptElement && RUNNABLE_TYPE.test(element.type.trim());
}

/**
 * @param {HTMLScriptElement[]} scripts
 * @param {Mount} mount
 */
export async function runScripts(scripts, mount) {
  const timelines = (window.__timelines ??= {});
  const others = timelines[mount.id];

  /** @type {(() => void)[]} */
  const onLoad = [];
  for (const script of scripts) {
    // A script before this one may have loaded GSAP.
    Reflect.set(window, HANDOVER, scopeOf(mount, onLoad));
    await run(script, mount.url);
  }

  onLoad.forEach((listener) => listener());

  // A module, or a script in a file of its own, sees the real window, and knows only the id in its file.
  const id = idOf(mount.host);
  if (id !== mount.id && timelines[mount.id] !== others) {
    timelines[id] = timelines[mount.id];
    timelines[mount.id] = others;
  }
}

/**
 * @param {HTMLScriptElement} written
 * @param {string} url That of the file that it is in.
 */
async function run(written, url) {
  const type = written.type.trim().toLowerCase();
  const src = written.getAttribute("src");
  if (src) {
    await nextEvent(addScript({ type, src }), ["load", "error"]);
  } else if (type === "importmap") {
    addScript({ type, text: written.text });
  } else if (type === "module") {
    addScript({ type, text: atItsLine(`const { __hyperframes } = ${HANDOVER};`, written.text, url) });

    // A module without a file sends no event. Scripts that are not async run in order, so the next one tells.
    const hasRun = nextEvent(document, [HANDOVER]);
    addScript({ type, text: `document.dispatchEvent(new Event("${HANDOVER}"));` });
    await hasRun;
  } else {
    const opening = "(function ({ document, gsap, window, __hyperframes }) {{";
    addScript({ text: `${atItsLine(opening, written.text, url)}}}).call(window, ${HANDOVER});` });
  }
}

/** @param {{type?: string, src?: string, text?: string}} properties */
function addScript(properties) {
  return document.body.appendChild(
    Object.assign(document.createElement("script"), properties, { async: false }),
  );
}

/**
 * Gives code the name and the lines that it has in its file, for errors to show.
 * @param {string} opening
 * @param {string} code
 * @param {string} url
 */
function atItsLine(opening, code, url) {
  const source = sourceOf(url) ?? "";
  const { line } = positionIn(source, source.indexOf(code));

  // After a syntax error the rest is not read, so the name comes first wherever there is room.
  const name = `//# sourceURL=${url}`;
  return line > 1 ? `${name}${"\n".repeat(line - 1)}${opening}${code}\n` : `${opening}${code}\n${name}\n`;
}

/**
 * @param {Mount} mount
 * @param {(() => void)[]} onLoad Takes the listeners for the page's load, which has come and gone.
 */
function scopeOf(mount, onLoad) {
  const { host } = mount;

  /** @type {(selector: string, top?: Element) => Element[]} */
  const findAll = (selector, top = host) =>
    Array.from(document.querySelectorAll(translate(selector, mount))).filter((found) => top.contains(found));

  /** @type {(target: EventTarget) => EventTarget["addEventListener"]} */
  const listenerAdder = (target) => (type, listener, options) => {
    if (typeof listener === "function" && (type === "DOMContentLoaded" || type === "load")) {
      onLoad.push(() => callPage(listener, new Event(type)));
    } else {
      target.addEventListener(type, listener, options);
    }
  };

  const ownHelpers = {
    ...helpers,
    getVariables: () => ({ ...mount.variables }),
    assetUrl: (/** @type {string} */ path) => new URL(path, mount.url).href,
  };
  return {
    document: standIn(document, {
      querySelectorAll: (/** @type {string} */ selector) => findAll(selector),
      querySelector: (/** @type {string} */ selector) => findAll(selector)[0] ?? null,
      getElementById: (/** @type {string} */ id) => elementById(`${id}`, host),
      addEventListener: listenerAdder(document),
    }),
    window: standIn(window, {
      __timelines: timelinesOf(mount),
      __hyperframes: ownHelpers,
      addEventListener: listenerAdder(window),
    }),
    gsap: window.gsap && scopedGsap(window.gsap, findAll),
    __hyperframes: ownHelpers,
  };
}

/**
 * @param {string} id
 * @param {Element} host
 */
function elementById(id, host) {
  const name = CSS.escape(id);
  return host.querySelector(`[id="${name}"], [${AUTHORED_ID}="${name}"]`) ?? (host.id === id ? host : null);
}

/**
 * Acts as an object of the browser's does, but for some properties.
 * @param {object} real
 * @param {Record<string | symbol, unknown>} own
 */
function standIn(real, own) {
  return new Proxy(real, {
    get(_real, name) {
      const value = Object.hasOwn(own, name) ? own[name] : Reflect.get(real, name);

      // The browser's methods refuse any other `this`. A class must stay itself.
      const isMethod = typeof value === "function" && /^[a-z]/.test(name.toString());
      return isMethod
        ? new Proxy(value, { apply: (method, _self, args) => method.apply(real, args) })
        : value;
    },
    set: (_real, name, value) => Object.hasOwn(own, name) || Reflect.set(real, name, value),
  });
}

/**
 * The register of timelines, in which the id from the file stands for this one use of it.
 * @param {Mount} mount
 */
function timelinesOf(mount) {
  const keyOf = (/** @type {string | symbol} */ name) => (name === mount.id ? idOf(mount.host) : name);
  return new Proxy(window.__timelines ?? {}, {
    get: (timelines, name) => Reflect.get(timelines, keyOf(name)),
    set: (timelines, name, timeline) => Reflect.set(timelines, keyOf(name), timeline),
  });
}

/**
 * @param {any} gsap
 * @param {(selector: string, top?: Element) => Element[]} findAll
 */
function scopedGsap(gsap, findAll) {
  /** @type {(targets: unknown) => unknown} */
  const resolve = (targets) => {
    if (Array.isArray(targets)) {
      return targets.flatMap((target) => (typeof target === "string" ? findAll(target) : [target]));
    }

    return typeof targets === "string" ? findAll(targets) : targets;
  };

  /** @type {(owner: any, names: string[]) => object} Methods whose first argument is their targets. */
  const scoped = (owner, names) => {
    const methods = names.map((name) => {
      const original = owner[name].bind(owner);
      return [name, (/** @type {unknown[]} */ ...[targets, ...rest]) => original(resolve(targets), ...rest)];
    });
    return Object.fromEntries(methods);
  };

  /** @param {string | Element} [top] */
  const selector = (top) => (/** @type {string} */ inner) =>
    findAll(inner, typeof top === "string" ? findAll(top)[0] : top);
  return {
    ...gsap,
    ...scoped(gsap, [...TWEEN_MAKERS, "quickSetter", "quickTo", "killTweensOf"]),
    utils: { ...gsap.utils, ...scoped(gsap.utils, ["toArray"]), selector },
    timeline(/** @type {unknown} */ options) {
      const timeline = gsap.timeline(options);
      return Object.assign(timeline, scoped(timeline, TWEEN_MAKERS));
    },
  };
}

/**
 * The largest size at which a text fits on one line.
 * @param {string} text
 */
function fitTextFontSize(text, options = {}) {
  const usual = {
    maxWidth: 1600,
    baseFontSize: 78,
    minFontSize: 42,
    fontWeight: 900,
    fontFamily: "Outfit",
    step: 2,
  };
  const { maxWidth, baseFontSize, minFontSize, fontWeight, fontFamily, step } = { ...usual, ...options };
  const ruler = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(1, 1).getContext("2d"));
  for (let fontSize = baseFontSize; fontSize >= minFontSize && step > 0; fontSize -= step) {
    ruler.font = `${fontWeight} ${fontSize}px ${fontFamily}`;
    if (ruler.measureText(text).width <= maxWidth) {
      return { fontSize, fits: true };
    }
  }

  return { fontSize: minFontSize, fits: false };
}
