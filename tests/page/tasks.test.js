// The three tasks, and coming back to them.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import {
  CERAMICS,
  download,
  field,
  file,
  follow,
  inspect,
  press,
  print,
  RECIPES,
  sample,
  scenario,
  summary,
  tryCounts,
  typeColor,
  unfold,
  upload,
  withoutErrors,
} from "./harness.js";

/** 40 synthetic patients with three teeth each, under a header that says nothing. */
const PATIENTS = [
  "Nº;L;a;b",
  ...String(sample("clinic", 40))
    .trim()
    .split("\n")
    .slice(1)
    .flatMap((line) => {
      const [id, L, a, b] = line.split(",");
      return [-0.6, 0, 0.5].map((shift) => [id, (+L + shift).toFixed(2), a, (+b - shift).toFixed(2)].join(";"));
    }),
].join("\n");

scenario("each task has a sample that takes one click", {}, async (page) => {
  await inspect(page, "start");
  await press(page, "Try synthetic teeth and ceramics");
  assert.match(
    await summary(page),
    /^(\d+%)\s+With 10 tabs, expect .* \1 of new patients' teeth .*mixing error.*picking error of ΔE 3/s,
  );
  assert.equal(await page.locator("#report .guide li").count(), 10);
  const shown = await page.locator("main").innerText();
  const figures = new Set(shown.replace(/\(\d+% to \d+%\)/, "").match(/[\d.]+%/g));
  assert.ok(shown.split(/\s+/).length < 240 && figures.size === 1, shown);
  await inspect(page, "sample");
  await print(page, "sample");

  await follow(page, "Score guides");
  await press(page, "Try 300 synthetic teeth");
  assert.match(
    await summary(page),
    /^VITA classical: With 16 tabs, expect .* The nearest tab matches \d+ of these 300/,
  );
  await inspect(page, "score");
  await upload(page, "tooth,L,a,b\n11,74.8,1.3,16.9\n");
  await page.getByText("1 tooth in").waitFor();
  await press(page, "Score the guide");
  await page.getByText("A2 is the nearest tab, at ΔE 1.23").waitFor();

  await follow(page, "Check fired tabs");
  await press(page, "Try a simulated firing");
  assert.match(await summary(page), /[Rr]emake/);
  await inspect(page, "check");
  await print(page, "check");

  await follow(page, "shadeguide");
  assert.equal(await field(page, RECIPES).inputValue(), "", "the sample's ceramics are not for other teeth");
});

scenario("from a spreadsheet to a mixing sheet, a checked guide and a second design", {}, async (page) => {
  await upload(page, PATIENTS, "Frühjahr.csv");
  await page.getByText("40 sets of rows belong together").waitFor();
  await field(page, "Rows of one patient").selectOption("Nº");
  await page.getByText("40 patients, by the column").waitFor();
  await field(page, "Number of tabs").fill("5");
  await field(page, "Name").fill("Praxis Süd");
  await field(page, RECIPES).selectOption("file");
  await page.setInputFiles("#ceramics-file", file(CERAMICS, "ceramics.csv"));
  await inspect(page, "ask");
  await press(page, "Design the guide");
  assert.match(await summary(page), /new patients' teeth/);
  assert.equal(await page.locator("#report .guide li").count(), 5);
  const target = await page.locator("#part-colors tbody tr").first().locator("td").allTextContents();

  await follow(page, "Next: the mixing sheet");
  await field(page, "Grams for each tab").fill("2,5");
  await page.getByText("Weigh out 2.5 g").waitFor();
  assert.equal((await download(page, "Recipes as CSV")).name, "Praxis-Süd-firings-recipes.csv");
  await inspect(page, "sheet");
  await print(page, "sheet");

  await follow(page, "Next: check the fired tabs");
  const [L, a, b] = target.map((text) => Number(text));
  await typeColor(page, { L: L - 1.5, a, b }, "T1");
  await page.goBack();
  await page.getByText("Weigh out 2.5 g").waitFor();
  await page.goForward();
  await press(page, "Store and check these tabs");
  await page.getByRole("cell", { name: "too dark" }).waitFor();
  await inspect(page, "typed");

  await follow(page, "Design again for a miss of ΔE 1.50");
  await page.getByText("120 teeth of Praxis Süd").waitFor();
  await field(page, "Name").fill("Second try");
  await follow(page, "Earlier designs");
  await page.getByRole("link", { name: "Praxis Süd" }).waitFor();
  await page.goBack();
  assert.equal(await field(page, "Name").inputValue(), "Second try");
  await press(page, "Design the guide");
  assert.match(await summary(page), /mixing error of ΔE 1.5,/);
  assert.equal(await page.locator("#report .guide li").count(), 5);

  await follow(page, "Earlier designs");
  await page.getByText("mixing error 1.5").waitFor();
  page.once("dialog", (dialog) => dialog.accept("With error"));
  await press(page, "Rename");
  await page.getByLabel(/^Compare With error/).check();
  await page.getByLabel(/^Compare Praxis Süd/).check();
  await inspect(page, "history");
  await follow(page, "See the two side by side");
  await page.locator("#side-by-side .guide li").nth(9).waitFor();
  await inspect(page, "compare");

  await follow(page, "Earlier designs");
  page.once("dialog", (dialog) => dialog.accept());
  await press(page, "Delete");
  await page.getByRole("link", { name: "With error" }).waitFor({ state: "detached" });
});

scenario(
  "ticked tabs are kept, and the files and the curl command are those of the guide shown",
  {},
  async (page, folder) => {
    const name = `it's; "ours".csv`;
    await upload(page, PATIENTS, name);
    await field(page, "Rows of one patient").selectOption("none");
    await page.getByText("120 different people").waitFor();
    await field(page, "Number of tabs").fill("6");
    await page.getByText("More options").click();
    await withoutErrors(page);
    await tryCounts(page, 4, 8);
    await field(page, "Trubyte Bioform").check();
    await field(page, "Tabs to keep").selectOption("vita-classical");
    await press(page, "Untick all");
    await field(page, "A2").check();
    await inspect(page, "more");
    await press(page, "Design the guide");
    const first = await summary(page);
    for (const name of ["Teeth and tabs", "How many tabs?", "Compared with", "Where matches", "Print and download"])
      await unfold(page, name);
    assert.match(await page.locator("#report .guide li:has(em)").textContent(), /A2/);
    const lead = page.locator("#part-compared tr", { hasText: "Bioform" }).locator("td").last();
    assert.match(await lead.textContent(), /^[-+−]?\d+\.\d \(.* to .*\)/);
    await inspect(page, "result");

    await page.locator("#report .guide li").nth(2).hover();
    assert.equal(await page.locator(".plane").first().locator(".family:visible").count(), 1);
    const plot = (await download(page, "Save as SVG")).text;
    assert.match(plot, /^<svg [^>]*xmlns=.*stroke="rgb/s);
    assert.match(plot, />Tooth matched within ΔE [\d.]+ \(CIE\w+\)<\/text>/);
    for (const button of ["Report as a file", "Excel workbook", "Tabs as CGATS", "Model for other solvers"]) {
      assert.ok((await download(page, button)).text.length > 300, button);
    }
    assert.match((await download(page, "Matches without ids")).text, /"tooth 120"/);

    await page.getByText("The same request with curl").click();
    await press(page, "Copy the command");
    await page.getByText("Copied.").waitFor();
    writeFileSync(join(folder, name), PATIENTS);
    const command = await page.evaluate(() => navigator.clipboard.readText());
    const again = JSON.parse(execFileSync("sh", ["-c", `${command} --silent --noproxy '*'`], { cwd: folder }));
    assert.ok(first.startsWith(`${again.result.expected.percent.toFixed(0)}%`));
    assert.ok(first.endsWith(again.result.summary));
    const exact = await page.locator("#part-losses td").first().innerText();
    assert.equal(exact, `${again.result.coverage.percent.toFixed(1)}%`);

    await page.locator('.stop[data-count="4"] a').click();
    await page.getByRole("heading", { name: "4 tabs for 120 teeth" }).waitFor();
    await page.waitForURL(/files/);
    await page.reload();
    assert.equal((await download(page, "Tabs as CSV")).text.trim().split("\n").length, 5);
  },
);

scenario(
  "the teeth that are sent are those that were shown, even if the file is saved again",
  {},
  async (page, folder) => {
    const path = join(folder, "teeth.csv");
    writeFileSync(path, PATIENTS);
    await page.setInputFiles("#file", path);
    await page.getByText("120 teeth in").waitFor();
    writeFileSync(path, `${PATIENTS}\nlate;70;1;18`);
    utimesSync(path, 0, 0);
    await press(page, "Design the guide");
    await page.getByRole("heading", { name: "16 tabs for 120 teeth" }).waitFor();
  },
);

scenario("a report holds one tab or forty, long names and right-to-left text", {}, async (page) => {
  const rows = String(sample("article", 400)).trim().split("\n").slice(1);
  const teeth = rows.map((line, row) => {
    const [, L, a, b] = line.split(",");
    return { id: row % 3 ? `2026-${1000 + row}/11` : `مريض ${row}`, L, a, b, group: row % 2 ? "קבוצה 1" : "north" };
  });
  const kept = [{ name: "Our darkest cervical tab of 2019", L: 52, a: 9, b: 31 }];
  for (const options of [{ tabs: 1 }, { tabs: 40, threshold: 2, fixed_tabs: kept, gap_percent: 10 }]) {
    const data = { teeth, name: "Zahnfarbenuntersuchung ".repeat(8), ...options };
    const { id } = await (await page.request.post("/v1/jobs", { data, headers: { Prefer: "wait=120" } })).json();
    await page.goto(`/v1/jobs/${id}/report.html`);
    await inspect(page, `report-${options.tabs}`);
    const clashes = await page.$$eval(
      ".plane",
      (planes) =>
        planes.flatMap((plane) => {
          const boxes = [...plane.querySelectorAll(".spot text")].map((label) => label.getBBox());
          const clash = (one, two) =>
            one.x < two.x + two.width - 2 && two.x < one.x + one.width - 2 && Math.abs(one.y - two.y) < 9;
          return boxes.filter((box, position) => boxes.slice(0, position).some((other) => clash(box, other)));
        }).length,
    );
    assert.equal(clashes, 0);
    assert.match(
      (await print(page, `report-${options.tabs}`)).toString("latin1"),
      /MediaBox \[0 0 59[45][.\d]* 84[12]/,
      "A4",
    );
  }
});
