// Builds the preview's part of the page. The other modules import it first, and then find its parts by id.
import { icon, make, part } from "../dom.js";

/**
 * A button that shows only an icon.
 * @param {string} id
 * @param {string} picture The name of an icon.
 * @param {string} label
 * @param {string} [key]
 */
function tool(id, picture, label, key) {
  const title = key ? `${label} (${key})` : label;
  return make("button", { id, type: "button", className: "plain", title, ariaLabel: label }, icon(picture));
}

function viewer() {
  const picture = make("canvas", { id: "picture", className: "chequered", role: "img" });
  picture.ariaLabel = "The current frame";
  const stage = make(
    "div",
    { id: "stage", className: "stage" },
    make("div", { id: "screen", hidden: true }, picture, make("i", { id: "picked-box", hidden: true })),
    make("p", { id: "no-picture", className: "muted" }, "Reading the story…"),
  );
  return make(
    "section",
    { className: "card viewer", ariaLabel: "Picture" },
    stage,
    make("div", { id: "picked", role: "status", hidden: true }),
    make("div", { id: "story-error", className: "problem error", role: "alert", hidden: true }),
    transport(),
  );
}

function transport() {
  const scales = [
    new Option("Full size", "1"),
    new Option("Half size", "0.5"),
    new Option("Quarter size", "0.25"),
  ];
  return make(
    "div",
    { className: "transport" },
    tool("first", "first", "First frame", "Home"),
    tool("back", "back", "Step back", "←"),
    Object.assign(tool("play", "play", "Play"), { className: "primary", title: "Play or pause (Space)" }),
    tool("next", "next", "Step on", "→"),
    tool("last", "last", "Last frame", "End"),
    make(
      "span",
      { className: "clock" },
      make("b", { id: "time" }),
      " ",
      make("span", { id: "length", className: "muted" }),
    ),
    make("span", { id: "pace", className: "muted" }),
    make("span", { id: "silent", className: "muted", hidden: true }, "No sound"),
    tool("mute", "sound", "Mute", "M"),
    make("label", {}, "Frame", make("input", { id: "frame", type: "number", min: "0", value: "0" })),
    make("select", { id: "scale", ariaLabel: "Size of the picture" }, ...scales),
  );
}

function timeline() {
  const ruler = make("div", {
    id: "ruler",
    className: "lane",
    role: "slider",
    tabIndex: 0,
    ariaLabel: "Frame",
  });
  ruler.ariaValueMin = "0";
  const tools = make(
    "div",
    { className: "tools" },
    make("h2", {}, "Timeline"),
    make("span", { id: "loop-frames" }),
    tool("loop-start", "loop-start", "Start the loop here", "I"),
    tool("loop", "loop", "Loop this scene, or end the loop", "L"),
    tool("loop-end", "loop-end", "End the loop here", "O"),
    tool("snap", "snap", "Snap to cuts, markers and moves", "S"),
    tool("zoom-out", "zoom-out", "Zoom out", "−"),
    tool("zoom-fit", "fit", "Show the whole story", "0"),
    tool("zoom-in", "zoom-in", "Zoom in", "+"),
  );
  const overlay = make(
    "div",
    { className: "lane" },
    make("i", { id: "looped", hidden: true }),
    make("i", { id: "playhead" }),
  );
  const lanes = make(
    "div",
    { id: "lanes" },
    make(
      "div",
      { className: "overview" },
      make("div", { className: "row" }, make("span"), ruler),
      make("div", { id: "outline" }),
    ),
    make("div", { id: "media" }),
    make("div", { id: "tracks" }),
    make("div", { id: "over", className: "row" }, overlay),
  );
  return make(
    "section",
    { id: "timeline", className: "card", ariaLabel: "Timeline", hidden: true },
    tools,
    make("div", { id: "scroller" }, lanes),
  );
}

function renderForm() {
  const button = make("button", { id: "render-button", className: "primary" }, icon("film"), "Render");
  button.toggleAttribute("data-once");
  const rows = make(
    "div",
    { id: "rows", hidden: true },
    make("label", { htmlFor: "row" }, "Row"),
    make("input", { id: "row", type: "number", min: "1" }),
    make("span", { id: "row-count", className: "muted" }),
    tool("row-back", "back", "Row before", "Page Up"),
    tool("row-next", "next", "Next row", "Page Down"),
  );
  return make(
    "section",
    { id: "story-card", className: "card" },
    make("h1", { id: "story-name" }),
    make("p", { id: "story-facts", className: "muted" }),
    make("div", { id: "sizes", role: "group", ariaLabel: "Size of the story", hidden: true }),
    rows,
    make(
      "form",
      { id: "render", className: "fields" },
      make("select", { name: "format", ariaLabel: "Format" }),
      button,
    ),
    make("p", { id: "render-error", className: "problem error", role: "alert", hidden: true }),
  );
}

function side() {
  const warnings = make(
    "section",
    { id: "warnings-card", className: "card", hidden: true },
    make("h2", {}, "Warnings", make("span", { id: "warning-count", className: "count" })),
    make("ul", { id: "warnings", className: "problems" }),
  );
  const variables = make(
    "form",
    { id: "variables", className: "card", noValidate: true },
    make(
      "h2",
      {},
      "Variables",
      make("button", { id: "reset", type: "button", className: "link", hidden: true }, "Reset"),
    ),
    make("div", { id: "variable-fields" }),
    make(
      "p",
      { id: "no-variables", className: "muted", hidden: true },
      "This story has none. Those under ",
      make("code", {}, "vars"),
      " can be tried out here.",
    ),
  );
  return make("aside", {}, renderForm(), warnings, variables);
}

part("preview").replaceChildren(viewer(), timeline(), side());
