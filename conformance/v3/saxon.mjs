// Saxon-HE 12 as the reference for XSLT 3.0. It needs Java, and micromamba to install it from conda-forge on first use.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { TOOLS } from "../../e2e/support/find-node.mjs";

const HOME = join(TOOLS, "saxon-he-12.5");
const JARS = join(HOME, "lib", "SaxonHE");

/** What `java` takes to run a source file that uses Saxon. */
export function javaArguments(source) {
  if (!existsSync(JARS))
    execFileSync("micromamba", ["create", "-qy", "-p", HOME, "-c", "conda-forge", "--no-deps", "saxon-he=12.5"]);
  return ["-Xss64m", "-cp", [join(JARS, "*"), join(JARS, "lib", "*")].join(delimiter), source];
}

/** A job is the paths of a stylesheet, a document and a result. Gives for each its error, if it has one. */
export function runOnSaxon(jobs) {
  const source = fileURLToPath(new URL("SaxonTransform.java", import.meta.url));
  const input = jobs.map((job) => `${job.join("\t")}\n`).join("");
  const answers = execFileSync("java", javaArguments(source), {
    input,
    encoding: "utf8",
    stdio: ["pipe", "pipe", "inherit"],
  });
  return answers
    .trim()
    .split("\n")
    .map((answer) => (answer === "ok" ? undefined : answer));
}
