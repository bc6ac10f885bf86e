import { read, Refusal, repeat } from "./api.js";
import { part } from "./dom.js";
import { showFarm } from "./farm/farm.js";
import { showJob } from "./farm/job.js";
import { showPreview } from "./preview/preview.js";
import { formatName } from "./words.js";

/** @import { About } from "./answers.js" */

const THEME = "framefarm-theme";

/** Aborted when the view is left. */
let view = new AbortController();

/** @param {About} about */
function start(about) {
  part("preview-tab").hidden = !about.hasPreview;
  for (const select of document.querySelectorAll("select[name=format]")) {
    select.replaceChildren(...about.formats.map((format) => new Option(formatName(format), format)));
  }

  addEventListener("hashchange", () => route(about).focus({ preventScroll: true }));
  route(about);
}

/**
 * Shows the view that the address names, and gives its element.
 * @param {About} about
 */
function route(about) {
  view.abort();
  view = new AbortController();
  const [, section, jobId] = location.hash.split("/");
  const name = section !== "jobs" && about.hasPreview ? "preview" : jobId ? "job" : "farm";
  for (const main of document.querySelectorAll("main")) {
    main.hidden = main.id !== name;
  }

  part("preview-tab").ariaCurrent = name === "preview" ? "page" : null;
  part("farm-tab").ariaCurrent = name === "preview" ? null : "page";
  scrollTo(0, 0);
  if (name === "job") {
    showJob(jobId, view.signal);
  } else {
    (name === "preview" ? showPreview : showFarm)(view.signal);
  }

  return part(name);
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

/** A choice that agrees with the system's is forgotten, so that the page follows the system again. */
function switchTheme() {
  const other = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
  localStorage.setItem(THEME, localStorage.getItem(THEME) === other ? "" : other);
  applyTheme();
}

function applyTheme() {
  document.documentElement.dataset.theme = localStorage.getItem(THEME) ?? "";
}

applyTheme();
part("theme").addEventListener("click", switchTheme);
repeat(view.signal, async () => {
  /** @type {About} */
  const about = await read("about");
  start({ ...about, hasPreview: about.hasPreview && (await maySeePreview()) });
  return 0;
});
