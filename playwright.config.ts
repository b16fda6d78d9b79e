import { defineConfig } from "@playwright/test";

/** The one production build that `npm test` makes. Every other spec file runs under `npm run test:all`. */
const SITE = "site.spec.ts";

export default defineConfig({
  testDir: "e2e",
  projects: [
    { name: "site", testMatch: SITE },
    { name: "pack", testMatch: "support/pack.setup.ts" },
    { name: "apps", testMatch: "*.spec.ts", testIgnore: SITE, dependencies: ["pack"] },
  ],
  globalSetup: "./e2e/support/global-setup.ts",
  forbidOnly: Boolean(process.env.CI),
  // Most of the time goes to builds, and each uses more than one core.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: { launchOptions: { executablePath: process.env.CHROMIUM_PATH } },
});
