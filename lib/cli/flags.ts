import { type Command, InvalidArgumentError, Option } from "commander";
import type { Engine } from "../core/internal.js";
import { parseShard } from "../publish/plan/shard.js";

type Named<T> = readonly (readonly [name: string, value: T])[];

export interface ReadingFlags {
  param?: Named<string>;
  paramJson?: Named<string | number | boolean>;
  engine?: Engine | "auto";
  whitespace?: "preserve" | "strip";
  locale?: string;
  schema?: string[];
  phase?: string;
  catalog?: string[];
  xinclude?: boolean;
  root?: string;
  allowExternalEntities?: boolean;
  allowHost?: string[];
  allowPath?: string[];
  timeout?: number;
  maxInputBytes?: number;
  maxOutputBytes?: number;
  maxDepth?: number;
  maxEntityExpansion?: number;
}

export interface TransformFlags extends ReadingFlags {
  staticParam?: Named<string>;
  staticParamJson?: Named<string | number | boolean>;
  initialTemplate?: string;
  initialMode?: string;
  strict?: boolean;
  extension?: Named<string>;
  allowScripts?: boolean;
  sanitize?: boolean;
  profile?: boolean;
  quiet?: boolean;
}

/** The URI in `{uri}name` may itself hold an equals sign. */
export function namedValue(text: string, earlier: Named<string> = []): Named<string> {
  const [, name, value] = /^(\{[^}]*\}[^=]+|[^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Expected name=value.");
  return [...earlier, [name, value]];
}

function namedJson(text: string, earlier: Named<unknown> = []): Named<unknown> {
  const [[name, json]] = namedValue(text);
  try {
    const value: unknown = JSON.parse(json);
    if (typeof value !== "object") return [...earlier, [name, value]];
  } catch {
    // Gets the same advice as JSON of the wrong type.
  }
  throw new InvalidArgumentError("Expected a number, true, false or a quoted string after the equals sign.");
}

export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function amount(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Expected a number above zero, or Infinity.");
}

export function wholeNumber(text: string): number {
  if (/^[1-9]\d{0,3}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a whole number above zero.");
}

export function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new InvalidArgumentError("Expected a number up to 65535, or 0 for any free port.");
}

export function shard(text: string): string {
  try {
    parseShard(text);
    return text;
  } catch {
    throw new InvalidArgumentError("Expected a shard such as 2/8, for the second of eight.");
  }
}

function locale(text: string): string {
  try {
    return Intl.getCanonicalLocales(text)[0];
  } catch {
    throw new InvalidArgumentError("Expected a language tag such as en-US.");
  }
}

export function addReferenceFlags(command: Command): Command {
  return command
    .option("--catalog <file>", "find DTDs and URIs through this OASIS XML catalog (repeatable)", repeated)
    .option("--xinclude", "replace each xi:include in a document");
}

/** What may be read, and at what cost. */
export function addAccessFlags(command: Command): Command {
  return addReferenceFlags(command)
    .option("--root <folder>", "read nothing outside this folder but the files named here")
    .option("--allow-path <path>", "also read this folder or file (repeatable)", repeated)
    .option("--allow-host <host>", "send requests to this host (repeatable)", repeated)
    .option("--allow-external-entities", "load the document's external DTD and entities")
    .option("--timeout <ms>", "the time limit (default: 600000)", amount)
    .option("--max-input-bytes <count>", "the largest input (default: 400 MB)", amount)
    .option("--max-output-bytes <count>", "the largest result (default: 400 MB)", amount)
    .option("--max-depth <count>", "how deep elements may nest (default: 2048)", amount)
    .option("--max-entity-expansion <count>", "the characters that entities may add (default: 10000000)", amount);
}

function engineOption(): Option {
  return new Option("--engine <engine>", "which engine runs").choices(["auto", "xslt1", "xslt3", "saxon"]);
}

function addStaticParamFlags(command: Command): Command {
  return command
    .option("--static-param <name=value>", "set a static parameter to a string (repeatable)", namedValue)
    .option("--static-param-json <name=json>", "set a static parameter to a number or boolean (repeatable)", namedJson);
}

export function addCompileFlags(command: Command): Command {
  return addStaticParamFlags(command)
    .addOption(engineOption())
    .option("--no-strict", "let pass the flaws that asp:Xml or browsers did")
    .option("--root <folder>", "the folder that the module's paths start from (default: the working directory)")
    .option("--allow-host <host>", "read included modules from this host (repeatable)", repeated);
}

export function addReadingFlags(command: Command): Command {
  command
    .option("-p, --param <name=value>", "set a parameter to a string (repeatable)", namedValue)
    .option("--param-json <name=json>", "set a parameter to a number or boolean (repeatable)", namedJson)
    .addOption(engineOption())
    .addOption(
      new Option("--whitespace <mode>", "what happens to white-space-only text").choices(["preserve", "strip"]),
    )
    .option("--locale <tag>", "for sorting and dates (default: en-US)", locale)
    .option("--schema <file>", "validate the document against an XSD or Schematron schema first (repeatable)", repeated)
    .addOption(phaseOption());
  return addAccessFlags(command);
}

export function addTransformFlags(command: Command): Command {
  return addStaticParamFlags(addReadingFlags(command))
    .option("--initial-template <name>", "start at this template; a stylesheet may then be the only argument")
    .option("--initial-mode <name>", "start in this mode")
    .option("--strict", "fail on the flaws that asp:Xml or browsers let pass")
    .option("--allow-scripts", "run msxsl:script blocks")
    .option("--extension <uri=module>", "offer a module's exports as functions in a namespace (repeatable)", namedValue)
    .option("--sanitize", "remove scripts, handlers and javascript: URLs from the result")
    .option("-q, --quiet", "print neither warnings nor xsl:message");
}

export function phaseOption(): Option {
  return new Option("--phase <id>", "the Schematron phase to run (default: the schema's own)");
}
