import { make, part, styled } from "../dom.js";
import { timecode } from "../words.js";

const PIXELS_PER_TICK = 70;
const TICK_SECONDS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 18_000, 86_400];
const MOST_PIXELS_PER_FRAME = 60;

/** The timeline's scale: how far it is zoomed and scrolled, where each frame is, and the ticks that say so. */
export class Ruler {
  #ruler = part("ruler");
  #scroller = part("scroller");
  #frameCount = 1;
  #fps = 1;
  #zoom = 1;

  constructor() {
    new ResizeObserver(() => this.#draw()).observe(this.#scroller);
    this.#scroller.addEventListener("scroll", () => this.#draw());
    this.#scroller.addEventListener(
      "wheel",
      (event) => {
        // A pinch on a trackpad comes as a wheel with Ctrl.
        if (event.ctrlKey || event.metaKey) {
          event.preventDefault();
          const turn = Math.max(-50, Math.min(event.deltaY, 50));
          this.zoomBy(Math.exp(-turn / 100), this.frameAt(event.clientX));
        }
      },
      { passive: false },
    );
  }

  get pixelsPerFrame() {
    return this.#ruler.getBoundingClientRect().width / this.#frameCount;
  }

  /** The zoom, and the frame at the left edge. */
  get sight() {
    return { zoom: this.#zoom, from: this.#scroller.scrollLeft / this.pixelsPerFrame || 0 };
  }

  set sight({ zoom, from }) {
    this.#setZoom(zoom);
    this.#scroller.scrollLeft = from * this.pixelsPerFrame;
    this.#draw();
  }

  /** How many frames are in sight. */
  get #span() {
    return (this.#scroller.clientWidth - this.#ruler.offsetLeft) / this.pixelsPerFrame;
  }

  /** @param {{ frameCount: number, fps: number }} story */
  show({ frameCount, fps }) {
    [this.#frameCount, this.#fps] = [frameCount, fps];
    this.#ruler.ariaValueMax = String(frameCount - 1);
    this.#draw();
  }

  /** @param {number} clientX */
  frameAt(clientX) {
    return (clientX - this.#ruler.getBoundingClientRect().left) / this.pixelsPerFrame;
  }

  /**
   * @param {number} factor
   * @param {number} frame Stays where it is.
   */
  zoomBy(factor, frame) {
    const fromEdge = frame * this.pixelsPerFrame - this.#scroller.scrollLeft;
    const widest = (this.#zoom * MOST_PIXELS_PER_FRAME) / this.pixelsPerFrame;
    this.#setZoom(Math.min(this.#zoom * factor, Math.max(widest, 4)));
    this.#scroller.scrollLeft = frame * this.pixelsPerFrame - fromEdge;
    this.#draw();
  }

  /**
   * Scrolls to a frame that is out of sight.
   * @param {number} frame
   */
  reveal(frame) {
    if (this.#zoom === 1) {
      return;
    }

    const { from } = this.sight;
    if (frame < from || frame > from + this.#span) {
      this.#scroller.scrollLeft = (frame - this.#span / 10) * this.pixelsPerFrame;
    }
  }

  /** @param {number} zoom */
  #setZoom(zoom) {
    this.#zoom = Math.max(1, zoom);
    styled(part("lanes"), { zoom: this.#zoom });
  }

  /** Only the ticks in sight are made, since a long story has a great many when it is zoomed. */
  #draw() {
    styled(part("over"), { scrolled: `${this.#scroller.scrollLeft}px` });
    if (this.pixelsPerFrame === 0) {
      return;
    }

    const seconds = this.#frameCount / this.#fps;
    const step =
      TICK_SECONDS.find((length) => length * this.#fps * this.pixelsPerFrame >= PIXELS_PER_TICK) ?? seconds;
    const first = Math.floor(this.sight.from / this.#fps / step);
    const times = Array.from(
      { length: this.#span / this.#fps / step + 2 },
      (_, index) => (first + index) * step,
    );
    const ticks = times
      .filter((time) => time < seconds - step / 2 || time === 0)
      .map((time) =>
        styled(make("span", { className: "tick" }, timecode(time, step < 1 ? 1 : 0)), {
          start: time / seconds,
        }),
      );
    this.#ruler.replaceChildren(...ticks);
  }
}
