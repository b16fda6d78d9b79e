// Workloads of XSLT 2.0 and 3.0 in the shapes of stylesheets that are in production. The long ones are generated, and so are the documents.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dataAt, WORK, workload } from "../setup.mjs";
import { feed } from "./feed.mjs";
import * as invoice from "./invoice.mjs";
import * as validator from "./validator.mjs";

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

export function v3Shapes() {
  const written = (name, data) => ({ name, xsl: workload(`v3/${name}`), xml: join(dataAt(1), `${data}.xml`) });
  return [
    { name: "validator", xsl: saved("validator.xsl", validator.stylesheet()), xml: invoiceFile(), isLarge: true },
    { name: "viewer", xsl: saved("viewer.xsl", invoice.stylesheet()), xml: invoiceFile(), isLarge: true },
    { name: "feed", xsl: declaring("2.0", "feed"), xml: saved("feed.xml", feed()) },
    written("grouping", "report"),
    written("regex", "manual"),
    written("maps", "report"),
  ];
}
