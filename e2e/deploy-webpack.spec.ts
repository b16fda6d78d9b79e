import { testExport, testStandalone } from "./suites/deployments";
import { test } from "./support/test";

test.describe("standalone", () => testStandalone("webpack"));
test.describe("export", () => testExport("webpack"));
