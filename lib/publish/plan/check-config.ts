import { checkFields, invalidOptions, type Rule, type Rules, rule, tableOf } from "../../base/option-rules.js";
import type { PublishConfig, PublishOptions } from "../../config/config.js";
import { DOCUMENT_OPTIONS, OPTION_RULES } from "../../core/internal.js";

function isText(value: unknown): value is string {
  return typeof value === "string" && value !== "";
}

function isTexts(value: unknown): boolean {
  return Array.isArray(value) && value.every(isText);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isSanitize(value: unknown): boolean {
  const isList = ([name, list]: [string, unknown]): boolean =>
    list === undefined || (["elements", "attributes", "protocols"].includes(name) && isTexts(list));
  return typeof value === "boolean" || (isRecord(value) && Object.entries(value).every(isList));
}

function rulesOf(own: Record<string, Rule>, shared: Rules = new Map()): Rules {
  return new Map([...Object.entries(own), ...shared]);
}

const BOOLEAN = rule("true or false", (value) => typeof value === "boolean");
const GLOBS = rule("a glob, or an array of them", (value) => isText(value) || isTexts(value));
const SHARED = rulesOf(
  { sanitize: rule("a boolean or { elements, attributes, protocols }", isSanitize), rewriteLinks: BOOLEAN },
  new Map([...OPTION_RULES].filter(([name]) => name !== "trace")),
);
const SITE = rulesOf(
  {
    outDir: rule("the path of a folder", (value) => isText(value) || (value as URL).protocol === "file:"),
    pages: rule("an array of objects", (value) => Array.isArray(value) && value.every(isRecord)),
    assets: rule(
      "an array of globs or of { from, to }",
      (value) => Array.isArray(value) && value.every((asset) => isText(asset) || isRecord(asset)),
    ),
    workers: rule("a whole number above zero", (value) => Number.isInteger(value) && (value as number) > 0),
    memoryBudget: rule("a number of bytes", (value) => typeof value === "number" && value > 0),
    check: rule("an object", isRecord),
  },
  SHARED,
);
const PAGE = rulesOf(
  {
    output: rule('a path such as "articles/[path].html"', isText),
    documents: GLOBS,
    each: rule("an XPath expression", isText),
    namespaces: tableOf("prefixes to namespace URIs", (uri) => typeof uri === "string"),
  },
  SHARED,
);
const ASSET = rulesOf({ from: GLOBS, to: rule("the path of a folder", (value) => typeof value === "string") });
const OPTIONS = rulesOf({
  force: BOOLEAN,
  shard: rule('a string such as "2/8"', isText),
});

function need(value: unknown, name: string, example: string): void {
  if (value === undefined || value === null) throw invalidOptions(`The config needs ${name}, such as ${example}.`);
}

export function checkConfig(config: PublishConfig, options: PublishOptions): void {
  checkFields(options, OPTIONS);
  checkFields(config, SITE);
  need(config.outDir, "outDir", '"publishing"');
  need(config.pages, "pages", '[{ documents: "xml/*.xml", transformSource: "page.xsl", output: "[path].html" }]');
  config.pages.forEach((page, index) => {
    const name = `pages[${index}]`;
    checkFields(page, PAGE, `${name}.`);
    need(page.output, `${name}.output`, '"articles/[path].html"');
    const own = DOCUMENT_OPTIONS.find((option) => Reflect.get(page, option) != null);
    if (page.documents && own) throw invalidOptions(`Both documents and ${own} are set in ${name}. Keep one of them.`);
    if (!page.documents && !own && !DOCUMENT_OPTIONS.some((option) => Reflect.get(config, option) != null)) {
      throw invalidOptions(`${name} has no document. Give it documents, or one of ${DOCUMENT_OPTIONS.join(", ")}.`);
    }
  });
  config.assets?.forEach((asset, index) => {
    if (typeof asset === "string") return;
    checkFields(asset, ASSET, `assets[${index}].`);
    need(asset.from, `assets[${index}].from`, '"images"');
  });
}
