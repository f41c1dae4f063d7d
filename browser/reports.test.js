import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { example, launch, output, SAMPLE, submit, until, watch } from "./support.js";

const include = ["measures", "plan", "hedge"];
const HOSTILE = "</script><img src=x onerror=alert(1)><!--'&amp;{a|b}";

const browser = await launch();
after(() => browser.close());

function upload(name, text, fields) {
  const form = new FormData();
  form.append("file", new Blob([text]), name);
  for (const [field, value] of Object.entries(fields)) {
    form.append(field, value);
  }
  return form;
}

/** Opens a job's report as a validator would: from a file, with leave to load nothing else. */
async function mailed(name, route, request, status = "succeeded") {
  const address = await submit(route, request);
  const job = await until(address);
  assert.equal(job.status, status, JSON.stringify(job.error));
  writeFileSync(output(`${name}.html`), await (await fetch(`${address}/report`)).text());
  const file = pathToFileURL(output(`${name}.html`)).href;
  const { page, faults } = await watch(browser, (url) => url === file);
  await page.goto(file);
  await page.screenshot({ path: output(`${name}.png`), fullPage: true });
  return { page, faults };
}

/** The titles of the figures whose data can be seen: hiding their series changes the picture. */
function drawn(page) {
  return page.$$eval("figure", (figures) =>
    figures.map((figure) => {
      const chart = window.echarts.getInstanceByDom(figure.querySelector(".chart"));
      const canvas = figure.querySelector("canvas");
      const pixels = () =>
        new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
      const before = pixels();
      for (const series of chart.getModel().getSeries()) {
        chart.getViewOfSeriesModel(series).group.traverse((shape) => shape.hide());
      }
      chart.getZr().refreshImmediately();
      const changed = pixels().filter((pixel, i) => pixel !== before[i]).length;
      return changed > 100 ? figure.querySelector("h3").textContent : "BLANK";
    }),
  );
}

/** Shows the tooltip of a point on each chart, and gives their texts. */
function tooltips(page) {
  return page.$$eval(".chart", (charts) =>
    charts.map((chart) => {
      const drawing = window.echarts.getInstanceByDom(chart);
      drawing.dispatchAction({ type: "showTip", seriesIndex: drawing.getOption().series.length - 1, dataIndex: 0 });
      return chart.querySelector(".tooltip")?.textContent ?? "";
    }),
  );
}

const sample = readFileSync(SAMPLE, "utf8");
const CASES = {
  "two-dates": [
    "bounds",
    example("bounds/paper-example-1", { include, bound: "both" }),
    ["Lower plan", "Upper hedge: delta"],
  ],
  "nothing-included": ["bounds", example("bounds/a-first-bound"), ["Range", "Densities"]],
  bracket: ["bounds", example("bounds/bracket", { include: [...include, "bracket"] }), ["Range", "Upper plan"]],
  "two-assets": ["bounds", example("bounds/paper-example-3", { include }), ["Lower plan: projection"]],
  "one-date": ["bounds", example("bounds/spread", { include, cells: 20 }), ["Upper plan: assets 1 and 2"]],
  "four-dates": ["bounds", example("bounds/asian", { include, cells: 8 }), ["Lower plan, date 3 to 4"]],
  study: [
    "studies",
    example("studies/paper-example-1", { levels: [5, 10, 20, 40, 80], include: ["bracket"] }),
    ["Lower bound", "Lower bound: rate"],
  ],
  quantisation: ["quantisations", example("quantisations/bass-between-smiles"), ["Quantised coupling"]],
  "out-of-order": ["convex-order", example("convex-order/calendar-arbitrage"), ["Calendar spreads", "Date 2"]],
  "in-order": ["convex-order", example("convex-order/three-points"), ["Plan"]],
  chain: ["chains", upload("sample.csv", sample, { marginals: "true" }), ["2026-06-18 DEMO"]],
  trades: [
    "chains/bounds",
    upload("sample.csv", sample, { expiries: "2026-06-18,2026-12-18", payoff: "max(y - x, 0)" }),
    ["2026-12-18 DEMO", "Upper portfolio: options", "Lower portfolio: delta"],
  ],
};

for (const [name, [route, request, expected]] of Object.entries(CASES)) {
  test(`the report "${name}" draws its charts`, async () => {
    const { page, faults } = await mailed(name, route, request);
    for (const text of await tooltips(page)) {
      assert.match(text, /\d/);
    }
    const titles = await drawn(page);
    assert.ok(!titles.includes("BLANK") && expected.every((title) => titles.includes(title)), titles.join("; "));
    assert.deepEqual(faults, []);
    await page.close();
  });
}

test("a report fits on paper and on a phone", async () => {
  const { page, faults } = await mailed("printed", "chains/bounds", example("chains-bounds/forward-start"));
  assert.match(await page.evaluate(() => window.echarts.version), /^6\./);
  const overflows = () => document.documentElement.scrollWidth > innerWidth;
  await page.pdf({ path: output("printed.pdf"), format: "A4" });
  await page.setViewportSize({ width: 390, height: 800 });
  assert.equal(await page.evaluate(overflows), false);
  await page.emulateMedia({ media: "print" });
  await page.setViewportSize({ width: 688, height: 800 });
  assert.equal(await page.evaluate(overflows), false);
  assert.deepEqual(faults, []);
});

test("users' text stays text", async () => {
  const quotes = example("chains-bounds/digital-with-a-stale-quote", { payoff: "(0<x)*(x>5000)" });
  quotes.expiries[0].root = HOSTILE;
  const name = HOSTILE.replace("/", "");
  const rows = `${sample}DEMO,2026-01-30,2026-03-20,call,<b>9</b>,1,2\n`;
  const reports = [
    [await mailed("hostile-root", "chains/bounds", quotes), [HOSTILE, quotes.payoff]],
    [await mailed("hostile-file", "chains", upload(name, rows, {})), [name, "<b>9</b>"]],
    [await mailed("hostile-failure", "chains", upload(name, HOSTILE, {}), "failed"), [name, "No result"]],
  ];
  for (const [{ page, faults }, texts] of reports) {
    await tooltips(page);
    const shown = await page.textContent("main");
    for (const text of texts) {
      assert.ok(shown.includes(text), `${text} is not shown`);
    }
    assert.equal(await page.locator("img, b, main script").count(), 0);
    assert.deepEqual(faults, []);
  }
});

test("a saved report runs no script but its own", async () => {
  const html = readFileSync(output("hostile-root.html"), "utf8");
  const { page, faults } = await watch(browser, () => false);
  await page.setContent(html.replace("</main>", "<script>document.title = 'ran'</script></main>"));
  assert.notEqual(await page.title(), "ran");
  assert.match(faults.join(), /Content Security Policy/);
});

test("a failed job says why", async () => {
  const { marginals } = example("convex-order/calendar-arbitrage");
  const { page, faults } = await mailed("failed", "bounds", { marginals, payoff: "abs(y - x)" }, "failed");
  assert.match(await page.textContent("#no-result"), /not-in-convex-order/);
  assert.deepEqual(faults, []);
});

test("a running job shows its progress, and reloads until it ends", async () => {
  const slow = example("studies/paper-example-1", { solver: "dense", levels: [5, 10, 500] });
  const address = await submit("studies", slow);
  const { page, faults } = await watch(browser, (url) => url === `${address}/report`);
  try {
    await until(address, (job) => job.progress.rows?.length === 2);
    await page.goto(`${address}/report`);
    await page.waitForSelector("body:has(.status.running):has(progress) #convergence canvas");
    await page.screenshot({ path: output("running.png"), fullPage: true });
  } finally {
    await fetch(address, { method: "DELETE" });
  }
  await page.waitForSelector("body:has(.status.cancelled) #convergence canvas");
  await page.screenshot({ path: output("cancelled.png"), fullPage: true });
  assert.deepEqual(faults, []);
});
