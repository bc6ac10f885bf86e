import { call } from "../api.js";
import { make, part } from "../dom.js";
import { messageOf } from "../words.js";

/** @type {Record<string, string | undefined>} */
const TYPES = {
  json: "application/json",
  yaml: "application/yaml",
  yml: "application/yaml",
  zip: "application/zip",
};

const form = part("submit", HTMLFormElement);
const chooser = part("files", HTMLInputElement);
const title = part("drop-title");
const invitation = title.textContent;

/**
 * Submits each file that is chosen, or dropped anywhere on the page.
 * @param {AbortSignal} signal
 * @param {() => void} submitted
 */
export function acceptFiles(signal, submitted) {
  /** @param {FileList | null | undefined} list */
  const submitAll = async (list) => {
    const files = [...(list ?? [])];
    chooser.value = "";
    part("refusals").replaceChildren();
    for (const file of files) {
      title.textContent = `Sending ${file.name}…`;
      await submit(file).then(submitted, (error) => refuse(file, error));
    }

    title.textContent = invitation;
  };

  /** @param {DragEvent} event */
  const onDrag = (event) => {
    event.preventDefault();
    form.classList.toggle("dragging", event.type === "dragover");
  };

  chooser.addEventListener("change", () => submitAll(chooser.files), { signal });
  addEventListener("drop", (event) => submitAll(event.dataTransfer?.files), { signal });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(type, onDrag, { signal });
  }
}

/** @param {File} file */
async function submit(file) {
  const type = TYPES[file.name.match(/\.(json|ya?ml|zip)$/i)?.[1].toLowerCase() ?? ""];
  if (!type) {
    throw new Error(
      "Give a .yaml or .json story. One that has other files goes as a bundle: framefarm teleport STORY -o story.zip",
    );
  }

  const choices = new FormData(form);
  const query = new URLSearchParams({
    name: file.name,
    format: `${choices.get("format")}`,
    priority: `${choices.get("priority")}`,
  });
  await call(`jobs?${query}`, { method: "POST", headers: { "Content-Type": type }, body: file });
}

/**
 * @param {File} file
 * @param {unknown} error
 */
function refuse(file, error) {
  part("refusals").append(
    make(
      "li",
      { className: "problem error" },
      make("code", { className: "place" }, file.name),
      messageOf(error),
    ),
  );
}
