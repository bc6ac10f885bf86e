// Code that a story names or holds. The story builder knows each function by a name, and calls it while its
// batch is added.
import { args } from "./args.js";
import { constants } from "./constants.js";
import { vocabulary } from "./host.js";
import { aliases, refuseToTeleport } from "./teleport.js";

const { ExFuncParamType: Kind, Functionalities, FS_RUN, TRS_SETUP, TRS_AT_OUT, TRS_AT_IN } = constants;

/** @type {Map<string, Function>} */
const curves = new Map();

/** What the script has added, by kind and name. @type {Record<string, Map<string, Function>>} */
export const added = {
  easings: curves,
  oscillators: curves,
  paths: new Map(),
  transitions: new Map(),
  tasks: new Map(),
  flyovers: new Map(),
};

/**
 * The script's function that a handler is or names, if any. @param {string} kind @param {any} handler
 * @returns {Function | undefined}
 */
export const codeOf = (kind, handler) => (typeof handler === "function" ? handler : added[kind].get(handler));

let count = 0;

/** @template F @param {(name: string, code: F) => void} add @param {F} code */
function register(add, code) {
  refuseToTeleport("a function");
  add(`code${++count}`, code);
  return `code${count}`;
}

/** Gives a name that stands for an easing or an oscillator. @param {Function} curve @param {object} params */
export const nameCurve = (curve, params) =>
  register(
    (name, code) => vocabulary.addCurve(name, code),
    (/** @type {number} */ t) => curve(t, params, args),
  );

/** @param {Function} path @param {object} params */
export const namePath = (path, params) =>
  register(
    (name, code) => vocabulary.addPath(name, code),
    (/** @type {number} */ t) => path(t, params, FS_RUN, args),
  );

/** Gives an expression that calls a function. @param {(t: any) => unknown} call @param {string} [argument] */
export const expressionFor = (call, argument = "") =>
  `=${register(
    (name, code) => vocabulary.addFunction(name, code),
    (/** @type {unknown[]} */ [t]) => call(t),
  )}(${argument})`;

/** @param {Function} transition @param {import('./scene.js').Scene} scene The one that is left. */
export function nameTransition(transition, scene) {
  /** @type {[boolean, string, unknown][]} */
  let writes = [];
  /** @type {Record<string, unknown> | undefined} */
  let params;
  /** @param {import('./scene.js').Scene | undefined} side */
  const adapterOf = (side) =>
    side && {
      getProp: (/** @type {string} */ name) => side.adapter.getProp(name),
      setProp: (/** @type {string} */ name, /** @type {unknown} */ value) =>
        void writes.unshift([side !== scene, name, value]),
    };
  /** @param {number} frameI @param {number} frameCount */
  const step = (frameI, frameCount) => {
    const leaveFrameCount = Math.round(frameCount / 2);
    writes = [];
    if (!params) {
      const [leaveAdapter, enterAdapter] = [scene, args.story.scenes[scene.storySceneIndex + 1]].map(
        adapterOf,
      );
      const enterFrameCount = frameCount - leaveFrameCount;
      params = {
        bothVisible: true,
        state: TRS_SETUP,
        frameCount,
        leaveFrameCount,
        enterFrameCount,
        leaveAdapter,
        enterAdapter,
      };
      transition(params, args);
    }
    const past = frameI - leaveFrameCount;
    transition(
      Object.assign(
        params,
        past < 0
          ? { frameI, state: TRS_AT_OUT, enterFrameI: undefined, leaveRealFrameI: scene.frameCount + past }
          : { frameI, state: TRS_AT_IN, enterFrameI: past, leaveRealFrameI: undefined },
      ),
      args,
    );
    return writes;
  };
  return register((name, code) => vocabulary.addTransition(name, code), step);
}

/** @param {unknown} value */
const toParameter = (value) =>
  typeof value === "number"
    ? { paType: Kind.Number, numValue: value }
    : Array.isArray(value)
      ? { paType: Kind.Array, arrayValue: value }
      : { paType: Kind.String, sValue: value };

/** Adds a function for expressions, which is written to read its arguments from records and leave its result in one. */
function addFunction(/** @type {string} */ name, /** @type {Function} */ code) {
  vocabulary.addFunction(name, (values) => {
    refuseToTeleport(`the function ${name}()`);
    const parameters = values.map(toParameter);
    /** @param {unknown} _ @param {number} wanted @param {number[]} [kinds] */
    const checkParams = (_, wanted, kinds = []) => {
      if (wanted >= 0 && wanted !== values.length)
        throw new TypeError(`${name}() takes ${wanted} arguments, not ${values.length}.`);
      const wrong = kinds.findIndex((kind, index) => kind !== Kind.Any && kind !== parameters[index]?.paType);
      if (wrong >= 0)
        throw new TypeError(`Argument ${wrong + 1} of ${name}() must be of the type ${Kind[kinds[wrong]]}.`);
    };
    /** @type {Record<string, unknown>} */
    const res = {};
    code(parameters, { args, res, checkParams });
    return res.paType === Kind.String
      ? res.sValue
      : res.paType === Kind.Array
        ? res.arrayValue
        : res.numValue;
  });
}

/** @param {string} kind @param {(name: string, code: Function) => void} [declare] For when an expression gives the name. */
const adder = (kind, declare) => (/** @type {[string, Function][]} */ entries) => {
  for (const [name, code] of entries) {
    added[kind]?.set(name, code);
    declare?.(name, code);
  }
};

const addCurves = adder("easings", (name, curve) => vocabulary.addCurve(name, (t) => curve(t, {}, args)));

export const pluginManager = {
  locale: "en_US",
  addPlugin() {},
  addEasings: addCurves,
  addOscillators: addCurves,
  addPaths: adder("paths", (name, path) => vocabulary.addPath(name, (t) => path(t, {}, FS_RUN, args))),
  addTransitions: adder("transitions"),
  addTasks: adder("tasks"),
  addFlyovers: adder("flyovers"),
  addFunctions: adder("functions", addFunction),

  /** @param {{ locale: string, functionalities?: [string | number, { src: string, dst: string }[]][] }} localization */
  addLocalization({ locale, functionalities = [] }) {
    this.locale = locale;
    for (const [given, names] of functionalities) {
      const kind = typeof given === "number" ? Functionalities[given] : given;
      for (const { src, dst } of names) {
        const code = added[kind]?.get(src);
        if (code) {
          added[kind].set(dst, code);
        } else {
          vocabulary.addAlias(kind, dst, src);
          aliases[kind] = { ...aliases[kind], [dst]: src };
        }
      }
    }
  },
};
