import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  globalSetup: "./e2e/support/global-setup.ts",
  forbidOnly: Boolean(process.env.CI),
  // webpack is slow, so its development server and static export are tested only on request.
  grepInvert: process.env.E2E_ALL ? undefined : /@on-request/,
  // Most of the time goes to builds, and each uses more than one core.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: { launchOptions: { executablePath: process.env.CHROMIUM_PATH } },
});
