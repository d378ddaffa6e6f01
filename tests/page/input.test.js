// What was entered is not lost, and what is on the screen fits it.

import assert from "node:assert/strict";

import {
  CERAMICS,
  design,
  download,
  field,
  follow,
  MIXING,
  NAMING,
  paste,
  press,
  read,
  REPEATS,
  sample,
  scenario,
  summary,
  typeColor,
  unfold,
  upload,
} from "./harness.js";

const drop = (page, selector, content) =>
  page.locator(selector).evaluate((target, content) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], "dropped.csv"));
    return target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, content);

scenario("settings outlive a corrected file and a reload", {}, async (page) => {
  await upload(page, sample("clinic", 60), "spring.csv");
  await field(page, "Rows of one patient").selectOption("none");
  await field(page, "Number of tabs").fill("3");
  await field(page, "Name").fill("Half done");
  await field(page, "Our picking error, ΔE").fill("4.2");
  await unfold(page, "More options");
  await field(page, "Tabs to keep").selectOption("vita-classical");
  await press(page, "Untick all");
  await field(page, "B2").check();
  await upload(page, sample("clinic", 61), "spring.csv");
  await page.getByText("61 teeth in spring.csv").waitFor();
  assert.equal(await field(page, "Rows of one patient").inputValue(), "none");
  await page.reload();
  await upload(page, sample("clinic", 62));
  await page.locator(".ticks").waitFor({ state: "attached" });
  await press(page, "Design the guide");
  assert.match(await summary(page), /picking error of ΔE 4.2/);
  assert.equal(await page.locator("#report .guide li").count(), 3);
  assert.match(await page.locator("#report .guide li:has(em)").textContent(), /B2/);
  assert.equal(await page.locator("h1").textContent(), "Half done");
});

scenario("a stray paste or drop leaves the teeth and the row decisions alone", { refusals: 1 }, async (page) => {
  await upload(page, `${sample("clinic", 20)}odd,7.45,1,18,x`);
  await press(page, "Drop row 22");
  await page.getByText("20 teeth in").click();
  await paste(page, "L a b\n70 1 18");
  assert.equal(await drop(page, "[data-option=ceramics]", String(CERAMICS)), false, "the browser does not open it");
  await page.getByText("Rows that you dropped: 22").waitFor();
  await drop(page, ".drop", "L,a,b\n70,1,18\n71,1,18");
  await page.getByText("2 teeth in dropped.csv").waitFor();
  assert.equal((await page.evaluate(() => performance.getEntriesByName(`${origin}/v1/readings`))).length, 3);
});

scenario("Enter goes on to the next field, and a stray paste stores no firing", {}, async (page) => {
  const { id } = await design(page);
  await page.goto(`/#check=${id}`);
  await field(page, "T1 L*").focus();
  await page.keyboard.type("80\n1\n15\n");
  assert.equal(await page.locator(":focus").getAttribute("aria-label"), "T2 L*");
  await page.locator("h1").focus();
  await paste(page, "name L a b\nT1 80 1 15");
  await page.reload();
  assert.equal(await field(page, "T1 b*").inputValue(), "15");
  assert.deepEqual((await read(page, `/v1/jobs/${id}/firings`)).firings, []);
});

scenario("naming patients and the grams hold from view to view, and over a reload", {}, async (page) => {
  await page.goto(`/#job=${(await design(page, { threshold: "2" })).id}&open=files`);
  await field(page, NAMING).check();
  await follow(page, "Next: the mixing sheet");
  await field(page, "Grams for each tab").fill("3,5");
  await page.getByRole("link", { name: /^Design costs/ }).click();
  await page.reload();
  await unfold(page, "Print and download");
  assert.ok(await field(page, NAMING).isChecked());
  assert.match((await download(page, "Report as a file")).text, /teeth\.csv/);
  await follow(page, "Next: the mixing sheet");
  await page.getByText("Weigh out 3.5 g").waitFor();
  await field(page, "Grams for each tab").fill("0");
  await page.getByRole("alert").getByText("type a number from 0.1 to 10000").waitFor();
  assert.equal(await page.locator(MIXING).count(), 0);
  await field(page, "Grams for each tab").fill("");
  await page.getByText("Weigh out 2 g").waitFor();
  assert.equal(await field(page, "Grams for each tab").getAttribute("placeholder"), "2");
});

scenario("a typed color is held to its range, and only L* gets the keypad that has no minus", {}, async (page) => {
  const { id } = await design(page);
  for (const [view, tab, button] of [
    ["chair=bioform", "", "Find the shade"],
    [`check=${id}`, "T1", "Store and check"],
  ]) {
    await page.goto(`/#${view}`);
    await typeColor(page, { L: 724, a: -1, b: 18 }, tab);
    const keypads = ["L", "a"].map((axis) => field(page, `${tab} ${axis}*`.trim()).getAttribute("inputmode"));
    assert.deepEqual(await Promise.all(keypads), ["decimal", null]);
    await press(page, button);
    await page.getByText("L*: type a number from 0 to 110").waitFor();
  }
});

scenario("a score or a match stands only under the settings that it is for", {}, async (page) => {
  await follow(page, "Score guides");
  await press(page, "Try 300 synthetic teeth");
  await summary(page);
  await field(page, REPEATS).pressSequentially("0");
  assert.equal(await page.locator("#verdict").count(), 0);

  await page.goto("/#chair=bioform");
  await typeColor(page, { L: 75, a: 1, b: 18 });
  await page.keyboard.press("Enter");
  await summary(page);
  await field(page, "L*").fill("74");
  assert.equal(await page.locator("#verdict").count(), 0);
});

scenario(
  "a fault is shown at its field, in the page's own words, and gets the focus",
  { refusals: 1 },
  async (page) => {
    await upload(page, sample("clinic", 40));
    await unfold(page, "More options");
    await field(page, "Fewest tabs to try").fill("3");
    await unfold(page, "More options");
    await press(page, "Design the guide");
    await page.locator("[data-option=curve]").getByText("Fill in both ends, or neither").waitFor();
    await field(page, "Fewest tabs to try").fill("");
    await field(page, "Number of tabs").fill("101");
    await press(page, "Design the guide");
    await page.getByText("Number of tabs: type a whole number from 1 to 100").waitFor();
    await field(page, "Number of tabs").fill("4");
    await field(page, "Least spacing").fill("5");
    await page.getByLabel("may a tab have").selectOption("Any color");
    await press(page, "Design the guide");
    const alert = page.locator("[data-option=spacing]").getByRole("alert");
    assert.match(await alert.innerText(), /^“Spacing of tabs, ΔE” needs a lattice\. Set “Which L[^`{_]*$/);
    const { y } = await alert.boundingBox();
    assert.ok(y > 0 && y < 900 && (await alert.evaluate((it) => it === document.activeElement)));
  },
);
