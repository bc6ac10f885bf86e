/** Each is the outline of a path, in a square of 20. */
const PATHS = {
  play: "M6.5 4.5v11l9-5.5z",
  pause: "M5.5 4.5h2v11h-2zM12.5 4.5h2v11h-2z",
  back: "m12 5-5 5 5 5",
  next: "m8 5 5 5-5 5",
  first: "m14 5-5 5 5 5M5.5 5v10",
  last: "m6 5 5 5-5 5M14.5 5v10",
  clip: "M3 4h14v12H3zM6.5 4v12M13.5 4v12M3 8h3.5M3 12h3.5M13.5 8H17M13.5 12H17",
  sound: "M3 8v4h3l4 3.5v-11L6 8zM13 7.5a3.5 3.5 0 0 1 0 5M15 5a7 7 0 0 1 0 10",
  muted: "M3 8v4h3l4 3.5v-11L6 8zM13.5 8l4 4m0-4-4 4",
  captions: "M2.5 4.5h15v11h-15zM5.5 9.5h2M10 9.5h4.5M5.5 12.5h5M13 12.5h1.5",
  loop: "M4 9.5V9a3 3 0 0 1 3-3h9m-2.5-2.5L16 6l-2.5 2.5M16 10.5v.5a3 3 0 0 1-3 3H4m2.5-2.5L4 14l2.5 2.5",
  loopStart: "M8 4H5v12h3M9.5 10H16m-2.5-2.5L16 10l-2.5 2.5",
  loopEnd: "M12 4h3v12h-3M10.5 10H4m2.5-2.5L4 10l2.5 2.5",
  snap: "M4 3.5h4V10a2 2 0 0 0 4 0V3.5h4V10a6 6 0 0 1-12 0zM4 7h4M12 7h4",
  zoomIn: "M10 5v10M5 10h10",
  zoomOut: "M5 10h10",
  fit: "M3 5v10M17 5v10M6 10h8M8 8l-2 2 2 2M12 8l2 2-2 2",
  close: "m5.5 5.5 9 9m0-9-9 9",
};

/**
 * @param {string} outline
 * @param {string} viewBox
 */
export function drawing(outline, viewBox) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  svg.setAttribute("viewBox", viewBox);
  svg.ariaHidden = "true";
  svg.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "path")).setAttribute("d", outline);
  return svg;
}

/** @param {keyof typeof PATHS} name */
export const icon = (name) => drawing(PATHS[name], "0 0 20 20");
