import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, sees, texts } from "../harness.js";
import { ask, drop, idle, locked, openLocked, place } from "./farms.js";

/** @import { Page } from "puppeteer-core" */

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';

/** Each value that arrives as it should adds its own bit to the count of frames. */
const CARD = `width: 32
height: 18
fps: 10
vars: {note: ""}
inputs:
  name: {type: text, required: true, description: Who it is for}
  price: {type: number, default: 1.50}
  gold: boolean
  tint: {type: colour, default: red}
  towns: {type: list, default: [Oslo]}
  photo: image
scenes:
  - {html: "{{name}}", duration: 0.1s}
  - {if: "=note == 'a\\nb'", duration: 0.2s}
  - {if: =price == 3.5, duration: 0.4s}
  - {if: =gold, duration: 0.8s}
  - {if: =photo, html: "<img src='{{photo}}'>", duration: 1.6s}
  - {if: "=tint == 'teal'", duration: 3.2s}
  - {each: =towns, duration: 0.1s}
`;

/**
 * @param {Page} tab
 * @param {string} variable
 * @param {string} text
 */
async function enter(tab, variable, text) {
  await tab.$eval(`[data-variable=${variable}] :is(input, textarea)`, (box) => {
    /** @type {HTMLInputElement} */ (box).focus();
    /** @type {HTMLInputElement} */ (box).select();
  });
  await tab.keyboard.type(text);
}

const countJobs = async () => (await ask(locked, "jobs?limit=1")).total;

export function testTemplates() {
  test("a template is uploaded, filled in by its variables' types and rendered once", async () => {
    const tab = await openLocked("templates");
    await sees(tab, "#no-templates", "No templates yet");
    place.write("Gift card/story.yaml", CARD);
    await drop(tab, place.pathOf("Gift card"));
    await sees(tab, "#template-list", "Gift-card");
    await tab.click("#template-list a");
    await sees(tab, "[data-variable=name]", "Who it is for");
    assert.equal(await tab.$eval("[data-variable=price] input", (box) => box.value), "1.50");
    const before = await countJobs();
    await tab.click("#render-one");
    await tab.waitForSelector("[data-variable=name] :focus:invalid");
    await enter(tab, "name", "Ada");
    await enter(tab, "price", "3,50");
    await tab.click("#render-one");
    await tab.waitForSelector("[data-variable=price] :focus:invalid");

    await enter(tab, "price", "3.50");
    await enter(tab, "note", "a\nb");
    await enter(tab, "towns", "Oslo\nLima\nRome");
    await enter(tab, "tint", "no colour");
    await tab.click("[data-variable=gold] [type=checkbox]");
    await (await tab.$("[data-variable=photo] input"))?.uploadFile(place.write("ada.svg", PICTURE));
    await tab.select("#filling [name=format]", "png");
    await tab.click("#render-one");
    await sees(tab, "#messages .error", '"tint"');

    await enter(tab, "tint", "teal");
    await tab.click("#render-one", { count: 2, delay: 0 });
    await sees(tab, "#job-state", "Done");
    await sees(tab, "#result", "A browser cannot play PNG frames");
    const { jobs, total } = await ask(locked, "jobs?limit=1");
    assert.deepEqual([total - before, jobs[0].frameCount], [1, 63 + 3]);
    assert.deepEqual(await texts(tab, "#messages .error"), []);

    await tab.goBack();
    await tab.waitForSelector("#filling", { visible: true });
    assert.equal(await tab.$eval("[data-variable=price] input", (box) => box.value), "3.50");
  });

  test("a table makes a batch, which is one row with its failures and one download", async () => {
    const tab = await openLocked("templates/Gift-card");
    await tab.waitForSelector("#filling", { visible: true });
    const table = place.write("guests.csv", "name,price\nAda,1\nBob,lots\nCyd,2\n");
    await (await tab.$("input#table"))?.uploadFile(table);
    await tab.type("#order-name", "{{name}}");
    await tab.locator("#render-rows").click();
    await sees(tab, "#batch-state", "Partly done");
    await sees(tab, "#batch-problems", "lots");
    await tab.click("#filters [data-state=failed]");
    await eventually(async () => `${await texts(tab, ".job b")}` === "Bob");
    await sees(tab, ".job .note", "lots");
    await tab.click("#filters a");
    await sees(tab, ".job b", "Ada");
    await tab.type("#search", "cY");
    await eventually(async () => `${await texts(tab, ".job b")}` === "Cyd");
    await sees(tab, "#job-summary", "1 row");

    await tab.click("#farm-tab");
    await sees(tab, "#jobs li:first-child", "2 of 3 done · 1 failed");
    assert.ok(!(await texts(tab, ".job b")).includes("Ada"));
    await tab.click("#jobs .download");
    const zip = (await place.downloaded("Gift-card.zip")).toString("latin1");
    assert.deepEqual([...new Set(zip.match(/\w{3}\.mp4/g))], ["Ada.mp4", "Cyd.mp4"]);
  });

  test("a template's form shows and sends each number with the digits that were written", async () => {
    const vars = "vars: {fee: 3.50, card: 12345678901234567890, prices: [1.50, 2]}";
    const scenes = "scenes: [{html: '{{fee}} {{card}} {{#prices}}{{.}}{{/prices}}', duration: 1f}]";
    await ask(idle, "templates/digits", "PUT", `${vars}\n${scenes}`);
    const tab = await place.open(`${idle}/#/templates/digits`);
    await sees(tab, "[data-variable=fee] label", "number");
    const shown = await tab.$$eval("#template-fields :is(input, textarea)", (boxes) =>
      boxes.map((box) => Reflect.get(box, "value")),
    );
    assert.deepEqual(shown, ["3.50", "12345678901234567890", "[1.50,\n 2]"]);

    await enter(tab, "prices", "[2.50]");
    const sent = tab.waitForRequest((request) => request.method() === "POST");
    await tab.click("#render-one");
    assert.match((await (await sent).fetchPostData()) ?? "", /"prices":\[2\.50]/);
    await sees(tab, "#job-state", "Queued");
  });

  test("a template is replaced or removed only after a question", async () => {
    const tab = await openLocked("templates");
    /** @type {string[]} */
    const questions = [];
    tab.on("dialog", (dialog) => (questions.push(dialog.message()), dialog.accept()));
    await sees(tab, "#template-list", "Version 1");
    await drop(tab, place.pathOf("Gift card"));
    await sees(tab, "#template-list", "Version 2");
    await tab.click("#template-list a");
    await sees(tab, "#template-version", "Version 2");
    await tab.click("#remove-template");
    await sees(tab, "#no-templates", "No templates yet");
    assert.match(questions.join("\n"), /^Store this as a new version .*\nRemove all versions .*$/);
  });
}
