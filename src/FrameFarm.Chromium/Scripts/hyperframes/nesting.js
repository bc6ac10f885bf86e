// Fills each host of a HyperFrames project with the composition that it names, from a file or a template.

import { sideOf } from "./clips.js";
import {
  AUTHORED_ID,
  COMPOSITION,
  fault,
  idOf,
  INNER_ROOT,
  mountAt,
  mounts,
  selectorOf,
  sourceOf,
} from "./compositions.js";
import { prepareMedia } from "./media.js";
import { rebase } from "./paths.js";
import { isRunnable, runScripts } from "./scripts.js";
import { scopeSheet } from "./selectors.js";
import { bindProperties, bindVariables, nestedVariables, pageVariables } from "./variables.js";
import { nextEvent } from "../player/settling.js";

/** @import { Mount } from "./compositions.js" */

/**
 * A composition as it is written. Nothing in it is part of the page yet, so it has loaded no file.
 * @typedef {object} Content
 * @property {string} url
 * @property {Element | DocumentFragment} body
 * @property {Element[]} head The links, styles and scripts that it has outside its body.
 * @property {Element} [html]
 */

const SOURCE = "data-composition-src";
const SHEET_LINK = "link[rel~=stylesheet]";

/** The host says these in the place of its file's root. */
const OF_HOST = [
  "data-composition-id",
  SOURCE,
  "data-start",
  "data-duration",
  "data-end",
  "data-track-index",
];

/** @type {Map<Element, HTMLTemplateElement>} The host that was made for a page that is only a template. */
const ownTemplates = new Map();

/** @type {WeakMap<Element, unknown>} The address or the template that each host was filled from. */
const origins = new WeakMap();

let lastNumber = 0;

/** Gives a file that was written to be nested the root and the host that it lacks. */
export function hostOwnTemplate() {
  const template = document.body.querySelector(COMPOSITION) ? null : document.querySelector("template");
  const written = template?.content.querySelector(COMPOSITION);
  if (!template || !written) {
    return;
  }

  // Such a file may repeat its id there, for a catalogue.
  document.documentElement.removeAttribute("data-composition-id");
  const root = document.body.appendChild(document.createElement("div"));
  const host = root.appendChild(document.createElement("div"));
  const size = {
    width: written.getAttribute("data-width") ?? innerWidth,
    height: written.getAttribute("data-height") ?? innerHeight,
  };
  Object.assign(root.dataset, size, { compositionId: `${idOf(written)}-page` });
  Object.assign(host.dataset, size, { compositionId: idOf(written), start: 0 });
  const duration = written.getAttribute("data-duration");
  if (duration) {
    root.dataset.duration = host.dataset.duration = duration;
  }

  ownTemplates.set(host, template);
}

/**
 * One at a time, so that scripts run in the order of the page.
 * @param {Element} top
 */
export async function mountCompositions(top) {
  for (const host of top.querySelectorAll(`[${SOURCE}], ${COMPOSITION}`)) {
    const content = host instanceof HTMLElement && host.isConnected ? contentFor(host) : undefined;
    if (content) {
      await fill(/** @type {HTMLElement} */ (host), content);
      await mountCompositions(host);
    }
  }
}

/**
 * @param {Element} host
 * @returns {Content | undefined}
 */
function contentFor(host) {
  const path = host.getAttribute(SOURCE)?.trim();
  const template = ownTemplates.get(host) ?? templateNamed(idOf(host), document);
  if (template && (path || host.childElementCount === 0)) {
    noteOrigin(host, template, "data-composition-id");
    const body = /** @type {DocumentFragment} */ (template.content.cloneNode(true));
    return { url: mountAt(template)?.url ?? location.href, body, head: [] };
  }

  return path ? readFile(host, new URL(path, document.baseURI).href) : undefined;
}

/**
 * @param {Element} host
 * @param {string} url
 * @returns {Content}
 */
function readFile(host, url) {
  noteOrigin(host, url, SOURCE);
  const source = sourceOf(url);
  if (source === undefined) {
    throw fault(host, SOURCE, `The composition ${nameOf(url)} was not found. Check its path.`);
  }

  const file = new DOMParser().parseFromString(source, "text/html");

  // In a whole page, a template is something that its scripts use.
  const wrapper = file.body.querySelector(COMPOSITION) ? null : file.querySelector("template");
  const template = templateNamed(idOf(host), file) ?? wrapper;
  const head = Array.from(file.head.querySelectorAll(template ? SHEET_LINK : `${SHEET_LINK}, style, script`));
  return { url, body: template?.content ?? file.body, head, html: file.documentElement };
}

/**
 * @param {string} id
 * @param {Document} file
 * @returns {HTMLTemplateElement | null}
 */
function templateNamed(id, file) {
  return file.querySelector(`template#${CSS.escape(`${id}-template`)}`);
}

/**
 * @param {Element} host
 * @param {unknown} origin
 * @param {string} attribute
 */
function noteOrigin(host, origin, attribute) {
  for (let outer = host.parentElement; outer; outer = outer.parentElement) {
    if (origins.get(outer) === origin) {
      throw fault(
        host,
        attribute,
        "This composition is nested in itself, in a cycle. Remove one of its hosts.",
      );
    }
  }

  origins.set(host, origin);
}

/** @param {string} url */
function nameOf(url) {
  return url.startsWith(settings.folderUrl) ? decodeURI(url.slice(settings.folderUrl.length)) : url;
}

/**
 * @param {HTMLElement} host
 * @param {Content} content
 */
async function fill(host, { url, body, head, html }) {
  const elements = [...head, ...body.querySelectorAll("*")];
  elements.forEach((element) => rebase(element, url));
  const links = elements.filter((element) => element.matches(SHEET_LINK));
  const styles = elements.filter((element) => element.matches("style"));
  const scripts = elements.filter(isRunnable);
  [...links, ...styles, ...scripts].forEach((element) => element.remove());

  // Under a host with another id, the file's root stays a composition of its own.
  const first = body.querySelector(COMPOSITION);
  const root = idOf(host) ? body.querySelector(selectorOf(idOf(host))) : first;
  const written = root ?? first;
  const declarers = [html, written].filter((element) => element instanceof Element);
  const ofPage = ownTemplates.has(host) ? pageVariables() : {};

  /** @type {Mount} */
  const mount = {
    host,
    url,
    id: written ? idOf(written) : idOf(host),
    movedIds: new Set(),
    variables: { ...nestedVariables(host, declarers, url), ...ofPage },
  };
  mounts.set(host, mount);
  nameHost(mount);
  separateIds(mount, elements);
  host.replaceChildren(...(root ? [dissolve(root, mount), ...dataBeside(root, elements)] : body.childNodes));

  await Promise.all(links.map(addLink));
  for (const style of styles) {
    const copy = Object.assign(document.createElement("style"), { media: style.getAttribute("media") ?? "" });
    copy.textContent = scopeSheet(style.textContent, mount);
    document.head.append(copy);
  }

  bindVariables(host);
  prepareMedia();

  // Laying the text out makes it ask for its fonts, which scripts need in order to measure it.
  host.getBoundingClientRect();
  await document.fonts.ready;
  await runScripts(scripts, mount);
  bindProperties(host);
}

/**
 * Gives it an id that no composition before it has.
 * @param {Mount} mount
 */
function nameHost({ host, id }) {
  const name = idOf(host) || id || "composition";
  const isTaken = (document.querySelector(selectorOf(name)) ?? host) !== host;
  host.setAttribute("data-composition-id", isTaken ? `${name}-use-${++lastNumber}` : name);
}

/**
 * Makes the file's root an ordinary element, whose size the host takes.
 * @param {Element} root
 * @param {Mount} mount
 */
function dissolve(root, { host, movedIds }) {
  OF_HOST.forEach((attribute) => root.removeAttribute(attribute));
  root.setAttribute(INNER_ROOT, "true");
  if (root.id) {
    movedIds.add(root.id);
    root.setAttribute(AUTHORED_ID, root.id);
    root.removeAttribute("id");
  }

  for (const side of ["width", "height"]) {
    const length = sideOf(root, side);
    /** @type {HTMLElement} */ (root).style.setProperty(side, length ?? "100%");
    if (length) {
      host.setAttribute(`data-${side}`, root.getAttribute(`data-${side}`) ?? "");
      /** @type {HTMLElement} */ (host).style.setProperty(side, length);
    }
  }

  return root;
}

/**
 * The scripts outside the root that hold data or a shader.
 * @param {Element} root
 * @param {Element[]} elements
 */
function dataBeside(root, elements) {
  return elements.filter((one) => one.matches("script") && !isRunnable(one) && !root.contains(one));
}

/**
 * Renames each gradient, mask and the like whose id the page has already, since `url(#id)` finds only the
 * first.
 * @param {Mount} mount
 * @param {Element[]} elements
 */
function separateIds({ movedIds }, elements) {
  const attributes = elements.flatMap((element) => [...element.attributes]);
  const styles = elements.filter((element) => element.matches("style"));
  const texts = [...attributes, ...styles];
  for (const element of elements.filter(
    (one) => one instanceof SVGElement && document.getElementById(one.id),
  )) {
    const { id } = element;
    const renamed = `${id}-use-${++lastNumber}`;
    const links = attributes.filter(({ localName, value }) => localName === "href" && value === `#${id}`);
    const address = new RegExp(`url\\(\\s*(["']?)#${id.replace(/\W/g, "\\$&")}\\1\\s*\\)`, "g");
    const users = texts.filter(({ textContent }) => textContent.match(address));
    if (links.length + users.length > 0) {
      links.forEach((link) => (link.value = `#${renamed}`));
      users.forEach(
        (user) => (user.textContent = user.textContent.replace(address, () => `url(#${renamed})`)),
      );
      element.id = renamed;
      element.setAttribute(AUTHORED_ID, id);
      movedIds.add(id);
    }
  }
}

/** @param {Element} link */
async function addLink(link) {
  const { href } = new URL(link.getAttribute("href") ?? "", document.baseURI);
  const isNew = Array.from(document.querySelectorAll("link")).every((other) => other.href !== href);
  if (isNew && href !== location.href) {
    await nextEvent(document.head.appendChild(document.importNode(link)), ["load", "error"]);
  }
}
