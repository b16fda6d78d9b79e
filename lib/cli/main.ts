#!/usr/bin/env node
import { runProgram } from "./program.js";

await runProgram(process.argv);

// An extension may have left a timer or a connection open. This timer fires only if something like that holds the process.
setTimeout(() => process.stdout.write("", () => process.stderr.write("", () => process.exit())), 100).unref();
