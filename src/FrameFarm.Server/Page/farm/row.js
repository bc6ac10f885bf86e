import { icon, make, say } from "../dom.js";
import { count, formatName, moment } from "../words.js";
import { onPress, order } from "./actions.js";
import {
  batchFactsOf,
  batchNameOf,
  batchProgressOf,
  batchStateOf,
  downloadBatch,
  showShares,
} from "./batches.js";
import { isBatch } from "./listing.js";
import { isFilledIn, isOpen, nameOf, percentOf, progressOf, stateOf } from "./progress.js";
import { showThumbnail } from "./thumbnail.js";

/** @import { Batch, Job } from "../answers.js" */

/** A job or a batch in a list. */
export class Row {
  #thumbnail = make("span", { className: "thumbnail" }, icon("film"));
  #facts = make("span", { className: "facts muted" });
  #state = make("span", { className: "state" });
  #meter = make("span", { className: "meter" }, make("i"));
  #pace = make("span", { className: "pace muted" });
  #note = make("span");
  #retry = make("button", { className: "retry" }, "Retry");
  #save = make("button", { className: "download" }, icon("down"), "Download");
  #actions = make("div", { className: "actions", hidden: true }, this.#retry, this.#save);
  #removed = new AbortController();
  #signal;
  #hasThumbnail = false;

  /**
   * @param {Job | Batch} entry
   * @param {AbortSignal} signal
   * @param {() => void} changed
   */
  constructor(entry, signal, changed) {
    this.#signal = AbortSignal.any([signal, this.#removed.signal]);
    const name = isBatch(entry) ? batchNameOf(entry) : nameOf(entry);
    const route = `${isBatch(entry) ? "batches" : "jobs"}/${entry.id}`;
    this.link = make(
      "a",
      { className: isBatch(entry) ? "job batch" : "job", href: `#/${route}` },
      this.#thumbnail,
      make("b", { title: name }, name),
      this.#facts,
      this.#state,
      this.#meter,
      this.#pace,
      this.#note,
    );
    this.element = make("li", {}, this.link);
    this.element.dataset.once = "";
    if (isBatch(entry)) {
      this.element.append(this.#actions);
      onPress(this.#retry, this.#signal, () => order("POST", `${route}/retry`).then(changed));
      onPress(this.#save, this.#signal, () => downloadBatch(route));
    }
  }

  remove() {
    this.#removed.abort();
    this.element.remove();
  }

  /** @param {Job | Batch} entry */
  update(entry) {
    this.link.dataset.state = entry.state;
    const facts = isBatch(entry) ? this.#showBatch(entry) : this.#showJob(entry);
    say(this.#facts, [...(entry.team ? [entry.team] : []), ...facts].join(" · "));
    this.#pace.title = this.#pace.textContent;

    const [error, warnings] = [isBatch(entry) ? null : entry.error, entry.warnings ?? []];
    this.#note.className = `note ${error ? "error" : "warning"}`;
    this.#note.title = error ?? warnings.join("\n");
    say(
      this.#note,
      error ?? (warnings.length > 0 ? `${count(warnings.length, "warning")}: ${warnings[0]}` : ""),
    );
  }

  /** @param {Job} job */
  #showJob(job) {
    if (isFilledIn(job)) {
      this.#showThumbnail(job.id);
    }

    this.#meter.querySelectorAll("i")[0].style.width = `${percentOf(job)}%`;
    say(this.#state, stateOf(job));
    say(this.#pace, progressOf(job));
    return [
      ...(job.row && job.name ? [`Row ${job.row}`] : []),
      formatName(job.format),
      ...(isFilledIn(job) ? [count(job.frameCount, "frame")] : []),
      moment(job.submittedAt),
      ...(job.priority === 0 ? [] : [job.priority > 0 ? "high priority" : "low priority"]),
    ];
  }

  /** @param {Batch} batch */
  #showBatch(batch) {
    showShares(this.#meter, batch);
    say(this.#state, batchStateOf(batch));
    say(this.#pace, [batchProgressOf(batch), ...(batch.waitReason ? [batch.waitReason] : [])].join(" · "));
    this.#actions.hidden = isOpen(batch);
    this.#retry.hidden = batch.failed + batch.cancelled === 0;
    this.#save.hidden = batch.succeeded === 0;
    return [batchFactsOf(batch)];
  }

  /** @param {string} jobId */
  #showThumbnail(jobId) {
    if (!this.#hasThumbnail) {
      this.#hasThumbnail = true;
      showThumbnail(this.#thumbnail, jobId, this.#signal);
    }
  }
}
