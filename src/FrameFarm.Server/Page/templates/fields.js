// A control for each type of a template's variables.

import { make } from "../dom.js";
import { hexOf, isNumber, isTrue, parseKeepingDigits } from "../values.js";

/**
 * @import { TemplateVariable } from "../answers.js"
 * @typedef {object} Control
 * @property {HTMLElement[]} inputs The first is the one that the label names.
 * @property {(isAlone: boolean) => unknown} read Gives the value or the file, or undefined to leave the
 * default. A job that is alone has no table to get a required value from.
 * @typedef {{ name: string, element: HTMLElement, read: Control["read"] }} Field
 */

const NUMBER = String.raw`\s*[+\-]?(\d+\.?\d*|\.\d+)([eE][+\-]?\d+)?\s*`;

/** @type {Record<string, (variable: TemplateVariable) => Control>} */
const CONTROLS = {
  text: textControl,
  number: numberControl,
  boolean: switchControl,
  colour: colourControl,
  list: listControl,
  object: objectControl,
  image: (variable) => fileControl(variable, "image/*,.heic,.avif"),
  clip: (variable) => fileControl(variable, "video/*,image/gif"),
  sound: (variable) => fileControl(variable, "audio/*,video/*,.opus"),
};

/**
 * @param {TemplateVariable} variable
 * @param {number} index
 * @returns {Field}
 */
export function fieldFor(variable, index) {
  const type = typeOf(variable);
  const { inputs, read } = (CONTROLS[type] ?? textControl)(variable);
  inputs[0].id = `value-${index}`;
  const kind = make("span", {}, variable.required ? `${type}, required` : type);
  const element = make(
    "div",
    { className: "field" },
    make("label", { htmlFor: inputs[0].id }, make("b", {}, variable.name), kind),
    make("span", { hidden: !variable.description }, variable.description ?? ""),
    make("div", { className: `inputs ${type}` }, ...inputs),
  );
  element.dataset.variable = variable.name;
  return { name: variable.name, element, read };
}

/**
 * A variable with no type follows its default.
 * @param {TemplateVariable} variable
 */
function typeOf(variable) {
  const usual = variable.default ?? "";
  if (variable.type) {
    return variable.type;
  }

  if (Array.isArray(usual)) {
    return "list";
  }

  if (isNumber(usual)) {
    return "number";
  }

  return typeof usual === "string" ? "text" : typeof usual;
}

/** @param {TemplateVariable} variable */
function defaultTextOf(variable) {
  const usual = variable.default ?? "";
  return typeof usual === "string" ? usual : JSON.stringify(usual);
}

/**
 * Gives a box its default, and a function that reads it. Text is sent as typed, so 3.50 keeps its zero.
 * @param {HTMLInputElement | HTMLTextAreaElement} box
 * @param {TemplateVariable} variable
 * @param {(text: string) => unknown} parse
 */
function bind(box, variable, parse = (text) => text, usual = defaultTextOf(variable)) {
  // An empty box stands for the default, and a required variable does not take its default.
  Object.assign(box, {
    placeholder: usual,
    value: variable.required ? "" : usual,
    required: variable.required,
  });
  const first = box.value;
  box.addEventListener("input", () => {
    try {
      parse(box.value);
      box.setCustomValidity("");
    } catch (error) {
      box.setCustomValidity(`This is not valid JSON. ${error instanceof Error ? error.message : ""}`);
    }
  });
  return () => (box.value === first || box.value === "" ? undefined : parse(box.value));
}

/** @param {TemplateVariable} variable */
function textControl(variable) {
  const box = make("textarea", { rows: 1, dir: "auto" });
  return { inputs: [box], read: bind(box, variable) };
}

/** @param {TemplateVariable} variable */
function numberControl(variable) {
  const box = make("input", { autocomplete: "off" });
  if (variable.type) {
    Object.assign(box, { pattern: NUMBER, title: "A number such as 1250 or 12.5, with no unit or commas" });
  }

  return { inputs: [box], read: bind(box, variable, (text) => text.trim()) };
}

/**
 * @param {TemplateVariable} variable
 * @returns {Control}
 */
function switchControl(variable) {
  const usual = isTrue(defaultTextOf(variable));
  const box = make("input", { type: "checkbox", checked: usual });
  const read = (/** @type {boolean} */ isAlone) =>
    box.checked !== usual || (variable.required && isAlone) ? box.checked : undefined;
  return { inputs: [box], read };
}

/**
 * The box takes any CSS colour, which the picker cannot.
 * @param {TemplateVariable} variable
 */
function colourControl(variable) {
  const box = make("input", { autocomplete: "off" });
  const picker = make("input", { type: "color", ariaLabel: `Pick ${variable.name}` });
  const read = bind(box, variable);
  const follow = () => (picker.value = hexOf(box.value || box.placeholder));
  box.addEventListener("input", follow);
  picker.addEventListener("input", () => (box.value = picker.value));
  follow();
  return { inputs: [box, picker], read };
}

/**
 * Words go one to a line. Any other list is written as JSON.
 * @param {TemplateVariable} variable
 */
function listControl(variable) {
  const items = Array.isArray(variable.default) ? variable.default : [];
  const isPlain = items.every((item) => typeof item === "string" && /^[^[\n][^\n]*$/.test(item));
  const usual = isPlain ? items.join("\n") : `[${items.map((item) => JSON.stringify(item)).join(",\n ")}]`;
  const box = make("textarea", { rows: 2, spellcheck: false });
  const read = bind(box, variable, parseList, usual);
  box.placeholder = "An item on each line, or JSON";

  // Unlike an empty text, an empty list can be sent.
  return { inputs: [box], read: () => (box.value === "" && usual !== "" && !box.required ? [] : read()) };
}

/** @param {string} text */
function parseList(text) {
  const lines = text.split("\n").map((line) => line.trim());
  return text.trimStart().startsWith("[") ? parseKeepingDigits(text) : lines.filter((line) => line !== "");
}

/** @param {TemplateVariable} variable */
function objectControl(variable) {
  const box = make("textarea", { rows: 2, spellcheck: false });
  const usual = JSON.stringify(variable.default, null, 2);
  return { inputs: [box], read: bind(box, variable, (text) => text && parseKeepingDigits(text), usual) };
}

/**
 * A file of the user's takes the place of the path or URL.
 * @param {TemplateVariable} variable
 * @param {string} accept
 */
function fileControl(variable, accept) {
  const box = make("input", { autocomplete: "off", ariaLabel: `Path or URL of ${variable.name}` });
  const chooser = make("input", { type: "file", accept });
  const clear = make("button", { type: "button", hidden: true }, "Clear");
  const read = bind(box, variable);
  box.placeholder ||= "Or a URL";
  const follow = () => {
    box.hidden = box.disabled = Boolean(chooser.files?.length);
    clear.hidden = !box.hidden;
  };
  chooser.addEventListener("change", follow);
  clear.addEventListener("click", () => {
    chooser.value = "";
    follow();
  });
  return { inputs: [chooser, box, clear], read: () => chooser.files?.[0] ?? read() };
}
