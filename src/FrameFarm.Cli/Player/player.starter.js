/** @import { Sound } from "./player.sound.js" */

/** Starts a video, and waits for its chance if the browser holds it back. */
export class Starter {
  #sound;
  #button;

  /**
   * @param {Sound} sound
   * @param {HTMLElement} button It is shown while the browser plays nothing without a click.
   */
  constructor(sound, button) {
    this.#sound = sound;
    this.#button = button;
  }

  /**
   * @param {HTMLVideoElement} video
   * @param {AbortSignal} signal
   */
  async start(video, signal) {
    for (;;) {
      try {
        return await this.#sound.start(video, signal);
      } catch (error) {
        signal.throwIfAborted();
        await this.#awaitChance(error, signal);
      }
    }
  }

  /**
   * @param {unknown} refusal
   * @param {AbortSignal} signal
   */
  async #awaitChance(refusal, signal) {
    const reason = refusal instanceof DOMException ? refusal.name : "";
    if (reason === "NotAllowedError") {
      // A phone that is saving power plays not even a silent video unasked.
      this.#button.hidden = false;
      await nextEvent(this.#button, "click", signal).finally(() => (this.#button.hidden = true));
    } else if (reason === "AbortError" && document.hidden) {
      // A browser stops a silent video in a tab that is out of sight.
      await nextEvent(document, "visibilitychange", signal);
    } else {
      throw refusal;
    }
  }
}

/**
 * @param {EventTarget} target
 * @param {string} type
 * @param {AbortSignal} signal
 */
function nextEvent(target, type, signal) {
  return new Promise((resolve, reject) => {
    target.addEventListener(type, resolve, { once: true, signal });
    signal.addEventListener("abort", () => reject(signal.reason));
  });
}
