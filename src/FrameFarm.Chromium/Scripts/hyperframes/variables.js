// The variables of a HyperFrames project: their values, and the text, files and CSS that are bound to them.

import { COMPOSITION, describe, fault, mountAt, mounts } from "./compositions.js";
import { warn } from "../player/warnings.js";

const DECLARATIONS = "data-composition-variables";
const HOST_VALUES = "data-variable-values";

const TRUTHS = new Map([
  ...["true", "yes", "on", "1"].map((word) => /** @type {const} */ ([word, true])),
  ...["false", "no", "off", "0"].map((word) => /** @type {const} */ ([word, false])),
]);

/** @type {WeakSet<Element>} A script may have split the text since. */
const withText = new WeakSet();

/** What the page's own scripts get from `getVariables()`. */
export function pageVariables() {
  return { ...defaultsOf(pageDeclarers()), ...givenVariables() };
}

/**
 * Those of a nested composition. A value from outside reaches it only if the page has no variable of that
 * name.
 * @param {Element} host
 * @param {Element[]} declarers
 * @param {string} url That of their file.
 */
export function nestedVariables(host, declarers, url) {
  const ofHost = jsonIn(host, HOST_VALUES) ?? {};
  if (!isObject(ofHost)) {
    throw fault(host, HOST_VALUES, 'This must be an object, as in {"title": "Hello"}.');
  }

  const taken = pageDeclarers().flatMap((declarer) => declarationsOf(declarer).map(({ id }) => plain(id)));
  const given = Object.entries(givenTo(declarers, url)).filter(([id]) => !taken.includes(plain(id)));
  return { ...defaultsOf(declarers, url), ...Object.fromEntries(given), ...ofHost };
}

/**
 * Puts the values into the page, or into a host that has just been filled.
 * @param {HTMLElement} top
 */
export function bindVariables(top) {
  const variables = variablesAt(top);
  const isPage = top === document.documentElement;
  for (const declarer of isPage ? pageDeclarers() : [top]) {
    const ids = isPage
      ? declarationsOf(declarer).map(({ id }) => id)
      : Object.keys(mounts.get(top)?.variables ?? {});
    ids.forEach((id) => setDashedProperty(declarer, id, variables[id]));
  }

  top.querySelectorAll("[data-var-src]").forEach(bindSource);
  top.querySelectorAll("[data-var-text]").forEach(bindText);
}

/**
 * Gives CSS each variable under its own id. This hides a sheet's property of that name, which a composition's
 * scripts may read, so it comes after them.
 * @param {HTMLElement} top The body, or a host.
 */
export function bindProperties(top) {
  const variables = mounts.get(top)?.variables ?? pageVariables();
  for (const element of [top, ...top.querySelectorAll(COMPOSITION)]) {
    Object.entries(variables).forEach(([id, value]) => setProperty(element, `--${id}`, value));
  }
}

/** @returns {Variables} The values from outside, in the types that the page declares. */
function givenVariables() {
  return { ...settings.vars, ...givenTo(pageDeclarers()) };
}

function pageDeclarers() {
  return Array.from(document.querySelectorAll(`[${DECLARATIONS}]`)).filter(
    (one) => !mountAt(one.parentElement),
  );
}

/** @param {Element} element */
function variablesAt(element) {
  return { ...pageVariables(), ...mountAt(element)?.variables };
}

/**
 * @param {Element} declarer
 * @param {string} [url]
 * @returns {VariableDeclaration[]}
 */
function declarationsOf(declarer, url) {
  const written = jsonIn(declarer, DECLARATIONS, url) ?? [];
  const list = isObject(written)
    ? Object.entries(written).map(([id, rest]) => ({ ...Object(rest), id }))
    : written;
  if (!Array.isArray(list) || !list.every((item) => typeof item?.id === "string")) {
    const message = 'This must be a list, as in [{"id": "title", "type": "string", "default": "Hello"}].';
    throw fault(declarer, DECLARATIONS, message, url);
  }

  return list;
}

/**
 * @param {Element[]} declarers
 * @param {string} [url]
 */
function defaultsOf(declarers, url) {
  const declarations = declarers.flatMap((declarer) => declarationsOf(declarer, url));
  return Object.fromEntries(
    declarations.filter((one) => "default" in one).map((one) => [one.id, one.default]),
  );
}

/**
 * The values from outside for what some elements declare. A column may spell a name in its own way.
 * @param {Element[]} declarers
 * @param {string} [url]
 */
function givenTo(declarers, url) {
  const names = Object.keys(settings.vars);

  /** @type {[string, unknown][]} */
  const given = [];
  for (const declarer of declarers) {
    for (const declaration of declarationsOf(declarer, url)) {
      const { id } = declaration;
      const name = names.includes(id) ? id : names.find((one) => plain(one) === plain(id));
      if (name !== undefined) {
        const blame = (/** @type {string} */ wanted) =>
          fault(
            declarer,
            DECLARATIONS,
            `"${id}" must be ${wanted}, and is ${JSON.stringify(settings.vars[name])}.`,
            url,
          );
        given.push([id, convert(settings.vars[name], declaration, blame)]);
      }
    }
  }

  return Object.fromEntries(given);
}

/**
 * The command line and a CSV file have nothing but text.
 * @param {unknown} value
 * @param {VariableDeclaration} declaration
 * @param {(wanted: string) => Error} blame
 */
function convert(value, declaration, blame) {
  const { type, options = [] } = declaration;
  const text = `${value ?? ""}`.trim();
  if (type === "string") {
    return isScalar(value) ? `${value}` : value;
  }

  // A cell of a table may be left empty.
  if (text === "") {
    return declaration.default;
  }

  if (type === "number" && !Number.isFinite(Number(text))) {
    throw blame("a number");
  }

  if (type === "boolean" && !TRUTHS.has(text.toLowerCase())) {
    throw blame("true or false");
  }

  const choices = options.map((option) => (isObject(option) ? option.value : option));
  const choice = choices.find((one) => `${one}` === text);
  if (type === "enum" && choices.length > 0 && choice === undefined) {
    throw blame(`one of ${choices.join(", ")}`);
  }

  switch (type) {
    case "number":
      return Number(text);
    case "boolean":
      return TRUTHS.get(text.toLowerCase());
    default:
      return choice ?? value;
  }
}

/**
 * `accentColor` is also `--accentcolor`, and `accent_color` also `--accent-color`, unless a sheet sets that.
 * @param {Element} element
 * @param {string} id
 * @param {unknown} value
 */
function setDashedProperty(element, id, value) {
  const name = `--${(id.toLowerCase().match(/[a-z\d]+/g) ?? []).join("-")}`;
  const isGiven = Object.keys(settings.vars).some((one) => plain(one) === plain(id));
  if (isGiven || getComputedStyle(element).getPropertyValue(name) === "") {
    setProperty(element, name, value);
  }
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {unknown} value A font may be an object with a name.
 */
function setProperty(element, name, value) {
  const css = isObject(value) ? value.name : value;
  if (isScalar(css) && element instanceof HTMLElement) {
    element.style.setProperty(name, `${css}`);
  }
}

/** @param {Element} element */
function bindSource(element) {
  const value = boundValue(element, "data-var-src");
  const url = isObject(value) ? value.url : value;
  if (!element.matches("img, video, audio, source")) {
    warn(`${describe(element)}: data-var-src has no effect. It is for <img>, <video>, <audio> and <source>.`);
  } else if (typeof url === "string" && url !== "") {
    element.setAttribute("src", url);
    if (element.parentElement instanceof HTMLMediaElement) {
      element.parentElement.load();
    }
  }
}

/**
 * Replaces the element's own text, and keeps the elements in it.
 * @param {Element} element
 */
function bindText(element) {
  const value = withText.has(element) ? undefined : boundValue(element, "data-var-text");
  if (isScalar(value)) {
    withText.add(element);
    const [first, ...others] = Array.from(element.childNodes).filter((node) => node instanceof Text);
    others.forEach((node) => node.remove());
    (first ?? element.insertBefore(new Text(), element.firstChild)).data = `${value}`;
  }
}

/**
 * @param {Element} element
 * @param {string} attribute
 */
function boundValue(element, attribute) {
  return variablesAt(element)[element.getAttribute(attribute)?.trim() ?? ""];
}

/**
 * @param {Element} element
 * @param {string} attribute
 * @param {string} [url]
 * @returns {unknown}
 */
function jsonIn(element, attribute, url) {
  try {
    return JSON.parse(element.getAttribute(attribute)?.trim() || "null");
  } catch (error) {
    throw fault(element, attribute, `This is not JSON: ${Reflect.get(Object(error), "message")}.`, url);
  }
}

/** @param {string} name */
function plain(name) {
  return name.replace(/[\s_-]/g, "").toLowerCase();
}

/** @param {unknown} value */
function isScalar(value) {
  return ["string", "number", "boolean"].includes(typeof value);
}

/**
 * @param {unknown} value
 * @returns {value is Variables}
 */
function isObject(value) {
  return value instanceof Object && !Array.isArray(value);
}

// A script may split or measure the text before it, so that is bound as the parser comes to the script.
const parserWatch = new MutationObserver((records) => {
  const script = records
    .flatMap(({ addedNodes }) => [...addedNodes])
    .findLast((node) => node.nodeName === "SCRIPT");
  const bound = script ? Array.from(document.querySelectorAll("[data-var-text]")) : [];
  bound.filter((element) => !element.contains(script ?? null)).forEach(bindText);
});
parserWatch.observe(document, { subtree: true, childList: true });
document.addEventListener("DOMContentLoaded", () => parserWatch.disconnect());

// Some scripts read the values from outside here, and a demo may set its own.
Object.defineProperty(window, "__hfVariables", {
  get: givenVariables,
  set(values) {
    Object.assign(settings.vars, { ...values, ...settings.vars });
  },
});
