import { testExport, testStandalone } from "./suites/deployments";
import { test } from "./support/test";

test.describe("standalone", () => testStandalone("turbopack"));
test.describe("export", () => testExport("turbopack"));
