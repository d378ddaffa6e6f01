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
const WIDE = { width: 1180, height: 900 };
const NARROW = { width: 375, height: 740 };

const browser = await chromium.launch({ executablePath });
after(() => browser.close());

export const sample = (population, count) =>
  execFileSync(binary, ["sample", "--population", population, "--count", count], { maxBuffer: 1e8 });

/** Runs a test on a fresh server, and fails it on any console error or any request to another host. */
export function scenario(name, { env = {}, refusals = 0 }, body) {
  test(name, async (t) => {
    const cwd = mkdtempSync(join(tmpdir(), "shadeguide-"));
    const server = spawn(binary, ["serve", "--listen", "127.0.0.1:0"], {
      cwd,
      env,
      stdio: ["ignore", "pipe", "ignore"],
    });
    const url = String(await once(server.stdout, "data"))
      .trim()
      .split(" ")
      .pop();
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ viewport: WIDE, baseURL: url, permissions });
    t.after(async () => {
      await context.close();
      server.kill("SIGKILL");
      await once(server, "exit");
      rmSync(cwd, { recursive: true });
    });

    const errors = [];
    context.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 120_000));
    context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    context.on("weberror", (error) => errors.push(String(error.error())));
    context.on(
      "request",
      (request) => /^(blob:|data:)/.test(request.url()) || request.url().startsWith(url) || errors.push(request.url()),
    );
    const page = await context.newPage();
    await page.goto("/");
    await body(page, cwd);
    // The browser itself logs each request that it or the server refuses.
    assert.deepEqual(
      errors.filter((error) => !/status of 4\d\d|ERR_UPLOAD_FILE_CHANGED/.test(error)),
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

/** The quickest design: for exact tabs and picks. */
export async function withoutErrors(page) {
  await field(page, "How will tabs be picked?").selectOption("With an instrument");
  await page.getByLabel("How far do fired tabs miss").fill("");
}

export const file = (content, name) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
export const upload = (page, content, name = "teeth.csv") => page.setInputFiles("#file", file(content, name));

export async function download(page, button) {
  const [saved] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: saved.suggestedFilename(), text: readFileSync(await saved.path(), "utf8") };
}
