import { poll, read, Refusal, repeat } from "./api.js";
import { part, placeCopies } from "./dom.js";
import { showBatch } from "./farm/batch.js";
import { showFarm } from "./farm/farm.js";
import { showJob } from "./farm/job.js";
import { clearMessages } from "./notices.js";
import { currentPlace } from "./places.js";
import { showPreview } from "./preview/preview.js";
import { guardAgainstSlips } from "./slips.js";
import { showTemplate } from "./templates/template.js";
import { showTemplates } from "./templates/templates.js";
import { offerThemes } from "./theme.js";
import { formatName } from "./words.js";

/** @import { About } from "./answers.js" */

const HEARTBEAT_MILLISECONDS = 3000;

/** @type {Record<string, { tab: string, show: (signal: AbortSignal, id: string) => void }>} */
const VIEWS = {
  preview: { tab: "preview-tab", show: (signal) => showPreview(signal) },
  farm: { tab: "farm-tab", show: showFarm },
  job: { tab: "farm-tab", show: showJob },
  batch: { tab: "farm-tab", show: showBatch },
  templates: { tab: "templates-tab", show: showTemplates },
  template: { tab: "templates-tab", show: showTemplate },
};

/** Aborted when the view is left. */
let view = new AbortController();

/** @type {string | undefined} */
let shownPath;

/** @param {About} about */
function start(about) {
  part("preview-tab").hidden = !about.hasPreview;
  for (const select of document.querySelectorAll("select[name=format]")) {
    select.replaceChildren(...about.formats.map((format) => new Option(formatName(format), format)));
  }

  addEventListener("hashchange", () => route(about)?.focus({ preventScroll: true }));
  route(about);
}

/**
 * Shows the view that the address names, and gives its element. A list follows its own query.
 * @param {About} about
 */
function route(about) {
  const { path } = currentPlace();
  const [, section, id = ""] = path.split("/");
  const name = viewOf(section, id, about);
  if (path === shownPath && (name === "farm" || name === "batch")) {
    return undefined;
  }

  shownPath = path;
  view.abort();
  view = new AbortController();
  clearMessages("error");
  clearMessages("passing");
  for (const main of document.querySelectorAll("main")) {
    main.hidden = main.id !== name;
  }

  for (const tab of document.querySelectorAll(".bar nav a")) {
    tab.ariaCurrent = tab.id === VIEWS[name].tab ? "page" : null;
  }

  scrollTo(0, 0);
  VIEWS[name].show(view.signal, id);
  if (name === "preview" || name === "template") {
    listenForHeartbeat(view.signal);
  }

  return part(name);
}

/**
 * @param {string | undefined} section
 * @param {string} id
 * @param {About} about
 */
function viewOf(section, id, about) {
  switch (section) {
    case "jobs":
      return id ? "job" : "farm";
    case "batches":
      return id ? "batch" : "farm";
    case "templates":
      return id ? "template" : "templates";
    default:
      return about.hasPreview ? "preview" : "farm";
  }
}

/**
 * A view that does not poll would never notice a server that hangs.
 * @param {AbortSignal} signal
 */
function listenForHeartbeat(signal) {
  repeat(signal, () => poll("about", signal).then(() => HEARTBEAT_MILLISECONDS));
}

/** The preview is the operator's, so a team's key is refused. */
async function maySeePreview() {
  try {
    await read("preview");
    return true;
  } catch (error) {
    if (error instanceof Refusal) {
      return false;
    }

    throw error;
  }
}

placeCopies();
offerThemes();
guardAgainstSlips();

// Showing the first view aborts this signal, and so ends the attempts.
repeat(view.signal, async () => {
  /** @type {About} */
  const about = await poll("about");
  start({ ...about, hasPreview: about.hasPreview && (await maySeePreview()) });
  return 0;
});
