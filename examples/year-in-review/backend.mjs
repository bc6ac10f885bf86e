// A backend that has a farm make each customer's video from the template "review". It needs Node.js 18 or later.
//
//   POST /videos/ada    orders the video
//   GET  /videos/ada    redirects to it, or answers 503 while it is being made
//   POST /farm-events   is where the farm says that a job has ended
import { createHmac, timingSafeEqual } from "node:crypto";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

const { FRAMEFARM_API_KEY: apiKey, FRAMEFARM_WEBHOOK_SECRET: webhookSecret } = process.env;
const { FRAMEFARM_FARM: farm = "http://127.0.0.1:5080", PORT: port = "3000" } = process.env;
const ownUrl = `http://127.0.0.1:${port}`;
if (!apiKey || !webhookSecret) {
  console.error("Set FRAMEFARM_API_KEY and FRAMEFARM_WEBHOOK_SECRET to the values that the farm has.");
  process.exit(2);
}

// These two stand in for your database. A customer's fields are the story's inputs.
const customers = new Map([
  ["ada", { name: "Ada", spent: 1250, towns: ["Oslo", "Lima"] }],
  ["grace", { name: "Grace", spent: 8400, towns: ["Pune", "Quito", "Accra"], plan: "gold" }],
]);
const videos = new Map();

async function orderVideo(id, response) {
  // The job is named after the customer, so that the farm's message says whose it is.
  const query = new URLSearchParams({ format: "mp4", name: id, webhook: `${ownUrl}/farm-events` });
  const answer = await fetch(`${farm}/api/templates/review/jobs?${query}`, {
    method: "POST",
    headers: { Authorization: `Bearer ${apiKey}`, "Content-Type": "application/json" },
    body: JSON.stringify({ vars: customers.get(id) }),
  });
  const body = await answer.json();
  if (!answer.ok) {
    throw new Error(`The farm answered ${answer.status}: ${body.detail}`);
  }

  response.writeHead(202).end(`Ordered as job ${body.id}\n`);
}

function showVideo(id, response) {
  const job = videos.get(id);
  if (!job) {
    response.writeHead(503, { "Retry-After": "1" }).end("The video has not been made yet.\n");
  } else if (job.state === "succeeded") {
    response.writeHead(302, { Location: job.outputUrl }).end();
  } else {
    response.writeHead(410).end("The video could not be made. Order it again.\n");
  }
}

// Anyone can post to the backend, so it believes only a message that is signed and at most five minutes old.
function isFromFarm(headers, body) {
  const { "webhook-id": id, "webhook-timestamp": seconds, "webhook-signature": signatures = "" } = headers;
  const digest = createHmac("sha256", webhookSecret).update(`${id}.${seconds}.${body}`).digest("base64");
  const expected = Buffer.from(`v1,${digest}`);
  const isSigned = signatures
    .split(" ")
    .map((signature) => Buffer.from(signature))
    .some((signature) => signature.length === expected.length && timingSafeEqual(signature, expected));
  return isSigned && Math.abs(Date.now() / 1000 - Number(seconds)) <= 300;
}

async function receiveEvent(request, response) {
  const body = await text(request);
  if (!isFromFarm(request.headers, body)) {
    response.writeHead(401).end();
    return;
  }

  // This is where you would send the customer an email.
  const job = JSON.parse(body);
  videos.set(job.name, job);
  console.log(`The job for ${job.name} has ${job.state}: ${job.outputUrl ?? job.error ?? "it has no video"}`);
  response.writeHead(204).end();
}

async function route(request, response) {
  const id = request.url.match(/^\/videos\/(\w+)$/)?.[1];
  if (request.method === "POST" && request.url === "/farm-events") {
    await receiveEvent(request, response);
  } else if (!customers.has(id)) {
    response.writeHead(404).end("There is no such customer.\n");
  } else if (request.method === "POST") {
    await orderVideo(id, response);
  } else {
    showVideo(id, response);
  }
}

createServer((request, response) =>
  route(request, response).catch((error) => {
    console.error(error);
    response.writeHead(502).end(`${error.message}\n`);
  }),
).listen(Number(port), "127.0.0.1", () => console.log(`The backend is listening on ${ownUrl}`));
