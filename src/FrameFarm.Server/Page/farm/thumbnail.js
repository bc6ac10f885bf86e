import { localCopy } from "../api.js";
import { make } from "../dom.js";

/** Pictures are fetched one by one, so that they leave the browser's connections free for the jobs' progress. */
let queue = Promise.resolve();

/**
 * Puts a job's picture in a box. If there is none to be had, the box stays as it is.
 * @param {HTMLElement} box
 * @param {string} jobId
 * @param {AbortSignal} signal
 */
export function showThumbnail(box, jobId, signal) {
  const show = async () => {
    const image = make("img", {
      className: "chequered",
      alt: "",
      src: await localCopy(`jobs/${jobId}/thumbnail`, signal),
    });
    await image.decode().finally(() => URL.revokeObjectURL(image.src));
    signal.throwIfAborted();
    box.querySelector(":scope > svg")?.replaceWith(image);
  };
  queue = queue.then(show).catch(() => {});
}
