import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { copyFileSync, symlinkSync } from "node:fs";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { Workplace } from "./harness.js";

const KEY = "open sesame";

const place = new Workplace();
let url = "";

before(async () => (url = await place.serve([], { FRAMEFARM_API_KEY: KEY })));
after(() => place.close());

/** @param {string} path From this folder. */
function ownPath(path) {
  return fileURLToPath(new URL(path, import.meta.url));
}

/** @param {string[]} args */
async function node(...args) {
  await promisify(execFile)(process.execPath, args, { cwd: place.pathOf("."), timeout: 120_000 }).catch(
    (error) => assert.fail(`${error.stdout}${error.stderr}`),
  );
}

test("a client that is generated from the document compiles, and renders jobs and a batch", async () => {
  place.write("package.json", '{"type": "module"}');
  symlinkSync(ownPath("../../node_modules"), place.pathOf("node_modules"));
  copyFileSync(ownPath("generator/backend.ts"), place.pathOf("backend.ts"));

  await node(ownPath("generator/generate.js"), `${url}/openapi.json`, "api.ts");
  const options = "--strict --skipLibCheck --target es2023 --module nodenext --types node".split(" ");
  await node("node_modules/typescript/bin/tsc", ...options, "backend.ts");
  await node("backend.js", url, KEY);
});

test("each operation has an id and typed answers, and each reference leads to a schema", async () => {
  const text = await (await fetch(`${url}/openapi.json`)).text();
  const { paths, components } = JSON.parse(text);

  const operations = Object.values(paths).flatMap(Object.values);
  assert.equal(new Set(operations.map((one) => one.operationId ?? assert.fail())).size, operations.length);
  for (const { operationId, responses } of operations) {
    for (const [status, { content }] of Object.entries(responses)) {
      const bodies = Object.values(content ?? {});
      assert.ok(status === "204" || (bodies.length > 0 && bodies.every((body) => body.schema)), operationId);
    }
  }

  for (const [, name] of text.matchAll(/#\/components\/schemas\/(\w+)/g)) {
    assert.ok(name in components.schemas, name);
  }
  assert.equal(components.schemas.VariableType.type, "string");
  assert.ok(!components.schemas.VariableType.enum.includes(null));
});
