/** @import { Frames } from "./answers.js" */

/**
 * Where the user is in a story. Each tab keeps its own, so that a reload comes back to it.
 * @typedef {object} Place
 * @property {number} frame
 * @property {Frames} [loop]
 * @property {{ zoom: number, from: number }} sight
 * @property {number} scrolled How far down the timeline is.
 * @property {string[]} open
 * @property {boolean} snaps
 * @property {boolean} isMuted
 * @property {number} [scale] If one has been chosen.
 */

/** @type {Place} */
const START = { frame: 0, sight: { zoom: 1, from: 0 }, scrolled: 0, open: [], snaps: true, isMuted: false };

/** @param {string} story */
const keyOf = (story) => `framefarm-place ${story}`;

/**
 * @param {string} story
 * @returns {Place}
 */
export const recallPlace = (story) => ({
  ...START,
  ...JSON.parse(sessionStorage.getItem(keyOf(story)) ?? "{}"),
});

/**
 * @param {string} story
 * @param {Place} place
 */
export const keepPlace = (story, place) => sessionStorage.setItem(keyOf(story), JSON.stringify(place));
