import { testV3 } from "./testing/v3/index.js";

testV3("xslt3");
