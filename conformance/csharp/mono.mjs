// Asks Microsoft's engine. Needs Debian's package mono-mcs.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DOCUMENT, stylesheetFor } from "./calls.mjs";

const cwd = mkdtempSync(join(tmpdir(), "csharp-"));
process.on("exit", () => rmSync(cwd, { recursive: true }));
execFileSync("mcs", ["-nowarn:618", "-out:Calls.exe", fileURLToPath(new URL("Calls.cs", import.meta.url))], { cwd });
writeFileSync(join(cwd, "test.xml"), DOCUMENT);

function outcomeOf(line) {
  return line.startsWith("throws") ? line : JSON.stringify(Buffer.from(line, "hex").swap16().toString("utf16le"));
}

export function monoOutcomes(script) {
  writeFileSync(join(cwd, "test.xsl"), stylesheetFor(script));
  const engine = script.usings.length === 0 ? "control" : "compiled";
  const args = ["Calls.exe", engine, "test.xsl", "test.xml", String(script.calls.length), "out.txt"];
  execFileSync("mono", args, { cwd, stdio: ["ignore", "ignore", "pipe"], env: { ...process.env, TZ: "UTC" } });
  return readFileSync(join(cwd, "out.txt"), "utf8").split("\n").slice(0, -1).map(outcomeOf);
}
