// Keeps the selectors of a nested HyperFrames composition to its own elements.

import { AUTHORED_ID, idOf, INNER_ROOT, selectorOf } from "./compositions.js";

/** @import { Mount } from "./compositions.js" */

const STRING = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;

/** A comment, a string, an address, an escape, or any one character. */
const TOKEN = new RegExp(String.raw`/\*.*?\*/|${STRING}|url\([^"')]*\)|\\.|.`, "gis");

const ID_OR_ATTRIBUTE = new RegExp(String.raw`\[(?:${STRING}|[^\]])*\]|#((?:\\.|[\w\u0080-\uffff-])+)`, "g");
const TIMING = String.raw`(?:\[data-(?:start|duration)=[^\]]*\])*`;
const COMPOSITION_TEST = new RegExp(
  String.raw`${TIMING}\[\s*data-composition-id\s*=\s*["']?(.*?)["']?\s*\]${TIMING}`,
  "g",
);

/** At-rules that hold ordinary rules. */
const GROUP = /^@(media|supports|container|layer|starting-style)\b/i;

/**
 * Says what a selector from the composition's file means in the page, where the host stands for its root.
 * @param {string} selector
 * @param {Mount} mount
 */
export function translate(selector, mount) {
  const withIds = selector.replace(ID_OR_ATTRIBUTE, (all, /** @type {string | undefined} */ id) =>
    id && mount.movedIds.has(id.replaceAll("\\", "")) ? `[${AUTHORED_ID}="${id}"]` : all,
  );
  return withIds.replace(COMPOSITION_TEST, (all, id) =>
    id === mount.id ? selectorOf(idOf(mount.host)) : all,
  );
}

/**
 * The text is changed, and not the parsed rules, since a browser cannot write all of those back.
 * @param {string} css
 * @param {Mount} mount
 */
export function scopeSheet(css, mount) {
  let scoped = "";

  /** @type {string[]} What has come since the last rule or declaration. */
  let pending = [];

  /** @type {boolean[]} For each open block, whether it holds ordinary rules. */
  const blocks = [];
  for (const [token] of css.matchAll(TOKEN)) {
    if (!["{", "}", ";"].includes(token)) {
      pending.push(token.startsWith("/*") ? " " : token);
      continue;
    }

    const text = pending.join("");
    const isRule = token === "{" && blocks.every(Boolean) && !text.trim().startsWith("@");
    scoped +=
      (isRule
        ? splitList(pending)
            .map((one) => scopeSelector(one, mount))
            .join(", ")
        : text) + token;
    pending = [];
    if (token === "{") {
      blocks.push(GROUP.test(text.trim()));
    } else if (token === "}") {
      blocks.pop();
    }
  }

  return scoped + pending.join("");
}

/** @param {string[]} tokens */
function splitList(tokens) {
  const selectors = [""];
  let depth = 0;
  for (const token of tokens) {
    depth += Number(token === "(" || token === "[") - Number(token === ")" || token === "]");
    if (token === "," && depth === 0) {
      selectors.push("");
    } else {
      selectors[selectors.length - 1] += token;
    }
  }

  return selectors.map((selector) => selector.trim());
}

/**
 * @param {string} written
 * @param {Mount} mount
 */
function scopeSelector(written, mount) {
  const host = selectorOf(idOf(mount.host));
  const innerRoot = mount.host.querySelector(`:scope > [${INNER_ROOT}]`);

  // A root that is still a composition is found under its own id.
  const selector = translate(written, innerRoot ? mount : { ...mount, id: idOf(mount.host) });

  // With more weight, a reset would win over the page's own rules.
  if (selector === "*" || selector === "") {
    return selector;
  }

  if (selector === host || /^(html|body|:root)$/i.test(selector)) {
    return innerRoot ? `${host} > [${INNER_ROOT}]` : `${host}${host}`;
  }

  if (!selector.includes(host)) {
    return `${host} ${selector}`;
  }

  // In `#card[data-composition-id=card]`, the id has stayed with the root and the attribute gone to the host.
  const isOfRoot =
    selector.includes(`${host}[${AUTHORED_ID}`) || selector.match(/data-hf-authored-id="[^"]*"\]\[data-comp/);
  return isOfRoot ? `${host} ${selector.replace(host, "")}` : selector;
}
