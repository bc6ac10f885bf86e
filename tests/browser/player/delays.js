import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { eventually, intercept, sees, texts } from "../harness.js";
import { hears, open, page, place, played, quest } from "./players.js";

/** @import { AddressInfo } from "node:net" */
/** @import { Page } from "puppeteer-core" */

test("sound that the browser holds back starts with the first click, and its button turns it off", async () => {
  // Every call that a test makes in a page counts as a gesture, so the browser's rule is played here.
  const forbidSound = async (/** @type {Page} */ tab) => {
    await tab.evaluateOnNewDocument(() => {
      let hasClicked = false;
      addEventListener("click", () => (hasClicked = true), { capture: true });
      const { play } = HTMLMediaElement.prototype;
      HTMLMediaElement.prototype.play = function () {
        return this.muted || hasClicked
          ? play.call(this)
          : Promise.reject(new DOMException("", "NotAllowedError"));
      };
    });
  };
  for (const target of ["#screen", "#sound"]) {
    const tab = await open(quest, forbidSound);
    const isHeard = () => tab.$eval("video.shown", (video) => !video.muted && !video.paused);
    await tab.waitForFunction(
      () => Reflect.get(document.querySelector(".shown[loop]") ?? {}, "paused") === false,
    );
    await tab.waitForSelector("#sound.blocked[aria-pressed=false]", { visible: true });
    assert.equal(await isHeard(), false);
    await tab.click(target);
    assert.equal(await isHeard(), true);

    await tab.keyboard.press("m");
    await tab.keyboard.press("2");
    await tab.waitForFunction(() => document.body.dataset.events?.includes("afterAnimation home"));
    assert.equal(await tab.$eval("video.shown", (video) => video.muted), true);
  }
});

test("a clip that fails is fetched again, with a sign of loading until it plays", async () => {
  let isDown = true;
  const tab = await open(quest, (own) =>
    intercept(own, (request) => isDown && request.url().includes("/2-main") && request.abort()),
  );
  await hears(tab, ...played("gate"));
  await tab.keyboard.press("1");
  await hears(tab, "afterDestroy gate forward", ...played("path").slice(0, 2));
  await sees(tab, "#fault", "Trying again");
  await sees(tab, "#loading", "Loading");

  isDown = false;
  await hears(tab, "afterAnimation path forward", "afterDestroy path forward", ...played("home"));
  assert.deepEqual(await texts(tab, "#loading, #fault"), []);
});

test("a clip whose request is never answered is fetched again", async (context) => {
  let hasHung = false;
  const site = createServer((request, response) => {
    if (request.url?.includes("/2-main") && !hasHung) {
      hasHung = true;
    } else {
      response.end(request.url?.includes("quest") ? readFileSync(place.pathOf(request.url)) : "");
    }
  }).listen(0, "127.0.0.1");
  context.after(() => site.close().closeAllConnections());
  await once(site, "listening");

  const tab = await open(`http://127.0.0.1:${/** @type {AddressInfo} */ (site.address()).port}/quest.html`);
  await hears(tab, ...played("gate"));
  await eventually(() => hasHung);

  // The player waits a long while for a clip, so the test ends that wait itself.
  await tab.evaluate(() => {
    const real = setInterval;
    Object.assign(window, {
      setInterval: (/** @type {() => void} */ tick, /** @type {number} */ pause) => {
        Object.assign(window, { tick });
        return real(tick, pause);
      },
    });
  });
  await tab.keyboard.press("1");
  await hears(tab, "afterDestroy gate forward", ...played("path").slice(0, 2));
  await sees(tab, "#loading", "Loading");
  await tab.evaluate("tick()");
  await hears(tab, "afterAnimation path forward", "afterDestroy path forward", ...played("home"));
});

test("a browser that plays nothing unasked, or nothing out of sight, only delays the story", async () => {
  const refuse = (/** @type {string} */ reason) => (/** @type {Page} */ tab) =>
    tab.evaluateOnNewDocument((name) => {
      let isAllowed = false;
      const allow = () => (isAllowed = true);
      addEventListener("click", allow, { capture: true });
      document.addEventListener("visibilitychange", allow);
      Object.defineProperty(document, "hidden", { get: () => name === "AbortError" && !isAllowed });
      const { play } = HTMLMediaElement.prototype;
      HTMLMediaElement.prototype.play = function () {
        this.dataset.asked = "";
        return isAllowed ? play.call(this) : Promise.reject(new DOMException("Not now", name));
      };
    }, reason);

  const saving = await open(page, refuse("NotAllowedError"));
  await saving.locator("#play").click();
  await hears(saving, ...played("ask"));
  assert.deepEqual(await texts(saving, "#play, #fault"), []);

  const away = await open(page, refuse("AbortError"));
  await away.waitForSelector("video[data-asked]");
  await away.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await hears(away, ...played("ask"));
});

test("a player without its clips says so", async () => {
  cpSync(place.pathOf("out/my #1.html"), place.pathOf("alone.html"));
  await sees(
    await open(pathToFileURL(place.pathOf("alone.html")).href),
    "#fault",
    "Keep the clips' folder beside this page",
  );
});
