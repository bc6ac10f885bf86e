// A stand-in for the listener's ears and clock.

/** @import { Page } from "puppeteer-core" */

/**
 * Stops the clock of the page's sound, so that only a test moves it, and notes all that is queued on it.
 * @param {Page} tab
 * @param {number} latency The seconds that sound takes to reach the ear.
 */
export function holdSoundClock(tab, latency = 0) {
  return tab.evaluate((outputLatency) => {
    const { queued } = Object.assign(window, { soundTime: 0, queued: /** @type {unknown[]} */ ([]) });
    Object.defineProperties(AudioContext.prototype, {
      currentTime: { get: () => Reflect.get(window, "soundTime") },
      outputLatency: { value: outputLatency },
    });
    AudioBufferSourceNode.prototype.start = function (when = 0, offset = 0, seconds = 0) {
      const left = this.buffer?.getChannelData(0) ?? new Float32Array();
      const peaks = Array.from({ length: left.length / 48_000 }, (_, second) => {
        const middle = left.subarray((second + 0.25) * 48_000, (second + 0.75) * 48_000);
        return Math.round(100 * Math.max(...middle)) / 100;
      });
      const played = left.subarray(offset * 48_000, (offset + seconds) * 48_000);
      const firstLoud = played.findIndex((sample) => Math.abs(sample) > 0.01);
      queued.push({ when, offset, seconds, peaks, onset: firstLoud < 0 ? null : when + firstLoud / 48_000 });
    };

    const { connect } = GainNode.prototype;
    Object.assign(GainNode.prototype, {
      /** @param {AudioNode} next */
      connect(next) {
        Object.assign(window, next instanceof AudioDestinationNode ? { lastNode: this } : {});
        return Reflect.apply(connect, this, [next]);
      },
    });
  }, latency);
}

/**
 * The gain of the node that feeds the speakers.
 * @param {Page} tab
 */
export const volumeOf = (tab) => tab.evaluate(() => Reflect.get(window, "lastNode").gain.value);

/**
 * @param {Page} tab
 * @param {number} seconds
 */
export const setSoundClock = (tab, seconds) =>
  tab.evaluate((soundTime) => void Object.assign(window, { soundTime }), seconds);

/**
 * Each has the peak of each second of its buffer, and the time at which its silence ends, if that does.
 * @param {Page} tab
 * @returns {Promise<{ when: number, offset: number, seconds: number, peaks: number[], onset: number | null }[]>}
 */
export const queuedSounds = (tab) => tab.evaluate(() => Reflect.get(window, "queued"));
