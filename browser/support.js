import assert from "node:assert/strict";
import { mkdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const SERVICE = process.env.MOTQUANT_URL;
export const PATIENCE = 120_000;

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const SAMPLE = inRepository("examples/chains/sample.csv");

/** A path for a screenshot or a saved page. */
export function output(name) {
  mkdirSync(inRepository("target/browser"), { recursive: true });
  return inRepository(`target/browser/${name}`);
}

export function example(name, changes = {}) {
  return { ...JSON.parse(readFileSync(inRepository(`examples/${name}.json`), "utf8")), ...changes };
}

export function launch() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-background-networking", "--disable-component-update", "--disable-gpu", "--no-proxy-server"],
  });
}

/** A page, and all that goes wrong on it. A request for an address that is not allowed is noted, and never sent. */
export async function watch(browser, allowed) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 } });
  page.setDefaultTimeout(PATIENCE);
  const faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => faults.push(`script: ${error.stack}`));
  page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  await page.route(
    (url) => !allowed(url.href),
    (route) => faults.push(`request: ${route.request().url()}`) && route.abort(),
  );
  return { page, faults };
}

/** Starts a job from an object or a form, and gives its address. */
export async function submit(route, request) {
  const form = request instanceof FormData;
  const reply = await fetch(`${SERVICE}/v1/${route}`, {
    method: "POST",
    headers: { Prefer: "respond-async", ...(form ? {} : { "Content-Type": "application/json" }) },
    body: form ? request : JSON.stringify(request),
  });
  assert.equal(reply.status, 202, await reply.text());
  return SERVICE + reply.headers.get("Location");
}

export async function until(address, condition = (job) => job.finishedAt) {
  for (const end = Date.now() + PATIENCE; Date.now() < end; await sleep(50)) {
    const job = await (await fetch(address)).json();
    if (condition(job)) {
      return job;
    }
  }
  assert.fail(`${address} took too long`);
}
