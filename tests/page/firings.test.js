// From firing to firing, in a simulated kiln.

import assert from "node:assert/strict";

import {
  CERAMICS,
  design,
  field,
  file,
  follow,
  inspect,
  MIXING,
  post,
  press,
  read,
  scenario,
  summary,
  typeColor,
  unfold,
} from "./harness.js";

const COLORS = Object.fromEntries(
  String(CERAMICS)
    .trim()
    .split("\n")
    .map((line) => line.split(","))
    .map(([name, ...color]) => [name, color.map(Number)]),
);

const asFile = (rows) => file(["name,L,a,b", ...rows.map((row) => row.join(","))].join("\n"), "fired.csv");

/** Weighs out what the sheet on the screen says, in a kiln that fires everything too dark. */
async function fireSheet(page) {
  await page.locator(MIXING).waitFor();
  const tabs = await page.$$eval(`${MIXING} tbody`, (bodies) =>
    bodies.map((body) => [
      body.querySelector("th bdi").textContent,
      [...body.rows].map(({ cells }) => [cells[2].textContent.replace("☐ ", ""), Number(cells[4].textContent)]),
    ]),
  );
  const mix = (parts, axis) => parts.reduce((sum, [name, grams]) => sum + (COLORS[name][axis] * grams) / 2, 0);
  return tabs.map(([name, parts]) => [name, mix(parts, 0) - 2.5, mix(parts, 1), mix(parts, 2)]);
}

scenario("the second firing, mixed by its own sheet, comes closer", {}, async (page) => {
  await page.goto(`/#sheet=${(await design(page)).id}`);
  for (const firing of [1, 2]) {
    const fired = await fireSheet(page);
    await follow(page, "Next: check the fired tabs");
    await page.getByText(`Enter firing ${firing}`).waitFor();
    await page.setInputFiles("#fired-file", asFile(fired));
    await page.getByText(`Enter firing ${firing + 1}`).waitFor();
    if (firing === 2) break;
    assert.match(await summary(page), /^Remake every tab/);
    await follow(page, "the sheet for the next firing");
    await page.getByText("Mixing sheet 2").waitFor();
  }
  await page.reload();
  await page.locator("[data-name=misses]").waitFor();
  const misses = (await page.locator("[data-name=Firings] td:last-child").allTextContents()).map(Number);
  assert.ok(misses[0] === 2.5 && misses[1] < 1, String(misses));
  await page
    .getByRole("cell", { name: /^Keep\./ })
    .first()
    .waitFor();
  await inspect(page, "firings");

  page.once("dialog", (dialog) => dialog.accept());
  await press(page, "Take back firing 2");
  await page.getByText("Enter firing 2").waitFor();
});

scenario("the rest of a firing is put down to the sheet that it was mixed by", { refusals: 1 }, async (page) => {
  const { id, result } = await design(page);
  await page.goto(`/#sheet=${id}`);
  const fired = await fireSheet(page);
  await follow(page, "Next: check the fired tabs");
  await page.getByText("Enter firing 1").waitFor();
  await page.setInputFiles("#fired-file", asFile(fired.slice(0, 5)));
  await page.getByText("Enter firing 2").waitFor();
  await page.setInputFiles("#fired-file", asFile(fired.slice(5)));
  await page.getByRole("alert").waitFor();
  await inspect(page, "which-sheet");
  await press(page, "Sheet 1");
  await page.getByText("Enter firing 3").waitFor();
  const { firings } = await (await page.request.get(`/v1/jobs/${id}/firings`)).json();
  const recipes = (tabs) => tabs.map(({ recipe }) => recipe);
  assert.deepEqual(recipes(firings[1].tabs), recipes(result.tabs.slice(5)));

  await follow(page, /^Mix and fire/);
  await page.getByLabel("Sheet number").selectOption("1");
  await page.getByRole("heading", { name: "Mixing sheet 1" }).waitFor();
  assert.deepEqual(await fireSheet(page), fired);
});

scenario("a remake that came out worse gives way to the earlier tab", {}, async (page) => {
  const { id, result } = await design(page);
  const { name, L, a, b } = result.tabs[0];
  for (const miss of [1, 3]) {
    await page.request.post(`/v1/jobs/${id}/firings`, { data: { tabs: [{ name, L: L - miss, a, b }] } });
  }
  await page.goto(`/#check=${id}`);
  await page.getByText("A remake came out worse").waitFor();
  await inspect(page, "worse");
  await press(page, "Keep T1 of firing 1");
  await page
    .locator("[data-part=verdicts]")
    .getByText(/^1\.00/)
    .waitFor();
});

scenario("a decimal comma is read rightly, and what was typed outlives a reload", {}, async (page) => {
  const { id } = await design(page);
  await page.goto(`/#check=${id}`);
  for (const [axis, text] of Object.entries({ L: "80,25", a: "0,6", b: "1,2,3" }))
    await field(page, `T1 ${axis}*`).pressSequentially(text);
  await unfold(page, "I mixed a tab differently");
  await field(page, "T1 recipe").fill("62,5% Light + 37,5% Bleach");
  await page.reload();
  await press(page, "Store and check");
  assert.match(await page.getByRole("alert").textContent(), /T1 b\*: type a number/);
  await inspect(page, "typing");
  await field(page, "T1 b*").fill("−0,5");
  await press(page, "Store and check");
  await page.getByText("Enter firing 2").waitFor();
  const [{ L, a, b, recipe }] = (await (await page.request.get(`/v1/jobs/${id}/firings`)).json()).firings[0].tabs;
  assert.deepEqual([L, a, b, recipe[0].percent, await field(page, "T1 a*").inputValue()], [80.25, 0.6, -0.5, 62.5, ""]);
});

scenario("a check is against the guide that was mixed", { refusals: 1 }, async (page) => {
  const { id, result } = await design(page);
  const perfect = asFile(result.curve[2].tabs.map(({ name, L, a, b }) => [name, L, a, b]));
  await page.goto(`/#job=${id}&tabs=12`);
  await follow(page, "Next: the mixing sheet");
  await page.getByText("Weigh out").waitFor();
  await follow(page, "Next: check the fired tabs");
  await page.getByRole("heading", { name: "Check fired tabs: 12 tabs" }).waitFor();

  await page.getByLabel("Tabs in the guide that you mixed").selectOption("10");
  await page.getByRole("heading", { name: "Check fired tabs: 10 tabs" }).waitFor();
  await page.setInputFiles("#fired-file", perfect);
  await press(page, "I mixed the guide of 12");
  assert.match(await summary(page), /^Keep every tab/);
  await page.getByRole("heading", { name: "Check fired tabs: 12 tabs" }).waitFor();

  await page.goto(`/#finish=${id}`);
  await follow(page, "the guide of 12 tabs");
  await page.getByRole("heading", { name: "Finish the guide: 12 tabs" }).waitFor();
});

scenario("tabs that fit another guide better are stored once the user confirms them", { refusals: 1 }, async (page) => {
  const { id, result } = await design(page);
  const tabs = result.curve[2].tabs.slice(0, 10).map(({ name, L, a, b }) => [name, L, a, b]);
  await page.goto(`/#check=${id}`);
  await page.setInputFiles("#fired-file", asFile(tabs));
  await press(page, "I did mix this guide");
  await page.getByText("Enter firing 2").waitFor();
  assert.deepEqual((await read(page, `/v1/jobs/${id}/firings`)).fired_guides, [10]);
});

scenario("a firing is corrected in a form that shows what was entered", {}, async (page) => {
  const { id, result } = await design(page);
  const tabs = result.tabs.slice(0, 3).map(({ name, L, a, b }) => ({ name, L: L - 1, a, b }));
  const stored = await post(page, `/v1/jobs/${id}/firings`, {
    tabs: [{ ...tabs[0], recipe: "100% Light" }, ...tabs.slice(1)],
  });
  await page.goto(`/#check=${id}`);
  await follow(page, "Correct firing 1");
  await page.getByRole("heading", { name: "Correct firing 1" }).waitFor();
  const shown = await Promise.all(["T2 L*", "T4 L*", "T1 recipe"].map((label) => field(page, label).inputValue()));
  assert.deepEqual(shown, [String(tabs[1].L), "", "100% Light"]);
  await field(page, "T2 L*").fill("77,7");
  await typeColor(page, { L: "", a: "", b: "" }, "T3");
  await page.reload();
  await page.getByRole("heading", { name: "Correct firing 1" }).waitFor();
  await inspect(page, "correction");
  await press(page, "Store the correction");
  await page.getByText("Enter firing 2").waitFor();
  const { firings } = await read(page, `/v1/jobs/${id}/firings`);
  const [first, second] = stored.firings[0].tabs;
  assert.deepEqual(
    firings.map(({ id, tabs }) => [id, tabs]),
    [[stored.id, [first, { ...second, L: 77.7 }]]],
  );
});

scenario(
  "what another person has stored meanwhile is shown before more is stored on top",
  { refusals: 1 },
  async (page) => {
    const { id, result } = await design(page);
    const [path, tabs] = [
      `/v1/jobs/${id}/firings`,
      result.tabs.slice(0, 2).map(({ name, L, a, b }) => ({ name, L, a, b })),
    ];
    const meetChange = async (button, change) => {
      await page.getByRole("button", { name: button }).waitFor();
      await change();
      await press(page, button);
      await page.getByText("The firings have changed meanwhile").waitFor();
    };
    await page.goto(`/#check=${id}`);
    await typeColor(page, { L: 80, a: 1, b: 15 }, "T1");
    await meetChange("Store and check", () => post(page, path, { tabs }));
    await follow(page, "Correct firing 1");
    await page.getByRole("heading", { name: "Correct firing 1" }).waitFor();
    await field(page, "T2 a*").fill("0.5");
    const own = `${path}/${(await read(page, path)).firings[0].id}`;
    await meetChange("Store the correction", () =>
      page.request.put(own, { data: { tabs: [{ ...tabs[0], a: -0.5 }, tabs[1]] } }),
    );
    await page.getByText(`Stored: ${tabs[1].a}`).waitFor();
    await press(page, "Store the correction");
    await page.getByText("Enter firing 2").waitFor();
    assert.deepEqual(
      (await read(page, path)).firings.map(({ tabs }) => tabs.map(({ a }) => a)),
      [[-0.5, 0.5]],
    );

    await follow(page, "Finish with these tabs");
    await meetChange("Finish the guide", () => post(page, path, { tabs }));
    await follow(page, /^Check and fire again/);
    await page.getByText("Enter firing 3").waitFor();
    await page.request.delete(own);
    page.once("dialog", (dialog) => dialog.accept());
    await press(page, "Take back firing 1");
    await page.getByText("Enter firing 2").waitFor();
  },
);
