import { shell } from "./host.js";

/**
 * The error for a part of a browser, of jQuery or of ABeamer that is not here.
 * @param {string} name
 * @param {string} [mend]
 */
export function lacking(name, mend = "Do without it.") {
  return new Error(`FrameFarm does not have ${name}. ${mend}`);
}

/**
 * Makes members fail by name, where their absence would pass in silence.
 * @param {object} owner
 * @param {string} label
 * @param {string} names With spaces between.
 */
export function refuse(owner, label, names) {
  for (const name of names.split(" ")) {
    const fail = shell.located(() => {
      throw lacking(`${label}.${name}`);
    });
    Object.defineProperty(owner, name, { get: fail, set: fail, configurable: true });
  }
}

/**
 * Makes the errors of some setters name the line of the assignment.
 * @param {object} owner
 * @param {string[]} names
 */
export function locateSetters(owner, ...names) {
  for (const name of names) {
    const { set } = /** @type {{ set: () => void }} */ (Object.getOwnPropertyDescriptor(owner, name));
    Object.defineProperty(owner, name, { set: shell.located(set) });
  }
}
