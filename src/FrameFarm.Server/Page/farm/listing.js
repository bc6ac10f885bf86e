// The API lists jobs and batches apart. This merges them into pages, the newest first.

import { poll } from "../api.js";
import { batchNameOf } from "./batches.js";
import { STATES } from "./progress.js";

/**
 * @import { Batch, BatchPage, Job, JobPage, State } from "../answers.js"
 * @typedef {object} Search
 * @property {string} text What a name has in it.
 * @property {State | ""} state
 * @property {string} batch The id of the batch whose rows are listed, if any.
 * @property {string} cursor Where the page starts: the API's cursor of jobs, a dot, and the last batch's id.
 */

const PAGE_SIZE = 25;
const BATCHES_AT_ONCE = 50;

/** Stands for the cursor of jobs once all have been listed. */
const END = "end";

/**
 * @param {Job | Batch} entry
 * @returns {entry is Batch}
 */
export const isBatch = (entry) => "total" in entry;

/**
 * @param {Search} search
 * @param {AbortSignal} signal
 */
export async function readPage(search, signal) {
  const [jobCursor = "", lastBatch = ""] = search.cursor.split(".");
  const [page, batches] = await Promise.all([
    readJobs(search, jobCursor, PAGE_SIZE, signal),
    search.batch ? [] : readBatches(search, lastBatch, signal),
  ]);
  const all = merge(page.jobs, batches);
  const entries = all.slice(0, PAGE_SIZE);

  const findNextCursor = async () => {
    const jobs = entries.filter((entry) => !isBatch(entry)).length;
    const batch = entries.findLast(isBatch)?.id ?? lastBatch;
    if (jobs === 0) {
      return `${jobCursor}.${batch}`;
    }

    // Only the end of a page of the API has a cursor.
    const { next } = jobs === page.jobs.length ? page : await readJobs(search, jobCursor, jobs, signal);
    return `${next ?? END}.${batch}`;
  };
  return { entries, findNextCursor: all.length > PAGE_SIZE || page.next !== null ? findNextCursor : null };
}

/**
 * Counts the jobs in each state, on all pages and with the rows of batches.
 * @param {Search} search
 * @param {AbortSignal} signal
 * @returns {Promise<Record<string, number>>}
 */
export async function readTotals({ text, batch }, signal) {
  const totals = Object.keys(STATES).map(async (state) => {
    const query = new URLSearchParams({ limit: "1", state, name: text, batch });
    return [state, (await poll(`jobs?${query}`, signal)).total];
  });
  return Object.fromEntries(await Promise.all(totals));
}

/**
 * A batch stands for its rows, except in a search: whoever looks for a customer wants that row.
 * @param {Search} search
 * @param {string} after
 * @param {number} limit
 * @param {AbortSignal} signal
 * @returns {Promise<JobPage>}
 */
async function readJobs({ text, state, batch }, after, limit, signal) {
  const query = new URLSearchParams({
    limit: `${limit}`,
    name: text,
    batch: batch || (text ? "" : "none"),
    ...(state ? { state } : {}),
    ...(after ? { after } : {}),
  });
  return after === END ? { jobs: [], next: null, total: 0 } : poll(`jobs?${query}`, signal);
}

/**
 * Gives more than a page holds, if there are more. A batch is in each state that any of its rows is in.
 * @param {Search} search
 * @param {string} lastId
 * @param {AbortSignal} signal
 */
async function readBatches({ text, state }, lastId, signal) {
  const found = [];
  let hasBegun = lastId === "";
  let after = "";
  do {
    /** @type {BatchPage} */
    const page = await poll(`batches?limit=${BATCHES_AT_ONCE}${after}`, signal);
    for (const batch of page.batches) {
      const isNamed = batchNameOf(batch).toLowerCase().includes(text.toLowerCase());
      if (hasBegun && isNamed && (!state || batch[state] > 0)) {
        found.push(batch);
      }

      hasBegun ||= batch.id === lastId;
    }

    after = page.next === null ? "" : `&after=${page.next}`;
  } while (after && found.length <= PAGE_SIZE);
  return found;
}

/**
 * Each list keeps its own order, which its cursor relies on.
 * @param {Job[]} jobs
 * @param {Batch[]} batches
 */
function merge(jobs, batches) {
  const waiting = [...batches];
  /** @type {(Job | Batch)[]} */
  const merged = [];
  for (const job of jobs) {
    while (waiting.length > 0 && Date.parse(waiting[0].submittedAt) >= Date.parse(job.submittedAt)) {
      merged.push(...waiting.splice(0, 1));
    }

    merged.push(job);
  }

  return [...merged, ...waiting];
}
