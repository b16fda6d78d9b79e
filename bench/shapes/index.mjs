// Workloads in the shapes of stylesheets that are in production. The long ones are generated, and so are the documents.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH, DOCBOOK, dataAt, WORK, workload } from "../setup.mjs";
import * as documents from "./documents.mjs";
import * as form from "./form.mjs";
import * as invoice from "./invoice.mjs";
import * as validator from "./validator.mjs";

const NMAP = process.env.NMAP_XSL ?? "/usr/share/nmap/nmap.xsl";
const FOLDER = join(WORK, "shapes");

function saved(name, text) {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, name), text);
  return join(FOLDER, name);
}

/** A copy of a workload of XSLT 1.0 that declares another version. */
export function declaring(version, name) {
  const text = readFileSync(workload(name), "utf8").replace('version="1.0"', `version="${version}"`);
  return saved(`${name}-${version}.xsl`, text);
}

function invoiceFile() {
  saved("labels.xml", invoice.labels());
  return saved("invoice.xml", invoice.document());
}

export function realShapes() {
  const written = (name, document) => ({ name, xsl: workload(name), xml: saved(`${name}.xml`, document) });
  return [
    { name: "docbook", xsl: `${DOCBOOK}/html/docbook.xsl`, xml: `${DOCBOOK}/roundtrip/specifications.xml` },
    { name: "nmap", xsl: NMAP, xml: join(BENCH, "../conformance/scan.xml") },
    { name: "form", xsl: saved("form.xsl", form.stylesheet()), xml: saved("form.xml", form.document()) },
    { name: "invoice", xsl: saved("invoice.xsl", invoice.stylesheet()), xml: invoiceFile() },
    written("feed", documents.feed()),
    written("record", documents.record()),
    written("mathml", documents.article()),
    written("menu", documents.menu()),
  ];
}

export function v3Shapes() {
  const written = (name, data) => ({ name, xsl: workload(`v3/${name}`), xml: join(dataAt(1), `${data}.xml`) });
  return [
    { name: "validator", xsl: saved("validator.xsl", validator.stylesheet()), xml: invoiceFile(), isLarge: true },
    { name: "viewer", xsl: saved("viewer.xsl", invoice.v3Stylesheet()), xml: invoiceFile(), isLarge: true },
    { name: "feed", xsl: declaring("2.0", "feed"), xml: saved("feed.xml", documents.feed()) },
    written("grouping", "report"),
    written("regex", "manual"),
    written("maps", "report"),
  ];
}
