// Waits, while the clock stands still, for all that takes real time: promises, messages, files and fonts.

import { afterCalls } from "./hooks.js";

const realFetch = window.fetch.bind(window);
const postTask = scheduler.postTask.bind(scheduler);
const postToPort = MessagePort.prototype.postMessage;
const channel = new MessageChannel();

/** @type {Set<Promise<unknown>>} */
const pending = new Set();

/** @type {(() => void)[]} */
const checks = [];

/** @type {((urls: string[]) => void)[]} */
const moduleListeners = [];

/** @type {SiteNews["images"]} */
export const siteImages = { animated: [], areInSheets: false, convertedClips: [] };

let hasMessages = false;
let mayHaveRequests = true;
let importsLate = false;

/**
 * Stops the clock until a promise is settled. The promise counts as handled.
 * @param {Promise<unknown>} promise
 */
export function expect(promise) {
  const forget = () => pending.delete(promise);
  pending.add(promise);
  promise.then(forget, forget);
}

/**
 * Stops the clock until one of some events.
 * @param {EventTarget} target
 * @param {string[]} types
 */
export function expectEvent(target, types) {
  expect(nextEvent(target, types));
}

/**
 * @param {EventTarget} target
 * @param {string[]} types
 */
export function nextEvent(target, types) {
  const { promise, resolve } = Promise.withResolvers();
  const heard = new AbortController();
  for (const type of types) {
    target.addEventListener(type, resolve, { capture: true, signal: heard.signal });
  }

  return promise.then(() => heard.abort());
}

/** Says that the browser may be fetching something that no event will tell of, such as a CSS image. */
export function expectRequests() {
  mayHaveRequests = true;
}

/** Says that tasks of ordinary priority may be waiting, which the player's own would overtake. */
export function expectMessages() {
  hasMessages = true;
}

/**
 * Has a function look for more to wait for, whenever all else has settled.
 * @param {() => void} check
 */
export function checkWhenQuiet(check) {
  checks.push(check);
}

/** @param {(urls: string[]) => void} listener */
export function whenModulesAreFetched(listener) {
  moduleListeners.push(listener);
}

/**
 * Lets every microtask run. This priority is above the browser's own painting, which would be wasted.
 */
export function nextTask() {
  return postTask(() => {}, { priority: "user-blocking" });
}

export async function settle() {
  await nextTask();
  while (await waitForSomething()) {
    await nextTask();
  }
}

/** Tells whether there was anything to wait for. */
async function waitForSomething() {
  if (hasMessages) {
    // Messages on different ports need not keep their order, so one trip might overtake the page's.
    hasMessages = false;
    await messageTrip();
    await messageTrip();
    return true;
  }

  checks.forEach((check) => check());
  if (pending.size > 0) {
    await Promise.allSettled(pending);
    return true;
  }

  return (mayHaveRequests || importsLate) && (await waitForRequests());
}

function messageTrip() {
  return new Promise((arrived) => {
    channel.port2.onmessage = arrived;
    postToPort.call(channel.port1, null);
  });
}

async function waitForRequests() {
  const response = await realFetch(settings.barrierUrl);

  /** @type {SiteNews} */
  const news = await response.json();
  importsLate = news.importsLate;
  Object.assign(siteImages, news.images);
  mayHaveRequests = news.answered > 0;
  moduleListeners.forEach((listener) => listener(news.modules));
  return mayHaveRequests;
}

for (const owner of [window, MessagePort.prototype, BroadcastChannel.prototype]) {
  afterCalls(owner, ["postMessage"], expectMessages);
}
