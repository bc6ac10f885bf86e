import { icon, make, part, say } from "../dom.js";
import { formatName, messageOf } from "../words.js";
import { addressOfOutput, checkOutput, onPress } from "./actions.js";
import { isFilledIn, nameOf } from "./progress.js";
import { showThumbnail } from "./thumbnail.js";

/** @import { Job } from "../answers.js" */

/** @type {Record<string, "video" | "img" | undefined>} The formats that browsers can play. */
const PLAYERS = { mp4: "video", webm: "video", gif: "img", apng: "img", webp: "img" };

/** A job's thumbnail and, once there is an output, that. */
export class Result {
  #box = part("result");
  #note = make("p", { className: "problem warning", role: "alert", hidden: true });
  #id;
  #signal;
  #hasThumbnail = false;
  #isOffered = false;

  /**
   * @param {string} jobId
   * @param {AbortSignal} signal
   */
  constructor(jobId, signal) {
    this.#id = jobId;
    this.#signal = signal;
    this.#box.replaceChildren(icon("film"), this.#note);
    signal.addEventListener("abort", () => this.#box.replaceChildren());
  }

  /**
   * Adds a button that plays the output, once there is one.
   * @param {Job} job
   */
  offer(job) {
    if (isFilledIn(job) && !this.#hasThumbnail) {
      this.#hasThumbnail = true;
      showThumbnail(this.#box, this.#id, this.#signal);
    }

    if (job.state !== "succeeded" || this.#isOffered) {
      return;
    }

    this.#isOffered = true;
    if (!PLAYERS[job.format]) {
      say(this.#note, `A browser cannot play ${formatName(job.format)}. Download the result to see it.`);
      return;
    }

    const button = make("button", { id: "play-result", className: "primary" }, icon("play"), "Play");
    onPress(button, this.#signal, () => this.#play(job));
    this.#box.append(button);
  }

  /** @param {Job} job */
  async #play(job) {
    const [className, src] = ["chequered", await addressOfOutput(`jobs/${this.#id}`)];
    if (this.#signal.aborted) {
      return;
    }

    const player =
      PLAYERS[job.format] === "video"
        ? make("video", { className, src, controls: true, playsInline: true, autoplay: true })
        : make("img", { className, src, alt: nameOf(job) });

    // The second click on Play would pause the video.
    player.dataset.once = "";
    const before = [...this.#box.children];
    player.addEventListener("error", async () => {
      const reason = await this.#explain(job, player);
      if (!this.#signal.aborted) {
        this.#box.replaceChildren(...before);
        say(this.#note, reason);
      }
    });
    this.#box.replaceChildren(player);
    player.focus();
  }

  /**
   * A browser reports a file that it could not fetch as one that it cannot decode.
   * @param {Job} job
   * @param {HTMLVideoElement | HTMLImageElement} player
   */
  async #explain(job, player) {
    try {
      await checkOutput(`jobs/${this.#id}`);
    } catch (error) {
      return `The result could not be fetched. ${messageOf(error)}`;
    }

    return player instanceof HTMLVideoElement && player.error?.code === MediaError.MEDIA_ERR_NETWORK
      ? "The connection broke off. Press Play again."
      : `This browser cannot play this ${formatName(job.format)}: it may lack the codec. Download the result to see it.`;
  }
}
