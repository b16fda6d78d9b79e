import { defineConfig } from "@playwright/test";

// `npm test` makes one production build, of the example site, which needs no packed package. All else is for `test:all`.
const files = process.env.E2E_SITE_ONLY
  ? { testMatch: "site.spec.ts" }
  : { testMatch: "*.spec.ts", globalSetup: "./e2e/support/global-setup.ts" };

export default defineConfig({
  testDir: "e2e",
  ...files,
  forbidOnly: Boolean(process.env.CI),
  // Most of the time goes to builds, and each uses more than one core.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: { launchOptions: { executablePath: process.env.CHROMIUM_PATH } },
});
