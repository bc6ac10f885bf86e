import { read } from "../api.js";
import { icon, make, part, styled } from "../dom.js";
import { messageOf } from "../words.js";

/** @import { PickedElement, Story } from "./answers.js" */

/** Names the element that is clicked in the picture, and where it is written. */
export class Picker {
  #panel = part("picked");
  #outline = part("picked-box");
  /** @type {{ frame: number, x: number, y: number, asking: AbortController } | undefined} */
  #spot;

  /**
   * @param {Story} story
   * @param {number} frame
   * @param {number} x From 0 to 1 across the picture, as y is down it.
   * @param {number} y
   */
  async pick(story, frame, x, y) {
    this.#spot?.asking.abort();
    const asking = new AbortController();
    this.#spot = { frame, x, y, asking };
    try {
      const route = `preview/frames/${frame}/elements?x=${x * story.width}&y=${y * story.height}`;
      /** @type {PickedElement[]} */
      const elements = await read(route, { signal: asking.signal });
      if (elements.length > 0) {
        this.#choose(story, elements, elements[0]);
      } else {
        this.#say("There is no element here.");
      }
    } catch (error) {
      if (!asking.signal.aborted) {
        this.#say(messageOf(error));
      }
    }

    // The panel keeps out of the way of what it names.
    this.#panel.classList.toggle("high", y > 0.6);
  }

  /**
   * Looks again, since a save may have moved the element or its line.
   * @param {Story} story
   */
  refresh(story) {
    if (this.#spot) {
      this.pick(story, this.#spot.frame, this.#spot.x, this.#spot.y);
    }
  }

  /** @param {number} [unlessOn] A frame. */
  clear(unlessOn) {
    if (this.#spot && this.#spot.frame !== unlessOn) {
      this.#spot.asking.abort();
      this.#spot = undefined;
      this.#panel.hidden = this.#outline.hidden = true;
    }
  }

  /**
   * @param {Story} story
   * @param {PickedElement[]} elements
   * @param {PickedElement} chosen
   */
  #choose(story, elements, chosen) {
    const { name, text, scene, source, box } = chosen;
    const place = source
      ? make("code", { className: "source" }, `${source.file}:${source.line}:${source.column}`)
      : "It has no line of its own";
    const choices = elements.map((element) => {
      const button = make(
        "button",
        { ariaPressed: String(element === chosen), title: element.text },
        element.name,
      );
      button.addEventListener("click", () => this.#choose(story, elements, element));
      return button;
    });
    this.#say(
      make("p", {}, make("b", {}, name), text && ` “${text}”`),
      make("p", { className: "muted" }, place, scene === null ? "" : ` · ${scene}`),
      choices.length > 1 ? make("div", { role: "group", ariaLabel: "All that are here" }, ...choices) : "",
    );

    const [x, y, width, height] = box;
    styled(this.#outline, {
      x: x / story.width,
      y: y / story.height,
      width: width / story.width,
      height: height / story.height,
    });
    this.#outline.hidden = false;
  }

  /** @param {...(Node | string)} content */
  #say(...content) {
    const close = make(
      "button",
      { className: "plain", title: "Close (Esc)", ariaLabel: "Close" },
      icon("close"),
    );
    close.addEventListener("click", () => this.clear());
    this.#panel.replaceChildren(make("div", {}, ...content), close);
    this.#panel.hidden = false;
    this.#outline.hidden = true;
  }
}
