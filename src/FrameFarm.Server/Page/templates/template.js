import { call, poll, queue, Refusal, repeat } from "../api.js";
import { make, part, say } from "../dom.js";
import { attempt, onPress, order } from "../farm/actions.js";
import { optionsIn } from "../farm/options.js";
import { currentPlace } from "../places.js";
import { parseKeepingDigits } from "../values.js";
import { fieldFor } from "./fields.js";

/**
 * @import { Template } from "../answers.js"
 * @import { Field } from "./fields.js"
 */

const form = part("filling", HTMLFormElement);
const nameField = part("order-name", HTMLInputElement);
const [table, ownFiles] = [part("table", HTMLInputElement), part("own-files", HTMLInputElement)];
const [renderOne, renderRows, remove] = ["render-one", "render-rows", "remove-template"].map((id) =>
  part(id, HTMLButtonElement),
);

/** @type {{ template: Template, fields: Field[] }} It outlasts the view, so Back finds the values again. */
let shown;

/**
 * @param {AbortSignal} signal
 * @param {string} name As it is written in the address.
 */
export function showTemplate(signal, name) {
  const team = currentPlace().query.get("team");
  const route = `templates/${encodeURIComponent(new URLSearchParams(`name=${name}`).get("name") ?? "")}`;
  const teamsRoute = `${route}?${new URLSearchParams(team ? { team } : {})}`;
  clear("");

  const loaded = new AbortController();
  repeat(AbortSignal.any([signal, loaded.signal]), async () => {
    await readTemplate(teamsRoute, signal).then(show, (error) =>
      error instanceof Refusal && error.status < 500 ? clear(error.message) : Promise.reject(error),
    );
    loaded.abort();
    return 0;
  });

  /** @param {"jobs" | "batches"} kind */
  const render = async (kind) => {
    await checkOwner(route);
    const { id } = await submit(`${route}/${kind}`, kind === "batches" ? table.files?.[0] : undefined);
    if (!signal.aborted) {
      location.hash = `#/${kind}/${id}`;
    }
  };

  /** @param {SubmitEvent} event */
  const onSubmit = (event) => {
    event.preventDefault();
    attempt(renderOne, () => render("jobs"));
  };
  form.addEventListener("submit", onSubmit, { signal });
  table.addEventListener("change", () => (renderRows.disabled = !table.files?.length), { signal });
  onPress(renderRows, signal, async () => isValidForRows() && render("batches"));
  onPress(remove, signal, async () => {
    if (confirm(`Remove all versions of "${shown.template.name}"? Its jobs go on.`)) {
      await order("DELETE", teamsRoute);
      location.hash = "#/templates";
    }
  });
}

/**
 * @param {string} route
 * @param {AbortSignal} signal
 * @returns {Promise<Template>}
 */
async function readTemplate(route, signal) {
  const response = await call(route, { signal, isQuick: true });
  return parseKeepingDigits(await response.text());
}

/** @param {string} reason */
function clear(reason) {
  for (const element of [form, remove, part("template-version"), part("template-warnings")]) {
    element.hidden = true;
  }

  say(part("template-name"), "Template");
  say(part("template-error"), reason);
}

/** @param {Template} template */
function show(template) {
  document.title = `${template.name} · FrameFarm`;
  say(part("template-name"), template.name);
  say(part("template-version"), `Version ${template.version}`);
  part("template-warnings").hidden = template.warnings.length === 0;
  part("template-warnings").replaceChildren(
    ...template.warnings.map((warning) => make("li", { className: "problem warning" }, warning)),
  );
  form.hidden = remove.hidden = false;
  if (JSON.stringify(template) !== JSON.stringify(shown?.template)) {
    form.reset();
    renderRows.disabled = true;
    shown = { template, fields: template.variables.map(fieldFor) };
    nameField.placeholder = template.name;
    part("template-fields").replaceChildren(...shown.fields.map((field) => field.element));
  }
}

/** A required value may come from a column. */
function isValidForRows() {
  const controls = [...form.querySelectorAll("input"), ...form.querySelectorAll("textarea")];
  return controls.every((control) => control.validity.valueMissing || control.reportValidity());
}

/**
 * The operator sees every team's templates, but a job is always made from one of the caller's own.
 * @param {string} route
 */
async function checkOwner(route) {
  const { team } = shown.template;
  if (team) {
    const own = await poll(route).catch((error) => (error instanceof Refusal ? {} : Promise.reject(error)));
    if (own.team !== team) {
      throw new Error(`This template belongs to ${team}. Only that team's key can render it.`);
    }
  }
}

/**
 * Sends only what the user has changed, since a default may be worked out from the other values.
 * @param {string} route
 * @param {File} [rows]
 */
function submit(route, rows) {
  const body = new FormData();
  const changes = shown.fields.flatMap((field) => {
    const value = field.read(rows === undefined);
    return value === undefined ? [] : [/** @type {const} */ ([field.name, value])];
  });
  const vars = Object.fromEntries(changes.filter(([, value]) => !(value instanceof File)));
  body.append("vars", JSON.stringify({ vars }));
  changes.forEach(([name, value]) => value instanceof File && body.append(name, value));
  [...(ownFiles.files ?? [])].forEach((file) => body.append("files", file));
  if (rows) {
    body.append("rows", rows);
  }

  const query = new URLSearchParams({
    ...optionsIn(form),
    version: `${shown.template.version}`,
    name: nameField.value.trim() || shown.template.name,
  });
  return queue(`${route}?${query}`, { body }, [...body]);
}
