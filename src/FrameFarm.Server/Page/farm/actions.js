import { call, hasKey, poll, read, Refusal, repeat, Silence } from "../api.js";
import { make } from "../dom.js";
import { announce, clearMessages } from "../notices.js";
import { adviceFor } from "./options.js";
import { isOpen } from "./progress.js";

/** @import { Batch, Job, State } from "../answers.js" */

/**
 * Does a button's work, once at a time. A failure is a message over the page, apart from a job's own error.
 * @param {HTMLButtonElement} button
 * @param {() => Promise<unknown>} work
 */
export async function attempt(button, work) {
  if (button.ariaBusy === "true") {
    return;
  }

  button.ariaBusy = "true";
  clearMessages("error");
  try {
    await work();
  } catch (error) {
    const message = announce("error", adviceFor(error), button.textContent);
    message.classList.toggle("silence", error instanceof Silence);
  } finally {
    button.ariaBusy = null;
  }
}

/**
 * @param {HTMLButtonElement} button
 * @param {AbortSignal} signal
 * @param {() => Promise<unknown>} work
 */
export function onPress(button, signal, work) {
  button.addEventListener("click", () => attempt(button, work), { signal });
}

/**
 * @param {"POST" | "DELETE"} method
 * @param {string} route
 */
export const order = (method, route) => call(route, { method, isQuick: true });

/**
 * Cancel and Retry each keep their place, so that no press meant for one can land on the other.
 * @param {State} state
 * @param {HTMLElement} group
 * @param {HTMLButtonElement[]} buttons
 */
export function offerActions(state, group, [cancel, retry]) {
  group.hidden = false;
  cancel.hidden = retry.hidden = state === "succeeded";
  cancel.disabled = state !== "queued" && state !== "running";
  retry.disabled = state !== "failed" && state !== "cancelled";
}

/**
 * Keeps the view of a job or a batch up to date, and gives a function that updates it at once.
 * @template T
 * @param {string} route
 * @param {AbortSignal} signal
 * @param {(reason: string) => void} showMissing
 * @param {(answer: T) => Job | Batch} show
 */
export function follow(route, signal, showMissing, show) {
  let polling = new AbortController();
  /** @type {State | undefined} */
  let state;

  /** @param {AbortSignal} stop */
  const step = async (stop) => {
    try {
      const subject = show(await poll(route, stop));
      clearMessages(state && subject.state !== state ? "error" : "silence");
      state = subject.state;
      return isOpen(subject) ? 400 : 1500;
    } catch (error) {
      if (!(error instanceof Refusal && error.status < 500)) {
        throw error;
      }

      showMissing(error.message);
      return 3000;
    }
  };

  // An answer that is on its way may be older than the change that the user has just made.
  const refresh = () => {
    polling.abort();
    polling = new AbortController();
    const stop = AbortSignal.any([signal, polling.signal]);
    repeat(stop, () => step(stop));
  };
  refresh();
  return refresh;
}

/**
 * Gives a URL from which the browser can stream an output. It cannot send a key, so it gets a signed link.
 * @param {string} route That of a job or a batch.
 * @param {Record<string, string>} [options]
 */
export async function addressOfOutput(route, options = {}) {
  const link = hasKey() ? await read(`${route}/link`, { method: "POST", isQuick: true }) : undefined;
  const signature = link ? [...new URL(link.url).searchParams] : [];
  return `api/${route}/output?${new URLSearchParams([...signature, ...Object.entries(options)])}`;
}

/**
 * Fails with the server's reason if an output is not to be had. A video or a download does not give it.
 * @param {string} route
 * @param {Record<string, string>} [options]
 */
export async function checkOutput(route, options = {}) {
  const response = await call(`${route}/output?${new URLSearchParams(options)}`, {
    headers: { Range: "bytes=0-0" },
    isQuick: true,
  });
  await response.body?.cancel();
}

/**
 * @param {string} route
 * @param {Record<string, string>} [options]
 */
export async function download(route, options) {
  await checkOutput(route, options);
  make("a", { href: await addressOfOutput(route, options), download: "" }).click();
}
