import "./markup.js";
import { queue, read, repeat } from "../api.js";
import { fill, make, part, say } from "../dom.js";
import { mention } from "../notices.js";
import { count, figure, messageOf } from "../words.js";
import { listenForKeys } from "./keys.js";
import { Studio } from "./studio.js";
import { ViewForm } from "./variables.js";
import { View } from "./view.js";

/** @import { Diagnostic, Preview } from "./answers.js" */

/** @type {Preview | undefined} */
let preview;
/** @type {{ picture?: string, sound?: string }} Why either cannot be had just now. */
const faults = {};

const studio = new Studio((what, fault) => {
  faults[what] = fault;
  showError();
});
const view = new View(() => preview && form.show(preview));
const form = new ViewForm(view);

/** @param {AbortSignal} signal */
export function showPreview(signal) {
  listenForKeys(
    { ...studio.actions, PageUp: () => form.stepRow(-1), PageDown: () => form.stepRow(1) },
    signal,
  );
  signal.addEventListener("abort", () => studio.leave());
  addEventListener("pagehide", () => studio.leave(), { signal });
  let revision = "";
  repeat(signal, async () => {
    // A browser has few connections to one server, so a tab that is out of sight gives up the one that it
    // waits on.
    const hidden = new AbortController();
    document.addEventListener("visibilitychange", () => hidden.abort(), { signal: hidden.signal });
    try {
      // After a failure the server is asked afresh, as only an answer shows that it is back.
      const after = revision;
      revision = "";
      revision = show(
        await read(`preview?after=${after}`, { signal: AbortSignal.any([signal, hidden.signal]) }),
      );
    } catch (error) {
      if (!hidden.signal.aborted) {
        throw error;
      }
    } finally {
      hidden.abort();
    }

    return 0;
  });
}

/** @param {Preview} latest */
function show(latest) {
  const { name, story, error, warnings } = (preview = latest);
  document.title = `${name} · FrameFarm`;
  say(part("story-name"), name);
  say(
    part("story-facts"),
    story &&
      `${story.width} × ${story.height} · ${figure(story.fps, 2)} fps · ${count(story.frameCount, "frame")}`,
  );
  showError();
  part("no-picture").textContent = error ? "There is no picture until the story can be read." : "Painting…";
  part("warnings-card").hidden = warnings.length === 0;
  part("warning-count").textContent = figure(warnings.length);
  fill(part("warnings"), warnings, () =>
    warnings.map((warning) => make("li", { className: "problem warning" }, ...describe(warning))),
  );
  view.follow(latest);
  studio.show(name, story);
  return latest.revision;
}

function showError() {
  const error = preview?.error;
  const fault = faults.picture ?? (faults.sound && `The sound cannot be played. ${faults.sound}`);
  part("story-error").hidden = !error && !fault;
  fill(part("story-error"), [error, fault], () => (error ? describe(error) : [fault ?? ""]));
}

/** @param {Diagnostic} diagnostic */
function describe({ file, line, column, path, message }) {
  const place = [line > 0 ? `${file}:${line}:${column}` : file, path].filter(Boolean).join(" · ");
  return [make("code", { className: "place" }, place), message];
}

/** The request carries the whole view, so the job has what this form shows, whatever the server last heard. */
async function render() {
  const button = part("render-button");
  const { mistyped } = form;
  if (mistyped) {
    say(part("render-error"), `Nothing was rendered, because of "${mistyped.name}". ${mistyped.complaint}`);
    mistyped.focus();
    return;
  }

  if (button.ariaBusy === "true") {
    return;
  }

  try {
    button.ariaBusy = "true";
    say(part("render-error"), "");
    const format = new FormData(part("render", HTMLFormElement)).get("format");
    const { request } = view;
    const job = await queue(`preview/view/jobs?format=${format}`, request, [
      request.body,
      preview?.story?.hash,
    ]);

    // The user may have gone to another view while the story was being read.
    if (part("preview").hidden) {
      mention(`${job.name} is queued.`);
    } else {
      location.hash = `#/jobs/${job.id}`;
    }
  } catch (error) {
    say(part("render-error"), messageOf(error));
  } finally {
    button.ariaBusy = null;
  }
}

part("render").addEventListener("submit", (event) => {
  event.preventDefault();
  render();
});

// A refusal was about the form as it then was.
part("variables").addEventListener("input", () => say(part("render-error"), ""));
part("reset").addEventListener("click", () => say(part("render-error"), ""));
