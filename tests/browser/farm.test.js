import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import { drop, idle, KEY, locked, place, post, STORY, unlock } from "./farm/farms.js";
import { testFaults } from "./farm/faults.js";
import { testFiles } from "./farm/files.js";
import { testLists } from "./farm/lists.js";
import { testTeams } from "./farm/teams.js";
import { testTemplates } from "./farm/templates.js";
import { sees, texts } from "./harness.js";

/** @import { AddressInfo } from "node:net" */

const MARKUP = "<img src=x onerror=alert(1)>";

test("a job is submitted, watched to its end, played and downloaded, and is cached the second time", async () => {
  const tab = await place.open(`${locked}/#/jobs`);
  await unlock(tab, KEY);
  await sees(tab, "#no-jobs", "No jobs yet");
  await sees(tab, "#nodes", "of 1 busy");
  await tab.select("#submit [name=priority]", "10");
  await (await tab.$("input#files"))?.uploadFile(place.write("greeting.yaml", STORY));
  await sees(tab, ".job .state", "Done");
  await sees(tab, ".job", "high priority");
  await sees(tab, ".job .note", "1 warning: ");
  await tab.waitForSelector(".job img");

  await tab.click(".job");
  await sees(tab, "#job-warnings", "colour");
  assert.equal((await tab.$$("#ranges .done:not(.cached)")).length, 2);
  await tab.setViewport({ width: 375, height: 560 });
  const [stage, play] = await Promise.all(
    ["#result", "#play-result"].map(async (id) => (await tab.$(id))?.clickablePoint()),
  );
  assert.ok(stage && play && Math.abs(stage.y - play.y) < 2);
  await tab.click("#play-result");
  await tab.waitForFunction(() => document.querySelector("video")?.duration === 2);
  await tab.click("#download");
  const output = await fetch(`${tab.url().replace("#", "api")}/output`, {
    headers: { Authorization: `Bearer ${KEY}` },
  });
  assert.deepEqual(await place.downloaded("greeting.mp4"), Buffer.from(await output.arrayBuffer()));

  await tab.click("#farm-tab");
  await drop(tab, place.write("again.yml", STORY));
  await sees(tab, "#jobs li:first-child", "all from the cache");
  await tab.click(".job");
  await sees(tab, "#legend", "From the cache (2)");
});

test("with a key set, nothing of a job can be read without it", async () => {
  const id = await post(locked);
  const ofJob = ["", "/details", "/thumbnail", "/events", "/output"].map((end) => `jobs/${id}${end}`);
  for (const route of ["about", "nodes", "jobs", ...ofJob]) {
    assert.equal((await fetch(`${locked}/api/${route}`)).status, 401, route);
  }

  const tab = await place.open(`${locked}/#/jobs/${id}`);
  await unlock(tab, "a guess");
  await sees(tab, "#wrong-key", "refused");
  assert.deepEqual(await texts(tab, "main"), []);
  await unlock(tab, KEY);
  await sees(tab, "#job-facts", id);
});

test("a job is cancelled and retried by keyboard, and its name stays text", async () => {
  const tab = await place.open(idle);
  await sees(tab, "#no-workers", "jobs wait");
  await drop(tab, place.write(`${MARKUP}.yaml`, STORY));
  await sees(tab, ".job b", MARKUP);
  await tab.focus(".job");
  await tab.keyboard.press("Enter");
  await sees(tab, "#job-name", MARKUP);
  for (const state of ["Cancelled", "Queued"]) {
    await tab.waitForSelector("#job [aria-busy]", { hidden: true });
    await tab.focus("#job header a");
    await tab.keyboard.press("Tab");
    await tab.keyboard.press("Enter");
    await sees(tab, "#job-state", state);
  }

  assert.equal(await tab.$('img[src="x"]'), null);
});

test("a wrong story, a wrong file and an unknown job each get their reason", async () => {
  const tab = await place.open(idle);
  await drop(tab, place.write("typo.yaml", STORY.replace("height", "heigth")));
  await sees(tab, "#messages", ":2:1");
  await drop(tab, place.write("notes.txt", "Hello"));
  await sees(tab, "#messages", "There is no story here");
  await tab.goto(`${idle}/#/jobs/0123456789abcdef`);
  await sees(tab, "#job-error", "There is no job 0123456789abcdef");
});

test("the page comes with a strict content security policy", async () => {
  const policy = (await fetch(idle)).headers.get("Content-Security-Policy") ?? "";
  assert.match(
    policy,
    /^default-src 'none'; script-src 'self'; .*frame-ancestors 'none'; require-trusted-types-for 'script'/,
  );
  assert.doesNotMatch(policy, /unsafe|\*|https?:/);
});

test("another site's page can neither submit nor read jobs where there is no key", async (context) => {
  const site = createServer((_, response) => response.end("Another site")).listen(0, "127.0.0.1");
  context.after(() => site.close().closeAllConnections());
  await once(site, "listening");
  const id = await post(idle);

  // To a browser, another port is the same site but another origin, and another name is another site.
  for (const host of ["127.0.0.1", "localhost"]) {
    const tab = await place.open(`http://${host}:${/** @type {AddressInfo} */ (site.address()).port}`);
    const outcomes = await tab.evaluate(
      async (jobs, job, body) => {
        await fetch(jobs, { method: "POST", mode: "no-cors", body: new Blob([body]) }).catch(() => {});
        const attempts = [
          fetch(jobs),
          fetch(jobs, { method: "POST", headers: { "Content-Type": "application/yaml" }, body }),
          fetch(`${jobs}/${job}`, { method: "DELETE" }),
          Object.assign(new Image(), { src: `${jobs}/${job}/thumbnail` }).decode(),
        ];
        return (await Promise.allSettled(attempts)).map((attempt) => attempt.status);
      },
      `${idle}/api/jobs`,
      id,
      STORY,
    );
    assert.deepEqual(outcomes, Array(4).fill("rejected"));
  }

  const [newest] = (await (await fetch(`${idle}/api/jobs`)).json()).jobs;
  assert.deepEqual([newest.id, newest.state], [id, "queued"]);
  assert.equal((await fetch(`${idle}/api/jobs/${id}/thumbnail`)).status, 200);
  assert.equal(
    (await fetch(`${idle}/api/jobs/${id}/thumbnail`, { headers: { "Sec-Fetch-Site": "same-site" } })).status,
    403,
  );
});

test("a batch's row shows no size or length before it is filled in", async () => {
  const template = `${idle}/api/templates/card`;
  await fetch(template, { method: "PUT", headers: { "Content-Type": "application/yaml" }, body: STORY });
  const rows = { method: "POST", headers: { "Content-Type": "text/csv" }, body: "name\nAda\n" };
  const batch = await (await fetch(`${template}/batches?format=png`, rows)).json();
  const { jobs } = await (await fetch(`${idle}/api/jobs?batch=${batch.id}`)).json();
  const tab = await place.open(`${idle}/#/jobs/${jobs[0].id}`);
  await sees(tab, "#job-state", "Queued");
  await tab.click("#cancel");
  await sees(tab, "#job-progress", "Stopped before its first frame");
  const facts = ["Format", "Template", "Priority", "Submitted", "Ended", "Id", "Batch"];
  assert.deepEqual(await texts(tab, "#job-facts dt"), facts);
  assert.deepEqual(await texts(tab, "#result, #ranges"), []);
});

// These share the farms and the browser, which take seconds to start.
testLists();
testFiles();
testTemplates();
testTeams();
testFaults();
