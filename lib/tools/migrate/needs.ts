import { isJScript, isRunnable } from "../../extensions/script-functions.js";
import { CODE_BEHIND_NAMESPACE } from "../../runtime/namespaces.js";
import { loadCms } from "../../scripts/cms/load.js";
import { declaresCms } from "../../scripts/cms/namespaces.js";
import { findScriptBlocks, type ScriptBlock } from "../../scripts/script-blocks.js";
import { AVAILABLE_ELEMENTS } from "../../xslt/read/vocabulary.js";
import { expressionsWithin } from "../../xslt/walk.js";
import { type CSharpProblem, csharpFunctionsOf } from "../outline/csharp-functions.js";
import { type Element, type ElementSite, isExtensionElement } from "../outline/module.js";
import { type Entry, groupBy } from "../outline/workspace.js";
import {
  type CallMention,
  isForeignFunction,
  locationInSite,
  splitName,
  syntaxOf,
} from "../outline/written-expression.js";
import { merged, type Parameter, type Signature, signaturesIn } from "./signatures.js";

/** A function that the application must supply. */
export interface Need extends Signature {
  readonly uri: string;
  readonly local: string;
  readonly written: string;
  /** Its first call. */
  readonly place: string;
  /** The language of the script that it replaces. */
  readonly language: string | undefined;
  /** Whether a code-behind export supplies it, rather than an extension object. */
  readonly isExport: boolean;
  /** Why a C# function does not run as it is. */
  readonly problem?: CSharpProblem;
}

export interface Needs {
  readonly functions: readonly Need[];
  /** The functions of msxsl, EXSLT and a CMS that it calls. */
  readonly builtIn: readonly string[];
  /** The functions of its script blocks that it calls, and that run as they are. */
  readonly scripted: readonly string[];
  /** Extension elements that have no implementation and no fallback. */
  readonly unknownElements: readonly string[];
}

interface Call extends CallMention {
  readonly site: ElementSite;
}

/** With no declaration to read, the arguments show the types. A node-set arrives as its text. */
function signatureOfCall({ site, written, arity }: Call): Signature {
  const syntax = syntaxOf(site);
  const call = [...expressionsWithin(syntax ? [syntax] : [])].find(
    (part) => part.is === "call" && part.name === written && part.args.length === arity,
  );
  const parameters = Array.from({ length: arity }, (_, index): Parameter => {
    const type = call?.is === "call" ? call.args[index].type : "any";
    return { name: `argument${index + 1}`, type: type === "node-set" ? "string" : type, isOptional: false };
  });
  return { parameters, returns: "any" };
}

function needOf(calls: readonly Call[], scripts: readonly ScriptBlock[]): Need {
  const [{ name, written, site, index }] = calls;
  const [uri, local] = splitName(name);
  const blocks = scripts.filter((block) => block.uri === uri);
  const declared = blocks.flatMap(({ code, language }) => signaturesIn(code, language, local));
  const { file, line } = locationInSite(site, index);
  return {
    ...merged(declared.length > 0 ? declared : calls.map(signatureOfCall)),
    uri,
    local,
    written,
    place: `${file}:${line}`,
    language: blocks[0]?.language,
    isExport: blocks.length > 0 || uri === CODE_BEHIND_NAMESPACE,
  };
}

function isUnknown(element: Element): boolean {
  const { expanded } = element.tree.name(element.node);
  return (
    isExtensionElement(element) &&
    !AVAILABLE_ELEMENTS.has(expanded) &&
    !element.children.some(({ xsl }) => xsl === "fallback")
  );
}

export async function needsOf(entry: Entry): Promise<Needs> {
  const { modules, symbols } = entry;
  const csharp = await csharpFunctionsOf(entry);
  const scripts = findScriptBlocks(modules.map(({ tree }) => tree));
  const cms = declaresCms(modules.map(({ tree }) => tree)) ? await loadCms() : undefined;
  const calls = modules.flatMap(({ sites }) => sites.flatMap((site) => site.calls.map((call) => ({ ...call, site }))));
  const byName = groupBy(calls, ({ name }) => (name.startsWith("{") && !symbols.has(`function ${name}`) ? [name] : []));
  const functions: Need[] = [];
  const builtIn: string[] = [];
  const scripted: string[] = [];
  for (const [name, group] of byName) {
    const [uri, local] = splitName(name);
    const candidates = csharp.filter(
      (each) => each.blocks[0].uri === uri && each.name.toLowerCase() === local.toLowerCase(),
    );
    const method = candidates.find((each) => each.name === local) ?? candidates[0];
    const blocks = scripts.filter((block) => block.uri === uri);
    const runs = method
      ? method.problems.length === 0 && !method.isReplaced
      : blocks.some(isJScript) && blocks.every((block) => isRunnable(block) && !block.code.includes("ActiveXObject"));
    if (!isForeignFunction(name) || (blocks.length === 0 && cms?.has(uri, local))) builtIn.push(group[0].written);
    else if (runs) scripted.push(group[0].written);
    else functions.push({ ...needOf(group, scripts), problem: method?.problems[0] });
  }
  const unknownElements = [
    ...new Set(modules.flatMap(({ elements }) => elements.filter(isUnknown).map(({ qname }) => qname))),
  ];
  return { functions, builtIn, scripted, unknownElements };
}
