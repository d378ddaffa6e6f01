// Slow and failed requests. A reply that comes late never lands on what the user has gone on to.

import assert from "node:assert/strict";

import {
  design,
  field,
  follow,
  holdBack,
  post,
  press,
  read,
  sample,
  scenario,
  summary,
  typeColor,
  upload,
} from "./harness.js";

const go = (page, address) => page.evaluate((hash) => (location.hash = hash), address);
const quick = (page, name) => post(page, "/v1/jobs", { name, teeth: [[70, 1, 18]], tabs: 1 });

scenario("the mixing sheet and the check are those of the guide chosen last", {}, async (page) => {
  const [early, late] = [await quick(page, "Early"), await quick(page, "Late")];
  for (const [view, path] of [
    ["sheet", `/v1/jobs/${early.id}/firings/files/mixing.html`],
    ["check", `/v1/jobs/${early.id}`],
  ]) {
    const { held, release } = await holdBack(page, path);
    await go(page, `${view}=${early.id}`);
    await held;
    await go(page, `${view}=${late.id}`);
    await page.getByRole("heading", { name: "Late" }).waitFor();
    await release();
    assert.doesNotMatch(await page.locator("main").innerText(), /Early/);
  }
});

scenario("new teeth get neither the score nor the reading of earlier ones", {}, async (page) => {
  const uploaded = (name) => upload(page, sample("clinic", 3), name).then(() => page.getByText(`in ${name}`).waitFor());
  await go(page, "score=bioform");
  await page.getByRole("heading", { name: "Score guides" }).waitFor();
  const reading = await holdBack(page, "/v1/readings", "POST");
  await upload(page, sample("clinic", 9), "slow.csv");
  await reading.held;
  await uploaded("first.csv");
  await reading.release();
  await page.getByText("3 teeth in first.csv").waitFor();

  const scoring = await holdBack(page, "/v1/evaluations", "POST");
  await press(page, "Score the guide");
  await scoring.held;
  await uploaded("second.csv");
  await scoring.release();
  assert.equal(await page.locator("#verdict").count(), 0);
});

scenario("a job that is accepted late does not pull the user back", {}, async (page) => {
  await upload(page, sample("clinic", 40));
  const { held, release } = await holdBack(page, "/v1/jobs", "POST");
  await press(page, "Design the guide");
  await held;
  await follow(page, "Our guides");
  await release();
  assert.equal(await page.locator("h1").innerText(), "Our guides");
});

scenario("a firing is stored once, whatever the clicks and the lost replies", { refusals: 3 }, async (page) => {
  const { id, result } = await design(page);
  const [path, [{ L, a, b }]] = [`/v1/jobs/${id}/firings`, result.tabs];
  const store = () => press(page, "Store and check");
  await go(page, `check=${id}`);
  await typeColor(page, { L: 80, a, b }, "T1");
  // The second click comes when the firing is stored, and the page is still fetching what follows from it.
  const { held, release } = await holdBack(page, `/v1/jobs/${id}`);
  await store();
  await held;
  await page.getByRole("button", { name: "Store and check" }).dispatchEvent("click");
  await release();
  await page.getByText("Enter firing 2").waitFor();

  let isLosing = false;
  const loseReply = async (route) => {
    if (!isLosing || route.request().method() !== "POST") return route.fallback();
    isLosing = false;
    await route.fetch().then(() => route.abort());
  };
  await page.route((url) => url.pathname === path, loseReply);
  for (const correction of [{}, { L: L + 0.5 }]) {
    await typeColor(page, { L, a, b }, "T1");
    isLosing = true;
    await store();
    await page.getByText("The server cannot be reached").waitFor();
    await typeColor(page, correction, "T1");
    await store();
    await page.getByText(correction.L ? "An earlier try was stored" : "Enter firing 3").waitFor();
  }
  assert.equal((await read(page, path)).firings.length, 3);
});

scenario("older designs are listed once, and one that was running is followed to its end", {}, async (page) => {
  for (let count = 1; count <= 25; count += 1) await quick(page, `Design ${count}`);
  const asRunning = async (route) => {
    const list = await (await route.fetch()).json();
    Object.assign(list.jobs[0], { status: "running", outcome: null });
    await route.fulfill({ json: list });
  };
  await page.route((url) => url.pathname === "/v1/jobs", asRunning, { times: 1 });
  await follow(page, "Earlier designs");
  await page.getByText("Running").waitFor();
  await page.getByLabel(/^Compare Design 25/).check();
  await page.getByRole("button", { name: "Show older" }).dblclick();
  await page.getByRole("link", { name: "Design 1", exact: true }).waitFor();
  assert.equal(await page.locator("#history-list li").count(), 25);
});

scenario("a request that fails at the start can be tried again, and nothing is lost", { refusals: 9 }, async (page) => {
  const everything = /\/v1\/|openapi/;
  await page.route(everything, (route) => route.abort());
  await page.reload();
  await upload(page, sample("clinic", 40));
  await page.getByText("The server cannot be reached").first().waitFor();
  await page.unroute(everything);
  await press(page, "Try again");
  await page.getByText("40 teeth in").waitFor();
  await field(page, "Number of tabs").fill("2");
  await press(page, "Design the guide");
  await summary(page);
  assert.equal(await page.locator("#report .guide li").count(), 2);
});

scenario("a score that fails keeps the focus on the page, beside its button", { refusals: 1 }, async (page) => {
  await go(page, "score=bioform");
  await page.getByRole("heading", { name: "Score guides" }).waitFor();
  await upload(page, sample("clinic", 40));
  await page.route("**/v1/evaluations", (route) => route.abort(), { times: 1 });
  await press(page, "Score the guide");
  await page.locator(":focus").getByText("The server cannot be reached").waitFor();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  assert.match(await summary(page), /^Trubyte Bioform/);
});
