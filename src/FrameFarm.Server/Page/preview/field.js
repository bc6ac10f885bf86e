import { make, say } from "../dom.js";
import { hexOf, isTrue } from "../values.js";

/** @import { FormField } from "./answers.js" */

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;

/** @type {Partial<Record<FormField["kind"], string>>} */
const MENDS = {
  number: "Write a number, such as 1250 or 12.5.",
  list: 'Write a list as JSON, such as ["Oslo", "Lima"].',
  json: 'Write this as JSON, such as {"name": "Ada"}.',
};

/** One variable of the form, with the control that suits its type. */
export class Field {
  #kind;
  #control;
  #swatch;
  #hint = make("small", { className: "muted" });
  #fault = make("small", { className: "fault", role: "alert", hidden: true });
  #undo;
  /** What the control stands for, so that an answer that only confirms it leaves the caret alone. */
  #shown = "";
  #isWrong = false;

  /**
   * @param {FormField} field
   * @param {(json: string | undefined) => void} set With nothing, the variable goes back to the story's value.
   * @param {() => void} mistyped
   */
  constructor({ name, kind }, set, mistyped) {
    this.name = name;
    this.#kind = kind;
    this.#control = controlFor(kind);
    this.#control.dataset.name = name;
    this.#control.addEventListener("input", () => {
      const json = this.#read();
      this.#isWrong = json === undefined;
      this.#matchSwatch();
      if (json === undefined) {
        mistyped();
      } else {
        this.#shown = keyOf(json);
        set(json);
      }
    });

    this.#swatch = make("input", { type: "color", ariaLabel: `Pick ${name}`, hidden: kind !== "colour" });
    this.#swatch.addEventListener("input", () => {
      this.#control.value = this.#swatch.value;
      this.#control.dispatchEvent(new Event("input"));
    });
    this.#undo = make("button", { type: "button", className: "link", ariaLabel: `Reset ${name}` }, "Reset");
    this.#undo.addEventListener("click", () => {
      this.forget();
      set(undefined);
    });
    const controls = make(
      "span",
      { className: "fields" },
      this.#control,
      kind === "colour" ? this.#swatch : "",
    );
    const label = make("label", {}, make("span", { className: "name" }, name), controls);
    this.element = make("div", { className: "variable" }, label, this.#undo, this.#hint, this.#fault);
    this.element.dataset.kind = kind;
  }

  /** Why what is typed cannot be used, if it cannot. */
  get complaint() {
    return this.#isWrong ? MENDS[this.#kind] : undefined;
  }

  /**
   * It is kept while it is typed in, even if its text then looks like another type's.
   * @param {FormField} field
   */
  suits({ kind }) {
    return kind === this.#kind || this.element.matches(":focus-within");
  }

  focus() {
    this.#control.focus();
  }

  /** Drops what has been typed, at the next showing. */
  forget() {
    this.#shown = "";
  }

  /**
   * @param {FormField} field
   * @param {string | undefined} edit
   * @param {string | undefined} refusal What the story has against its value.
   */
  show({ value, description, isRequired, edit: known }, edit, refusal) {
    const key = edit === undefined ? `value ${value}` : keyOf(edit);
    if (key !== this.#shown) {
      [this.#shown, this.#isWrong] = [key, false];
      this.#write(edit === undefined ? value : edit.startsWith('"') ? JSON.parse(edit) : edit);
    }

    // Where an empty field stands for the default, the form must say what that is.
    const isBlank = known !== null && /^"\s*"$/.test(known);
    this.#control.placeholder = isBlank ? value : "";
    this.#control.ariaRequired = String(isRequired);
    this.#control.ariaInvalid = String(Boolean(this.complaint ?? refusal));
    this.element.classList.toggle("edited", edit !== undefined);
    this.#undo.hidden = edit === undefined && !this.#isWrong;
    say(this.#hint, [isRequired && "Required.", description].filter(Boolean).join(" "));
    say(this.#fault, this.complaint ?? refusal);
  }

  /** @param {string} text */
  #write(text) {
    if (this.#control instanceof HTMLInputElement && this.#kind === "boolean") {
      this.#control.checked = isTrue(text);
    } else {
      this.#control.value = text;
      this.#matchSwatch();
    }
  }

  /** The JSON of what is typed, unless that is not of the field's type. */
  #read() {
    const control = this.#control;
    const text = control.value.trim();
    switch (this.#kind) {
      case "boolean":
        return String(control.matches(":checked"));
      case "number":
        return numberIn(text);
      case "list":
        return isJson(text) && text.startsWith("[") ? text : undefined;
      case "json":
        return isJson(text) ? text : undefined;
      default:
        return JSON.stringify(control.value.toWellFormed());
    }
  }

  #matchSwatch() {
    if (this.#kind === "colour") {
      this.#swatch.value = hexOf(this.#control.value);
    }
  }
}

/** @param {FormField["kind"]} kind */
function controlFor(kind) {
  if (kind === "boolean") {
    return make("input", { type: "checkbox", role: "switch" });
  }

  // A field of the type "number" would drop a last zero, and show nothing for text that is no number.
  return ["text", "list", "json"].includes(kind)
    ? make("textarea", { rows: 2, spellcheck: false })
    : make("input", { spellcheck: false, autocomplete: "off" });
}

/**
 * The JSON of a number. Unlike a person, JSON needs a digit on each side of a point.
 * @param {string} text
 */
function numberIn(text) {
  const json = text.replace(/^(-?)\.(?=\d)/, (_, sign) => `${sign}0.`).replace(/^(-?\d+)\.$/, "$1");
  return NUMBER.test(json) && Number.isFinite(Number(json)) ? json : undefined;
}

/** @param {string} text */
function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * The server writes JSON with other spaces and escapes than were typed. A number's digits do matter.
 * @param {string} json
 */
function keyOf(json) {
  return `edit ${NUMBER.test(json) ? json : JSON.stringify(JSON.parse(json))}`;
}
