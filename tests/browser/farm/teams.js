import assert from "node:assert/strict";
import { test } from "node:test";
import { sees, texts } from "../harness.js";
import { ask, drop, locked, openLocked, place, unlock } from "./farms.js";

const BADGE = "width: 32\nheight: 18\nvars: {name: Ada}\nscenes: [{html: '{{name}}', duration: 1f}]\n";

/** @returns {Promise<{ id: string, key: string }>} */
const makeKey = () => ask(locked, "keys", "POST", '{"name": "sales"}', "application/json");

export function testTeams() {
  test("a team's key makes a template and a batch, and sees nothing that is the operator's", async () => {
    await ask(locked, "templates/secret", "PUT", BADGE);
    const tab = await openLocked("preview", (await makeKey()).key);
    await sees(tab, "#no-jobs", "No jobs yet");
    await tab.waitForSelector("#node-card[hidden]");
    assert.deepEqual(await texts(tab, ".bar nav a"), ["Farm", "Templates"]);

    await tab.click("#templates-tab");
    await sees(tab, "#no-templates", "No templates yet");
    await drop(tab, place.write("badge.yaml", BADGE));
    await tab.locator("#template-list a").click();
    await tab.waitForSelector("#filling", { visible: true });
    await (await tab.$("input#table"))?.uploadFile(place.write("staff.csv", "name\nAda\n"));
    await tab.type("#order-name", "May/June");
    await tab.locator("#render-rows").click();
    await sees(tab, "#batch-state", "Done");
    await tab.click("#download-batch");
    assert.match((await place.downloaded("May_June.zip")).toString("latin1"), /May_June-1\.mp4/);

    await tab.goto(`${locked}/#/templates/secret`);
    await sees(tab, "#template-error", "secret");
    assert.deepEqual(await texts(tab, "#filling"), []);
  });

  test("the operator sees whose a batch is, and cannot render a team's template", async () => {
    const tab = await openLocked("jobs");
    await sees(tab, ".job.batch .facts", "sales · Batch of 1 row");
    await tab.click("#templates-tab");
    await tab.locator('#template-list a[href$="team=sales"]').click();
    await tab.locator("#render-one").click();
    await sees(tab, "#messages .error", "This template belongs to sales");
  });

  test("a key that is revoked is asked for again, and the view goes on with the next", async () => {
    const [first, second] = [await makeKey(), await makeKey()];
    const tab = await openLocked("jobs", first.key);
    await sees(tab, ".job b", "May/June");
    await ask(locked, `keys/${first.id}`, "DELETE");
    await sees(tab, "#wrong-key", "refused");
    await unlock(tab, second.key);
    await tab.locator(".job").click();
    await sees(tab, "#batch-progress", "1 of 1 done");
  });
}
