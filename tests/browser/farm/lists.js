import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, sees, texts } from "../harness.js";
import { ask, idle, isInView, place, post, STORY } from "./farms.js";

/** @import { Page } from "puppeteer-core" */

/** @param {Page} tab */
const names = (tab) => texts(tab, ".job b");

/**
 * @param {Page} tab
 * @param {string[]} expected
 */
const lists = (tab, expected) => eventually(async () => `${await names(tab)}` === `${expected}`);

export function testLists() {
  /** @type {string[]} The newest first. */
  const queued = [];

  test("jobs and batches are turned page by page as one list, and a reload and Back keep the place", async () => {
    await ask(idle, "templates/long", "PUT", STORY);
    for (let number = 0; number < 30; number++) {
      queued.unshift(`long-${number}`);
      await (number % 7 === 1
        ? ask(idle, `templates/long/batches?format=png&name=${queued[0]}`, "POST", "a\n1\n2\n", "text/csv")
        : post(idle, `format=png&name=${queued[0]}`));
    }

    const tab = await place.open(`${idle}/#/jobs`);
    await lists(tab, queued.slice(0, 25));
    await tab.click("#older");
    await sees(tab, "#page-number", "Page 2");
    assert.deepEqual((await names(tab)).slice(0, 5), queued.slice(25));
    assert.ok(await isInView(tab, "#jobs li"));
    await tab.reload();
    await sees(tab, "#jobs li:first-child b", queued[25]);

    await tab.goBack();
    await lists(tab, queued.slice(0, 25));
    for (const goBack of [() => tab.goBack(), () => tab.click("#job-back")]) {
      await tab.click("#jobs li:nth-child(24) .job");
      await sees(tab, "#job-name", queued[23]);
      await goBack();
      await tab.waitForSelector("#jobs li:nth-child(24) .job:focus");
      assert.ok(await isInView(tab, ".job:focus"));
    }
  });

  test("a search and a filter narrow the list, and the totals count all its pages", async () => {
    const { jobs } = await ask(idle, "jobs?name=long-20");
    await ask(idle, `jobs/${jobs[0].id}`, "DELETE");
    const tab = await place.open(`${idle}/#/jobs`);
    await sees(tab, "#job-summary", `${(await ask(idle, "jobs?state=queued")).total} queued`);

    // There are 25 jobs, and five batches of two rows.
    await tab.type("#search", "LONG-");
    await sees(tab, "#job-summary", "35 jobs · 34 queued");
    assert.deepEqual(await texts(tab, "#filters b"), ["35", "34", "0", "0", "0", "1"]);
    await tab.click("#filters [data-state=cancelled]");
    await lists(tab, ["long-20"]);
    await tab.click(".job");
    await sees(tab, "#job-name", "long-20");
    await tab.click("#job-back");
    await lists(tab, ["long-20"]);
    assert.equal(await tab.$eval("input#search", (field) => field.value), "LONG-");

    await tab.click("#filters [data-state=failed]");
    await sees(tab, "#no-match", "Nothing matches");
    await tab.goto(`${idle}/#/jobs?name=long-15`);
    await lists(tab, ["long-15", "long-15-2", "long-15-1"]);
  });

  test("a batch is cancelled in its own view, and retried from its row", async () => {
    const tab = await place.open(`${idle}/#/jobs`);
    await sees(tab, "#jobs li:first-child", "Batch of 2 rows");
    await tab.click(".job");
    await sees(tab, "#job-summary", "2 rows · 2 queued");
    await tab.click("#cancel-batch", { count: 2 });
    await sees(tab, "#batch-progress", "0 of 2 done · 2 cancelled");
    await tab.click("#batch-back");
    await sees(tab, "#jobs li:first-child .retry", "Retry");
    await tab.click("#jobs .retry");
    await sees(tab, "#jobs li:first-child .state", "Queued");
  });

  test("the server finds batches by name and state, and a filter's second page outlasts a change on its first", async () => {
    await ask(idle, "templates/Elan", "PUT", STORY);
    const ids = [];
    for (let number = 0; number < 27; number++) {
      ids.push((await ask(idle, "templates/Elan/batches?name={{a}}", "POST", "a,b\n,1\n", "text/csv")).id);
    }

    const tab = await place.open(`${idle}/#/jobs?state=queued&name=ELAN`);
    await lists(tab, Array(25).fill("Elan"));
    await tab.click("#older");
    await lists(tab, ["Elan", "Elan"]);
    await ask(idle, `batches/${ids[2]}`, "DELETE");
    await tab.reload();
    await lists(tab, ["Elan", "Elan"]);

    const { batches } = await ask(idle, "batches?name=lan&state=cancelled,failed");
    assert.deepEqual([batches.length, batches[0].id], [1, ids[2]]);
    await tab.goto(`${idle}/#/batches/${ids[2]}`);
    await lists(tab, ["Row 1"]);
  });
}
