// A reply that comes late never lands on what the user has gone on to.

import assert from "node:assert/strict";

import { field, follow, press, sample, scenario, upload } from "./harness.js";

const CERAMICS = [
  { name: "light", L: 85, a: 0, b: 12 },
  { name: "dark", L: 60, a: 5, b: 28 },
];

async function design(page, name) {
  const data = {
    name,
    teeth: [
      [70, 1, 18],
      [80, 0, 14],
    ],
    tabs: 2,
    ceramics: CERAMICS,
  };
  return (await (await page.request.post("/v1/jobs", { data, headers: { Prefer: "wait=120" } })).json()).id;
}

/** Does `first`, holds back its request to `address` while `second` is done, and then lets the page have the reply. */
async function overtaken(page, address, first, second) {
  let hold;
  const held = new Promise((resolve) => (hold = resolve));
  await page.route((url) => url.pathname === address, hold, { times: 1 });
  await first();
  const route = await held;
  await second();
  await route.continue();
  await (await route.request().response())?.finished();
  // One more request, so that the page has dealt with the reply.
  await page.evaluate(() => fetch("/v1/jobs").then((reply) => reply.text()));
}

const go = (page, address) => page.evaluate((hash) => (location.hash = hash), address);

scenario("the mixing sheet and the check are those of the guide chosen last", {}, async (page) => {
  const [early, late] = [await design(page, "Early"), await design(page, "Late")];
  for (const [view, address] of [
    ["sheet", `/v1/jobs/${early}/firings/files/mixing.html`],
    ["check", `/v1/jobs/${early}`],
  ]) {
    const title = page.locator(`#${view}-title`);
    await overtaken(
      page,
      address,
      () => go(page, `${view}=${early}`),
      () => go(page, `${view}=${late}`).then(() => title.getByText("Late").waitFor()),
    );
    assert.match(await title.textContent(), /Late/);
    await page.locator("#mixing-sheet", { hasText: late }).waitFor({ state: "attached" });
  }
});

scenario("new teeth get neither the score nor the place of earlier ones", {}, async (page) => {
  const uploaded = (name) => upload(page, sample("clinic", 3), name).then(() => page.getByText(`in ${name}`).waitFor());
  await follow(page, "Score or match");
  await uploaded("first.csv");
  await field(page, "Guide").selectOption("vita-classical");
  await overtaken(
    page,
    "/v1/evaluations",
    () => press(page, "Find the nearest tabs"),
    () => uploaded("second.csv"),
  );
  assert.ok(await page.locator("#scored").isHidden());

  const id = await design(page, "Earlier");
  await overtaken(
    page,
    `/v1/jobs/${id}`,
    () => go(page, `again=${id}`),
    () => uploaded("third.csv"),
  );
  assert.match(await page.locator("#read-title").textContent(), /third/);
});

scenario("the list follows a job that was still running when it was drawn", {}, async (page) => {
  await design(page, "Slow");
  const asRunning = async (route) => {
    const { jobs } = await (await route.fetch()).json();
    await route.fulfill({ json: { jobs: [{ ...jobs[0], status: "running", outcome: null }], next_cursor: null } });
  };
  await page.route((url) => url.pathname === "/v1/jobs", asRunning);
  await go(page, "history");
  await page.getByLabel(/^Compare Slow/).check();
  assert.match(await page.locator("#history-list b").textContent(), /2 tabs match/);
});
