// Turns the text of a generated function into a function, for a stylesheet that is compiled while the application runs.
import { compilerMissing } from "../../base/no-compiler.js";
import type { Generated } from "../../runtime/xslt/program.js";
import { intern } from "../../xml/names.js";
import type { FunctionText } from "../../xpath/codegen/code-writer.js";

export type Factory = (imports: readonly unknown[]) => Generated;

/** Generated code has no comments or regular expressions, and `quote` writes all of its strings. */
const STRING_LITERAL = /"[^"\\]*(?:\\.[^"\\]*)*"/gs;

/** The same function, with those of its strings that `isChosen` made imports. */
export function withStringsImported(
  text: FunctionText,
  isChosen: (value: string) => boolean = () => true,
): FunctionText {
  const imports = [...text.imports];
  const source = text.source.replace(STRING_LITERAL, (literal, at: number) => {
    const value: string = JSON.parse(literal);
    if (!isChosen(value)) return literal;
    const name = `$${imports.push(intern(value)) - 1}`;
    // In an object, a bare name would be the key itself.
    return text.source[at + literal.length] === ":" && "{,".includes(text.source[at - 2]) ? `[${name}]` : name;
  });
  return { source, imports };
}

let isAllowed: boolean | undefined;

/** Cloudflare Workers, a content security policy and a flag of Node's can each forbid it. */
export function canGenerateCode(): boolean {
  try {
    isAllowed ??= new Function("return true")();
  } catch {
    isAllowed = false;
  }
  return isAllowed === true;
}

function factoryOf({ source, imports }: FunctionText): Factory {
  if (!canGenerateCode()) throw compilerMissing("An expression that is given at run time");
  const bindings = imports.map((_, index) => `var $${index} = imports[${index}];\n`);
  // The parentheses make V8 compile the function at once, and so parse it only once.
  return new Function("imports", `"use strict";\n${bindings.join("")}return (${source});`) as Factory;
}

/** With `shapes`, functions that differ only in their strings and objects share one compiled body, which gets hot sooner. */
export function linkNow(text: FunctionText, shapes?: Map<string, Factory>): Generated {
  if (shapes === undefined) return factoryOf(text)(text.imports);
  const shape = withStringsImported(text);
  const key = `${shape.imports.length} ${shape.source}`;
  const factory = shapes.get(key) ?? factoryOf(shape);
  shapes.set(key, factory);
  return factory(shape.imports);
}
