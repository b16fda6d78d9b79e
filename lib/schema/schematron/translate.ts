// A pattern becomes a mode, and a rule a template. An assertion that fails calls an extension function with the node
// itself, which is how a finding gets its line.
import { excerpt } from "../../base/errors.js";
import { XSD_NAMESPACE, XSLT_NAMESPACE } from "../../runtime/namespaces.js";
import { tokensOf } from "../../xml/characters.js";
import { declaredBaseUrl } from "../../xml/xml-base.js";
import type { Severity } from "../findings.js";
import { matchesOnlyElements } from "./contexts.js";
import {
  activePatterns,
  byName,
  findById,
  isAbstract,
  type Pattern,
  type PatternGroup,
  statementsOf,
} from "./patterns.js";
import { attributeOf, type Part, partsOf, required, schemaError } from "./read.js";
import { declarationsOf, StylesheetText } from "./stylesheet-text.js";

/**
 * Its function `found` takes the numbers of assertions, the message unless it is fixed, the subject and the context node.
 * `name` gives the name of a node, and the text of anything else.
 */
export const FINDINGS_NAMESPACE = "urn:next-xml-transform:schematron";
const OWN = "xml-transform";
const EVERY_ELEMENT = "/ | //*";
const EVERY_NODE = "/ | //node() | //@*";

export interface Assertion {
  readonly id: string | undefined;
  readonly severity: Severity;
  /** For an assertion whose text is fixed, or proves empty. */
  readonly defaultMessage: string;
}

export interface Translation {
  readonly engine: "xslt1" | "xslt3";
  readonly stylesheet: StylesheetText;
  readonly assertions: readonly Assertion[];
}

const VERSIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({ xslt: "1.0", xslt1: "1.0", exslt: "1.0", xslt2: "2.0", xslt3: "3.0" }),
);
const SEVERITIES: ReadonlyMap<string | undefined, Severity> = new Map([
  ["fatal", "error"],
  ["error", "error"],
  ["warning", "warning"],
  ["warn", "warning"],
  ["info", "info"],
  ["information", "info"],
  ["informational", "info"],
]);
const VARIABLE_REFERENCE = /\$([\p{L}\p{N}\p{M}_.-]+)/gu;

function severityOf(...parts: Part[]): Severity {
  const words = parts.flatMap((part) => ["severity", "flag", "role"].map((name) => attributeOf(part, name)));
  return words.map((word) => SEVERITIES.get(word?.trim().toLowerCase())).find(Boolean) ?? "error";
}

function isXslt({ tree, node }: Part): boolean {
  return tree.name(node).uri === XSLT_NAMESPACE;
}

function isAssertion({ kind }: Part): boolean {
  return kind === "assert" || kind === "report";
}

function isComputed(part: Part): boolean {
  return part.kind === "value-of" || part.kind === "name" || isXslt(part) || partsOf(part).some(isComputed);
}

function subjectOf(assertion: Part, rule: Part): string {
  return attributeOf(assertion, "subject") ?? attributeOf(rule, "subject") ?? ".";
}

function textOf({ content }: Part): string {
  return content.map((part) => (typeof part === "string" ? part : textOf(part))).join("");
}

class Translator {
  readonly out: StylesheetText = new StylesheetText();
  readonly assertions: Assertion[] = [];
  mayMatchByVariable: boolean = false;
  private params: Pattern["params"] = new Map();

  constructor(private readonly schema: Part) {}

  stylesheet({ patterns, variables }: PatternGroup, version: string): void {
    const { schema, out } = this;
    const prefixes = partsOf(schema, "ns").map((ns) => [`xmlns:${required(ns, "prefix").trim()}`, required(ns, "uri")]);
    const attributes = {
      "xmlns:xs": XSD_NAMESPACE,
      ...declarationsOf(schema),
      ...Object.fromEntries(prefixes),
      xmlns: XSLT_NAMESPACE,
      [`xmlns:${OWN}`]: FINDINGS_NAMESPACE,
      version,
    };
    out.element(schema, "stylesheet", attributes, () => {
      for (const part of partsOf(schema).filter(isXslt)) this.declaration(part);
      for (const variable of variables) this.variable(variable);
      for (const [index, pattern] of patterns.entries()) this.pattern(pattern, `${OWN}:p${index}`);
      out.element(schema, "template", { match: "/" }, () => {
        for (const [index, pattern] of patterns.entries()) this.visit(pattern, `${OWN}:p${index}`);
      });
    });
  }

  /** An abstract pattern's parameters are macros: the standard replaces them in the text, before it is parsed. */
  private expanded(text: string): string {
    return text.replace(VARIABLE_REFERENCE, (whole, name: string) => this.params.get(name) ?? whole);
  }

  private query(part: Part, name: string): string {
    return this.expanded(required(part, name));
  }

  private declaration(part: Part): void {
    const href = attributeOf(part, "href");
    const base = declaredBaseUrl(part.tree, part.node);
    this.out.copy(part, href !== undefined && URL.canParse(href, base) ? { href: new URL(href, base).href } : {});
  }

  private variable(part: Part): void {
    const select = attributeOf(part, "value") === undefined ? undefined : this.query(part, "value");
    this.out.element(part, "variable", { name: required(part, "name"), as: attributeOf(part, "as"), select }, () => {
      if (select === undefined) for (const child of part.content) this.out.copy(child);
    });
  }

  private visit({ part, body, params }: Pattern, mode: string): void {
    const { out } = this;
    const owner = [part, body].find((each) => attributeOf(each, "documents") !== undefined);
    this.params = params;
    const rules = partsOf(body, "rule").filter((rule) => !isAbstract(rule));
    const select = rules.every((rule) => matchesOnlyElements(this.query(rule, "context"))) ? EVERY_ELEMENT : EVERY_NODE;
    if (owner === undefined) out.element(part, "apply-templates", { select, mode });
    else
      out.element(owner, "for-each", { select: `document((${this.query(owner, "documents")}), /)` }, () =>
        out.element(owner, "apply-templates", { select, mode }),
      );
  }

  private pattern({ part, body, params, variables }: Pattern, mode: string): void {
    const { out } = this;
    this.params = params;
    for (const declaration of partsOf(part).filter(isXslt)) this.declaration(declaration);
    for (const variable of variables) this.variable(variable);
    const rules = partsOf(body, "rule").filter((rule) => !isAbstract(rule));
    for (const [index, rule] of rules.entries()) {
      // Within a pattern, only the first rule that matches a node applies to it.
      const priority = String(rules.length - index);
      const statements = statementsOf(rule, body);
      byName(statements.filter(({ kind }) => kind === "let"));
      const match = this.query(rule, "context");
      this.mayMatchByVariable ||= match.includes("$");
      out.element(rule, "template", { match, mode, priority }, () => this.statements(statements, rule));
    }
    out.element(part, "template", { match: "/ | node() | @*", mode, priority: "0" });
  }

  /** Published rules have assertions with fixed messages by the thousand. Neighbours share a call, which is far less to compile. */
  private statements(statements: readonly Part[], rule: Part): void {
    const fixed: Part[] = [];
    for (const statement of statements) {
      if (isAssertion(statement) && this.isFixed(statement, rule)) {
        fixed.push(statement);
        continue;
      }
      this.fixedAssertions(fixed.splice(0), rule);
      if (statement.kind === "let") this.variable(statement);
      else if (isAssertion(statement)) this.computedAssertion(statement, rule);
      else if (isXslt(statement)) this.out.copy(statement);
    }
    this.fixedAssertions(fixed, rule);
  }

  private isFixed(assertion: Part, rule: Part): boolean {
    return subjectOf(assertion, rule) === "." && !this.messagesOf(assertion).some(isComputed);
  }

  private fixedAssertions(parts: readonly Part[], rule: Part): void {
    if (parts.length === 0) return;
    const { out } = this;
    const name = `${OWN}:found${this.assertions.length}`;
    out.element(rule, "variable", { name }, () => {
      for (const part of parts) {
        const text = this.messagesOf(part).map(textOf).join(" ");
        this.assertion(part, rule, text, (index) => out.characters(`${index} `));
      }
    });
    out.element(rule, "if", { test: `string($${name})` }, () =>
      out.element(rule, "value-of", { select: `${OWN}:found(string($${name}), '', ., .)` }),
    );
  }

  private computedAssertion(part: Part, rule: Part): void {
    const { out } = this;
    const subject = this.expanded(subjectOf(part, rule));
    this.assertion(part, rule, "", (index) => {
      out.element(part, "variable", { name: `${OWN}:message` }, () => {
        for (const source of this.messagesOf(part)) this.message(source, " ");
      });
      out.element(part, "value-of", { select: `${OWN}:found('${index}', string($${OWN}:message), (${subject}), .)` });
    });
  }

  private assertion(part: Part, rule: Part, fixedText: string, writeFinding: (index: number) => void): void {
    const { out } = this;
    const test = this.query(part, "test");
    const isReport = part.kind === "report";
    const index = this.assertions.length;
    this.assertions.push({
      id: attributeOf(part, "id") ?? attributeOf(rule, "id"),
      severity: severityOf(part, rule),
      defaultMessage: tokensOf(fixedText).join(" ") || `${isReport ? "Found" : "Expected"} that ${test}`,
    });
    if (isReport) out.element(part, "if", { test }, () => writeFinding(index));
    else
      out.element(part, "choose", {}, () => {
        out.element(part, "when", { test });
        out.element(part, "otherwise", {}, () => writeFinding(index));
      });
  }

  /** The assertion, and its diagnostics. */
  private messagesOf(assertion: Part): Part[] {
    const ids = tokensOf(attributeOf(assertion, "diagnostics"));
    if (ids.length === 0) return [assertion];
    const all = partsOf(this.schema, "diagnostics").flatMap((group) => partsOf(group, "diagnostic"));
    return [assertion, ...ids.map((id) => findById(all, id, "diagnostic", assertion))];
  }

  private message(parent: Part, lead: string = ""): void {
    const { out } = this;
    for (const part of [lead, ...parent.content]) {
      if (typeof part === "string") out.element(parent, "text", {}, () => out.characters(part));
      else if (part.kind === "value-of") out.element(part, "value-of", { select: this.query(part, "select") });
      else if (part.kind === "name") this.name(part);
      else if (isXslt(part)) out.copy(part);
      else this.message(part);
    }
  }

  /** By the standard a path selects a node, but many schemas give the name itself, as in `path="name(..)"`. */
  private name(part: Part): void {
    const path = this.expanded(attributeOf(part, "path") ?? ".");
    this.out.element(part, "value-of", { select: `${OWN}:name((${path}))` });
  }
}

export function translate(schema: Part, phaseId: string | undefined): Translation[] {
  const binding = attributeOf(schema, "queryBinding") ?? "xslt";
  const version = VERSIONS.get(binding.trim().toLowerCase());
  if (version === undefined)
    throw schemaError(`Found the queryBinding ${excerpt(binding)}, but expected xslt, xslt2 or xslt3.`, schema);
  return activePatterns(schema, phaseId).map((group) => {
    const translator = new Translator(schema);
    translator.stylesheet(group, version);
    const { out, assertions, mayMatchByVariable } = translator;
    // XSLT 1.0 allows no variable in a pattern, but 3.0 does, and can evaluate by the rules of 1.0.
    return { engine: version === "1.0" && !mayMatchByVariable ? "xslt1" : "xslt3", stylesheet: out, assertions };
  });
}
