// A 300 MB document through report.xsl from the command line, with Node's default heap. Needs GNU time.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { COMMAND, dataAt, figure, printTable, processTime, WORK, workload } from "./setup.mjs";

function measure(name, command) {
  const report = join(WORK, "peak");
  const ms = processTime("/usr/bin/time", ["-f", "%M", "-o", report, ...command]);
  return [name, figure(ms / 1000), figure(Number(readFileSync(report, "utf8")) / 1024)];
}

export default function measureLargeDocument() {
  const [xsl, xml] = [workload("report"), join(dataAt(320), "report.xml")];
  const [ours, theirs] = [join(WORK, "large-ours.html"), join(WORK, "large-xsltproc.html")];
  const rows = [
    measure("xml-transform", [process.execPath, COMMAND, xml, xsl, "-o", ours]),
    measure("xsltproc", ["xsltproc", "-o", theirs, xsl, xml]),
  ];
  if (readFileSync(ours, "latin1").trim() !== readFileSync(theirs, "latin1").trim())
    throw new Error("The outputs differ.");
  printTable([`${figure(statSync(xml).size / 1e6)} MB through`, "Seconds", "Peak memory, MiB"], rows);
}
