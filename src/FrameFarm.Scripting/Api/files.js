// The ways in which a script asks for a file. All of them read the project's folder, and none the network.
import { schedule } from "./events.js";
import { shell } from "./host.js";
import { lacking } from "./lacking.js";

/** Gives null if there is no such file. @param {string} url */
export function readFile(url) {
  if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(url))
    throw lacking(`a network, so "${url}" cannot be read`, "Copy the file into the project.");
  const text = shell.readFile(url);
  if (text === null) shell.warn(`The file "${url}" was not found. Check its name and folder.`);
  return text;
}

/** @param {string} text @param {string} url */
function parseJson(text, url) {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new SyntaxError(`"${url}" is not JSON: ${/** @type {Error} */ (error).message}`);
  }
}

/** @param {string} url */
export function fetch(url) {
  const text = readFile(String(url));
  const [ok, status] = text === null ? [false, 404] : [true, 200];
  return Promise.resolve({
    ok,
    status,
    text: async () => text ?? "",
    json: async () => parseJson(text ?? "", url),
  });
}

/**
 * jQuery's request, which is also a promise.
 * @param {{ url: string, dataType?: string, success?: Function, error?: Function, complete?: Function }}
 * settings
 */
export function ajax({
  url,
  dataType = /\.json(\?|$)/.test(url) ? "json" : "text",
  success,
  error,
  complete,
}) {
  const text = readFile(url);
  const data = text !== null && dataType === "json" ? parseJson(text, url) : text;
  /** @param {boolean} applies */
  const when = (applies) => (/** @type {Function | undefined} */ callback) => {
    if (applies && callback) schedule(() => callback(text === null ? { status: 404 } : data));
    return request;
  };
  const request = { done: when(text !== null), fail: when(text === null), always: when(true) };
  // Made on demand, or a failure that `fail` deals with would count as a rejection that nothing handles.
  const promise = () =>
    new Promise((resolve, reject) => (text === null ? reject({ status: 404 }) : resolve(data)));
  return Object.assign(request.done(success).fail(error).always(complete), promiseMethods(promise));
}

/** @param {() => Promise<unknown>} promise */
const promiseMethods = (promise) =>
  Object.fromEntries(
    ["then", "catch"].map((name) => [
      name,
      (/** @type {unknown[]} */ ...handlers) =>
        Reflect.get(Promise.prototype, name).apply(promise(), handlers),
    ]),
  );
