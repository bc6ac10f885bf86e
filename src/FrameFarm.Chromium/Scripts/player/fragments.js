// The part of a clip or a sound that its URL asks for, as in #t=2,5: https://www.w3.org/TR/media-frags/#naming-time

const TIME = String.raw`(?:\d+:[0-5]\d:[0-5]\d|[0-5]?\d:[0-5]\d|\d+)(?:\.\d*)?`;
const TIMES = new RegExp(`^(?:npt:)?(${TIME})?(?:,(${TIME}))?$`);

/**
 * In seconds. The last range that is valid counts.
 * @param {string} url
 */
export function fragmentOf(url) {
  const ranges = new URLSearchParams(url.split("#")[1]).getAll("t").map((written) => {
    const [, start, end] = TIMES.exec(written) ?? [];
    return { start: start ? secondsOf(start) : 0, end: end ? secondsOf(end) : start ? Infinity : 0 };
  });
  return ranges.findLast(({ start, end }) => start < end) ?? { start: 0, end: Infinity };
}

/** @param {string} time */
function secondsOf(time) {
  return time.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
}
