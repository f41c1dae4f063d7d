// Uses the client that openapi-generator makes with typescript-fetch. Its arguments are examples, as bounds/asian.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import * as mot from "../../target/generated/typescript";

const configuration = new mot.Configuration({ basePath: process.env.MOTQUANT_URL });
const bounds = new mot.BoundsApi(configuration);
const chains = new mot.ChainsApi(configuration);
const jobs = new mot.JobsApi(configuration);
const results = new mot.ResultsApi(configuration);
const prefer = "respond-async";

function straddle(...years: number[]): mot.BoundsRequest {
  return {
    marginals: years.map((expiry) => ({ type: "lognormal", forward: 100, volatility: 0.2, expiry })),
    payoff: "abs(y - x)",
  };
}

/** Waits for the job that an answer names. */
async function ended(answer: Promise<{ id?: string }>): Promise<mot.Job> {
  const { id } = await answer;
  assert.ok(id, "the 202 has no id");
  for (; ; await sleep(50)) {
    const job = await jobs.getJob({ id });
    if (job.finishedAt) {
      return job;
    }
  }
}

async function firstBound() {
  const boundsRequest = straddle(1, 2);
  const { id: none, lower } = await bounds.bounds({ boundsRequest });
  assert.ok(none === undefined && lower && lower.value > 7 && lower.value < 8);

  const { id } = await ended(bounds.bounds({ boundsRequest, prefer }));
  assert.equal((await results.getBoundsResult({ id })).lower?.value, lower.value);
  assert.equal((await jobs.getJobResult({ id })).lower.value, lower.value);
  assert.match(await jobs.getJobReport({ id }), /<html/);
}

async function uploads() {
  const file = [new File([readFileSync("examples/chains/sample.csv")], "sample.csv")];
  assert.equal((await chains.chains({ file, marginals: "true" })).underlying, "DEMO");
  const form = { file, payoff: "max(y - x, 0)", expiries: "2026-06-18,2026-12-18" };
  const { upper } = await results.getChainBoundsResult(await ended(chains.uploadChainBounds({ ...form, prefer })));
  assert.equal(upper?.value.toFixed(1), "357.5");
}

async function failure() {
  const job = await ended(bounds.bounds({ boundsRequest: straddle(2, 1), prefer }));
  assert.equal(job.error?.code, "not-in-convex-order");
  await assert.rejects(results.getBoundsResult(job), (error: mot.ResponseError) => error.response.status === 422);
}

/** For each kind: runs a request through the client's types as a job, and gives the job and its result as JSON. */
const KINDS: Record<string, (json: unknown) => Promise<[mot.Job, unknown]>> = {
  async bounds(json) {
    const job = await ended(bounds.bounds({ boundsRequest: mot.BoundsRequestFromJSON(json), prefer }));
    return [job, mot.BoundsResponseToJSON(await results.getBoundsResult(job))];
  },
  async studies(json) {
    const job = await ended(bounds.studies({ studyRequest: mot.StudyRequestFromJSON(json), prefer }));
    return [job, mot.StudyResponseToJSON(await results.getStudiesResult(job))];
  },
  async "chains-bounds"(json) {
    const job = await ended(chains.chainBounds({ chainBoundsRequest: mot.ChainBoundsRequestFromJSON(json), prefer }));
    return [job, mot.ChainBoundsResponseToJSON(await results.getChainBoundsResult(job))];
  },
  async quantisations(json) {
    const quantisationRequest = mot.QuantisationRequestFromJSON(json);
    const job = await ended(new mot.QuantisationsApi(configuration).quantisations({ quantisationRequest, prefer }));
    return [job, mot.QuantisationResponseToJSON(await results.getQuantisationsResult(job))];
  },
  async "convex-order"(json) {
    const convexOrderRequest = mot.ConvexOrderRequestFromJSON(json);
    const job = await ended(new mot.ConvexOrderApi(configuration).convexOrder({ convexOrderRequest, prefer }));
    return [job, mot.ConvexOrderResponseToJSON(await results.getConvexOrderResult(job))];
  },
};

async function readsWhole(example: string) {
  const [job, typed] = await KINDS[example.split("/")[0]](JSON.parse(readFileSync(`examples/${example}.json`, "utf8")));
  const withoutNulls = (value: unknown) => JSON.parse(JSON.stringify(value, (_, member) => member ?? undefined));
  assert.deepEqual(withoutNulls(typed), withoutNulls(await jobs.getJobResult(job)), example);
}

async function main() {
  await firstBound();
  await uploads();
  await failure();
  for (const example of process.argv.slice(2)) {
    await readsWhole(example);
  }
  console.log("The generated TypeScript client works.");
}

void main();
