// Plays a HyperFrames project, whose timelines wait to be told the time.

import { framefarm } from "./api.js";

/** @type {Record<string, {totalTime(seconds: number): void}>} */
const timelines = {};
Reflect.set(window, "__timelines", timelines);

framefarm.onFrame((_frame, seconds) => {
  for (const timeline of Object.values(Reflect.get(window, "__timelines"))) {
    timeline.totalTime(seconds);
  }
});
