// The declarations beside a compiled module, which give its parameters their types.

import type { DeclaredParameter } from "../core/index.js";
import type { SequenceType } from "../runtime/xpath/v3/types/sequence-type.js";
import type { Family } from "../runtime/xpath/v3/values/atomic-types.js";
import type { GlobalParameter3 } from "../runtime/xslt/v3/program.js";
import type { ReadStylesheet } from "./read-stylesheet.js";
import { HEADER } from "./write-module.js";

/** A string is read as whatever type is declared, as it is from a query. */
const TYPES_BY_FAMILY: Partial<Record<Family, string>> = {
  boolean: "boolean | string",
  integer: "number | bigint | string",
  decimal: "number | bigint | string",
  double: "number | string",
  float: "number | string",
  dateTime: "Date | string",
  abstract: "ParamValue",
};

function typeFor(declared: SequenceType | undefined): string {
  const item = declared?.item;
  if (item?.is === "node")
    return declared?.mayBeMany || declared?.mayBeEmpty ? "XmlNode | readonly XmlNode[]" : "XmlNode";
  if (item?.is !== "atomic" || declared?.mayBeMany) return "ParamValue";
  return `${TYPES_BY_FAMILY[item.type.family] ?? "string"} | XmlNode`.replace(/^ParamValue.*/, "ParamValue");
}

function commentFor({ select, text }: DeclaredParameter): string {
  const value = select ?? (text === undefined ? undefined : JSON.stringify(text));
  if (value === undefined) return "";
  return `  /** Default: \`${value.replace(/\s+/g, " ").trim().slice(0, 100).replaceAll("*/", "*\\/")}\` */\n`;
}

export function writeTypes({ executable }: ReadStylesheet): string {
  const running: ReadonlyMap<string, Partial<GlobalParameter3>> | undefined = executable.code?.program.parameters;
  const fields = [...executable.parameters.values()].flatMap((parameter) => {
    const found = running?.get(parameter.name);
    // A static parameter is declared, but was settled when compiling.
    if (running !== undefined && found === undefined) return [];
    const type = typeFor(found?.declared);
    const rest = found?.isRequired ? `: ${type}` : `?: ${type}${type === "ParamValue" ? "" : " | undefined"}`;
    return `${commentFor(parameter)}  readonly ${JSON.stringify(parameter.name)}${rest};\n`;
  });
  return `${HEADER}
import type { BundledStylesheet, ParamValue, XmlNode } from "next-xml-transform/runtime";

export type Params = ${fields.length === 0 ? "Record<string, never>" : `{\n${fields.join("")}}`};

declare const stylesheet: BundledStylesheet<Params>;
export default stylesheet;
`;
}
