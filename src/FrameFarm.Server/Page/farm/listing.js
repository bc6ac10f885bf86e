// The API lists jobs and batches apart. This merges them into pages, the newest first.

import { poll } from "../api.js";
import { STATES } from "./progress.js";

/**
 * @import { Batch, BatchPage, Job, JobPage, State } from "../answers.js"
 * @typedef {object} Search
 * @property {string} text What a name has in it.
 * @property {State | ""} state
 * @property {string} batch The id of the batch whose rows are listed, if any.
 * @property {string} cursor Where the page starts: the API's cursor of jobs, a dot, and that of batches.
 */

const PAGE_SIZE = 25;

/** Stands for a cursor once all have been listed. */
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
  const [jobCursor = "", batchCursor = ""] = search.cursor.split(".");
  const [jobs, batches] = await Promise.all([
    readPart("jobs", search, jobCursor, signal),
    readPart("batches", search, search.batch ? END : batchCursor, signal),
  ]);
  const all = merge(jobs.entries, batches.entries);
  const entries = all.slice(0, PAGE_SIZE);

  const findNextCursor = async () => {
    const batchCount = entries.filter(isBatch).length;
    const cursors = [jobs.cursorAfter(entries.length - batchCount), batches.cursorAfter(batchCount)];
    return (await Promise.all(cursors)).join(".");
  };
  const hasOlder = all.length > PAGE_SIZE || jobs.hasOlder || batches.hasOlder;
  return { entries, findNextCursor: hasOlder ? findNextCursor : null };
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
 * Reads a page's worth of jobs or of batches, of which the page may show only the first few.
 * @param {"jobs" | "batches"} kind
 * @param {Search} search
 * @param {string} after
 * @param {AbortSignal} signal
 */
async function readPart(kind, { text, state, batch }, after, signal) {
  // A batch stands for its rows, except in a search: whoever looks for a customer wants that row.
  const scope = kind === "jobs" ? { batch: batch || (text ? "" : "none") } : {};
  const conditions = Object.entries({ name: text, state, after, ...scope }).filter(([, value]) => value);

  /**
   * @param {number} limit
   * @returns {Promise<Partial<JobPage & BatchPage>>}
   */
  const ask = (limit) =>
    poll(`${kind}?${new URLSearchParams([...conditions, ["limit", `${limit}`]])}`, signal);
  const page = after === END ? {} : await ask(PAGE_SIZE);
  const entries = page[kind] ?? [];

  /** @param {number} count How many of the entries are shown. */
  const cursorAfter = async (count) => {
    if (count === 0) {
      return after;
    }

    // Only the end of a page of the API has a cursor.
    const { next } = count === entries.length ? page : await ask(count);
    return `${next ?? END}`;
  };
  return { entries, hasOlder: typeof page.next === "number", cursorAfter };
}

/**
 * Each list keeps its own order, which its cursor relies on.
 * @param {(Job | Batch)[]} jobs
 * @param {(Job | Batch)[]} batches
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
