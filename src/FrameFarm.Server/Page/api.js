import { part, sleep } from "./dom.js";

const KEY = "framefarm-key";

/** @type {Promise<void> | undefined} */
let asking;

/** The server has answered, and the answer is no. */
export class Refusal extends Error {}

export const hasKey = () => sessionStorage.getItem(KEY) !== null;

/**
 * Calls a route under api/, asking the user for the key as often as it takes.
 * @param {string} route
 * @param {RequestInit} [options]
 * @returns {Promise<Response>}
 */
export async function call(route, options = {}) {
  const key = sessionStorage.getItem(KEY);
  const headers = { ...options.headers, ...(key === null ? {} : { Authorization: `Bearer ${key}` }) };
  const response = await fetch(`api/${route}`, { ...options, headers }).catch((error) => {
    options.signal?.throwIfAborted();
    part("offline").hidden = false;
    throw new Error("The server does not answer.", { cause: error });
  });
  part("offline").hidden = true;
  if (response.status === 401) {
    if (key === sessionStorage.getItem(KEY)) {
      await (asking ??= askForKey().finally(() => (asking = undefined)));
    }

    return call(route, options);
  }

  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Refusal(problem.detail ?? `The server answered ${response.status} ${response.statusText}.`);
  }

  return response;
}

/**
 * @param {string} route
 * @param {RequestInit} [options]
 */
export async function read(route, options) {
  return (await call(route, options)).json();
}

/**
 * Gives a URL for what a route answers, since a picture or a link cannot send the key. Revoke it after use.
 * @param {string} route
 * @param {AbortSignal} [signal]
 */
export async function localCopy(route, signal) {
  return URL.createObjectURL(await (await call(route, { signal })).blob());
}

/**
 * Takes a step again and again until the signal, whatever fails, and not while the tab is out of sight.
 * @param {AbortSignal} signal
 * @param {() => Promise<number>} step Gives the milliseconds until the next.
 */
export async function repeat(signal, step) {
  while (!signal.aborted) {
    await sleep(document.hidden ? 200 : await step().catch((error) => afterFailure(error, signal)));
  }
}

/**
 * @param {unknown} error
 * @param {AbortSignal} signal
 */
function afterFailure(error, signal) {
  if (!signal.aborted) {
    console.warn(error);
    part("offline").hidden = false;
  }

  return 1000;
}

async function askForKey() {
  const [dialog, field] = [part("lock", HTMLDialogElement), part("key", HTMLInputElement)];
  part("wrong-key").hidden = !hasKey();
  field.value = "";
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  sessionStorage.setItem(KEY, field.validity.valid ? field.value.trim() : "");
}
