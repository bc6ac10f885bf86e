import { hasKey, localCopy } from "../api.js";
import { icon, make, part } from "../dom.js";
import { nameOf } from "./progress.js";
import { showThumbnail } from "./thumbnail.js";

/** @import { Job } from "../answers.js" */

/** @type {Record<string, "video" | "img" | undefined>} The formats that browsers can play. */
const PLAYERS = { mp4: "video", webm: "video", gif: "img", apng: "img", webp: "img" };

/** A job's thumbnail and, once there is an output, that. */
export class Result {
  #box = part("result");
  #route;
  #signal;
  #isOffered = false;
  /** @type {string | undefined} */
  #url;

  /**
   * @param {string} jobId
   * @param {AbortSignal} signal
   */
  constructor(jobId, signal) {
    this.#route = `jobs/${jobId}/output`;
    this.#signal = signal;
    this.#box.replaceChildren(icon("film"));
    showThumbnail(this.#box, jobId, signal);
    signal.addEventListener("abort", () => {
      this.#box.replaceChildren();
      URL.revokeObjectURL(this.#url ?? "");
    });
  }

  /**
   * Adds a button that plays the output, once there is one.
   * @param {Job} job
   * @param {(work: () => Promise<unknown>, button: HTMLButtonElement) => void} attempt
   */
  offer(job, attempt) {
    const tag = PLAYERS[job.format];
    if (job.state !== "succeeded" || !tag || this.#isOffered) {
      return;
    }

    this.#isOffered = true;
    const play = async () => {
      const [className, src] = ["chequered", await this.#address()];
      this.#box.replaceChildren(
        tag === "video"
          ? make("video", { className, src, controls: true, playsInline: true, autoplay: true })
          : make("img", { className, src, alt: nameOf(job) }),
      );
      this.#box.querySelector("video")?.focus();
    };
    const button = make("button", { id: "play-result", className: "primary" }, icon("play"), "Play");
    button.addEventListener("click", () => attempt(play, button));
    this.#box.append(button);
  }

  /** @param {string} name */
  async download(name) {
    make("a", { href: await this.#address(), download: name }).click();
  }

  /** With a key the whole file is fetched first. With none, the browser streams it. */
  async #address() {
    return (this.#url ??= hasKey() ? await localCopy(this.#route, this.#signal) : `api/${this.#route}`);
  }
}
