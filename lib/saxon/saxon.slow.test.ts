import { testV3 } from "../core/testing/v3/index.js";

testV3("saxon");
