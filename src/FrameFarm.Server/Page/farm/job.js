import { call, read, Refusal, repeat } from "../api.js";
import { fill, make, part, say } from "../dom.js";
import { count, duration, figure, formatName, messageOf, moment } from "../words.js";
import { isFilledIn, isOpen, nameOf, progressOf, stateOf } from "./progress.js";
import { showRanges } from "./ranges.js";
import { Result } from "./result.js";

/** @import { JobDetails } from "../answers.js" */

const [cancel, retry, download] = ["cancel", "retry", "download"].map((id) => part(id, HTMLButtonElement));

/**
 * @param {string} id As it is written in the address.
 * @param {AbortSignal} signal
 */
export function showJob(id, signal) {
  const route = `jobs/${encodeURIComponent(id)}`;
  const result = new Result(encodeURIComponent(id), signal);
  /** @type {JobDetails} */
  let details;
  /** Why the last thing that was asked for could not be done. */
  let refusal = "";

  const refresh = async () => {
    details = await read(`${route}/details`, { signal });
    show(details);
    say(part("job-error"), refusal || details.job.error);
    result.offer(details.job, attempt);
  };

  /**
   * @param {() => Promise<unknown>} work
   * @param {HTMLButtonElement} button
   */
  const attempt = async (work, button) => {
    if (button.ariaBusy === "true") {
      return;
    }

    button.ariaBusy = "true";
    refusal = await work().then(() => "", messageOf);
    await refresh().catch(() => signal.aborted || say(part("job-error"), refusal));
    button.ariaBusy = null;
  };

  cancel.addEventListener("click", () => attempt(() => call(route, { method: "DELETE" }), cancel), {
    signal,
  });
  retry.addEventListener("click", () => attempt(() => call(`${route}/retry`, { method: "POST" }), retry), {
    signal,
  });
  download.addEventListener("click", () => attempt(() => result.download(details.outputName), download), {
    signal,
  });

  clear("");
  repeat(signal, async () => {
    try {
      await refresh();
      return isOpen(details.job) ? 400 : 1500;
    } catch (error) {
      if (!(error instanceof Refusal)) {
        throw error;
      }

      clear(error.message);
      return 3000;
    }
  });
}

/** @param {string} reason */
function clear(reason) {
  for (const element of [cancel, retry, download, part("job-body"), part("job-state")]) {
    element.hidden = true;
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
  cancel.hidden = !isOpen(job);
  retry.hidden = job.state !== "failed" && job.state !== "cancelled";
  download.hidden = job.state !== "succeeded";

  const measures = {
    Size: `${width} × ${height}`,
    Length: `${duration(job.frameCount / fps)} at ${figure(fps, 2)} fps`,
    Rendered: count(job.framesDone - job.framesCached, "frame"),
    "From the cache": count(job.framesCached, "frame"),
  };
  const facts = Object.entries({
    Format: formatName(job.format),
    ...(isFilledIn(job) ? measures : {}),
    Priority: figure(job.priority),
    Submitted: moment(job.submittedAt),
    ...(job.finishedAt ? { Ended: moment(job.finishedAt) } : {}),
    Id: job.id,
  });
  fill(part("job-facts"), facts, () =>
    facts.flatMap(([name, value]) => [make("dt", {}, name), make("dd", {}, value)]),
  );
  showRanges(ranges);
  part("job-warnings-card").hidden = warnings.length === 0;
  fill(part("job-warnings"), warnings, () =>
    warnings.map((warning) => make("li", { className: "problem warning" }, warning)),
  );
}
