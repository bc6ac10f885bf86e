import { call } from "../api.js";
import { fill, make, part } from "../dom.js";

const COLOUR = /^#[0-9a-f]{6}$/i;

const form = part("variables", HTMLFormElement);

/** @type {Map<string, unknown>} Those set in the form, which the server lays over the story's own. */
let edited = new Map();
/** @type {Map<string, HTMLInputElement>} */
const fields = new Map();
let sending = Promise.resolve();
let unsent = 0;

/**
 * @param {Record<string, unknown>} own The variables of the last good story.
 * @param {Record<string, unknown>} set Those that the server has been given.
 */
export function showVariables(own, set) {
  // An answer may be older than the last key that was typed.
  edited = unsent > 0 || form.querySelector("input:focus") ? edited : new Map(Object.entries(set));
  const values = new Map([...Object.entries(own), ...edited]);
  // A field is not made anew while it is being typed in, even if its text stops looking like a colour.
  const typed = [...fields.values()].find((field) => field.matches(":focus"))?.dataset;
  const kinds = [...values].map(([name, value]) => [name, name === typed?.name ? typed.kind : kindOf(value)]);
  fill(part("variable-fields"), kinds, () =>
    [...values].map(([name, value]) => labelled(name, kindOf(value))),
  );
  for (const [name, value] of values) {
    const field = fields.get(name);
    if (field && !field.matches(":focus")) {
      field.value = typeof value === "string" ? value : JSON.stringify(value);
      field.setCustomValidity("");
      matchSwatch(field);
    }
  }

  part("no-variables").hidden = values.size > 0;
  markEdited();
}

/** Resolves once the server has all that was typed. */
export const variablesSent = () => sending;

/** @param {unknown} value */
function kindOf(value) {
  if (typeof value === "string") {
    return COLOUR.test(value) ? "colour" : "text";
  }

  return typeof value === "number" ? "number" : "json";
}

/**
 * @param {string} name
 * @param {ReturnType<typeof kindOf>} kind
 */
function labelled(name, kind) {
  const field = make("input", kind === "number" ? { type: "number", step: "any" } : { spellcheck: false });
  Object.assign(field.dataset, { name, kind });
  fields.set(name, field);
  field.addEventListener("input", () => {
    try {
      edited.set(
        name,
        kind === "json"
          ? JSON.parse(field.value)
          : kind === "number"
            ? JSON.parse(`${field.valueAsNumber}`)
            : field.value,
      );
      field.setCustomValidity("");
      matchSwatch(field);
      send();
    } catch {
      field.setCustomValidity(kind === "number" ? "Write a number." : "Write this as JSON.");
    }
  });

  const swatch = make("input", { type: "color", ariaLabel: `Pick ${name}` });
  swatch.addEventListener("input", () => {
    field.value = swatch.value;
    field.dispatchEvent(new Event("input"));
  });
  return make(
    "label",
    {},
    make("span", {}, name),
    make("span", { className: "fields" }, field, kind === "colour" ? swatch : ""),
  );
}

/** @param {HTMLInputElement} field */
function matchSwatch(field) {
  if (field.nextElementSibling instanceof HTMLInputElement && COLOUR.test(field.value)) {
    field.nextElementSibling.value = field.value;
  }
}

function markEdited() {
  part("reset").hidden = edited.size === 0;
  fields.forEach((field, name) => field.closest("label")?.classList.toggle("edited", edited.has(name)));
}

/**
 * One request follows another, so that the last values are the ones that stay. A failure shows as a lost
 * connection.
 */
function send() {
  markEdited();
  unsent++;
  const body = JSON.stringify(Object.fromEntries(edited));
  sending = sending
    .then(() =>
      call("preview/variables", { method: "PUT", headers: { "Content-Type": "application/json" }, body }),
    )
    .catch(console.warn)
    .then(() => void unsent--);
}

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("reset", (event) => {
  event.preventDefault();
  edited.clear();
  send();
});
