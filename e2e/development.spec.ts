import { testEditing } from "./suites/editing";
import { testRendering } from "./suites/rendering";
import { testRequests } from "./suites/requests";
import { BUNDLERS, createApp } from "./support/apps";
import { nextServer } from "./support/processes.mjs";
import { test } from "./support/test";

for (const bundler of BUNDLERS) {
  test.describe(bundler, () => {
    let server: Awaited<ReturnType<typeof nextServer>>;
    let folder: string;
    const url = (): string => server.url;

    test.beforeAll(async () => {
      folder = createApp("full");
      server = await nextServer(folder, ["dev", `--${bundler}`]);
    });
    test.afterAll(() => server?.stop());

    test.slow(bundler === "webpack");
    // webpack takes many times as long for each page, and differs only in how it hears of a save.
    testEditing(url, () => folder, { onlyRefresh: bundler === "webpack" });
    if (bundler === "webpack") return;
    // React says most about a hydration mismatch in development.
    testRendering(url);
    testRequests(url);
  });
}
