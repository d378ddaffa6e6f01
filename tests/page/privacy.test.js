// Teeth are patient data. They stay out of the browser's storage, off the server without a job, and from other labs.

import assert from "node:assert/strict";

import {
  download,
  field,
  follow,
  NAMING,
  press,
  print,
  read,
  sample,
  scenario,
  summary,
  typeColor,
  unfold,
  upload,
} from "./harness.js";

const TEETH = "patient,L,a,b\nSecret,71.234,1,18\nOther,74,2,20\n";
const [NORTH, SOUTH] = ["n", "s"].map((letter) => letter.repeat(20));

scenario(
  "no tooth, patient or file's name is left in the browser, or on the server without a job",
  {},
  async (page) => {
    const addresses = [];
    page.on("request", (request) => addresses.push(request.url()));
    await upload(page, TEETH, "Secret.csv");
    await unfold(page, "Choose other columns");
    await field(page, "Only rows where").fill("patient=Secret");
    await page.keyboard.press("Enter");
    await page.getByText("1 tooth in").waitFor();
    await field(page, "Number of tabs").fill("1");
    await press(page, "Paste or type");
    await page.getByLabel("Cells, with their header row").fill(TEETH);
    await page.evaluate(() => (location.hash = "chair=bioform"));
    await typeColor(page, { L: 71.234, a: 1, b: 18 });
    await press(page, "Find the shade");
    await summary(page);
    await page.reload();
    const stored = await page.evaluate(async () =>
      JSON.stringify([sessionStorage, localStorage, document.cookie, history.state, await indexedDB.databases()]),
    );
    assert.match(stored, /tabs/);
    assert.doesNotMatch(stored + addresses.join(" "), /Secret|71\.234/);
    assert.deepEqual([(await read(page, "/v1/datasets")).datasets, (await read(page, "/v1/jobs")).jobs], [[], []]);
  },
);

const NAMED = String(sample("clinic", 60)).replace(/\n(?=.)/g, "\nSecret");

/** The text that goes on paper after a click on Print, or else by the browser's own menu. */
async function printed(page, byButton) {
  await page.evaluate(() => {
    const onPaper = () => [...document.querySelectorAll("main .report, #verdict")].map((it) => it.textContent).join();
    globalThis.paper = new Promise((resolve) => addEventListener("beforeprint", () => resolve(onPaper())));
    // Nobody would close the browser's dialog.
    globalThis.print = () => ["beforeprint", "afterprint"].forEach((kind) => dispatchEvent(new Event(kind)));
  });
  await (byButton ? press(page, /^Print$/) : print(page, "ids"));
  return page.evaluate("paper");
}

async function assertNamedOnlyOnRequest(page, rest = /tooth \d/) {
  const saved = async () => (await download(page, "Report as a file")).text;
  const onScreen = page.locator("main").getByText("Secret").filter({ visible: true }).first();
  await onScreen.waitFor();
  for (const text of [await saved(), await printed(page, true), await printed(page, false)]) {
    assert.match(text, rest);
    assert.doesNotMatch(text, /Secret/);
  }
  await onScreen.waitFor();
  await field(page, NAMING).check();
  for (const text of [await saved(), await printed(page, true)]) assert.match(text, /Secret/);
  await field(page, NAMING).uncheck();
}

scenario("a design names patients on the screen, and in files and prints only on request", {}, async (page) => {
  await upload(page, NAMED, "Secret.csv");
  await field(page, "Number of tabs").fill("2");
  await press(page, "Design the guide");
  await unfold(page, "Unmatched teeth");
  await unfold(page, "Print and download");
  await assertNamedOnlyOnRequest(page);
  assert.match((await download(page, "Matches as CSV, with ids")).text, /Secret/);
  assert.doesNotMatch((await download(page, "Matches without ids")).text, /Secret/);
});

scenario("so does the score of a study", {}, async (page) => {
  await page.goto("/#score=bioform");
  await page.getByRole("heading", { name: "Score guides" }).waitFor();
  await upload(page, NAMED, "Secret.csv");
  await press(page, "Score the guide");
  await assertNamedOnlyOnRequest(page, /Ranking/);
});

scenario("the page works with site data blocked", {}, async (page) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
    for (const name of ["sessionStorage", "localStorage"]) Object.defineProperty(globalThis, name, { get });
  });
  await page.reload();
  await upload(page, TEETH);
  await field(page, "Number of tabs").fill("1");
  await press(page, "Design the guide");
  await follow(page, "Next: mix and fire");
  await follow(page, "Next: check the fired tabs");
  await typeColor(page, { L: 72, a: 1, b: 19 }, "T1");
  await press(page, "Store and check");
  await page.getByText("Enter firing 2").waitFor();
});

const env = { SHADEGUIDE_API_KEYS: `north:${NORTH},south:${SOUTH}` };

scenario("the next lab in the same tab sees nothing of the one before", { env, refusals: 6 }, async (page) => {
  const signIn = async (key) => {
    await page.getByLabel("API key").fill(key);
    await page.keyboard.press("Enter");
    await page.locator("h1:focus", { hasText: "Design a shade guide" }).waitFor();
  };
  await signIn(NORTH);
  await upload(page, TEETH, "north.csv");
  await field(page, "Number of tabs").fill("1");
  await field(page, "Name").fill("Northern");
  await press(page, "Design the guide");
  await summary(page);
  await press(page, "Sign out");
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify(sessionStorage)), /nnnn|Northern/);
  await signIn(SOUTH);
  await page.getByText("Drop a file of teeth here").waitFor();
  await page.goBack();
  await page.goForward();
  await follow(page, "Earlier designs");
  await page.getByText("There are none yet").waitFor();

  await follow(page, "shadeguide");
  await upload(page, TEETH, "south.csv");
  assert.equal(await field(page, "Name").inputValue(), "");
  await page.route("**/v1/jobs", (route) => route.fulfill({ status: 401, json: { status: 401, detail: "" } }), {
    times: 1,
  });
  await field(page, "Number of tabs").fill("1");
  await press(page, "Design the guide");
  await signIn(NORTH);
  assert.doesNotMatch(await page.locator("main").innerText(), /south/);
});
