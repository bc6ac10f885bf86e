/** @type {Record<string, string>} */
const FORMATS = {
  mp4: "MP4 video",
  webm: "WebM video",
  mov: "MOV video",
  webp: "WebP",
  png: "PNG frames",
  jpeg: "JPEG frames",
  webps: "WebP frames",
};

/** @param {string} format */
export const formatName = (format) => FORMATS[format] ?? format.toUpperCase();

/** @param {number} value */
export const figure = (value, decimals = 0) =>
  value.toLocaleString("en", { maximumFractionDigits: decimals });

/**
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) => `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * A place in a story, as in 1:05.20.
 * @param {number} seconds
 */
export function timecode(seconds, decimals = 2) {
  const rounded = Number(seconds.toFixed(decimals));
  return `${Math.floor(rounded / 60)}:${(rounded % 60).toFixed(decimals).padStart(decimals > 0 ? decimals + 3 : 2, "0")}`;
}

/**
 * A length of time, as exactly as a person cares.
 * @param {number} seconds
 */
export function duration(seconds) {
  const [whole, minutes] = [Math.round(seconds), Math.round(seconds / 60)];
  if (whole < 60) {
    return `${figure(seconds, seconds < 10 ? 1 : 0)} s`;
  }

  if (whole < 600) {
    return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  }

  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/**
 * The time of day, with the date unless that is today.
 * @param {string} time
 */
export function moment(time) {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString([], {
    hour: "numeric",
    minute: "2-digit",
    ...(isToday ? {} : { month: "short", day: "numeric" }),
  });
}
