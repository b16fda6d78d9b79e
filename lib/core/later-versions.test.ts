import { testLaterVersions } from "./testing/later-versions/index.js";

testLaterVersions("xslt3");
