// The way from teeth to a patient at the chair, and the life of a finished guide.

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
  MIXING,
  post,
  press,
  print,
  read,
  RECIPES,
  sample,
  scenario,
  summary,
  typeColor,
  unfold,
  upload,
} from "./harness.js";

scenario("a newcomer follows the page from a file of teeth to a matched patient", {}, async (page) => {
  await upload(page, sample("clinic", 120));
  await field(page, "Number of tabs").fill("4");
  await field(page, RECIPES).selectOption("Yes, from a file of my ceramics");
  await page.setInputFiles("#ceramics-file", file(CERAMICS, "ceramics.csv"));
  await press(page, "Design the guide");
  assert.match(await summary(page), /reading error of ΔE 1|readings .* ΔE 1/);
  await follow(page, "Next: the mixing sheet");
  await page.locator(MIXING).waitFor();
  const targets = await page.locator(`${MIXING} th[scope=row] + td`).allTextContents();
  await follow(page, "Next: check the fired tabs");
  const colors = targets.map((text) =>
    text
      .replaceAll("−", "-")
      .match(/-?[\d.]+/g)
      .map(Number),
  );
  for (const [at, [L, a, b]] of colors.entries())
    await typeColor(page, { L: (L - 0.2).toFixed(2), a, b }, `T${at + 1}`);
  await press(page, "Store and check these tabs");
  await follow(page, "Next: finish the guide");
  await field(page, "Name").fill("Spring");
  await field(page, "Name for T1").fill("Pearl");
  await page.keyboard.press("Enter");
  await field(page, "Name for T2").fill("Ivory");
  await inspect(page, "finish");
  await press(page, "Finish the guide");
  await page.getByLabel("Convert from a guide").selectOption("VITA classical");
  await page.getByRole("heading", { name: "From VITA classical" }).waitFor();
  assert.match(await page.locator(".chairside").innerText(), /(?=.*Pearl)(?=.*Ivory)(?=.*V\dC\d)/s);
  await inspect(page, "guide");
  await print(page, "card");
  assert.match((await download(page, "Mixing sheet for copies")).text, /Weigh out 2 g.*Pearl/s);

  await page.locator("main").getByRole("link", { name: "Match a patient" }).click();
  await field(page, "L*").waitFor();
  for (const axis of colors[0]) await page.keyboard.type(`${axis}`).then(() => page.keyboard.press("Tab"));
  await field(page, "b*").press("Enter");
  assert.match(await summary(page), /^Use Pearl\. It lies ΔE 0.2 /);
  await inspect(page, "chair");
});

scenario("a finished guide is reviewed on new patients, and two of its tabs are replaced", {}, async (page) => {
  const guide = await finish(page, await design(page, { validate: "true", picking_error: "2" }), "Spring");
  await follow(page, "Our guides");
  await inspect(page, "guides");
  await follow(page, /^Spring/);
  await follow(page, "Review it on new patients");
  await upload(page, sample("article", 200), "later.csv");
  await press(page, "Score the guide");
  assert.match(await summary(page), /no longer|does not hold|falls short/);
  assert.match(await summary(page), /picking error of ΔE 2\b/);
  await inspect(page, "review");
  await follow(page, "Replace some tabs");
  await page.getByText("200 teeth in later.csv").waitFor();
  await field(page, "How many of them may give way?").fill("2");
  await inspect(page, "replace");
  await press(page, "Design the guide");
  await summary(page);
  assert.equal(await page.locator("#report .guide em").count(), 8);
  assert.match(await summary(page), /if you take out V\dC\d, V\dC\d and put in T1, T2, new patients/);

  await follow(page, "Change the settings");
  await field(page, "How many of them may give way?").fill("1");
  await press(page, "Design the guide");
  await summary(page);
  const [{ options }, { options: first }] = (await read(page, "/v1/jobs")).jobs;
  assert.deepEqual(options, { ...first, replace: 1 });
  assert.deepEqual([options.fixed_tabs.length, options.fired_tabs.length], [guide.tabs.length, 10]);
});

scenario("several files make a second edition, whose names are seen beforehand", { refusals: 2 }, async (page) => {
  const first = await finish(page, await design(page), "Spring");
  await page.goto(`/#replace=${first.id}`);
  const twoColors = file("id,L1,a1,b1,L2,a2,b2\n1,70,1,18,71,1,19\n", "odd.csv");
  const files = [file(sample("article", 60), "may.csv"), file(sample("article", 90), "june.csv"), twoColors];
  await page.setInputFiles("#file", files);
  await page.locator("#read .question").getByRole("button").first().click();
  await page.getByText("91 teeth in 3 files. 60 teeth are in an earlier file").waitFor();
  await inspect(page, "several-files");
  const gone = first.tabs[4].name;
  await page.getByLabel(gone, { exact: true }).uncheck();
  await field(page, "How many of them may give way?").fill("0");
  await press(page, "Design the guide");
  assert.match(await summary(page), new RegExp(`take out ${gone} and put in T1`));

  await page.goto(`/#finish=${(await read(page, "/v1/jobs")).jobs[0].id}`);
  const name = await field(page, "Name for T1").getAttribute("placeholder");
  await press(page, "Finish the guide");
  await page.getByText(`This edition adds ${name}, and retires ${gone}.`).waitFor();
  await inspect(page, "second-edition");
  await follow(page, "Our guides");
  await page.getByRole("link", { name: /^Spring · edition 2, / }).waitFor();
  await page.goto(`/#replace=${first.id}`);
  await page.getByText("This guide was followed by Spring · edition 2").waitFor();
  await page.setInputFiles("#file", [file(sample("article", 40), "july.csv"), file("Dear colleague", "notes.txt")]);
  await page.locator("#read .question").waitFor();
  await press(page, "Leave this file out");
  await page.getByText("40 teeth in july.csv").waitFor();
});

scenario("a patient gets a recipe and a slip, and a slip of the pen is called one", { refusals: 2 }, async (page) => {
  const { id } = await finish(page, await design(page), "Spring");
  await page.goto(`/#chair=${id}`);
  await typeColor(page, { L: 7.4, a: 1, b: 18 });
  await press(page, "Find the shade");
  assert.match(await summary(page), /^No mixture .* darker .* check what you typed\.$/);
  assert.doesNotMatch(await page.locator("main").innerText(), /\brows?\b/);
  await field(page, "L*").fill("74");
  await press(page, "Add a reading");
  for (const [axis, text] of Object.entries({ L: "57", a: "1", b: "19" }))
    await field(page, `${axis}* of reading 2`).fill(text);
  await press(page, "Find the shade");
  await page.getByText("not the color of one tooth. Check what you typed").waitFor();
  await field(page, "L* of reading 2").fill("75");
  await press(page, "Find the shade");
  await page.getByText("L* 74.5, a* 1 and b* 18.5, as the mean of 2 readings").waitFor();
  assert.match(await page.locator("#slip .guide").innerText(), /^The tooth\s+V\dC\d.*Its own recipe$/s);
  await inspect(page, "crown");
  await print(page, "slip");
  assert.match((await download(page, "Slip as a file")).text, /Grams.*as thick as the tabs/s);

  await page.getByText("The guide is Spring.").waitFor();
  await press(page, "Next patient");
  assert.deepEqual([await field(page, "L*").inputValue(), await field(page, "L* of reading 2").count()], ["", 0]);

  await unfold(page, "A file of teeth");
  await upload(page, "patient,tooth,L,a,b\nSecret,11,74,1,18\nSecret,13,69,3,25");
  await page.getByText("2 teeth in").waitFor();
  await press(page, "Find the shade");
  await page.getByRole("heading", { name: "The 2nd tooth that you gave" }).waitFor();
  assert.doesNotMatch((await download(page, "Slip as a file")).text, /Secret/);
  await follow(page, "Our guides");
  await page.getByRole("heading", { name: "Our guides" }).waitFor();
  await follow(page, "Match a patient");
  assert.equal(await field(page, "L*").inputValue(), "");
  assert.equal((await read(page, "/v1/datasets")).datasets.length, 0);
});

scenario("one tick gives equally spaced tabs, whose rows and steps are drawn", {}, async (page) => {
  await upload(page, sample("article", 200));
  await unfold(page, "More options");
  await field(page, "Least spacing").fill("4");
  await field(page, "Equally spaced tabs").check();
  assert.equal(await field(page, "Least spacing").count(), 0);
  await press(page, "Design the guide");
  assert.match(await summary(page), /Steps of ΔE [\d.]+ \(CIE76\) join the tabs, in \d+ rows/);
  await unfold(page, "Rows and steps");
  await page.getByText("Without equal spacing, expect").waitFor();
  await inspect(page, "equal-spacing");
  await follow(page, "Change the settings");
  assert.ok(await field(page, "Equally spaced tabs").isChecked());
});

scenario("a guide that the lab measured is kept, renamed and deleted", {}, async (page) => {
  await follow(page, "Our guides");
  await page.setInputFiles("#guide-file", file("name,L,a,b\nA1,80,0,15\nA4,66,3,26", "copy.csv"));
  await field(page, "Name").fill("Our copy");
  await press(page, "Keep this guide");
  page.once("dialog", (dialog) => dialog.accept("Room 2"));
  await press(page, "Rename");
  await page.getByRole("heading", { name: "Room 2" }).waitFor();
  assert.equal(await page.locator(":focus").innerText(), "Rename");
  page.once("dialog", (dialog) => dialog.accept());
  await press(page, "Delete");
  await page.getByText("There are none yet").waitFor();
});

scenario("the guide that was chosen stays chosen, and a design says that it is one", {}, async (page) => {
  const job = await design(page, { name: "Spring" });
  await finish(page, job, "Finished");
  await page.goto(`/#finish=${job.id}&tabs=12`);
  await follow(page, "as designed");
  await page.getByText("Spring, 12 tabs, as designed").waitFor({ state: "attached" });
  await typeColor(page, { L: 75, a: 1, b: 18 });
  await press(page, "Find the shade");
  assert.match(await summary(page), /^(Use|Mix) T\d/);
  await field(page, "Guide").selectOption("Trubyte Bioform");
  await page.reload();
  await page.getByText("Spring, as designed").waitFor({ state: "attached" });
  assert.equal(await chosen(page, "Guide"), "Trubyte Bioform");
  const named = (await field(page, "Guide").locator("option").allTextContents()).filter((it) => it.includes("Spring"));
  assert.ok(named.length === 1 && named[0].includes("as designed"));

  await page.goto(`/#job=${job.id}&tabs=12`);
  await follow(page, "Change the settings");
  assert.equal(await field(page, "Number of tabs").inputValue(), "12");
  await page.goto(`/#again=${job.id}`);
  await page.waitForFunction(() => document.getElementById("tabs")?.value === "10");
  assert.equal(await field(page, "Fewest tabs to try").inputValue(), "10", "a curve that was typed in stays");
});

scenario("menus have every design, and no guide that another tab has deleted", { refusals: 2 }, async (page) => {
  const quick = (name) => post(page, "/v1/jobs", { name, teeth: [[70, 1, 18]], tabs: 1 });
  const guide = await finish(page, await quick("The oldest"), "Doomed");
  for (let count = 0; count < 205; count += 1) await quick("Later");
  await follow(page, "Match a patient");
  await page.getByText("The oldest, as designed").waitFor({ state: "attached" });
  assert.match(await chosen(page, "Guide"), /^Doomed · edition 1, /);
  await page.locator("#L:focus").waitFor();
  await page.request.delete(`/v1/guides/${guide.id}`);
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await page.getByText("Doomed").waitFor({ state: "detached" });
  assert.equal(await chosen(page, "Guide"), "One that has been deleted");
  await typeColor(page, { L: 75, a: 1, b: 18 });
  await press(page, "Find the shade");
  await page.locator("[data-option=guide] .error").waitFor();
});

scenario("equal spacing is one tick, and its rows are drawn", {}, async (page) => {
  await upload(page, sample("clinic", 80));
  await page.getByLabel("Equally spaced tabs").check();
  await press(page, "Design the guide");
  assert.match(await summary(page), /Steps of ΔE [\d.]+ .*join the tabs/);
  await unfold(page, "Rows and steps");
  await page.getByText("Without equal spacing").waitFor();
  await inspect(page, "equal-spacing");
});
