import type { Syntax } from "../../scripts/csharp/syntax/syntax.js";
import type { PageCode } from "./code/page-code.js";
import { argumentsOf, type CodeReader, lastName, nodesOf, type Source } from "./code/source.js";
import { type Constant, textIn } from "./code/values.js";
import { type ServerTag, serverTagsIn } from "./site/markup.js";
import type { PageFile } from "./site/page-file.js";

/** An `<asp:Xml>` control, with what the page's code sets on it. */
export interface Control {
  readonly line: number;
  /** By lower-case name, since ASP.NET ignores case. */
  readonly properties: ReadonlyMap<string, string>;
  /** The XML between its tags. */
  readonly content: string;
  readonly constants: readonly (readonly [name: string, value: Constant])[];
  /** The names of its other parameters. */
  readonly parameters: readonly string[];
  /** The properties whose values are computed, each with its code. */
  readonly computed: ReadonlyMap<string, string>;
}

const SET_IN_CODE = [
  "DocumentSource",
  "DocumentContent",
  "Document",
  "XPathNavigator",
  "TransformSource",
  "Transform",
  "TransformArgumentList",
  "Visible",
];

/** It looks at all of the code, also at handlers that only a postback runs. */
function controlOf(tag: ServerTag, page: PageFile, code: PageCode, reader: CodeReader): Control {
  const properties = new Map<string, string>();
  const computed = new Map<string, string>();
  const id = tag.attributes.get("id")?.toLowerCase();
  const all = (type: string): { node: Syntax; source: Source }[] =>
    page.code.flatMap((source) => nodesOf(source.root, type).map((node) => ({ node, source })));
  const assignments = all("assignment_expression").filter(({ node }) => {
    const owner = node.field("left").optional("expression");
    return owner !== undefined && lastName(owner) === id;
  });
  for (const name of SET_IN_CODE) {
    const key = name.toLowerCase();
    const written = tag.attributes.get(key);
    const own = assignments.filter(({ node }) => lastName(node.field("left")) === key);
    const values = own.map(({ node, source }) => source.textOf(node.field("right")));
    const isOnly = own.length === 1 && !written && name.endsWith("Source");
    const literal = isOnly
      ? (textIn(code.valueAlone(own[0].node.field("right"), own[0].source)) ?? textIn(code.propertyOf(tag, key)))
      : undefined;
    if (written?.includes("<%")) values.unshift(written);
    else if (written) properties.set(key, written);
    if (literal !== undefined) properties.set(key, literal);
    else if (values.length > 0) computed.set(name, values.join(" or "));
  }
  const { params } = code.library.transformOf(undefined, undefined, code.propertyOf(tag, "transformargumentlist"));
  const constants = [...params].flatMap(([name, value]) => (value.is === "constant" ? [[name, value] as const] : []));
  const calls = computed.has("TransformArgumentList") ? all("invocation_expression") : [];
  const added = calls
    .filter(({ node }) => lastName(node.field("function")) === "addparam")
    .flatMap(({ node }) =>
      argumentsOf(node)
        .slice(0, 1)
        .flatMap((name) => reader.textOf(name) ?? []),
    );
  const parameters = [...new Set(added)].filter((name) => params.get(name)?.is !== "constant");
  return { line: tag.line, properties, content: tag.text.trim(), computed, constants, parameters };
}

export function findControls(page: PageFile, code: PageCode, reader: CodeReader): Control[] {
  return serverTagsIn(page.nodes)
    .filter(({ name }) => name === "asp:xml")
    .map((tag) => controlOf(tag, page, code, reader));
}
