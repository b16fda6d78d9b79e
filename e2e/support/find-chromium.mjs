import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];
const APPLICATIONS = [
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** CHROMIUM_PATH if it is set; else one on PATH, Playwright's own, or an installed application. */
export function findChromium() {
  const { CHROMIUM_PATH, PATH = "" } = process.env;
  const onPath = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  const candidates = CHROMIUM_PATH ? [CHROMIUM_PATH] : [...onPath, chromium.executablePath(), ...APPLICATIONS];
  return candidates.find((path) => existsSync(path));
}
