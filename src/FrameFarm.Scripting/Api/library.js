// The ABeamer namespace, which BeamToIX has under its own name.
import { SimpleVirtualAnimator } from "./adapters.js";
import { args } from "./args.js";
import { plainTime } from "./batch.js";
import { constants } from "./constants.js";
import { ajax } from "./files.js";
import { pluginManager } from "./handlers.js";
import { builder, shell, vocabulary } from "./host.js";
import { lacking } from "./lacking.js";
import { Story } from "./story.js";

/** @param {unknown} text @returns {text is string} */
const isExpr = (text) => typeof text === "string" && text.startsWith("=");

/** @param {string} expression */
const calcExpr = (expression) => vocabulary.evaluate(expression);

/** @param {string} message @returns {never} */
function throwErr(message) {
  throw new Error(message);
}

/** @param {string} url @param {(story: Story) => void} callback @param {number} [fps] @param {object} [params] */
function createStoryFromConfig(url, callback, fps, params = {}) {
  /** @param {any} data */
  const success = (data) => {
    const config =
      typeof data === "string"
        ? { fps: Number(/-fps\s*:\s*"?(\d+)/.exec(data)?.[1]) }
        : data.config?.[shell.library];
    if (!config) throwErr(`"${url}" is not a story. One starts with {"config": {"${shell.library}": ...`);
    callback(new Story({ ...config, fps: config.fps || fps }, params));
  };
  if (shell.readFile(url) === null)
    throwErr(`The file "${url}" was not found. Put the story beside the page.`);
  ajax({ url, success });
}

const members = {
  ...constants,
  SimpleVirtualAnimator,
  pluginManager,
  browser: { isMsIE: false, vendorPrefix: "", prefixedProps: [] },
  createStory: (/** @type {number} */ fps, params = {}) => new Story({ fps }, params),
  createStoryFromConfig,
  getVars: () => args.vars,
  isExpr,
  calcExpr,
  calcStr: calcExpr,
  ifExprCalc: (/** @type {unknown} */ text) => (isExpr(text) ? calcExpr(text) : undefined),
  ifExprCalcNum: (/** @type {unknown} */ text, /** @type {unknown} */ fallback) =>
    isExpr(text) ? Number(calcExpr(text)) : fallback,
  ifExprCalcStr: (/** @type {unknown} */ text, /** @type {unknown} */ fallback) =>
    isExpr(text) ? calcExpr(text) : fallback,
  ExprOrNumToNum: (/** @type {unknown} */ given, /** @type {unknown} */ fallback) =>
    isExpr(given) ? Number(calcExpr(given)) : (given ?? fallback),
  ExprOrStrToStr: (/** @type {unknown} */ given, /** @type {unknown} */ fallback) =>
    isExpr(given) ? calcExpr(given) : (given ?? fallback),
  /** @param {unknown} time @param {unknown} _args @param {unknown} [fallback] @param {number} [reference] */
  parseTimeHandler: (time, _args, fallback, reference = 0) =>
    builder.frames(plainTime(time), builder.frames(fallback, 0, 0), reference),
  /** @param {unknown} value @param {Record<string, number>} names @param {unknown} [fallback] */
  parseEnum: (value, names, fallback) =>
    typeof (value ??= fallback) === "string" ? names[String(value)] : value,
  sprintf: (/** @type {string} */ format, /** @type {unknown[]} */ ...values) =>
    vocabulary.format(format, values),
  downRound: (/** @type {number} */ number) => Math.round(number - 0.0001),
  throwErr,
  throwIf: (/** @type {unknown} */ isWrong, /** @type {string} */ message) => isWrong && throwErr(message),
};

/** Any member that it lacks is looked for in its prototype, which fails by name. @param {string} name */
export function libraryCalled(name) {
  const get = shell.located((/** @type {object} */ basics, /** @type {string | symbol} */ member) => {
    if (typeof member === "symbol" || member in basics) return Reflect.get(basics, member);
    throw lacking(`${name}.${member}`, "Check its spelling, or do without it.");
  });
  return Object.assign(Object.create(new Proxy({}, { get })), members);
}
