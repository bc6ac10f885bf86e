// The browser would show HDR and wide colours pale, so the host decodes the frames of such clips. For a
// capture, the clip's own picture is moved out of its box, and the host's becomes the box's top background.

import { overrideStyle } from "./covers.js";
import { playheadOf } from "./media.js";
import { siteImages } from "./settling.js";

const realFetch = window.fetch.bind(window);

/** @type {Record<string, string>} For each `object-fit` that does not depend on the clip's size. */
const SIZES = { fill: "100% 100%", contain: "contain", cover: "cover", none: "auto" };

/** @param {Element} video */
export async function coverClip(video) {
  if (!(video instanceof HTMLVideoElement) || !video.checkVisibility()) {
    return;
  }

  const url = video.currentSrc.split("#")[0];
  if (!siteImages.convertedClips.includes(url) || (video.poster && !playheadOf(video).hasStarted)) {
    return;
  }

  const query = new URLSearchParams({ url, time: `${video.currentTime}` });
  const reply = await realFetch(new URL(`clip-frame?${query}`, settings.barrierUrl));
  const still = Object.assign(new Image(), { src: await reply.text() });
  await still.decode();

  const style = getComputedStyle(video);
  const fits = still.width <= video.clientWidth && still.height <= video.clientHeight;
  const layer = {
    backgroundImage: `url("${still.src}")`,
    backgroundSize: SIZES[style.objectFit] ?? (fits ? "auto" : "contain"),
    backgroundPosition: style.objectPosition,
    backgroundRepeat: "no-repeat",
    backgroundOrigin: "content-box",
    backgroundClip: "content-box",
  };
  const layers = Object.entries(layer).map(([name, top]) => [name, `${top}, ${Reflect.get(style, name)}`]);
  overrideStyle(video, { ...Object.fromEntries(layers), objectPosition: "-100000px 0" });
}
