/** Sound is on unless the viewer turns it off, but a browser may allow it only after a click or a key. */
export class Sound {
  #button;
  #screen;
  #isWanted = true;
  #isBlocked = false;

  /**
   * @param {HTMLElement} button
   * @param {HTMLElement} screen It holds the videos.
   */
  constructor(button, screen) {
    this.#button = button;
    this.#screen = screen;
    button.addEventListener("click", () => {
      this.#isWanted = !this.#isOn;
      this.#isBlocked = false;
      this.#apply();
    });

    // The button's own click must come first, or it would turn off the sound that it had just allowed.
    for (const type of ["click", "keyup", "touchend"]) {
      addEventListener(type, (event) => event.composedPath().includes(button) || this.#unblock());
    }
  }

  get #isOn() {
    return this.#isWanted && !this.#isBlocked;
  }

  /**
   * Starts a video, with its sound if it may.
   * @param {HTMLVideoElement} video
   * @param {AbortSignal} signal
   */
  async start(video, signal) {
    this.#unblock();
    this.#apply();
    try {
      await video.play();
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof DOMException && error.name === "NotAllowedError")) {
        throw error;
      }

      this.#isBlocked = true;
      this.#apply();
      await video.play();
    }
  }

  /** Without a gesture that counts, a browser would stop the video that is given its sound. */
  #unblock() {
    if (this.#isBlocked && navigator.userActivation?.isActive) {
      this.#isBlocked = false;
      this.#apply();
    }
  }

  #apply() {
    this.#button.ariaPressed = `${this.#isOn}`;
    this.#button.classList.toggle("blocked", this.#isBlocked);
    for (const video of this.#screen.querySelectorAll("video")) {
      video.muted = !this.#isOn;
    }
  }
}
