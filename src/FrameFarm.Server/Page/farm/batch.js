import { fill, make, part, say } from "../dom.js";
import { count } from "../words.js";
import { follow, offerActions, onPress, order } from "./actions.js";
import {
  batchFactsOf,
  batchNameOf,
  batchProgressOf,
  batchStateOf,
  downloadBatch,
  showShares,
} from "./batches.js";
import { showList, wayBack } from "./list.js";

/** @import { Batch } from "../answers.js" */

/** The list below has the others. */
const FAILURES_SHOWN = 3;

const [cancel, retry, save] = ["cancel-batch", "retry-batch", "download-batch"].map((id) =>
  part(id, HTMLButtonElement),
);

/**
 * @param {AbortSignal} signal
 * @param {string} id As it is written in the address.
 */
export function showBatch(signal, id) {
  const route = `batches/${encodeURIComponent(id)}`;
  part("batch-back", HTMLAnchorElement).href = wayBack("farm");
  clear("");
  /** @type {ReturnType<typeof showList> | undefined} */
  let rows;
  const refreshBatch = follow(route, signal, clear, (/** @type {Batch} */ batch) => {
    show(batch);
    rows ??= showList(part("batch-list"), signal, batch.id);
    return batch;
  });
  const refresh = () => {
    refreshBatch();
    rows?.refresh();
  };
  onPress(cancel, signal, () => order("DELETE", route).then(refresh));
  onPress(retry, signal, () => order("POST", `${route}/retry`).then(refresh));
  onPress(save, signal, () => downloadBatch(route));
}

/** @param {string} reason */
function clear(reason) {
  for (const id of ["batch-actions", "batch-body", "batch-state"]) {
    part(id).hidden = true;
  }

  say(part("batch-name"), "Batch");
  say(part("batch-error"), reason);
}

/** @param {Batch} batch */
function show(batch) {
  document.title = `${batchNameOf(batch)} · FrameFarm`;
  part("batch-state").dataset.state = batch.state;
  part("batch-body").hidden = false;
  say(part("batch-error"), "");
  say(part("batch-name"), batchNameOf(batch));
  say(part("batch-state"), batchStateOf(batch));
  say(part("batch-progress"), batchProgressOf(batch));
  say(part("batch-facts"), batchFactsOf(batch));
  showShares(part("batch-meter"), batch);
  offerActions(batch.state, part("batch-actions"), [cancel, retry]);
  retry.disabled = batch.failed + batch.cancelled === 0;
  save.disabled = batch.succeeded === 0;

  const warnings = [...(batch.waitReason ? [batch.waitReason] : []), ...batch.warnings];
  const failures = batch.failedRows.slice(0, FAILURES_SHOWN);
  const all = make(
    "a",
    { href: `#/batches/${batch.id}?state=failed` },
    `All ${count(batch.failed, "failed row")}`,
  );
  fill(part("batch-problems"), [batch.id, warnings, failures, batch.failed], () => [
    ...warnings.map((warning) => make("li", { className: "problem warning" }, warning)),
    ...failures.map(describeFailure),
    ...(batch.failed > failures.length ? [make("li", {}, all)] : []),
  ]);
}

/** @param {Batch["failedRows"][number]} failure */
function describeFailure({ row, job, error }) {
  const link = make("a", { className: "place", href: `#/jobs/${job}` }, `Row ${row}`);
  return make("li", { className: "problem error" }, link, error);
}
