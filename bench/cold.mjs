// A new process that compiles DocBook and renders one document.
import { join } from "node:path";
import { BENCH, COMMAND, DOCBOOK, figure, medianProcessTimes, printTable } from "./setup.mjs";

export default function measureColdStart() {
  const [xsl, xml] = [`${DOCBOOK}/html/docbook.xsl`, `${DOCBOOK}/roundtrip/specifications.xml`];
  const [xsltproc, command, library] = medianProcessTimes(
    9,
    ["xsltproc", "--nonet", "--novalid", xsl, xml],
    [process.execPath, COMMAND, xml, xsl],
    [process.execPath, join(BENCH, "peers/ours-cold.mjs"), xsl, xml],
  );
  const row = (name, ms) => [name, figure(ms), figure(ms / xsltproc)];
  printTable(
    ["Process", "ms", "÷ xsltproc"],
    [row("xsltproc", xsltproc), row("xml-transform", command), row("A script that imports /core", library)],
  );
}
