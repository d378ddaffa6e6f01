// What a researcher needs, and coming back to it.

import assert from "node:assert/strict";

import {
  download,
  field,
  file,
  follow,
  inspect,
  post,
  press,
  REPEATS,
  sample,
  scenario,
  summary,
  unfold,
  upload,
  withoutErrors,
} from "./harness.js";

const clipboard = async (page) => {
  await page.getByText("Copied.").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
};

scenario(
  "a doubted row is kept or dropped with one click, and spectra are converted",
  { refusals: 3 },
  async (page) => {
    await upload(page, "id,L,a,b\nx,70,1,18\ny,74,2,20\nz,78,3,16\nMean,74,2,18");
    await page.getByText("3 teeth in").waitFor();
    await inspect(page, "doubt");
    await press(page, "Keep row 5");
    await page.getByText("4 teeth in").waitFor();
    await upload(page, `${sample("clinic", 20)}odd,7.45,1,18,x`);
    await press(page, "Drop row 22");
    await page.getByText("20 teeth in").waitFor();
    await press(page, "Undo the dropped rows");
    await press(page, "Keep row 22");
    await page.getByText("21 teeth in").waitFor();

    const bands = Array.from({ length: 31 }, (_, band) => `${400 + 10 * band},18.419`);
    await upload(page, ["nm,gray", ...bands].join("\n"));
    await page.getByText("The file holds spectra").waitFor();
    await inspect(page, "spectra");
    await press(page, "D65");
    await press(page, /^10$/);
    await page.locator("#preview").getByText("50.00").waitFor();
  },
);

scenario("the question about repeats that differ names their tooth", { refusals: 1 }, async (page) => {
  const readings = Array.from({ length: 20 }, (_, tooth) =>
    [0, 0.2, 0.4].map((miss) => `t${tooth},${65 + tooth / 2 + miss},1,18`),
  );
  await upload(page, ["tooth,L,a,b", ...readings.flat(), "odd,60,1,18", "odd,80,1,18"].join("\n"));
  await unfold(page, "Choose other columns");
  await field(page, "Tooth, if each was read several times").selectOption("tooth");
  assert.match(await page.locator("#read").getByRole("alert").innerText(), /row 62 "odd, 60.*row 63 "odd, 80/);
  await press(page, "Drop these 2 rows");
  await page.getByText("60 readings were averaged into 20 teeth").waitFor();
});

scenario("a question about a guide's file is answered beside it", { refusals: 2 }, async (page) => {
  await page.goto("/#score");
  await upload(page, sample("clinic", 40));
  await page.locator("#guide").selectOption("A file of mine");
  const guide = file("name,L wet,a wet,b wet,L dry,a dry,b dry\nA1,70,1,18,74,1,16", "guide.csv");
  await page.setInputFiles("#guide-file", guide);
  await press(page, "Score the guide");
  await page.getByText("2 different colors").waitFor();
  await inspect(page, "question");
  const scored = page.waitForResponse("**/v1/evaluations");
  await press(page, "dry");
  assert.equal((await (await scored).json()).tabs[0].L, 74);
  assert.match(await summary(page), /^guide\.csv: With 1 tab, expect a match/);
  await press(page, "Undo “dry”");
  await press(page, "Score the guide");
  await page.getByText("2 different colors").waitFor();
});

scenario("tabs of any color, a commercial guide beside them, and the table for a paper", {}, async (page) => {
  await upload(page, sample("clinic", 60));
  await field(page, "Number of tabs").fill("4");
  await field(page, "Our picking error, ΔE").fill("2,5");
  await unfold(page, "More options");
  await page.getByLabel("may a tab have").selectOption("Any color");
  await press(page, "Design the guide");
  assert.match(await summary(page), /picking error of ΔE 2\.5/);
  assert.match(await page.locator("#part-colors td").first().textContent(), /\.\d/);
  await page.getByLabel("Compare with", { exact: true }).selectOption("VITA 3D-Master");
  await unfold(page, "Table for a paper");
  await page.reload();
  await summary(page);
  await page.locator("#part-compared").waitFor();
  const row = await page.locator("#part-compared tr", { hasText: "3D-Master" }).locator("td").allTextContents();
  await unfold(page, "Print and download");
  const { text } = await download(page, "Report as a file");
  assert.ok(text.includes(`3D-Master</bdi></th><td>26</td><td>${row[1]}</td>`));
  await press(page, "Copy the table");
  assert.match(
    await clipboard(page),
    /^Guide\tn\tΔE \(CIE76\), mean ± SD.*\nThis guide\t60\t\d\.\d\d ± .*\nVITA 3D-Master\t60/,
  );
  await inspect(page, "paper");
});

scenario("how many tabs a target takes has one answer", {}, async (page) => {
  await upload(page, sample("clinic", 300));
  await field(page, "Find").selectOption("How many tabs I need");
  await field(page, "To match what percentage of new patients?").fill("80");
  await withoutErrors(page);
  await press(page, "Design the guide");
  const answer = (await summary(page)).match(/For 80% you need.*?%\./)[0];
  const count = Number(answer.match(/(\d+) tabs:/)[1]);
  assert.match(await summary(page), /^8\d%/);
  assert.equal(await page.locator("#report .guide li").count(), count);
  await unfold(page, "How many tabs?");
  const curve = await page.$$eval("#part-curve tbody tr", (rows) =>
    rows.map(({ cells }) => [+cells[0].textContent, parseFloat(cells[1].textContent)]),
  );
  assert.equal(curve.find(([, percent]) => percent >= 80)[0], count);
  await inspect(page, "fewest");
  await follow(page, "Earlier designs");
  await follow(page, "How many tabs for 80%?");
  await page.getByText(answer).waitFor();
});

scenario("asking how many tabs starts a run of its own, and leaves the job and its firings alone", {}, async (page) => {
  const job = await post(page, "/v1/jobs?target_percent=60&curve=3-6&validate=true", sample("clinic", 50));
  await post(page, `/v1/jobs/${job.id}/firings`, { tabs: job.result.tabs });
  await page.goto(`/#job=${job.id}`);
  await unfold(page, "How many tabs?");
  await page.getByLabel("To match what percentage").fill("65");
  await page.getByRole("button", { name: "Find the number of tabs" }).dblclick();
  const answer = (await page.getByText("For 65% you need").innerText()).match(/For 65% you need.*?tabs/)[0];
  await page.reload();
  await page.getByText(answer).waitFor();
  const { jobs } = await (await page.request.get("/v1/jobs")).json();
  assert.deepEqual(
    jobs.map(({ options }) => options.expected_percent),
    [65, null],
  );
  assert.match(answer, new RegExp(`need ${jobs[0].outcome.tabs} tabs`));
  assert.equal((await (await page.request.get(`/v1/jobs/${job.id}/firings`)).json()).firings.length, 1);
});

scenario("a target that the eye cannot reach leads on to one for an instrument", {}, async (page) => {
  await upload(page, sample("clinic", 60));
  await field(page, "Find").selectOption("How many tabs I need");
  await field(page, "To match what percentage of new patients?").fill("90");
  await press(page, "Design the guide");
  assert.match(
    await page.getByRole("alert").textContent(),
    /^No guide of up to 100 tabs .* The most was .* Picking by eye holds it down/,
  );
  await inspect(page, "out-of-reach");
  await press(page, "picked with an instrument");
  await page.getByText("For 90% you need").waitFor();
});

scenario("repeated readings measure the instrument, and a patient's tab has its chance", {}, async (page) => {
  await page.goto("/#score");
  await upload(page, "tooth,L,a,b\n11,74.1,1.0,17.2\n11,75.6,1.9,16.1\n11,74.7,1.0,17.4");
  await unfold(page, "Choose other columns");
  await field(page, "Tooth, if each was read several times").selectOption("tooth");
  await page.getByText("3 readings were averaged into 1 tooth").waitFor();
  assert.equal(await field(page, REPEATS).getAttribute("placeholder"), "As measured: 0.61");
  await field(page, REPEATS).fill("2,5");
  await page.locator("#guide").selectOption("VITA classical");
  await press(page, "Score the guide");
  assert.match(await summary(page), /A2 is the nearest tab, at ΔE 1.23: the chance of a match is about 8\d%/);
  await inspect(page, "chance");
});

scenario("a picking error is measured from the picks, and goes into a design", {}, async (page) => {
  await follow(page, "Score guides");
  await upload(page, "L,a,b,by eye\n74,1,18,A2\n70,2,22,A3\n77,0,15,B1\n72,1,19,B2");
  await unfold(page, "Choose other columns");
  await field(page, "Tab that was picked").selectOption("by eye");
  await page.getByText("Tab that was picked from").waitFor();
  await field(page, "Guide").selectOption("VITA classical");
  await press(page, "Score the guide");
  const error = (await page.getByText("Your picking error is").innerText()).match(/\d+\.\d/)[0];
  await inspect(page, "picks");
  await press(page, "Design with this error");
  await page.getByRole("heading", { name: "What do you need?" }).waitFor();
  assert.equal(await field(page, "Our picking error, ΔE").inputValue(), error);
});

scenario("a study of several guides has its intervals on the page and in its files", {}, async (page) => {
  await follow(page, "Score guides");
  await upload(page, sample("clinic", 60));
  await field(page, "Guide").selectOption("VITA classical");
  await field(page, "Trubyte Bioform").check();
  await page.setInputFiles("#compare-file", file("name,L,a,b\nPale,80,0,15\nDeep,70,2,24", "ours.csv"));
  await page.getByText("ours.csv").waitFor();
  await press(page, "Score the guide");
  assert.match(await summary(page), /^By the share .* a reading error of ΔE 1, first comes/);
  const first = page.locator("#scoring [data-part]").first();
  assert.equal(await first.getAttribute("data-part"), "ranking");
  const cells = await first
    .locator("[data-name=Ranking] tr:visible", { hasText: "ours.csv" })
    .first()
    .locator("td")
    .allTextContents();
  assert.match(cells.join(" "), /\b2 60 \d+(\.\d)?% \(.* to .*\)/);
  await inspect(page, "study");
  const { text } = await download(page, "Report as a file");
  assert.ok(cells.every((cell) => text.includes(cell)) && text.includes("Bioform"));
});
