import { adviceFor } from "../farm/options.js";
import { announce, clearMessages } from "../notices.js";
import { messageOf } from "../words.js";
import { isHidden, projectsIn } from "./projects.js";

/** @import { NamedFile, Project } from "./projects.js" */

/**
 * Sends each story that is chosen in a form, or dropped anywhere on the page, and tells how that goes.
 * @param {HTMLFormElement} form
 * @param {AbortSignal} signal
 * @param {(project: Project) => Promise<void>} send
 */
export function acceptProjects(form, signal, send) {
  /** @param {DragEvent} event */
  const onDrag = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) {
      return;
    }

    event.preventDefault();
    form.classList.toggle("dragging", event.type === "dragover");
    if (event.type === "drop") {
      sendAll(filesDropped(event.dataTransfer), send);
    }
  };
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(type, onDrag, { signal });
  }

  for (const chooser of form.querySelectorAll("input")) {
    const onChoice = () => {
      const files = [...(chooser.files ?? [])];
      chooser.value = "";
      sendAll(
        Promise.resolve(files.map((file) => ({ path: file.webkitRelativePath || file.name, file }))),
        send,
      );
    };
    if (chooser.type === "file") {
      chooser.addEventListener("change", onChoice, { signal });
    }
  }

  form.addEventListener("submit", (event) => event.preventDefault(), { signal });
}

/**
 * @param {Promise<NamedFile[]>} files
 * @param {(project: Project) => Promise<void>} send
 */
async function sendAll(files, send) {
  clearMessages("error");
  const projects = await files.then(projectsIn).catch((error) => {
    announce("error", messageOf(error));
    return [];
  });
  for (const project of projects) {
    const sending = announce("news", `Sending ${project.name}…`);
    await send(project).catch((error) => announce("error", adviceFor(error), project.name));
    sending.remove();
  }
}

/**
 * A browser empties the drop as soon as its event is over, so nothing is awaited before all is taken.
 * @param {DataTransfer} drop
 */
async function filesDropped(drop) {
  const items = [...drop.items].filter((item) => item.kind === "file");
  const found = items.map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesUnder(entry) : file ? [{ path: file.name, file }] : [];
  });
  return (await Promise.all(found)).flat();
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<NamedFile[]>}
 */
async function filesUnder(entry) {
  if (isHidden(entry.name)) {
    return [];
  }

  if (entry.isFile) {
    const file = await new Promise((resolve, reject) =>
      /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject),
    );
    return [{ path: entry.fullPath.slice(1), file }];
  }

  // A reader gives some entries at a time, and then none.
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const entries = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) {
      return (await Promise.all(entries.map(filesUnder))).flat();
    }

    entries.push(...some);
  }
}
