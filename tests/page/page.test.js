// What goes wrong, what takes long, and the pages beside the tasks.

import assert from "node:assert/strict";

import {
  download,
  field,
  follow,
  inspect,
  paste,
  press,
  sample,
  scenario,
  summary,
  unfold,
  upload,
  withoutErrors,
} from "./harness.js";

scenario("a bad file and a bad option are explained where they are", { refusals: 4 }, async (page) => {
  await upload(page, "id;L*;a*;b*\nx;72,4;1;18\ny;7O;1;18");
  assert.match(await page.locator("#read .error").textContent(), /Row 3, column "L\*": .*"7O"/);
  await inspect(page, "bad-file");

  await upload(page, "L cervical,a cervical,b cervical,L middle,a middle,b middle\n60,3,25,72,1,18");
  await page.getByText("2 different colors").waitFor();
  await inspect(page, "choice");
  await press(page, "middle");
  await page.locator("#preview").getByText("72.00").waitFor();

  await upload(page, "tooth,one,two,three\nx,71,1,18");
  for (const [label, column] of [
    ["L*", "one"],
    ["a*", "two"],
    ["b*", "three"],
  ]) {
    await page.getByLabel(label, { exact: true }).selectOption(column);
  }
  await page.locator("#preview").getByText("71.00").waitFor();
  await press(page, "Design the guide");
  await page.getByText("at least as many teeth").waitFor();
  await page.getByRole("link", { name: "match the patient" }).waitFor();

  await page.getByText("More options").click();
  await field(page, "Tabs to keep").selectOption("bioform");
  await field(page, "B-59").waitFor();
  await press(page, "Design the guide");
  assert.match(await page.locator('[data-option="tabs"] .error').textContent(), /cannot hold the 24 “Tabs to keep”/);
  await inspect(page, "bad-option");
});

scenario("a long job shows progress, and a cancel keeps its guide", {}, async (page) => {
  await upload(page, sample("article", 50_000));
  await page.getByText("More options").click();
  await field(page, "Design for").selectOption("sample");
  await withoutErrors(page);
  await page.getByLabel("Stop after, in seconds").fill("600");
  await press(page, "Design the guide");
  await page.locator("#so-far").waitFor();
  await page.reload();
  await page.locator("#first-figure").getByText("%").waitFor();
  assert.equal(await page.locator("#so-far li").count(), 16);
  await inspect(page, "waiting");
  await press(page, "Stop and keep");
  assert.match(await summary(page), /expect a match.*was stopped/s);
  assert.ok((await page.locator("#report *").count()) < 2000, "the plots are not one element per tooth");
  await inspect(page, "crowd");
});

scenario("pasted names that look like markup stay text", {}, async (page) => {
  const name = "<img src=x onerror=alert(1)>";
  await page.getByText("Drop a file of teeth here").waitFor();
  await paste(page, `id\tL\ta\tb\tgroup\n${name}\t50\t1\t18\t${name}\n${name}\t80\t1\t18\t</td>\n`);
  await page.locator("#preview").getByText(name).first().waitFor();
  await field(page, "Name").fill(name);
  await field(page, "Number of tabs").fill("1");
  await page.keyboard.press("Enter");
  await unfold(page, "Unmatched teeth");
  await page.locator("#part-unmatched").getByText(name).first().waitFor();
  await follow(page, "Earlier designs");
  await page.getByRole("link", { name }).waitFor();
  assert.equal(await page.locator("main img").count(), 0);
});

const KEY = "k".repeat(20);

scenario(
  "the page asks for a key, and downloads carry it",
  { env: { SHADEGUIDE_API_KEYS: `north:${KEY}` }, refusals: 2 },
  async (page) => {
    await page.getByLabel("API key").fill("wrong");
    await press(page, "Continue");
    await page.getByText("That key was not accepted").waitFor();
    await inspect(page, "key");
    await page.getByLabel("API key").fill(KEY);
    await press(page, "Continue");
    await press(page, "Paste or type");
    await page.getByLabel("Cells, with their header row").fill("L a b\n70 1 18");
    await press(page, "Read these cells");
    await field(page, "Find").selectOption("The fewest tabs for these teeth alone");
    await field(page, "Percentage of these teeth").fill("90");
    await withoutErrors(page);
    await page.getByText("More options").click();
    await field(page, "Design for").selectOption("sample");
    await press(page, "Design the guide");
    await unfold(page, "Print and download");
    assert.match((await download(page, "Tabs as CSV")).text, /"T1",70,1,18/);
  },
);

scenario("the API reference lists every route, and the manual is a click away", {}, async (page) => {
  await page.goto("/docs");
  await page.locator("#JobRequest").getByText("target_percent").first().waitFor();
  const { paths } = await (await page.request.get("/openapi.json")).json();
  assert.equal(await page.locator(".contents li").count(), Object.values(paths).flatMap(Object.keys).length);
  const route = await page.locator("#create_firing").innerText();
  assert.match(route, /confirm_tabs\s+boolean.*4XX\s+Problem\s+The request is at fault/s, "references are followed");
  await inspect(page, "reference");
  await page.setViewportSize({ width: 375, height: 740 });
  const broken = await page.$$eval("th code, td a", (names) =>
    names.filter((name) => /^\w+$/.test(name.textContent) && name.getClientRects().length > 1),
  );
  assert.equal(broken.length, 0, "no name is broken in its middle");
  await follow(page, "Manual");
  await page.getByRole("heading", { name: "From teeth to a finished guide" }).waitFor();
  await inspect(page, "manual");
});
