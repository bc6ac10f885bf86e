// Ways to stand between a page and the browser's own functions.

/**
 * Replaces a method, if this browser has it.
 * @param {any} owner
 * @param {string} name
 * @param {(self: any, args: any[], original: Function) => unknown} replacement
 */
export function replace(owner, name, replacement) {
  const original = owner?.[name];
  if (typeof original !== "function") {
    return;
  }

  /** @param {any[]} args */
  owner[name] = function (...args) {
    return replacement(this, args, original);
  };
}

/**
 * Has a listener told of each call of some methods, once it has returned.
 * @param {any} owner
 * @param {string[]} names
 * @param {(self: any, args: any[], result: any) => void} listener
 */
export function afterCalls(owner, names, listener) {
  for (const name of names) {
    replace(owner, name, (self, args, original) => {
      const result = original.apply(self, args);
      listener(self, args, result);
      return result;
    });
  }
}

/**
 * Replaces either half of an accessor, and gives the browser's own.
 * @param {object} owner
 * @param {string} name
 * @param {{get?: (self: any) => unknown, set?: (self: any, value: any) => void}} halves
 * @returns {{get: (self: any) => any, set: (self: any, value: unknown) => void}}
 */
export function replaceAccessor(owner, name, { get, set }) {
  const original = Object.getOwnPropertyDescriptor(owner, name) ?? {};
  const replacement = { ...original };
  if (get) {
    replacement.get = function () {
      return get(this);
    };
  }

  if (set) {
    replacement.set = function (value) {
      set(this, value);
    };
  }

  Object.defineProperty(owner, name, replacement);
  return { get: (self) => original.get?.call(self), set: (self, value) => original.set?.call(self, value) };
}

/**
 * Has a listener told of each assignment to a property, once it is made.
 * @param {object} owner
 * @param {string} name
 * @param {(self: any) => void} listener
 */
export function afterSetting(owner, name, listener) {
  const original = replaceAccessor(owner, name, {
    set(self, value) {
      original.set(self, value);
      listener(self);
    },
  });
}

/**
 * Has a listener told of each object that a global class makes.
 * @param {string} name
 * @param {(made: any, args: any[]) => void} listener
 */
export function afterConstructing(name, listener) {
  const construct = /** @type {ProxyHandler<Function>["construct"]} */ (
    (original, args, subclass) => {
      const made = Reflect.construct(original, args, subclass);
      listener(made, args);
      return made;
    }
  );
  Reflect.set(window, name, new Proxy(Reflect.get(window, name), { construct }));
}

/**
 * Keeps the browser's own events from the page. They come in real time, so the clock sends its own.
 * @param {EventTarget} target
 * @param {string[]} types
 */
export function silence(target, types) {
  for (const type of types) {
    target.addEventListener(type, stopIfFromBrowser, { capture: true });
  }
}

/** @param {Event} event */
function stopIfFromBrowser(event) {
  if (event.isTrusted) {
    event.stopImmediatePropagation();
  }
}

/**
 * Calls a function of the page's as a browser would: an error is reported, and stops nothing else.
 * @param {Function} callback
 * @param {unknown[]} args
 */
export function callPage(callback, ...args) {
  try {
    return callback(...args);
  } catch (error) {
    reportError(error);
    return undefined;
  }
}
