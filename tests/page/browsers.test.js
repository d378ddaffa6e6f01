// Other browsers than today's Chromium.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import puppeteer from "puppeteer-core";

import { design, MIXING, PATIENCE_MS, sample, scenario, serve } from "./harness.js";

test("the main path works in Firefox", async (t) => {
  const { url, cwd } = await serve(t);
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX,
    timeout: PATIENCE_MS,
  });
  t.after(() => browser.close());
  const [page, errors] = [await browser.newPage(), []];
  page.setDefaultTimeout(PATIENCE_MS);
  page.on("pageerror", (error) => errors.push(error));
  const find = (selector) => page.waitForSelector(selector);
  const click = async (words) => (await find(`main :is(a, button)::-p-text(${words})`)).click();
  const type = async (selector, text) => (await find(selector)).type(text);

  await page.goto(url);
  writeFileSync(join(cwd, "teeth.csv"), sample("clinic", 60));
  await (await find("#file")).uploadFile(join(cwd, "teeth.csv"));
  await (await find("#ceramics")).select("sample");
  await type("#name", "Spring");
  await click("Design the guide");
  await find(".plane .uncovered");
  await click("Next: the mixing sheet");
  await find(MIXING);
  await click("Next: check the fired tabs");
  await type("#L-0", "85,5\n-1\n13\n");
  await click("Store and check");
  await click("Finish with these tabs");
  await type("#name-0", "Pearl");
  await click("Finish the guide");
  await find(".chairside");
  await click("Match a patient");
  await find("#L:focus");
  for (const [axis, text] of Object.entries({ L: "85.5", a: "-1", b: "13\n" })) await type(`#${axis}`, text);
  const summary = await (await find(".summary")).evaluate((it) => it.textContent);
  assert.match(summary, /^Use Pearl\. It lies ΔE 0.0 /);
  assert.deepEqual(errors, []);
});

scenario("unmatched teeth are drawn by a browser that lacks light-dark()", {}, async (page) => {
  const { id } = await design(page, { threshold: "2" });
  // Such a browser takes the function for an unknown one.
  const asOldBrowser = async (route) => {
    const body = (await (await route.fetch()).text()).replaceAll("light-dark(", "unknown(");
    await route.fulfill({ body, contentType: route.request().url().endsWith(".css") ? "text/css" : "text/html" });
  };
  await page.route(/report\.(css|html)$/, asOldBrowser);
  for (const address of [`/v1/jobs/${id}/report.html`, `/#job=${id}`]) {
    await page.goto(address);
    const tooth = page.locator(".plane .uncovered").first();
    for (const [colorScheme, color] of [
      ["light", "rgb(173, 61, 23)"],
      ["dark", "rgb(255, 154, 115)"],
    ]) {
      await page.emulateMedia({ colorScheme });
      assert.equal(await tooth.evaluate((it) => getComputedStyle(it).stroke), color);
    }
  }
});
