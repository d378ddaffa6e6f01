// Each question of the server is answered with a click, wherever it comes up.

import assert from "node:assert/strict";

import {
  CERAMICS,
  chosen,
  design,
  download,
  field,
  file,
  finish,
  follow,
  inspect,
  post,
  press,
  read,
  RECIPES,
  sample,
  scenario,
  summary,
  unfold,
  upload,
} from "./harness.js";

const ALL_THE_SAME = "Use these colors all the same";
const FAMILIAR = "Convert from a guide that your dentists know";
const TABS = "name,L,a,b\nPale,80,0,15\nDeep,70,2,24";

const linesOf = (table) => String(table).trim().split("\n");
const withColumn = (table, header, cellOf) =>
  linesOf(table)
    .map((line, row) => `${line},${row === 0 ? header : cellOf(row)}`)
    .join("\n");
const litBy = (illuminant, table) => withColumn(table, "illuminant", () => illuminant);
const asTable = (tabs) => ["name,L,a,b", ...tabs.map(({ name, L, a, b }) => [name, L, a, b].join(","))].join("\n");
const TEETH = litBy("D65", sample("clinic", 40));
const designInDaylight = (page) => design(page, { file: file(TEETH, "teeth.csv") });
const newestJob = async (page) => (await read(page, "/v1/jobs")).jobs[0];

scenario("ceramics for another light are used only once that is confirmed", { refusals: 2 }, async (page) => {
  await upload(page, TEETH);
  await field(page, "Number of tabs").fill("3");
  await field(page, RECIPES).selectOption("file");
  await page.setInputFiles("#ceramics-file", file(litBy("A", CERAMICS), "ceramics.csv"));
  await unfold(page, "More options");
  await field(page, "Fewest tabs to try").fill("2");
  await field(page, "Most tabs to try").fill("3");
  await press(page, "Design the guide");
  assert.match(await page.getByRole("alert").innerText(), /D65.* A\b/);
  assert.equal(await newestJob(page), undefined);
  await inspect(page, "other-light");
  await press(page, ALL_THE_SAME);
  await page.locator("#report .warnings").getByText("are held against").waitFor();
  await unfold(page, "Print and download");
  await unfold(page, "The same request with curl");
  assert.match(await page.locator("#curl").innerText(), /confirm_light=true/);

  await unfold(page, "How many tabs?");
  await page.getByLabel("To match what percentage").fill("30");
  await press(page, "Find the number of tabs");
  await page.getByText("For 30% you need").waitFor();

  await follow(page, "shadeguide");
  await press(page, "Design the guide");
  await page.getByRole("button", { name: ALL_THE_SAME }).waitFor();
});

scenario("a guide or a design for another light is scored once that is confirmed", { refusals: 2 }, async (page) => {
  const { id } = await designInDaylight(page);
  await page.goto(`/#score=design:${id}:10`);
  await page.getByRole("heading", { name: "Score guides" }).waitFor();
  await upload(page, litBy("A", sample("clinic", 40)));
  await press(page, "Score the guide");
  await page.getByRole("button", { name: ALL_THE_SAME }).waitFor();

  await field(page, "Guide").selectOption("A file of mine");
  await page.setInputFiles("#guide-file", file(litBy("D65", TABS), "ours.csv"));
  await page.getByText("ours.csv").waitFor();
  await press(page, "Score the guide");
  await press(page, ALL_THE_SAME);
  assert.match(await summary(page), /^ours\.csv: /);
  assert.match((await download(page, "Report as a file")).text, /are held against/);
});

const optionOf = (page, name) => page.locator("option", { hasText: name }).first().getAttribute("value");

scenario("a report and a card ask about each guide for another light", { refusals: 3 }, async (page) => {
  const job = await designInDaylight(page);
  const { id } = await finish(page, job, "Spring");
  for (const name of ["Lamp", "Candle"]) {
    await page.request.post("/v1/guides", { multipart: { name, guide: file(litBy("A", TABS), "tabs.csv") } });
  }
  await page.goto(`/#job=${job.id}&open=files`);
  await page.reload();
  await field(page, "Compare with").selectOption(await optionOf(page, "Lamp"));
  await page.getByRole("button", { name: ALL_THE_SAME }).waitFor();
  assert.doesNotMatch((await download(page, "Report as a file")).text, /Lamp/);
  await press(page, ALL_THE_SAME);
  await page.locator("#part-compared tr", { hasText: "Lamp" }).waitFor();
  await page.locator('.stop[data-count="12"] a').dispatchEvent("click");
  await page.getByRole("heading", { name: "12 tabs for 40 teeth" }).waitFor();
  await page.locator("#part-compared tr", { hasText: "Lamp" }).waitFor();
  assert.match((await download(page, "Report as a file")).text, /Lamp/);
  await field(page, "Compare with").selectOption(await optionOf(page, "Candle"));
  await page.getByRole("button", { name: ALL_THE_SAME }).waitFor();

  await page.goto(`/#guide=${id}`);
  await page.locator(".chairside").waitFor();
  assert.equal(await chosen(page, FAMILIAR), "No other guide");
  assert.doesNotMatch((await download(page, "Card as a file")).text, /From |VITA/);
  await field(page, FAMILIAR).selectOption(await optionOf(page, "Lamp"));
  await press(page, ALL_THE_SAME);
  await page.getByRole("heading", { name: "From Lamp" }).waitFor();
  assert.match((await download(page, "Card as a file")).text, /From Lamp/);
});

scenario("the questions about a firing's file are answered one after another", { refusals: 5 }, async (page) => {
  const { id, result } = await designInDaylight(page);
  const tabs = result.tabs.map((tab) => ({ ...tab, L: tab.L - 2.5 }));
  await post(page, `/v1/jobs/${id}/firings`, asTable(tabs.slice(0, 5)));
  const rest = litBy("A", asTable([...tabs.slice(5), { name: "white tile", L: 96, a: 0, b: 0 }]));
  await page.goto(`/#check=${id}`);
  await page.setInputFiles("#fired-file", file(rest, "fired.csv"));
  for (const answer of ["Drop row 7", ALL_THE_SAME, "Sheet 1"]) await press(page, answer);
  await follow(page, "Correct firing 2");
  await page.getByRole("heading", { name: "Correct firing 2" }).waitFor();
  await page.setInputFiles("#fired-file", file(rest, "fired.csv"));
  for (const answer of ["Drop row 7", ALL_THE_SAME]) await press(page, answer);
  await page.getByText("Enter firing 3").waitFor();
  const [, { sheet, tabs: stored }] = (await read(page, `/v1/jobs/${id}/firings`)).firings;
  assert.deepEqual([sheet, stored.length], [1, 5]);
});

scenario("a guide is finished only once its doubted readings are confirmed", { refusals: 2 }, async (page) => {
  const { id, result } = await design(page);
  const tabs = result.tabs.map(({ name, L, a, b }) => ({ name, L: L - 0.5, a, b }));
  [tabs[0].name, tabs[9].name] = [tabs[9].name, tabs[0].name];
  await post(page, `/v1/jobs/${id}/firings`, { tabs });
  await page.goto(`/#finish=${id}`);
  await field(page, "Name for T2").fill("Pearl");
  await press(page, "Finish the guide");
  assert.match(await page.getByRole("alert").innerText(), /slips.*"T1", "T10"/);
  await inspect(page, "slips");
  await follow(page, "Correct a firing");
  await page.getByRole("link", { name: "Correct firing 1" }).waitFor();
  await page.goBack();
  await press(page, "Finish the guide");
  await press(page, "These readings are right");
  assert.match(await page.locator(".chairside").innerText(), /Pearl/);
});

scenario("the reader's questions about teeth have a button for each answer", { refusals: 6 }, async (page) => {
  const teeth = sample("clinic", 40);
  await upload(page, `${teeth}grey card,79,0,0,x\nodd,27.4,1,18,x`, "doubted.csv");
  await page.getByRole("button", { name: "Drop these 2 rows" }).waitFor();
  await inspect(page, "doubted-rows");
  await press(page, "Keep row 43");
  await page.getByRole("button", { name: "Drop these 2 rows" }).waitFor({ state: "detached" });
  await press(page, "Drop row 42");
  await page.getByText("41 teeth in doubted.csv").waitFor();

  await upload(
    page,
    withColumn(teeth, "count", (row) => 1 + (row % 3)),
    "counted.csv",
  );
  await press(page, /^count$/);
  await page.getByText("Weight from “count”").waitFor();

  await upload(
    page,
    withColumn(teeth, "illuminant", (row) => (row > 30 ? "A" : "D65")),
    "lights.csv",
  );
  await press(page, /D65/);
  await page.getByText("30 teeth in lights.csv").waitFor();

  await upload(page, "id,L,a,b\nx,70,18,1\ny,74,20,2\nz,78,16,0", "swapped.csv");
  await press(page, /^Lba$/);
  await page.locator("#preview tr", { hasText: "x70.001.0018.00" }).waitFor();
  await upload(page, "id,L,a,b\nmended,70,1,18", "swapped.csv");
  await page.locator("#preview tr", { hasText: "mended70.001.0018.00" }).waitFor();

  await upload(page, "patient,L_11,a_11,b_11,L_21,a_21,b_21\nK1,71,2,20,72,1,19\nK2,76,1,15,75,0,16", "wide.csv");
  await press(page, /^all$/);
  await page.getByText("4 teeth in wide.csv").waitFor();
});

scenario("each file of a design is asked about beside its own field", { refusals: 4 }, async (page) => {
  await upload(page, sample("clinic", 40));
  await field(page, "Number of tabs").fill("3");
  await field(page, RECIPES).selectOption("file");
  await page.setInputFiles("#ceramics-file", file(`${CERAMICS}Slip,28,0,17\nwhite tile,96,0,0`, "ceramics.csv"));
  await unfold(page, "More options");
  await page.setInputFiles("#compare-file", file("name,one,two,three\nPale,80,0,15\nDeep,70,2,24", "theirs.csv"));
  await field(page, "Tabs to keep").selectOption("file");
  await page.setInputFiles(
    "#fixed_tabs-file",
    file("brand,name,L,a,b\nX,A,80,0,15\nX,B,70,2,24\nY,A,78,1,16\nY,B,68,3,22", "two.csv"),
  );
  await unfold(page, "More options");
  const beside = (option, name) => page.locator(`[data-option=${option}]`).getByRole("button", { name }).first();
  await press(page, "Design the guide");
  await beside("ceramics", "Keep these 2 rows").waitFor();
  await inspect(page, "doubted-ceramics");
  await beside("ceramics", "Drop these 2 rows").click();
  for (const [axis, column] of Object.entries({ "L*": "one", "a*": "two", "b*": "three" })) {
    await page.locator("[data-option=compare]").getByLabel(axis, { exact: true }).selectOption(column);
  }
  await beside("fixed_tabs", /^brand=Y$/).click();
  await summary(page);
  const { ceramics, compare, fixed_tabs } = (await newestJob(page)).options;
  assert.equal(ceramics.length, linesOf(CERAMICS).length - 1);
  assert.deepEqual([compare[0].tabs[0].L, fixed_tabs.map(({ L }) => L)], [80, [78, 68]]);
});
