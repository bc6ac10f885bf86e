// Tells of the parts of a HyperFrames project that only its own renderer and editor have.

import { describe } from "./compositions.js";
import { exists } from "./paths.js";
import { warn } from "../player/warnings.js";

const MOVED = "A move that was made in the editor is not applied. Write the place in CSS.";

/** For each attribute, what comes of it. */
const UNSUPPORTED = Object.entries({
  "data-color-grading": "Colour grading is not supported, so the picture keeps its own colours.",
  "data-vfx-chain": "Visual effects are not supported, so the picture is shown without them.",
  "data-motion-blur": "Motion blur is not supported, so what moves stays sharp.",
  "data-fx-chain": "Sound effects are not supported, so the sound is heard without them.",
  "data-automation": "Automation lanes are not supported. Move the element's volume from a timeline.",
  "data-audio-group": "Audio groups are not supported, so the sound keeps its own volume.",
  "data-requires-webgpu": "WebGPU is not supported, so what it draws is missing.",
  "data-hf-edit-base-x": MOVED,
  "data-hf-edit-base-y": MOVED,
});

const CAPTION_EDITS = "caption-overrides.json";

export function warnOfUnsupported() {
  for (const [attribute, outcome] of UNSUPPORTED) {
    for (const element of document.querySelectorAll(`[${attribute}]:not([${attribute}=off])`)) {
      warn(`${describe(element)}: ${attribute}: ${outcome}`);
    }
  }

  if (document.querySelector(".caption-group") && exists(CAPTION_EDITS)) {
    warn(`The editor's changes in ${CAPTION_EDITS} are not applied. Write them in the captions' own CSS.`);
  }
}
