import { fill, make, part, say, styled } from "../dom.js";
import { figure } from "../words.js";
import { Field } from "./field.js";

/** @import { FormField, Preview } from "./answers.js" */
/** @import { View } from "./view.js" */

/** The controls that choose a view: the variables, the row of the table, and the size. */
export class ViewForm {
  #view;
  #rowField = part("row", HTMLInputElement);
  /** @type {Map<string, Field>} */
  #fields = new Map();
  /** @type {Preview | undefined} */
  #preview;

  /** @param {View} view */
  constructor(view) {
    this.#view = view;
    part("variables").addEventListener("submit", (event) => event.preventDefault());
    part("reset").addEventListener("click", () => {
      this.#fields.forEach((field) => field.forget());
      view.edits.clear();
      view.send();
    });
    part("row-back").addEventListener("click", () => this.stepRow(-1));
    part("row-next").addEventListener("click", () => this.stepRow(1));
    this.#rowField.addEventListener("change", () => this.#goToRow(this.#rowField.valueAsNumber));
  }

  /** The first field whose text cannot be used. */
  get mistyped() {
    return [...this.#fields.values()].find((field) => field.complaint);
  }

  /** @param {number} step */
  stepRow(step) {
    this.#goToRow((this.#view.row ?? 1) + step);
  }

  /** @param {Preview} preview */
  show(preview) {
    this.#preview = preview;
    this.#showFields(preview);
    this.#showRows(preview);
    this.#showSizes(preview);
  }

  /** @param {Preview} preview */
  #showFields({ fields, faultyField, error }) {
    const { edits } = this.#view;
    const former = this.#fields;
    this.#fields = new Map();
    for (const described of fields) {
      const { name } = described;
      const kept = former.get(name);
      const field = kept?.suits(described) ? kept : this.#makeField(described);
      field.show(described, edits.get(name), name === faultyField ? error?.message : undefined);
      this.#fields.set(name, field);
    }

    // A field that is moved loses the focus, so only those that are new or out of place are.
    const list = part("variable-fields");
    const wanted = [...this.#fields.values()].map((field) => field.element);
    [...former.values()]
      .filter((field) => !wanted.includes(field.element))
      .forEach((field) => field.element.remove());
    for (const [index, element] of wanted.entries()) {
      if (list.children[index] !== element) {
        list.insertBefore(element, list.children[index] ?? null);
      }
    }

    part("no-variables").hidden = fields.length > 0 || error !== null;
    part("reset").hidden = edits.size === 0 && !this.mistyped;
  }

  /** @param {FormField} described */
  #makeField(described) {
    const set = (/** @type {string | undefined} */ json) => {
      if (json === undefined) {
        this.#view.edits.delete(described.name);
      } else {
        this.#view.edits.set(described.name, json);
      }

      this.#view.send();
    };
    return new Field(described, set, () => this.#preview && this.#showFields(this.#preview));
  }

  /** @param {Preview} preview */
  #showRows({ table }) {
    part("rows").hidden = !table;
    if (!table) {
      return;
    }

    const row = String(this.#view.row ?? table.row);
    if (this.#rowField.defaultValue !== row) {
      Object.assign(this.#rowField, { defaultValue: row, value: row });
    }

    this.#rowField.max = String(table.rowCount);
    say(part("row-count"), `of ${figure(table.rowCount)} in ${table.name}`);
    part("row-count").title = table.name;
    part("row-back").ariaDisabled = String(row === "1");
    part("row-next").ariaDisabled = String(row === String(table.rowCount));
  }

  /** @param {number} wanted */
  #goToRow(wanted) {
    const table = this.#preview?.table;
    if (table) {
      this.#view.row = Math.max(1, Math.min(Math.round(wanted) || 1, table.rowCount));
      this.#rowField.value = String(this.#view.row);
      this.#view.send();
    }
  }

  /** @param {Preview} preview */
  #showSizes({ sizes }) {
    part("sizes").hidden = sizes.length === 0;
    fill(part("sizes"), sizes, () => sizes.map((size) => this.#sizeButton(size)));
    for (const button of part("sizes").querySelectorAll("button")) {
      button.ariaPressed = String(button.value === this.#view.size);
    }
  }

  /** @param {string} size */
  #sizeButton(size) {
    const [width, height] = size.split("x").map(Number);
    const longer = Math.max(width, height);
    const shape = styled(make("i"), { width: width / longer, height: height / longer });
    const button = make("button", { type: "button", value: size }, shape, `${width} × ${height}`);
    button.addEventListener("click", () => {
      this.#view.size = size;
      this.#view.send();
    });
    return button;
  }
}
