import { constants } from "./constants.js";
import { shell, vocabulary } from "./host.js";

/** The expressions' variables, or those inside one of them. @param {string} prefix @returns {Record<string, any>} */
function variablesAt(prefix) {
  const names = () =>
    prefix
      ? Object.keys(vocabulary.variable(prefix.slice(0, -1)) ?? {})
      : Array.from(vocabulary.variableNames());
  /** @param {unknown} _ @param {string | symbol} name */
  const get = (_, name) => {
    const value = typeof name === "string" ? vocabulary.variable(prefix + name) : undefined;
    return typeof value === "object" && !Array.isArray(value)
      ? variablesAt(`${prefix}${String(name)}.`)
      : value;
  };
  return new Proxy(
    {},
    {
      get,
      has: (_, name) => get(_, name) !== undefined,
      ownKeys: names,
      getOwnPropertyDescriptor: (_, name) => ({
        value: get(_, name),
        enumerable: true,
        configurable: true,
        writable: true,
      }),
      set(_, name, value) {
        vocabulary.setVariable(prefix + String(name), value);
        return true;
      },
    },
  );
}

/** What every handler is given. */
export const args = {
  /** @type {any} */
  story: undefined,
  /** @type {any} */
  scene: undefined,
  /** @type {unknown} */
  user: undefined,
  stage: constants.AS_UNKNOWN,
  vars: variablesAt(""),
  renderNr: 0,
  hasServer: true,
  isTeleporting: shell.isTeleporting,
  isStrict: false,
  isVerbose: false,
  // Nothing loads in the background, so there is never anything to wait for.
  waitMan: {
    addWaitFunc: (/** @type {Function} */ wait, /** @type {unknown} */ params) =>
      void wait(args, params, () => {}),
  },
};
