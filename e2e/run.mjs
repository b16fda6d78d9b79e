// Runs the end-to-end tests in a Chromium that it finds or installs.
// --site-only keeps to the example site, and other arguments go to Playwright.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { findChromium } from "./support/find-chromium.mjs";

const ADVICE = `No Chromium was found, and Playwright could not install one. Do one of these:
  - install Chromium or Chrome, for instance with: sudo apt-get install chromium
  - set CHROMIUM_PATH to the executable of one that you have
  - with access to Playwright's download site, run: npx playwright install --with-deps chromium`;

function playwright(args, env) {
  const cli = createRequire(import.meta.url).resolve("@playwright/test/cli");
  return spawnSync(process.execPath, [cli, ...args], { stdio: "inherit", env: { ...process.env, ...env } }).status ?? 1;
}

let chromium = findChromium();
if (chromium === undefined && process.env.CHROMIUM_PATH) {
  console.error(`CHROMIUM_PATH is ${process.env.CHROMIUM_PATH}, but there is no such file. Correct it, or unset it.`);
  process.exit(1);
}
if (chromium === undefined && playwright(["install", "--no-shell", "chromium"]) === 0) chromium = findChromium();
if (chromium === undefined) {
  console.error(ADVICE);
  process.exit(1);
}
const args = process.argv.slice(2).filter((arg) => arg !== "--site-only");
const siteOnly = process.argv.includes("--site-only") && { E2E_SITE_ONLY: "1" };
process.exit(playwright(["test", ...args], { CHROMIUM_PATH: chromium, ...siteOnly }));
