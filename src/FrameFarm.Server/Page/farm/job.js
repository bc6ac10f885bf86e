import { fill, make, part, say } from "../dom.js";
import { count, duration, figure, formatName, moment } from "../words.js";
import { download, follow, offerActions, onPress, order } from "./actions.js";
import { wayBack } from "./list.js";
import { isFilledIn, isOpen, nameOf, progressOf, stateOf } from "./progress.js";
import { showRanges } from "./ranges.js";
import { Result } from "./result.js";

/** @import { JobDetails } from "../answers.js" */

const [cancel, retry, save] = ["cancel", "retry", "download"].map((id) => part(id, HTMLButtonElement));

/**
 * @param {AbortSignal} signal
 * @param {string} id As it is written in the address.
 */
export function showJob(signal, id) {
  const route = `jobs/${encodeURIComponent(id)}`;
  const result = new Result(encodeURIComponent(id), signal);
  part("job-back", HTMLAnchorElement).href = wayBack();
  clear("");
  const refresh = follow(`${route}/details`, signal, clear, (/** @type {JobDetails} */ details) => {
    show(details);
    result.offer(details.job);
    return details.job;
  });
  onPress(cancel, signal, () => order("DELETE", route).then(refresh));
  onPress(retry, signal, () => order("POST", `${route}/retry`).then(refresh));
  onPress(save, signal, () => download(route));
}

/** @param {string} reason */
function clear(reason) {
  for (const id of ["job-actions", "job-body", "job-state"]) {
    part(id).hidden = true;
  }

  say(part("job-name"), "Job");
  say(part("job-error"), reason);
}

/** @param {JobDetails} details */
function show({ job, width, height, fps, warnings, ranges }) {
  document.title = `${nameOf(job)} · FrameFarm`;
  part("job").dataset.state = job.state;
  part("job-body").hidden = false;
  say(part("job-name"), nameOf(job));
  say(part("job-state"), stateOf(job));
  say(part("job-progress"), progressOf(job));
  say(part("job-error"), job.error);
  offerActions(job.state, part("job-actions"), [cancel, retry]);
  save.disabled = job.state !== "succeeded";

  const measures = {
    Size: `${width} × ${height}`,
    Length: `${duration(job.frameCount / fps)} at ${figure(fps, 2)} fps`,
    Rendered: count(job.framesDone - job.framesCached, "frame"),
    "From the cache": count(job.framesCached, "frame"),
  };
  const facts = Object.entries({
    Format: formatName(job.format),
    ...(job.template ? { Template: job.template } : {}),
    ...(isFilledIn(job) ? measures : {}),
    Priority: figure(job.priority),
    Submitted: moment(job.submittedAt),
    ...(job.finishedAt ? { Ended: moment(job.finishedAt) } : {}),
    Id: job.id,
  });
  fill(part("job-facts"), facts, () => [
    ...facts.flatMap(([name, value]) => [make("dt", {}, name), make("dd", {}, value)]),
    ...(job.batch ? linkToBatch(job.batch, job.row) : []),
  ]);
  showRanges(ranges);

  // A row that ended before it was filled in will never have a picture.
  part("result").hidden = !isFilledIn(job) && !isOpen(job);
  part("job-warnings-card").hidden = warnings.length === 0;
  fill(part("job-warnings"), warnings, () =>
    warnings.map((warning) => make("li", { className: "problem warning" }, warning)),
  );
}

/**
 * @param {string} id
 * @param {number} [row]
 */
function linkToBatch(id, row) {
  return [make("dt", {}, "Batch"), make("dd", {}, make("a", { href: `#/batches/${id}` }, `Row ${row}`))];
}
