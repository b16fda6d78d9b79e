import { testLaterVersions } from "../core/testing/later-versions/index.js";

testLaterVersions("saxon");
