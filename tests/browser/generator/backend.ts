// A backend that knows the farm only by the types that are generated from its OpenAPI document.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import createClient from "openapi-fetch";
import type { components, paths } from "./api.js";

type Schemas = components["schemas"];

const STORY = `
width: 32
height: 18
fps: 1
inputs: {spent: {type: number}, avatar: {type: image}}
vars: {spent: 1, avatar: ""}
scenes: [{html: '{{#avatar}}<img src="{{avatar}}">{{/avatar}}{{spent}}', duration: 1s}]
`;
const AVATAR = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="9"/></svg>';

const [baseUrl, key] = process.argv.slice(2);
const farm = createClient<paths>({ baseUrl, headers: { Authorization: `Bearer ${key}` } });
const path = { name: "card" };

function asFile(type: string, text: string) {
  return {
    body: new Blob([text]),
    bodySerializer: (body: unknown) => body,
    headers: { "Content-Type": type },
  };
}

function asForm(parts: object = {}) {
  const form = new FormData();
  Object.entries(parts).forEach(([name, value]) => form.append(name, value));
  return form;
}

async function dataOf<T>(request: Promise<{ data?: T; error?: Schemas["ProblemDetails"] }>) {
  const { data, error } = await request;
  return data ?? assert.fail(error?.detail ?? "There is no answer.");
}

async function untilEnded<T extends { state: Schemas["JobState"] }>(ask: () => Promise<{ data?: T }>) {
  for (;;) {
    const status = await dataOf(ask());
    if (status.state !== "queued" && status.state !== "running") {
      return status;
    }
    await sleep(50);
  }
}

async function outputOf({ id }: Schemas["JobStatus"]) {
  const params = { path: { id } };
  const job = await untilEnded(() => farm.GET("/api/jobs/{id}", { params }));
  job.framesDone satisfies number;
  return Buffer.from(await dataOf(farm.GET("/api/jobs/{id}/output", { params, parseAs: "arrayBuffer" })));
}

const template = await dataOf(
  farm.PUT("/api/templates/{name}", { params: { path }, ...asFile("application/yaml", STORY) }),
);
assert.deepEqual(
  template.variables.map((variable) => [variable.name, variable.type]),
  [
    ["spent", "number"],
    ["avatar", "image"],
  ],
);

const JOBS = "/api/templates/{name}/jobs";
const params = { path, query: { format: "gif" } } as const;
const plain = await outputOf(await dataOf(farm.POST(JOBS, { params, body: { vars: { spent: 7 } } })));
assert.equal(plain.toString("ascii", 0, 3), "GIF");

const form = { vars: JSON.stringify({ spent: 7 }), avatar: new File([AVATAR], "ada.svg") };
const pictured = await outputOf(
  await dataOf(farm.POST(JOBS, { params, body: form, bodySerializer: asForm })),
);
assert.notDeepEqual(pictured, plain);

const wrong = await farm.POST(JOBS, { params, body: { vars: { spent: "lots" } } });
assert.equal(wrong.error?.status, 422);

// @ts-expect-error The formats are an enumeration.
const unknown = await farm.POST(JOBS, { params: { path, query: { format: "avi" } } });
assert.equal(unknown.response.status, 400);

const { id } = await dataOf(
  farm.POST("/api/templates/{name}/batches", { params, ...asFile("text/csv", "spent\n7\nlots\n") }),
);
const batch = await untilEnded(() => farm.GET("/api/batches/{id}", { params: { path: { id } } }));
assert.deepEqual([batch.succeeded, batch.failedRows[0].row], [1, 2]);

const rows = await dataOf(farm.GET("/api/jobs", { params: { query: { batch: id } } }));
assert.equal(rows.total satisfies number, 2);

const zip = await dataOf(
  farm.GET("/api/batches/{id}/output", { params: { path: { id } }, parseAs: "arrayBuffer" }),
);
assert.ok(Buffer.from(zip).includes(plain));
