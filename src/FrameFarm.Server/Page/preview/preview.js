import { read, Refusal, repeat } from "../api.js";
import { fill, make, part, say, styled } from "../dom.js";
import { count, figure, messageOf, timecode } from "../words.js";
import { Screen } from "./screen.js";
import { Timeline } from "./timeline.js";
import { showVariables, variablesSent } from "./variables.js";

/** @import { Diagnostic, Job, Preview, Story } from "../answers.js" */

const canvas = part("picture", HTMLCanvasElement);
const frameField = part("frame", HTMLInputElement);
const scaleField = part("scale", HTMLSelectElement);
const renderForm = part("render", HTMLFormElement);
const screen = new Screen(canvas, { moved, painted });
const timeline = new Timeline((frame) => screen.seek(frame));

/** @type {Preview | undefined} */
let preview;

/** @param {AbortSignal} signal */
export function showPreview(signal) {
  addEventListener("keydown", onKey, { signal });
  signal.addEventListener("abort", () => screen.isPlaying && screen.toggle());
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
  const { name, story, error, warnings, edited } = (preview = latest);
  document.title = `${name} · FrameFarm`;
  say(part("story-name"), name);
  showError(error);
  part("no-picture").textContent = error ? "There is no picture until the story can be read." : "Painting…";
  part("render-button", HTMLButtonElement).disabled = error !== null;
  part("warnings-card").hidden = warnings.length === 0;
  part("warning-count").textContent = figure(warnings.length);
  fill(part("warnings"), warnings, () =>
    warnings.map((warning) => make("li", { className: "problem warning" }, ...describe(warning))),
  );
  showVariables(story?.score.variables ?? {}, edited);
  part("timeline").hidden = !story;
  for (const control of document.querySelectorAll(".transport :is(button, input, select)")) {
    control.toggleAttribute("disabled", !story);
  }

  if (story) {
    showStory(story);
  }

  return latest.revision;
}

/** @param {Story} story */
function showStory(story) {
  const { width, height, fps, frameCount } = story;
  part("story-facts").textContent =
    `${width} × ${height} · ${figure(fps, 2)} fps · ${count(frameCount, "frame")}`;
  part("length").textContent = `/ ${timecode(frameCount / fps)}`;
  frameField.max = String(frameCount - 1);
  styled(part("preview"), { ratio: width / height });
  timeline.show(story);
  if (!screen.story) {
    scaleField.value = String(fittingScale(story));
  }

  [screen.story, screen.scale] = [story, Number(scaleField.value)];
  screen.refresh();
}

/**
 * The smallest scale, and so the quickest, that looks sharp in the room that there is.
 * @param {Story} story
 */
function fittingScale({ width, height }) {
  const { clientWidth, clientHeight } = part("stage");
  const needed = Math.min(clientWidth / width, clientHeight / height) * Math.min(devicePixelRatio, 1.5);
  return [0.25, 0.5].find((scale) => scale >= needed) ?? 1;
}

/** @param {Diagnostic | null} error */
function showError(error) {
  part("story-error").hidden = !error;
  fill(part("story-error"), error, () => (error ? describe(error) : []));
}

/** @param {Diagnostic} diagnostic */
function describe({ file, line, column, path, message }) {
  const place = [line > 0 ? `${file}:${line}:${column}` : file, path].filter(Boolean).join(" · ");
  return [make("code", { className: "place" }, place), message];
}

function moved() {
  const { frame, isPlaying, pace, story } = screen;
  timeline.point(frame);
  frameField.value = String(frame);
  say(part("time"), timecode(frame / (story?.fps ?? 1)));
  say(part("pace"), pace === undefined ? "" : `${figure(pace)} fps`);
  if (part("play").ariaLabel !== (isPlaying ? "Pause" : "Play")) {
    part("play").ariaLabel = isPlaying ? "Pause" : "Play";
    part("play")
      .querySelector("use")
      ?.setAttribute("href", isPlaying ? "#i-pause" : "#i-play");
  }
}

/** @param {unknown} [error] */
function painted(error) {
  canvas.hidden &&= error !== undefined;
  part("no-picture").hidden = !canvas.hidden;
  const fault =
    error instanceof Refusal
      ? { file: `Frame ${screen.frame}`, line: 0, column: 0, path: "", message: error.message }
      : null;
  showError(preview?.error ?? fault);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const { frame, story } = screen;
  const isTaken =
    event.target instanceof Element &&
    event.target.closest(event.key === " " ? "input, select, button" : "input, select");
  if (!story || isTaken || event.ctrlKey || event.metaKey || event.altKey) {
    return;
  }

  const stride = event.shiftKey ? Math.round(story.fps) : 1;
  const stops = [
    ...story.score.scenes.map((scene) => scene.start),
    ...story.score.markers.map((marker) => marker.frame),
  ];
  /** @type {Record<string, number | undefined>} */
  const targets = {
    ArrowLeft: frame - stride,
    ArrowRight: frame + stride,
    Home: 0,
    End: Infinity,
    "[": Math.max(...stops.filter((stop) => stop < frame)),
    "]": Math.min(...stops.filter((stop) => stop > frame)),
  };
  const target = targets[event.key];
  if (target !== undefined) {
    event.preventDefault();
    screen.seek(target);
  } else if (event.key === " ") {
    event.preventDefault();
    screen.toggle();
  }
}

/** @param {SubmitEvent} event */
async function render(event) {
  event.preventDefault();
  try {
    say(part("render-error"), "");
    await variablesSent();
    /** @type {Job} */
    const job = await read(`preview/jobs?format=${new FormData(renderForm).get("format")}`, {
      method: "POST",
    });
    location.hash = `#/jobs/${job.id}`;
  } catch (error) {
    say(part("render-error"), messageOf(error));
  }
}

renderForm.addEventListener("submit", render);
part("play").addEventListener("click", () => screen.toggle());
part("first").addEventListener("click", () => screen.seek(0));
part("back").addEventListener("click", () => screen.seek(screen.frame - 1));
part("next").addEventListener("click", () => screen.seek(screen.frame + 1));
part("last").addEventListener("click", () => screen.seek(Infinity));
frameField.addEventListener("focus", () => screen.isPlaying && screen.toggle());
frameField.addEventListener("change", () => screen.seek(frameField.valueAsNumber || 0));
scaleField.addEventListener("change", () => {
  screen.scale = Number(scaleField.value);
  screen.refresh();
});
