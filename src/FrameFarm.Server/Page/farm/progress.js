import { count, duration, figure } from "../words.js";

/** @import { Batch, Job } from "../answers.js" */

const PACE_OVER_MILLISECONDS = 8000;
export const STATES = {
  queued: "Queued",
  running: "Running",
  succeeded: "Done",
  failed: "Failed",
  cancelled: "Cancelled",
};

/** @type {Map<string, { time: number, frames: number }[]>} What has lately been seen of each running job. */
const sightings = new Map();

/**
 * The ids of a batch's rows all start alike, so a row with no name goes by its number.
 * @param {Job} job
 */
export const nameOf = (job) => job.name ?? (job.row ? `Row ${job.row}` : `Job ${job.id.slice(0, 8)}`);

/** @param {Job} job */
export const stateOf = (job) => STATES[job.state];

/** @param {Job | Batch} job */
export const isOpen = (job) => job.state === "queued" || job.state === "running";

/**
 * A row of a batch has no size or length until a worker has filled in its values.
 * @param {Job} job
 */
export const isFilledIn = (job) => job.frameCount > 0;

/** @param {Job} job */
export const percentOf = (job) => (isFilledIn(job) ? (100 * job.framesDone) / job.frameCount : 0);

/**
 * Says in a line how a job is getting on. Its pace comes from the times at which this was asked.
 * @param {Job} job
 */
export function progressOf(job) {
  const pace = measurePace(job);
  const left = job.frameCount - job.framesDone;
  const share = `${Math.floor(percentOf(job))}%`;
  if (job.waitReason) {
    return job.framesDone > 0 ? `${share} · ${job.waitReason}` : job.waitReason;
  }

  switch (job.state) {
    case "queued":
      return "Waiting for a worker";
    case "running":
      if (!isFilledIn(job)) {
        return "Filling in the template";
      }

      if (left === 0) {
        return "Putting the output together";
      }

      return pace > 0 ? `${share} · ${fps(pace)} · ${duration(Math.ceil(left / pace))} left` : share;
    case "succeeded": {
      const seconds = Math.max(
        0.1,
        (Date.parse(job.finishedAt ?? "") - Date.parse(job.startedAt ?? job.submittedAt)) / 1000,
      );
      return `${duration(seconds)} · ${job.framesRendered > 0 ? fps(job.framesRendered / seconds) : "all from the cache"}`;
    }
    default:
      return isFilledIn(job)
        ? `Stopped at ${figure(job.framesDone)} of ${count(job.frameCount, "frame")}`
        : "Stopped before its first frame";
  }
}

/** @param {number} pace */
const fps = (pace) => `${figure(pace, pace < 10 ? 1 : 0)} fps`;

/**
 * Frames from the cache come at once, and say nothing of how long the rest will take.
 * @param {Job} job
 */
function measurePace(job) {
  if (job.state !== "running") {
    sightings.delete(job.id);
    return 0;
  }

  const latest = { time: performance.now(), frames: job.framesDone - job.framesCached };
  const recent = [
    ...(sightings.get(job.id) ?? []).filter(({ time }) => time > latest.time - PACE_OVER_MILLISECONDS),
    latest,
  ];
  sightings.set(job.id, recent);
  return (1000 * (latest.frames - recent[0].frames)) / (latest.time - recent[0].time) || 0;
}
