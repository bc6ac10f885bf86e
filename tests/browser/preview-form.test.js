import assert from "node:assert/strict";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { eventually, loseNextAnswer, pixel, sees, texts, Workplace } from "./harness.js";
import { breakRequests, resetView } from "./preview/tools.js";

/** @import { Page } from "puppeteer-core" */

const [RED, LIME, BLUE] = ["255,0,0,255", "0,255,0,255", "0,0,255,255"];
const ROWS = "Ink,seats\nred,1\nblue,2\nlime,lots\n";

// Its marker tells what the story was given, and its length tells that of a job.
const STORY = `width: 80
height: 40
fps: 10
inputs:
  ink: {type: colour, default: red, description: The background}
  seats: {type: number, default: 1}
  greeting: {type: text, default: Hello}
vars:
  price: 3.50
  address: "1 High Street\\nOslo"
  onSale: true
  first-name: Ada
  cities: [Oslo, Lima]
  flags: {b: true, a: 1.50}
scenes:
  - html: '<div style="position: absolute; inset: 0; background: {{ink}}"></div>'
    steps:
      - marker: "{{price}}|{{address}}|{{#onSale}}sale{{/onSale}}|{{first-name}}|{{#cities}}{{.}}{{/cities}}"
      - hold: "{{seats}}f"
`;
const SERVE = ["project", "--data", "rows.csv", "--sizes", "80x40,40x60", "--workers", "0"];

const place = new Workplace();
let url = "";
/** @type {Page} */
let tab;

/** @param {string} name */
const field = (name) => `[data-name="${name}"]`;

/** @param {string} name */
const valueOf = (name, page = tab) => page.$eval(field(name), (control) => Reflect.get(control, "value"));

/** @param {string} colour */
const turns = (colour) => eventually(async () => `${await pixel(tab, "#picture")}` === colour);

/**
 * @param {string} route
 * @param {string} body
 */
const send = (route, body, method = "PUT") =>
  fetch(`${url}/api/preview/${route}`, { method, headers: { "Content-Type": "application/json" }, body });

/** @param {string} route */
const get = async (route) => (await fetch(`${url}/api/${route}`)).json();

/**
 * @param {string} name
 * @param {string} text
 */
async function type(name, text, page = tab) {
  await page.$eval(field(name), (control) => /** @type {HTMLInputElement} */ (control).select());
  await page.keyboard.press("Backspace");
  await page.keyboard.type(text);
}

/** Presses Render, and gives the job. */
async function render() {
  await tab.click("#render-button");
  await eventually(() => tab.url().includes("#/jobs/"));
  return get(`jobs/${tab.url().split("/").at(-1)}`);
}

function restore() {
  place.write("project/story.yaml", STORY);
  place.write("rows.csv", ROWS);
}

before(async () => {
  restore();
  url = await place.serve(SERVE);
});

beforeEach(async () => {
  restore();
  await resetView(url);
  tab = await place.open(url);
  await turns(RED);
});

afterEach(() => place.closeTabs());
after(() => place.close());

test("the form shows each value as it is written, in a control of its type", async () => {
  const names = ["ink", "seats", "greeting", "price", "address", "onSale", "first-name", "cities", "flags"];
  assert.deepEqual(await texts(tab, "#variable-fields .name"), names);
  assert.equal(await valueOf("price"), "3.50");
  assert.equal(await valueOf("address"), "1 High Street\nOslo");
  assert.equal(await valueOf("cities"), '["Oslo","Lima"]');
  assert.equal(await valueOf("flags"), '{"b":true,"a":1.50}');
  assert.ok(await tab.$(`${field("onSale")}[type=checkbox]:checked`));
  assert.equal(await tab.$eval("input[type=color]", (swatch) => swatch.value), "#ff0000");
  await sees(tab, "#variable-fields small", "The background");
});

test("the story gets each value as it is typed, and a reload keeps that", async () => {
  await type("price", "12.10");
  await type("address", "Here\nthere");
  await tab.click(field("onSale"));
  await type("cities", '["Rome", 1.50]');
  await sees(tab, ".marker", "12.10|Here\nthere||Ada|Rome1.50");

  await tab.reload();
  await tab.waitForSelector(field("price"));
  assert.deepEqual([await valueOf("price"), await valueOf("address")], ["12.10", "Here\nthere"]);
  assert.equal(await tab.$(`${field("onSale")}:checked`), null);

  await tab.click('[aria-label="Reset price"]');
  await sees(tab, ".marker", "3.50|Here");
  await tab.click("#reset");
  await sees(tab, ".marker", "3.50|1 High Street\nOslo|sale|Ada|OsloLima");
});

test("a name with a dash keeps the focus, and gains no twin", async () => {
  await type("first-name", "Gr");
  await sees(tab, ".marker", "|Gr|");
  await tab.keyboard.type("ace");
  await sees(tab, ".marker", "|Grace|");
  assert.deepEqual(
    (await texts(tab, "#variable-fields .name")).filter((name) => /first/.test(name)),
    ["first-name"],
  );
});

test("an empty field shows the default that it stands for", async () => {
  await type("greeting", "");
  await tab.waitForSelector(`${field("greeting")}[placeholder="Hello"]`);
});

test("a required variable can be given in the form", async () => {
  place.write("project/story.yaml", STORY.replace("default: Hello", "required: true"));
  await sees(tab, ".fault", '"greeting" is required');
  await type("greeting", "Hi");
  await tab.waitForSelector("#story-error[hidden]");
});

test("the rows of a table are stepped through, and a save of it shows", async () => {
  await sees(tab, "#row-count", "of 3 in rows.csv");
  await tab.click("#row-next");
  await turns(BLUE);
  assert.deepEqual([await valueOf("ink"), await valueOf("seats")], ["blue", "2"]);

  await tab.keyboard.press("PageDown");
  await sees(tab, "#story-error", "lots");
  place.write("rows.csv", ROWS.replace("lots", "3"));
  await turns(LIME);
  await type("ink", "blue");
  await turns(BLUE);
});

test("the sizes are switched between, and Render has the row and the size", async () => {
  await tab.click('#sizes [value="40x60"]');
  await tab.click("#row-next");
  await sees(tab, "#story-facts", "40 × 60 · 10 fps · 2 frames");
  await eventually(() => tab.$eval("canvas#picture", ({ width, height }) => width / height === 40 / 60));

  const { id, name, frameCount } = await render();
  const { width, height } = await get(`jobs/${id}/details`);
  assert.deepEqual([name, frameCount, width, height], ["project-row-2-40x60", 2, 40, 60]);
});

test("Render refuses a field that is not of its type, whether the page or the story finds that", async () => {
  const jobs = await get("jobs");
  await type("seats", "12 or so");
  await tab.click("#render-button");
  await sees(tab, "#render-error", '"seats". Write a number');
  assert.equal(await valueOf("seats"), "12 or so");

  await type("seats", "4");
  await type("ink", "reddish");
  await tab.click("#render-button");
  await sees(tab, "#render-error", '"ink" must be a CSS colour');
  await sees(tab, ".fault", "reddish");
  assert.deepEqual((await get("jobs")).jobs.length, jobs.jobs.length);
});

test("a number may lack a digit beside its point", async () => {
  await type("price", ".75");
  await sees(tab, ".marker", "0.75|");
  await type("price", "8.");
  await eventually(async () => (await texts(tab, ".marker"))[0].startsWith("8|"));
  assert.deepEqual([await valueOf("price"), await texts(tab, ".fault")], ["8.", []]);
});

test("Render queues one job after a double click, and after an answer that was lost", async () => {
  const { total } = await get("jobs");
  await loseNextAnswer(tab);
  await tab.click("#render-button", { count: 2 });
  await sees(tab, "#render-error", "does not answer");
  await render();
  assert.equal((await get("jobs")).total, total + 1);
});

test("two tabs follow each other, even in a field that has the focus", async () => {
  await type("seats", "4");
  await sees(tab, "#story-facts", "4 frames");
  const other = await place.open(url);
  await other.waitForSelector(field("seats"));
  await type("seats", "7", other);
  await eventually(async () => (await valueOf("seats")) === "7");
});

test("Render has this tab's values, even if it has not heard of another's", async () => {
  await breakRequests(tab, "preview?after=");
  await type("seats", "4");
  await sees(tab, "#story-facts", "4 frames");
  await send("view", '{"variables": {"seats": 7}}');
  await eventually(async () => (await get("preview")).story.frameCount === 7);

  assert.equal(await valueOf("seats"), "4");
  assert.equal((await render()).frameCount, 4);
});

test("the route that sets only variables keeps the row, and the form follows it", async () => {
  await tab.click("#row-next");
  await turns(BLUE);
  assert.equal((await send("variables", '{"firstName": "Grace", "seats": 6}')).status, 204);
  await eventually(async () => (await valueOf("first-name")) === "Grace");
  await sees(tab, ".marker", "|Grace|");
  const job = await (await fetch(`${url}/api/preview/jobs`, { method: "POST" })).json();
  assert.deepEqual([job.name, job.frameCount], ["project-row-2-80x40", 6]);
});

test("a view that cannot be read, or does not fit, is refused", async () => {
  const answers = [
    await send("variables", '{"a": 1, "a": 2}'),
    await send("view", '{"variables": {"a": "\\ud800"}}'),
    await send("view/jobs", '{"row": 9}', "POST"),
    await send("view/jobs", '{"size": "1x1"}', "POST"),
  ];
  assert.deepEqual(
    answers.map((answer) => answer.status),
    [400, 400, 409, 409],
  );
});

test("after a restart, Render refuses until the page has caught up, and then has the form's values", async () => {
  await tab.click("#row-next");
  await turns(BLUE);
  await type("seats", "5");
  await sees(tab, "#story-facts", "· 5 frames");
  const mend = await breakRequests(tab, "preview?after=");
  await place.restart(url, [...SERVE, "--var", "price=9.90"]);
  await tab.click("#render-button");
  await sees(tab, "#render-error", "has been restarted");

  await mend();
  await eventually(async () => (await valueOf("price")) === "9.90");
  await eventually(async () => (await get("preview")).story.frameCount === 5);
  const { name, frameCount } = await render();
  assert.deepEqual([name, frameCount], ["project-row-2-80x40", 5]);
});
