import { part, sleep } from "./dom.js";
import { noteTrouble } from "./notices.js";
import { messageOf } from "./words.js";

const KEY = "framefarm-key";
const SILENT = "The server does not answer.";

/** A quick call is reported when it is overdue, and given up later, in case only its connection is dead. */
const OVERDUE_MILLISECONDS = 5000;
const LOST_MILLISECONDS = 30_000;

/** @type {Map<string, string>} The idempotency key of each submission whose answer has not come. */
const unanswered = new Map();

/** @type {Promise<void> | undefined} */
let asking;

/** The server has answered, and the answer is no. */
export class Refusal extends Error {
  status = 0;
}

/** The server has not answered, so it may or may not have done what was asked. */
export class Silence extends Error {}

export const hasKey = () => sessionStorage.getItem(KEY) !== null;

/**
 * Calls a route under api/, asking the user for the key as often as it takes.
 * @param {string} route
 * @param {RequestInit & { isQuick?: boolean }} [options] A server in good health answers a quick call at once.
 * @returns {Promise<Response>}
 */
export async function call(route, options = {}) {
  const key = sessionStorage.getItem(KEY);
  const headers = { ...options.headers, ...(key === null ? {} : { Authorization: `Bearer ${key}` }) };
  const response = await reach(route, { ...options, headers });
  if (response.status === 401) {
    if (key === sessionStorage.getItem(KEY)) {
      await (asking ??= askForKey().finally(() => (asking = undefined)));
    }

    return call(route, options);
  }

  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    const answer = `${response.status} ${response.statusText}`.trim();
    const message = problem.detail ?? `The server answered ${answer}.`;
    throw Object.assign(new Refusal(message), { status: response.status });
  }

  return response;
}

/**
 * @param {string} route
 * @param {RequestInit & { isQuick?: boolean }} options
 */
async function reach(route, { isQuick, ...options }) {
  const thisCall = Symbol();
  const warn = () => noteTrouble(thisCall, `${SILENT} Still waiting…`);
  const overdue = isQuick ? setTimeout(warn, OVERDUE_MILLISECONDS) : undefined;
  const signals = [options.signal ?? [], isQuick ? AbortSignal.timeout(LOST_MILLISECONDS) : []].flat();
  try {
    const response = await fetch(`api/${route}`, { ...options, signal: AbortSignal.any(signals) });
    noteTrouble(Silence, null);
    return response;
  } catch (error) {
    options.signal?.throwIfAborted();
    noteTrouble(Silence, `${SILENT} Trying again…`);
    throw new Silence(SILENT, { cause: error });
  } finally {
    clearTimeout(overdue);
    noteTrouble(thisCall, null);
  }
}

/**
 * @param {string} route
 * @param {RequestInit & { isQuick?: boolean }} [options]
 */
export async function read(route, options) {
  return (await call(route, options)).json();
}

/**
 * Reads what the server should know at once.
 * @param {string} route
 * @param {AbortSignal} [signal]
 */
export const poll = (route, signal) => read(route, { signal, isQuick: true });

/**
 * Queues a job or a batch. If its answer is lost, the same submission again does not queue a second.
 * @param {string} route
 * @param {RequestInit} options
 * @param {unknown} content Data that stands for the body.
 */
export async function queue(route, options, content) {
  const submission = JSON.stringify([route, content], (_, value) =>
    value instanceof File ? [value.name, value.size, value.lastModified] : value,
  );
  const key = unanswered.get(submission) ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
  unanswered.set(submission, key);
  const headers = { ...options.headers, "Idempotency-Key": key };
  try {
    const answer = await read(route, { ...options, method: "POST", headers });
    unanswered.delete(submission);
    return answer;
  } catch (error) {
    // A proxy's 502 or 504 says no more than silence does.
    if (error instanceof Refusal && error.status < 500) {
      unanswered.delete(submission);
    }

    throw error;
  }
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
  const thisLoop = Symbol();
  signal.addEventListener("abort", () => noteTrouble(thisLoop, null));
  const attempt = async () => {
    try {
      const pause = await step();
      noteTrouble(thisLoop, null);
      return pause;
    } catch (error) {
      const isReported = signal.aborted || error instanceof Silence;
      noteTrouble(thisLoop, isReported ? null : `${messageOf(error)} Trying again…`);
      return 1000;
    }
  };
  while (!signal.aborted) {
    await sleep(document.hidden ? 200 : await attempt());
  }
}

async function askForKey() {
  const [dialog, field] = [part("lock", HTMLDialogElement), part("key", HTMLInputElement)];
  part("wrong-key").hidden = !hasKey();
  field.value = "";
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  sessionStorage.setItem(KEY, field.validity.valid ? field.value.trim() : "");
}
