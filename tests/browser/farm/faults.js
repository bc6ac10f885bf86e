import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, intercept, loseNextAnswer, sees, texts } from "../harness.js";
import { ask, drop, idle, isInView, locked, openLocked, place, post, STORY } from "./farms.js";

/** @import { HTTPRequest } from "puppeteer-core" */

/**
 * @param {HTTPRequest} request
 * @param {number} status
 * @param {string} detail
 */
const refuse = (request, status, detail) => request.respond({ status, body: JSON.stringify({ detail }) });

export function testFaults() {
  test("a second click on Cancel or Retry does not undo the first, however late it is", async () => {
    const tab = await place.open(`${idle}/#/jobs/${await post(idle)}`);
    await sees(tab, "#job-state", "Queued");
    /** @type {string[]} */
    const orders = [];
    tab.on("request", (request) => request.method() !== "GET" && orders.push(request.method()));
    for (const [button, state] of [
      ["#cancel", "Cancelled"],
      ["#retry", "Queued"],
    ]) {
      const { x, y } = (await (await tab.$(button))?.clickablePoint()) ?? assert.fail(button);
      await tab.mouse.click(x, y, { count: 2 });
      await sees(tab, "#job-state", state);
      await tab.mouse.click(x, y);
    }

    await tab.waitForRequest((request) => request.url().endsWith("/details"));
    assert.deepEqual(orders, ["DELETE", "POST"]);
  });

  test("a story that is sent again after its answer was lost is queued once", async () => {
    const tab = await place.open(idle);
    await loseNextAnswer(tab);
    const story = place.write("lost.yaml", STORY);
    await drop(tab, story);
    await sees(tab, "#messages .error", "does not answer");
    const answered = tab.waitForResponse((response) => response.request().method() === "POST");
    await drop(tab, story);
    assert.equal((await answered).status(), 202);
    assert.deepEqual(await texts(tab, "#messages .error"), []);
    assert.equal((await ask(idle, "jobs?name=lost.yaml")).total, 1);
  });

  test("a button's error stands beside the job's own, and goes when it is out of date", async () => {
    await ask(locked, "templates/sum", "PUT", `inputs: {price: number}\n${STORY}`);
    const batch = await ask(locked, "templates/sum/batches?format=png", "POST", "price\nlots\n", "text/csv");
    const { jobs } = await ask(locked, `jobs?batch=${batch.id}`);
    const failed = await openLocked(`jobs/${jobs[0].id}`);
    await sees(failed, "#job-error", "lots");
    await intercept(failed, (request) => request.method() === "POST" && refuse(request, 429, "No quota"));
    await failed.click("#retry");
    await sees(failed, "#messages", "No quota");
    await sees(failed, "#job-error", "lots");

    const id = await post(idle);
    const tab = await place.open(`${idle}/#/jobs/${id}`);
    await sees(tab, "#job-state", "Queued");
    await intercept(tab, (request) => request.method() === "DELETE" && refuse(request, 503, "Not now"));
    await tab.click("#cancel");
    await sees(tab, "#messages", "Not now");
    await ask(idle, `jobs/${id}`, "DELETE");
    await sees(tab, "#job-state", "Cancelled");
    assert.deepEqual(await texts(tab, "#messages li"), []);
  });

  test("a video that cannot be fetched or decoded says which, and can be played again", async () => {
    const tab = await openLocked(`jobs/${await post(locked, "format=mp4")}`);
    /** @type {(request: HTTPRequest) => unknown} */
    let answer = (request) => refuse(request, 410, "It is no longer in the store.");
    await intercept(tab, (request) => request.url().includes("/output") && answer(request));
    await tab.locator("#play-result").click();
    await sees(tab, "#result .problem", "It is no longer in the store.");
    answer = (request) => request.respond({ contentType: "video/mp4", body: "No codec reads this." });
    await tab.click("#play-result");
    await sees(tab, "#result .problem", "This browser cannot play this MP4 video");
    answer = () => false;
    await tab.click("#play-result");
    await tab.waitForFunction(() => document.querySelector("video")?.duration === 2);
  });

  test("a message, and a server that is away, fails or hangs, are in view at the end of a long list", async () => {
    const tab = await place.open(idle);
    await tab.setViewport({ width: 375, height: 560 });
    await tab.waitForSelector("#older", { visible: true });
    await tab.focus("#older");
    await drop(tab, place.write("empty.txt", ""));
    await sees(tab, "#messages", "There is no story here");
    assert.ok(await isInView(tab, "#messages li"));

    /** @type {HTTPRequest[]} */
    const held = [];
    /** @type {(request: HTTPRequest) => unknown} */
    let answer = (request) => request.abort();
    await intercept(tab, (request) => request.url().includes("/api/") && answer(request));
    await sees(tab, "#offline", "The server does not answer. Trying again");
    answer = (request) => refuse(request, 503, "The database is away.");
    await sees(tab, "#offline", "The database is away.");
    answer = () => false;
    await tab.waitForSelector("#offline", { hidden: true });
    answer = (request) => held.push(request);
    await sees(tab, "#offline", "Still waiting");
    assert.ok(await isInView(tab, "#offline"));
    assert.equal(await isInView(tab, ".bar"), false);

    answer = () => false;
    await Promise.all(held.map((request) => request.continue()));
    await eventually(async () => (await texts(tab, "#offline")).length === 0);
  });
}
