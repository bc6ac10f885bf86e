import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { startBrowser } from "../../scripts/chromium/browser.js";

/** @import { ChildProcess } from "node:child_process" */
/** @import { Browser, HTTPRequest, Page } from "puppeteer-core" */

const BUILD = `../../artifacts/bin/FrameFarm.Cli/${process.env.CONFIGURATION ?? "release"}/FrameFarm.Cli.dll`;
const COMMAND = process.env.COMMAND_UNDER_TEST ?? fileURLToPath(new URL(BUILD, import.meta.url));

/** It only keeps a broken test from hanging. */
const PATIENCE = 120_000;

/** A user's folder and browser, with the real command. */
export class Workplace {
  #folder = mkdtempSync(path.join(tmpdir(), "framefarm-browser-"));
  /** @type {ChildProcess[]} */
  #servers = [];
  /** @type {Map<string, ChildProcess>} */
  #byUrl = new Map();
  /** @type {Promise<Browser> | undefined} */
  #browser;
  /** @type {string[]} What went wrong in any tab: uncaught errors, and breaches of the content security policy. */
  #faults = [];

  /** @param {string} name */
  pathOf(name) {
    return path.join(this.#folder, name);
  }

  /**
   * @param {string} name
   * @param {string} content
   */
  write(name, content) {
    mkdirSync(path.dirname(this.pathOf(name)), { recursive: true });
    writeFileSync(this.pathOf(name), content);
    return this.pathOf(name);
  }

  /** @param {string[]} args */
  run(...args) {
    return promisify(execFile)("dotnet", [COMMAND, ...args], this.#options({}));
  }

  /**
   * Starts a server on a free port, and gives its URL.
   * @param {string[]} args
   * @param {Record<string, string>} [variables]
   */
  async serve(args, variables = {}, address = "http://127.0.0.1:0") {
    const own = ["--urls", address, "--data-dir", `data${this.#servers.length}`];
    const server = spawn("dotnet", [COMMAND, "serve", ...args, ...own], this.#options(variables));
    this.#servers.push(server);
    let log = "";
    server.stderr.on("data", (text) => (log += text));
    await eventually(() => server.exitCode !== null || log.includes("listening on"));
    const url = log.match(/listening on (\S+)/)?.[1] ?? assert.fail(log);
    this.#byUrl.set(url, server);
    return url;
  }

  /**
   * Ends a server, and starts another at its URL.
   * @param {string} url
   * @param {string[]} args
   */
  async restart(url, args) {
    const server = this.#byUrl.get(url) ?? assert.fail(`No server has ${url}.`);
    server.kill();
    await once(server, "exit");
    await this.serve(args, {}, url);
  }

  /** @param {string} url */
  async open(url) {
    const browser = await (this.#browser ??= startBrowser());
    const context = await browser.createBrowserContext({
      downloadBehavior: { policy: "allow", downloadPath: this.pathOf("downloads") },
    });
    const tab = await context.newPage();
    tab.setDefaultTimeout(PATIENCE);
    tab.on("pageerror", (error) => this.#faults.push(String(error)));
    tab.on(
      "console",
      (message) =>
        /Content.Security.Policy|Trusted/i.test(message.text()) && this.#faults.push(message.text()),
    );
    await tab.setViewport({ width: 1280, height: 800 });
    await tab.goto(url);
    return tab;
  }

  /** @param {string} name */
  async downloaded(name) {
    await eventually(() => existsSync(this.pathOf(`downloads/${name}`)));
    return readFileSync(this.pathOf(`downloads/${name}`));
  }

  /** Closes the tabs, and fails if any of them had a fault. */
  async closeTabs() {
    const browser = await this.#browser;
    await Promise.all(
      browser
        ?.browserContexts()
        .filter((context) => context.id)
        .map((context) => context.close()) ?? [],
    );
    assert.deepEqual(this.#faults.splice(0), []);
  }

  async close() {
    await (await this.#browser)?.close();
    await Promise.all(
      this.#servers.map((server) => server.exitCode ?? (server.kill(), once(server, "exit"))),
    );
    rmSync(this.#folder, { recursive: true });
  }

  /** @param {Record<string, string>} variables */
  #options(variables) {
    const inherited = Object.entries(process.env).filter(([name]) => !/^(FRAMEFARM|AWS|OTEL)_/.test(name));
    return {
      cwd: this.#folder,
      env: { ...Object.fromEntries(inherited), XDG_CACHE_HOME: this.pathOf("cache"), ...variables },
    };
  }
}

/** @param {() => unknown} condition */
export async function eventually(condition) {
  for (const deadline = Date.now() + PATIENCE; !(await condition()); await sleep(50)) {
    assert.ok(Date.now() < deadline, `It never came about: ${condition}`);
  }
}

/**
 * The texts of those matching elements that can be seen.
 * @param {Page} tab
 * @param {string} selector
 */
export function texts(tab, selector) {
  // One step finds and reads them. With $$eval the page could replace them in between, and none would be seen.
  return tab.evaluate((wanted) => {
    const all = [...document.querySelectorAll(wanted)];
    return all.filter((element) => element.checkVisibility()).map((element) => element.textContent);
  }, selector);
}

/**
 * Waits until an element shows a text.
 * @param {Page} tab
 * @param {string} selector
 * @param {string} text
 */
export async function sees(tab, selector, text) {
  await eventually(async () => (await texts(tab, selector)).some((shown) => shown.includes(text))).catch(
    async () =>
      assert.fail(
        `${selector} does not show "${text}". The page says:\n${await tab.evaluate(() => document.body.innerText)}`,
      ),
  );
}

/**
 * The red, green, blue and alpha of a pixel of a canvas or a video.
 * @param {Page} tab
 * @param {string} selector
 */
export function pixel(tab, selector, x = 5, y = 5) {
  return tab.$eval(
    selector,
    (source, left, top) => {
      const context = new OffscreenCanvas(1, 1).getContext("2d");
      context?.drawImage(/** @type {HTMLCanvasElement} */ (source), -left, -top);
      return [...(context?.getImageData(0, 0, 1, 1).data ?? [])];
    },
    x,
    y,
  );
}

/**
 * Lets a function answer, fail or hold a tab's requests. Those for which it gives false go on as usual.
 * @param {Page} tab
 * @param {(request: HTTPRequest) => unknown} handle
 */
export async function intercept(tab, handle) {
  await tab.setRequestInterception(true);
  tab.on("request", (request) => handle(request) === false && request.continue());
}

/**
 * Lets the tab's next POST reach the server, and loses its answer.
 * @param {Page} tab
 */
export function loseNextAnswer(tab) {
  return tab.evaluate(() => {
    const real = fetch;
    window.fetch = async (url, options) => {
      const response = await real(url, options);
      if (options?.method !== "POST") {
        return response;
      }

      window.fetch = real;
      throw new TypeError("Failed to fetch");
    };
  });
}
