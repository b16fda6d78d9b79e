import { meter } from "../base/deadline.js";
import { formatLocation } from "../base/errors.js";
import { lineAndColumn } from "../base/source-file.js";
import { LiteralElement } from "../output/sink.js";
import type { NamedPath } from "../runtime/xpath/named-paths.js";
import { CurrentRule } from "../runtime/xslt/current-rule.js";
import type { Program } from "../runtime/xslt/program.js";
import { QName } from "../xml/names.js";
import type { TreeNode } from "../xml/tree.js";
import type { Annotator } from "../xpath/codegen/code-writer.js";
import type { Generation } from "./codegen/generation.js";
import { Unit } from "./codegen/unit.js";

const LONGEST_EXCERPT = 100;
/** Sets a comment off from its statement. A string in generated code cannot hold a raw tab. */
const COMMENT = "\t// ";

function isNamedPath(value: object): value is NamedPath {
  return Array.isArray(value) && value.length > 0 && value.every((key) => typeof key === "string");
}

/** What a reader would call something that generated code refers to. */
function describe(value: object): string {
  if (typeof value === "function" || value instanceof Unit) return value.name || "helper";
  if (value === meter) return "meter";
  if (value instanceof QName) return `name_${value.qname}`;
  if (value instanceof LiteralElement) return `tag_${value.name.qname}`;
  if (isNamedPath(value)) return `path_${value.map((key) => key.replace(/^\{.*\}/, "")).join("_")}`;
  if (Array.isArray(value)) return "list";
  const type = Object.getPrototypeOf(value)?.constructor.name ?? "Object";
  return type === "Object" ? "data" : type[0].toLowerCase() + type.slice(1);
}

function unitsIn(value: unknown): Unit[] {
  if (value instanceof Unit) return [value];
  if (value instanceof CurrentRule) return unitsIn(value.overridden?.unit);
  return value instanceof Map ? [...value.values()].flatMap(unitsIn) : [];
}

class Listing implements Annotator {
  /** Grows as the functions are written, since that is how they come to light. */
  readonly units: Set<Unit> = new Set();
  private readonly names: Map<object, string> = new Map();
  private readonly uses: Map<string, number> = new Map();

  nameOf(value: object): string {
    let name = this.names.get(value);
    if (name !== undefined) return name;
    for (const unit of unitsIn(value)) this.units.add(unit);
    const stem = describe(value).replace(/\W/g, "_");
    const count = (this.uses.get(stem) ?? 0) + 1;
    name = count === 1 ? stem : `${stem}_${count}`;
    this.uses.set(stem, count);
    this.names.set(value, name);
    return name;
  }

  commentOn({ tree, node }: TreeNode): string {
    const offset = tree.offsets?.[node] ?? 0;
    const place = formatLocation({ file: tree.source.name, line: lineAndColumn(tree.source, offset).line });
    const start = /^(?:[^>"']|"[^"]*"?|'[^']*'?)*>?/.exec(tree.text.slice(offset, offset + LONGEST_EXCERPT));
    return COMMENT + `${place} ${start?.[0]}`.replace(/\s+/g, " ");
  }
}

function indented(source: string): string {
  let depth = 0;
  const lines = source.split("\n").flatMap((line) => {
    const [code, comment] = line.split(COMMENT);
    if (code.startsWith("}")) depth--;
    const margin = "  ".repeat(depth);
    if (code.endsWith("{")) depth++;
    return [comment && `// ${comment}`, code].flatMap((text) => (text ? [margin + text] : []));
  });
  return lines.join("\n");
}

/** A program's JavaScript, written to be read: the transform first, and then each template and function, even unused ones. */
export function explainProgram({ entry, modes }: Program, generation: Generation): string {
  const { stylesheet } = generation;
  const routines = [...stylesheet.templates, ...stylesheet.functions.values()].map((one) =>
    generation.passes.routineUnit(generation, one),
  );
  const listing = new Listing();
  for (const unit of [entry, ...modes.values(), ...routines]) listing.nameOf(unit);
  const functions: string[] = [];
  for (const unit of listing.units) functions.push(indented(`${listing.commentOn(unit.at)}\n${unit.listing(listing)}`));
  return `${functions.join("\n\n")}\n`;
}
