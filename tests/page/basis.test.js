// The server owns the defaults and the inheriting. The page sends how tabs are picked, and what the user has entered.

import assert from "node:assert/strict";

import {
  chosen,
  design,
  field,
  file,
  finish,
  follow,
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

const PICKER = "How will tabs be picked?";

/** Presses the button, and returns the fields besides the teeth of the first form that this sends. */
async function sentBy(page, button) {
  await page.getByRole("button", { name: button }).waitFor();
  await page.evaluate(() => {
    const send = fetch;
    globalThis.sent = new Promise((resolve) => {
      globalThis.fetch = (path, request) => {
        if (request?.body instanceof FormData) resolve([...request.body].filter(([name]) => name !== "file"));
        return send(path, request);
      };
    });
  });
  await press(page, button);
  await summary(page);
  return Object.fromEntries(await page.evaluate("sent"));
}

const postForm = async (page, path, multipart) =>
  (await page.request.post(path, { multipart, headers: { Prefer: "wait=120" } })).json();
const newestJob = async (page) => (await read(page, "/v1/jobs")).jobs[0];

scenario("a form that is left alone sends only the picker, and gets the API's figure", {}, async (page) => {
  const teeth = sample("clinic", 80);
  const multipart = { file: file(teeth, "teeth.csv"), picked_by: "eye" };
  await upload(page, teeth);
  assert.deepEqual(await sentBy(page, "Design the guide"), { picked_by: "eye" });
  const own = await read(page, `/v1/jobs/${(await newestJob(page)).id}`);
  const { options, result } = await postForm(page, "/v1/jobs", multipart);
  assert.deepEqual([own.options, own.result.expected], [options, result.expected]);
  assert.ok((await summary(page)).endsWith(result.summary));

  await follow(page, "Score guides");
  await field(page, "Guide").selectOption("Trubyte Bioform");
  assert.deepEqual(await sentBy(page, "Score the guide"), { guide: "bioform", picked_by: "eye" });
  const evaluation = await postForm(page, "/v1/evaluations", { ...multipart, guide: "bioform" });
  assert.ok((await summary(page)).endsWith(evaluation.summary));

  await page.goto("/#chair=bioform");
  await typeColor(page, { L: 75, a: -1, b: 18 });
  assert.deepEqual(await sentBy(page, "Find the shade"), { guide: "bioform", picked_by: "instrument" });
});

scenario("the server measures the instrument, and an error of 0 is sent as it is", {}, async (page) => {
  await upload(page, "tooth,L,a,b\n11,74.1,1.0,17.2\n11,75.6,1.9,16.1\n11,74.7,1.0,17.4");
  await unfold(page, "Choose other columns");
  await field(page, "Tooth, if each was read several times").selectOption("tooth");
  await page.getByText("3 readings were averaged").waitFor();
  await field(page, "Number of tabs").fill("1");
  await field(page, "Our picking error, ΔE").fill("4");
  await field(page, PICKER).selectOption("With an instrument");
  const expected = { repeats_column: "tooth", tabs: "1", picked_by: "instrument" };
  assert.deepEqual(await sentBy(page, "Design the guide"), expected);
  const { options } = await newestJob(page);
  assert.equal(options.reading_error, 0.61);

  await follow(page, "Change the settings");
  await sentBy(page, "Design the guide");
  assert.deepEqual((await newestJob(page)).options, options);

  await follow(page, "shadeguide");
  await field(page, REPEATS).fill("0");
  assert.deepEqual(await sentBy(page, "Design the guide"), { ...expected, reading_error: "0" });
});

scenario("what a finished guide brings is left to the server", {}, async (page) => {
  const own = { threshold: 2.7, mixing_error: 0.5, reading_error: 1.5, design_for: "sample", recipe_step: 5 };
  const job = await design(page, { ...own, picked_by: "instrument" });
  const { id } = await finish(page, job, "Spring");
  const assertInherited = async (changes) => {
    const { options } = await newestJob(page);
    for (const name of [...Object.keys(own), "picking_error", "ceramics"]) {
      assert.deepEqual(options[name], { ...job.options, ...changes }[name], name);
    }
  };

  await page.goto(`/#chair=${id}`);
  await typeColor(page, { L: 75, a: 1, b: 18 });
  assert.deepEqual(await sentBy(page, "Find the shade"), { guide: id });

  await page.goto(`/#score=${id}`);
  await page.getByRole("heading", { name: "Score guides" }).waitFor();
  await upload(page, sample("clinic", 140));
  assert.equal(await chosen(page, PICKER), "As the guide was designed");
  assert.deepEqual(await sentBy(page, "Score the guide"), { guide: id });
  assert.match(await summary(page), /within ΔE 2\.7 .* reading error of ΔE 1\.5.* its figure of/);

  await follow(page, "Replace some tabs");
  await field(page, "How many of them may give way?").fill("1");
  assert.deepEqual(await sentBy(page, "Design the guide"), { fixed_tabs: id, replace: "1", name: "Spring" });
  await assertInherited();

  await follow(page, "shadeguide");
  await unfold(page, "More options");
  await field(page, "Tabs to keep").selectOption(id);
  await page.locator(".ticks input").first().uncheck();
  await field(page, REPEATS).fill("2");
  const { take_out, ...others } = await sentBy(page, "Design the guide");
  assert.deepEqual([JSON.parse(take_out).length, others], [1, { fixed_tabs: id, reading_error: "2" }]);
  await assertInherited({ reading_error: 2 });
});
