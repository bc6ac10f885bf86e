// How a batch is put into words and drawn, in the list and in its own view.

import { make } from "../dom.js";
import { count, figure, formatName, moment } from "../words.js";
import { download } from "./actions.js";
import { STATES } from "./progress.js";

/** @import { Batch } from "../answers.js" */

/** The parts of a batch's meter, in their order. */
const SHARES = /** @type {const} */ (["succeeded", "failed", "cancelled", "running"]);

/**
 * A pattern for the rows' names, such as {{email}}, says less than the template's name.
 * @param {Batch} batch
 */
export function batchNameOf({ id, name, template }) {
  const isPattern = name?.includes("{{");
  return (isPattern ? (template ?? name) : name || template) ?? `Batch ${id.slice(0, 8)}`;
}

/** @param {Batch} batch */
export const batchStateOf = (batch) =>
  batch.state === "failed" && batch.succeeded > 0 ? "Partly done" : STATES[batch.state];

/** @param {Batch} batch */
export const batchFactsOf = (batch) =>
  [`Batch of ${count(batch.total, "row")}`, formatName(batch.format), moment(batch.submittedAt)].join(" · ");

/** @param {Batch} batch */
export function batchProgressOf(batch) {
  const others = SHARES.slice(1).filter((state) => batch[state] > 0);
  const done = `${figure(batch.succeeded)} of ${figure(batch.total)} done`;
  return [done, ...others.map((state) => `${figure(batch[state])} ${state}`)].join(" · ");
}

/**
 * @param {HTMLElement} meter
 * @param {Batch} batch
 */
export function showShares(meter, batch) {
  SHARES.forEach((state, index) => {
    const share = meter.querySelectorAll("i")[index] ?? meter.appendChild(make("i"));
    share.dataset.state = state;
    share.style.width = `${(100 * batch[state]) / batch.total}%`;
  });
}

/**
 * Saves a zip of the rows that are done so far.
 * @param {string} route
 */
export const downloadBatch = (route) => download(route, { partial: "true" });
