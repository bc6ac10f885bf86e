import { repeat } from "../api.js";
import { make, part, say } from "../dom.js";
import { clearMessages } from "../notices.js";
import { addressOf, currentPlace, noteScroll, scrollOf } from "../places.js";
import { count, figure } from "../words.js";
import { onPress } from "./actions.js";
import { readPage, readTotals } from "./listing.js";
import { isOpen, STATES } from "./progress.js";
import { Row } from "./row.js";

/**
 * @import { Batch, Job, State } from "../answers.js"
 * @import { Search } from "./listing.js"
 */

const TYPING_MILLISECONDS = 250;

const [section, list] = [part("list"), part("jobs")];
const field = part("search", HTMLInputElement);
const [newer, older] = [part("newer", HTMLButtonElement), part("older", HTMLButtonElement)];

const filters = Object.entries({ "": "All", ...STATES }).map(([state, label]) => {
  const total = make("b");
  const link = make("a", {}, label, total);
  Object.assign(link.dataset, state ? { state } : {});
  part("filters").append(link);
  return { state, link, total };
});

/** The addresses at which the farm's list, and any list, were last seen. */
const lastSeen = { farm: "#/jobs", any: "#/jobs" };

/** The id of the job or batch that was last opened from a list. */
let opened = "";

/** @param {"farm" | "any"} kind */
export const wayBack = (kind = "any") => lastSeen[kind];

/**
 * Shows the farm's jobs and batches, or one batch's rows, as the address asks for them.
 * @param {HTMLElement} host
 * @param {AbortSignal} signal
 * @param {string} batch
 */
export function showList(host, signal, batch = "") {
  host.append(section);
  part("list-title").textContent = batch ? "Rows" : "Jobs";
  return new List(signal, batch);
}

class List {
  #signal;
  #batch;
  #path = currentPlace().path;
  #query = new URLSearchParams();
  #polling = new AbortController();
  /** @type {Map<string, Row>} */
  #rows = new Map();
  /** @type {(() => Promise<string>) | null} */
  #findNextCursor = null;
  /** Until a page is drawn, the window's scrolling is not that page's. */
  #isDrawn = false;

  /**
   * @param {AbortSignal} signal
   * @param {string} batch
   */
  constructor(signal, batch) {
    this.#signal = signal;
    this.#batch = batch;
    list.replaceChildren();
    for (const id of ["no-jobs", "no-match", "pages", "job-summary"]) {
      part(id).hidden = true;
    }

    filters.forEach(({ total }) => total.replaceChildren());
    this.#listen();
    this.#followAddress();
  }

  get #address() {
    return addressOf(this.#path, this.#query);
  }

  /** @returns {Search} */
  get #search() {
    const state = this.#query.get("state") ?? "";
    return {
      text: this.#query.get("name")?.trim() ?? "",
      state: Object.hasOwn(STATES, state) ? /** @type {State} */ (state) : "",
      batch: this.#batch,
      cursor: this.#query.getAll("page").at(-1) ?? "",
    };
  }

  /** Drops the search, the filter and the page, which could hide what has just been queued. */
  showNewest() {
    if (!this.#signal.aborted) {
      this.#go(new URLSearchParams());
    }
  }

  refresh() {
    this.#polling.abort();
    this.#polling = new AbortController();
    const stop = AbortSignal.any([this.#signal, this.#polling.signal]);
    const search = this.#search;
    repeat(stop, async () => {
      const [page, totals] = await Promise.all([readPage(search, stop), readTotals(search, stop)]);
      stop.throwIfAborted();
      clearMessages("silence");
      this.#findNextCursor = page.findNextCursor;
      this.#showRows(page.entries);
      this.#showTotals(totals);
      this.#showPlace();
      return page.entries.some(isOpen) ? 700 : 1500;
    });
  }

  #listen() {
    const signal = this.#signal;
    let typing = 0;
    signal.addEventListener("abort", () => clearTimeout(typing));
    const onInput = () => {
      clearTimeout(typing);
      typing = setTimeout(() => this.#searchFor(field.value), TYPING_MILLISECONDS);
    };
    const onScroll = () => this.#isDrawn && this.#isCurrent() && noteScroll(this.#address, scrollY);
    field.addEventListener("input", onInput, { signal });
    addEventListener("hashchange", () => this.#isCurrent() && this.#followAddress(), { signal });
    addEventListener("scroll", onScroll, { signal });
    list.addEventListener("click", onScroll, { signal });
    newer.addEventListener("click", () => this.#turnTo(this.#query.getAll("page").slice(0, -1)), { signal });
    onPress(older, signal, async () => {
      const [address, cursors] = [this.#address, this.#query.getAll("page")];
      const cursor = await this.#findNextCursor?.().catch(() => undefined);
      if (cursor && address === this.#address && !signal.aborted) {
        this.#turnTo([...cursors, cursor]);
      }
    });
  }

  #isCurrent() {
    return currentPlace().path === this.#path;
  }

  #followAddress() {
    this.#query = currentPlace().query;
    this.#isDrawn = false;
    this.#findNextCursor = null;
    lastSeen.any = this.#address;
    lastSeen.farm = this.#batch ? lastSeen.farm : this.#address;
    field.value = this.#query.get("name") ?? "";
    for (const { state, link } of filters) {
      link.href = addressOf(this.#path, this.#queryWith("state", state));
      link.ariaCurrent = `${state === this.#search.state}`;
    }

    part("show-all", HTMLAnchorElement).href = `#${this.#path}`;
    this.refresh();
  }

  /**
   * The query for the first page of another search.
   * @param {"state" | "name"} option
   * @param {string} value
   */
  #queryWith(option, value) {
    const kept = [...this.#query].filter(([name]) => name !== "page" && name !== option);
    return new URLSearchParams(value ? [...kept, [option, value]] : kept);
  }

  /**
   * Back leaves a search as a whole, and not letter by letter.
   * @param {string} text
   */
  #searchFor(text) {
    const address = addressOf(this.#path, this.#queryWith("name", text));
    history[this.#query.has("name") ? "replaceState" : "pushState"](null, "", address);
    noteScroll(address, scrollY);
    this.#followAddress();
  }

  /** @param {string[]} cursors */
  #turnTo(cursors) {
    const query = new URLSearchParams(this.#query);
    query.delete("page");
    cursors.forEach((cursor) => query.append("page", cursor));
    this.#go(query);
  }

  /**
   * Goes to a page, and shows it from its first row.
   * @param {URLSearchParams} query
   */
  #go(query) {
    const address = addressOf(this.#path, query);
    if (address === this.#address) {
      this.refresh();
      return;
    }

    noteScroll(address, Math.min(scrollY, scrollY + section.getBoundingClientRect().top));
    history.pushState(null, "", address);
    this.#followAddress();
  }

  /**
   * Rows are changed in place, so that the one with the focus keeps it.
   * @param {(Job | Batch)[]} entries
   */
  #showRows(entries) {
    for (const [id, row] of this.#rows) {
      if (!entries.some((entry) => entry.id === id)) {
        row.remove();
        this.#rows.delete(id);
      }
    }

    entries.forEach((entry, index) => {
      const row = this.#rows.get(entry.id) ?? this.#addRow(entry);
      row.update(entry);
      if (list.children[index] !== row.element) {
        list.insertBefore(row.element, list.children[index] ?? null);
      }
    });

    const isNarrowed = this.#query.size > 0 || this.#batch !== "";
    part("no-jobs").hidden = entries.length > 0 || isNarrowed;
    part("no-match").hidden = entries.length > 0 || !isNarrowed;
  }

  /** @param {Job | Batch} entry */
  #addRow(entry) {
    const row = new Row(entry, this.#signal, () => this.refresh());
    row.link.addEventListener("click", () => (opened = entry.id));
    this.#rows.set(entry.id, row);
    return row;
  }

  /** @param {Record<string, number>} totals */
  #showTotals(totals) {
    const all = Object.values(totals).reduce((sum, total) => sum + total);
    filters.forEach(({ state, total }) => say(total, figure(state ? totals[state] : all)));
    const open = ["running", "queued"].filter((state) => totals[state] > 0);
    const tally = open.map((state) => `${figure(totals[state])} ${state}`);
    say(part("job-summary"), [count(all, this.#batch ? "row" : "job"), ...tally].join(" · "));
  }

  #showPlace() {
    const turned = this.#query.getAll("page").length;
    [newer.disabled, older.disabled] = [turned === 0, this.#findNextCursor === null];
    part("pages").hidden = newer.disabled && older.disabled;
    say(part("page-number"), `Page ${turned + 1}`);
    if (!this.#isDrawn && section.checkVisibility()) {
      this.#isDrawn = true;
      scrollTo(0, scrollOf(this.#address) ?? scrollY);
      this.#rows.get(opened)?.link.focus({ preventScroll: true });
      opened = "";
    }
  }
}
