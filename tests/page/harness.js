// A real server and a real browser for each test. SCREENSHOTS names a folder in which to keep pictures of each state.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

import axe from "axe-core";
import { chromium } from "playwright-core";

const { SHADEGUIDE_BIN: binary, CHROMIUM: executablePath, SCREENSHOTS: gallery } = process.env;
export const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 120_000);
const WIDE = { width: 1180, height: 900 };
const NARROW = { width: 375, height: 740 };

const browser = await chromium.launch({ executablePath });
after(() => browser.close());

export const sample = (population, count) =>
  execFileSync(binary, ["sample", "--population", population, "--count", count], { maxBuffer: 1e8 });

/** A server of its own for the test `t`. */
export async function serve(t, env = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "shadeguide-"));
  const server = spawn(binary, ["serve", "--listen", "127.0.0.1:0"], { cwd, env, stdio: ["ignore", "pipe", "ignore"] });
  t.after(async () => {
    server.kill("SIGKILL");
    await once(server, "exit");
    rmSync(cwd, { recursive: true });
  });
  return {
    cwd,
    url: String(await once(server.stdout, "data"))
      .trim()
      .split(" ")
      .pop(),
  };
}

/** Runs a test on a fresh server, and fails it on any console error or any request to another host. */
export function scenario(name, { env = {}, refusals = 0 }, body) {
  test(name, async (t) => {
    const { url, cwd } = await serve(t, env);
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ viewport: WIDE, baseURL: url, permissions });
    const errors = [];
    context.setDefaultTimeout(PATIENCE_MS);
    context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    context.on("weberror", (error) => errors.push(String(error.error())));
    context.on(
      "request",
      (request) => /^(blob:|data:)/.test(request.url()) || request.url().startsWith(url) || errors.push(request.url()),
    );
    const page = await context.newPage();
    await page.goto("/");
    try {
      await body(page, cwd);
    } catch (error) {
      t.diagnostic([...errors, await page.locator("main").innerText()].join("\n").slice(0, 1500));
      throw error;
    } finally {
      await context.close();
    }
    // The browser itself logs each request that the server refuses, or that the test makes fail.
    assert.deepEqual(
      errors.filter((error) => !/status of 4\d\d|ERR_FAILED/.test(error)),
      [],
    );
    assert.ok(errors.length <= refusals, errors.join("\n"));
  });
}

/** Checks a state for accessibility and for sideways scrolling, on a desk and on a phone, and in the dark. */
export async function inspect(page, state) {
  await page.mouse.move(0, 0);
  await page.evaluate(axe.source);
  for (const [shape, size] of Object.entries({ narrow: NARROW, dark: WIDE, wide: WIDE })) {
    await page.emulateMedia({ colorScheme: shape === "dark" ? "dark" : "light" });
    await page.setViewportSize(size);
    const { violations } = await page.evaluate("axe.run({ preload: false })");
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${state}, ${shape}: ${id} at ${nodes[0].target}`),
      [],
    );
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${state} is too wide`);
    if (gallery) await page.screenshot({ path: join(gallery, `${state}-${shape}.png`), fullPage: true });
  }
}

export const print = (page, name) =>
  page.pdf({ preferCSSPageSize: true, path: gallery && join(gallery, `${name}.pdf`) });

export const press = (page, name) => page.getByRole("button", { name }).first().click();
export const follow = (page, name) => page.getByRole("link", { name }).last().click();
export const field = (page, label) => page.getByLabel(label, { exact: true });
export const summary = (page) => page.locator(".summary:visible").innerText();
export const unfold = (page, name) => page.locator("summary", { hasText: name }).click();
export const RECIPES = "Do you want recipes?";
export const REPEATS = "How well does your instrument repeat?";
export const NAMING = "Name patients and their file in reports and prints";
export const MIXING = "table[data-name=Mixing]";
export const CERAMICS = readFileSync(new URL("../../static/samples/synthetic-ceramics.csv", import.meta.url));

/** The quickest design: for exact tabs and picks. */
export async function withoutErrors(page) {
  await field(page, "How will tabs be picked?").selectOption("With an instrument");
  await field(page, REPEATS).fill("0");
  await page.getByLabel("How far do fired tabs miss").fill("0");
}

export async function tryCounts(page, from, to) {
  await field(page, "Fewest tabs to try").fill(String(from));
  await field(page, "Most tabs to try").fill(String(to));
}

export const file = (content, name) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
export const upload = (page, content, name = "teeth.csv") => page.setInputFiles("#file", file(content, name));

export async function download(page, button) {
  const [saved] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: saved.suggestedFilename(), text: readFileSync(await saved.path(), "utf8") };
}

export const chosen = (page, label) => field(page, label).locator("option:checked").innerText();
export const read = async (page, path) => (await page.request.get(path)).json();
export const post = async (page, path, data) =>
  (await page.request.post(path, { data, headers: { Prefer: "wait=120" } })).json();

/** A job with recipes, and with guides of 10 to 12 tabs. */
export async function design(page, fields = {}) {
  const files = { file: file(sample("clinic", 80), "teeth.csv"), ceramics: file(CERAMICS, "c.csv") };
  const multipart = { ...files, tabs: "10", curve: "10-12", recipe_step: "5", ...fields };
  return (await page.request.post("/v1/jobs", { multipart, headers: { Prefer: "wait=120" } })).json();
}

/** Fires a job's main guide a little too dark, and finishes it. */
export async function finish(page, { id, result }, name) {
  const tabs = result.tabs.map(({ name, L, a, b }) => ({ name, L: L - 0.5, a, b }));
  await post(page, `/v1/jobs/${id}/firings`, { tabs });
  return post(page, "/v1/guides", { job_id: id, name });
}

export async function typeColor(page, color, tab = "") {
  for (const [axis, value] of Object.entries(color)) await field(page, `${tab} ${axis}*`.trim()).fill(String(value));
}

export const paste = (page, text) =>
  page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);

/** Holds back the next request to `path`. `held` settles once it was sent, and `release` lets it through. */
export async function holdBack(page, path, method = "GET") {
  let hold;
  const held = new Promise((resolve) => (hold = resolve));
  await page.route(
    (url) => url.pathname === path,
    (route) => {
      if (!hold || route.request().method() !== method) return route.fallback();
      hold(route);
      hold = null;
    },
  );
  const release = async () => {
    const route = await held;
    await route.continue();
    await (await route.request().response())?.finished();
    // One more request, so that the page has dealt with the reply.
    await page.evaluate(() => fetch("/healthz").then((reply) => reply.text()));
  };
  return { held, release };
}
