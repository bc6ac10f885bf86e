import { read } from "../api.js";

/** @import { Preview, ViewStamp } from "./answers.js" */

/**
 * What the user has chosen: variables, a row and a size. The server paints with the last view that any tab
 * has sent, and each tab follows that, so a form and its picture always agree.
 */
export class View {
  /** @type {Map<string, string>} The JSON of each variable that is set. It stays text, to keep 3.50 as typed. */
  edits = new Map();
  /** @type {number | null} */
  row = null;
  /** @type {string | null} */
  size = null;

  #changed;
  /** @type {Preview | undefined} */
  #latest;
  /** @type {ViewStamp | undefined} */
  #sent;
  #isUnsent = false;
  #isSending = false;

  /** @param {() => void} changed */
  constructor(changed) {
    this.#changed = changed;
  }

  /** The view as a request's body. */
  get request() {
    const variables = [...this.edits].map(([name, json]) => `${JSON.stringify(name)}:${json}`);
    const rest = JSON.stringify({ row: this.row, size: this.size, server: this.#latest?.view.server });
    return {
      headers: { "Content-Type": "application/json" },
      body: `{"variables":{${variables.join(",")}},${rest.slice(1)}`,
    };
  }

  /** @param {Preview} latest */
  follow(latest) {
    const former = this.#latest;
    this.#latest = latest;

    // A server that has been restarted has forgotten the view, but the form has not.
    const isRestarted = former?.name === latest.name && former.view.server !== latest.view.server;
    if (this.#isUnsent || (isRestarted && latest.view.number === 0)) {
      this.send();
    } else {
      this.#adopt();
    }
  }

  /** One request follows another, so that the last values are the ones that stay. */
  async send() {
    this.#isUnsent = true;
    this.#changed();
    if (this.#isSending) {
      return;
    }

    this.#isSending = true;
    try {
      while (this.#isUnsent) {
        this.#isUnsent = false;
        this.#sent = await read("preview/view", { method: "PUT", ...this.request });
      }
    } catch (error) {
      // It goes again with the next change, or when the server next answers.
      console.warn(error);
      this.#isUnsent = true;
    }

    this.#isSending = false;
    this.#adopt();
  }

  /** Takes up the server's view, unless that is older than what has been typed here. */
  #adopt() {
    const [latest, sent] = [this.#latest, this.#sent];
    const isOlder = sent && sent.server === latest?.view.server && latest.view.number < sent.number;
    if (latest && !isOlder && !this.#isSending && !this.#isUnsent) {
      this.edits = new Map(latest.fields.flatMap(({ name, edit }) => (edit === null ? [] : [[name, edit]])));
      this.row = latest.table?.row ?? null;
      this.size = latest.size;
    }

    this.#changed();
  }
}
