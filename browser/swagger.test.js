import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { after, afterEach, test } from "node:test";
import { example, launch, output, SAMPLE, SERVICE, until, watch } from "./support.js";

const browser = await launch();
after(() => browser.close());

const { page, faults } = await watch(browser, (url) => url.startsWith(`${SERVICE}/`));
afterEach(() => assert.deepEqual(faults.splice(0), []));
await page.goto(SERVICE);
await page.waitForSelector(".opblock");

/** Opens a route's panel, and closes any other. */
async function open(route) {
  for (const control of await page.locator(".opblock.is-open .opblock-summary-control").all()) {
    await control.click();
  }
  const panel = page.locator(`.opblock:has([data-path="${route}"])`);
  await panel.locator(".opblock-summary-control").click();
  await panel.locator(".execute").waitFor();
  return panel;
}

/** Presses Execute, and gives the reply once the page shows its status. */
async function execute(panel, status) {
  const [reply] = await Promise.all([page.waitForResponse("**/v1/**"), panel.locator(".execute").click()]);
  assert.equal(reply.status(), status, await reply.text());
  await panel.locator(".live-responses-table .response-col_status", { hasText: String(status) }).waitFor();
  return reply;
}

const shown = async (panel) =>
  JSON.parse(await panel.locator(".live-responses-table .highlight-code pre").textContent());

test("the first page welcomes, and starts with bounds", async () => {
  assert.match(await page.textContent(".info"), /A first bound/);
  assert.equal(await page.locator(".opblock-summary-path").first().getAttribute("data-path"), "/v1/bounds");
  await page.screenshot({ path: output("swagger.png"), fullPage: true });
});

for (const route of ["bounds", "studies", "chains/bounds", "quantisations", "convex-order"]) {
  test(`/v1/${route} offers its examples and its errors, and the first example runs`, async () => {
    const panel = await open(`/v1/${route}`);
    const folder = route.replace("/", "-");
    const names = await panel.locator(".examples-select option").evaluateAll((all) => all.map((each) => each.value));
    const files = readdirSync(new URL(`../examples/${folder}`, import.meta.url));
    assert.deepEqual(names.map((name) => `${name}.json`).sort(), files.sort());
    for (const status of [400, 422, 429]) {
      assert.match(await panel.locator(`[data-code="${status}"] pre`).textContent(), new RegExp(`"status": ${status}`));
    }
    const reply = await execute(panel, 200);
    assert.deepEqual(reply.request().postDataJSON(), example(`${folder}/${names[0]}`));
  });
}

test("the paper's first example gives its value, and a job of it gives a report", async () => {
  const panel = await open("/v1/bounds");
  await panel.locator(".examples-select select").selectOption("paper-example-1");
  await panel.locator("textarea", { hasText: "left-curtain" }).waitFor();
  await execute(panel, 200);
  await panel.locator(".live-responses-table", { hasText: "1.00000793" }).waitFor();
  await panel.screenshot({ path: output("swagger-bounds.png") });

  await panel.locator('[data-param-name="Prefer"] select').selectOption("respond-async");
  await execute(panel, 202);
  const { id } = await shown(panel);
  await until(`${SERVICE}/v1/jobs/${id}`);
  const report = await open("/v1/jobs/{id}/report");
  await report.locator('[data-param-name="id"] input').fill(id);
  await report.locator(`input[value="${id}"]`).waitFor();
  await execute(report, 200);
  const [download] = await Promise.all([page.waitForEvent("download"), report.locator("a[download]").click()]);
  assert.equal(download.suggestedFilename(), `motquant-${id}.html`);
  assert.match(readFileSync(await download.path(), "utf8"), /1\.00000793/);
});

test("the sample chain can be downloaded, picked and read", async () => {
  const panel = await open("/v1/chains");
  const link = await panel.getByRole("link", { name: "this sample" }).getAttribute("href");
  assert.equal(await (await fetch(new URL(link, SERVICE))).text(), readFileSync(SAMPLE, "utf8"));
  await panel.locator('input[type="file"]').setInputFiles(SAMPLE);
  await execute(panel, 200);
  assert.equal((await shown(panel)).underlying, "DEMO");
});

test("a picked chain gives bounds", async () => {
  const panel = await open("/v1/chains/bounds");
  await panel.getByLabel("Request content type").selectOption("multipart/form-data");
  await panel.locator('input[type="file"]').setInputFiles(SAMPLE);
  await panel.locator('[data-property-name="expiries"] input[type="text"]').fill("2026-06-18,2026-12-18");
  await panel.screenshot({ path: output("swagger-form.png") });
  await execute(panel, 200);
  const { lower, upper } = await shown(panel);
  assert.ok(lower.value > 0 && lower.value < upper.value);
});
