import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{lib,components,app,docs}/**/*.test.{ts,tsx}"],
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
