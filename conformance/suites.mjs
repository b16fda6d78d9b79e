// Runs the public XSLT and XML suites in ../shared, and holds their failures against known-failures.json.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const RUNNER = "../shared/conformance/run.mjs";
if (!existsSync(RUNNER)) {
  console.error(`The suites are not part of this repository, and ${RUNNER} is not there.`);
  process.exit(2);
}

const known = JSON.parse(readFileSync(new URL("known-failures.json", import.meta.url), "utf8"));

for (const [suite, reasons] of Object.entries(known)) {
  const lines = execFileSync(process.execPath, [RUNNER, suite, "--list"], { encoding: "utf8" }).trim().split("\n");
  console.log(`${suite}: ${lines.pop()}`);
  const failures = new Map(lines.map((line) => [line.split("\t")[0], line]));
  const problems = [
    ...[...failures].filter(([id]) => !Object.hasOwn(reasons, id)).map(([, line]) => `New failure: ${line}`),
    ...Object.keys(reasons)
      .filter((id) => !failures.has(id))
      .map((id) => `${id} passes now. Remove it from conformance/known-failures.json.`),
  ];
  for (const problem of problems) console.error(problem);
  if (problems.length > 0) process.exitCode = 1;
}
