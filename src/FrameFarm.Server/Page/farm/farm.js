import { read, repeat } from "../api.js";
import { icon, make, part, say } from "../dom.js";
import { count, formatName, moment } from "../words.js";
import { showNodes } from "./nodes.js";
import { isFilledIn, isOpen, nameOf, percentOf, progressOf, stateOf } from "./progress.js";
import { acceptFiles } from "./submit.js";
import { showThumbnail } from "./thumbnail.js";

/** @import { FarmNode, Job, JobPage } from "../answers.js" */

const PAGE_SIZE = 25;

const list = part("jobs");
const [newer, older] = [part("newer", HTMLButtonElement), part("older", HTMLButtonElement)];

/** @type {number[]} The cursor of each page that has been turned to, after the first. */
let cursors = [];

/** @param {AbortSignal} signal */
export function showFarm(signal) {
  document.title = "Jobs · FrameFarm";
  part("submit-command").textContent = `framefarm render story.yaml -o story.mp4 --farm ${location.origin}`;
  list.replaceChildren();

  /** @type {Map<string, Row>} */
  const rows = new Map();
  /** @type {number | null} */
  let next = null;
  let polling = new AbortController();

  /** @param {number[]} wanted */
  const turnTo = (wanted) => {
    [cursors, next] = [wanted, null];
    polling.abort();
    polling = new AbortController();
    const stop = AbortSignal.any([signal, polling.signal]);
    const query = `limit=${PAGE_SIZE}${cursors.length > 0 ? `&after=${cursors.at(-1)}` : ""}`;
    repeat(stop, async () => {
      /** @type {[JobPage, FarmNode[]]} */
      const [page, nodes] = await Promise.all([
        read(`jobs?${query}`, { signal: stop }),
        read("nodes", { signal: stop }),
      ]);
      next = page.next;
      showPage(page, rows, signal);
      showNodes(nodes);
      return page.jobs.some(isOpen) ? 500 : 1500;
    });
  };

  newer.addEventListener("click", () => turnTo(cursors.slice(0, -1)), { signal });
  older.addEventListener("click", () => next !== null && turnTo([...cursors, next]), { signal });
  acceptFiles(signal, () => turnTo([]));
  turnTo(cursors);
}

/**
 * Rows are changed in place, so that the one with the focus keeps it.
 * @param {JobPage} page
 * @param {Map<string, Row>} rows
 * @param {AbortSignal} signal
 */
function showPage({ jobs, next }, rows, signal) {
  for (const [id, row] of rows) {
    if (!jobs.some((job) => job.id === id)) {
      row.element.remove();
      rows.delete(id);
    }
  }

  jobs.forEach((job, index) => {
    const row = rows.get(job.id) ?? new Row(job, signal);
    rows.set(job.id, row);
    row.update(job);
    if (list.children[index] !== row.element) {
      list.insertBefore(row.element, list.children[index] ?? null);
    }
  });

  const tally = ["running", "queued"].map((state) => [
    jobs.filter((job) => job.state === state).length,
    state,
  ]);
  say(
    part("job-summary"),
    tally.flatMap(([number, state]) => (number ? `${number} ${state}` : [])).join(" · "),
  );
  part("no-jobs").hidden = jobs.length > 0 || cursors.length > 0;
  [newer.disabled, older.disabled] = [cursors.length === 0, next === null];
  part("pages").hidden = newer.disabled && older.disabled;
}

class Row {
  #facts = make("span", { className: "facts muted" });
  #state = make("span", { className: "state" });
  #pace = make("span", { className: "pace muted" });
  #bar = make("i");
  #link;

  /**
   * @param {Job} job
   * @param {AbortSignal} signal
   */
  constructor(job, signal) {
    const thumbnail = make("span", { className: "thumbnail" }, icon("film"));
    const [name, meter] = [
      make("b", { title: nameOf(job) }, nameOf(job)),
      make("span", { className: "meter" }, this.#bar),
    ];
    this.#link = make(
      "a",
      { className: "job", href: `#/jobs/${job.id}` },
      thumbnail,
      name,
      this.#facts,
      this.#state,
      meter,
      this.#pace,
    );
    this.element = make("li", {}, this.#link);
    showThumbnail(thumbnail, job.id, signal);
  }

  /** @param {Job} job */
  update(job) {
    const priority = job.priority === 0 ? [] : [job.priority > 0 ? "high priority" : "low priority"];
    this.#link.dataset.state = job.state;
    this.#bar.style.width = `${percentOf(job)}%`;
    const length = isFilledIn(job) ? [count(job.frameCount, "frame")] : [];
    const facts = [formatName(job.format), ...length, moment(job.submittedAt)];
    say(this.#facts, [...(job.team ? [job.team] : []), ...facts, ...priority].join(" · "));
    say(this.#state, stateOf(job));
    say(this.#pace, job.error ?? progressOf(job));
    this.#pace.title = job.error ?? job.waitReason ?? "";
  }
}
