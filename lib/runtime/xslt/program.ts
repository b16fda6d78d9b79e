// What is left of a stylesheet once it is compiled. The compiler makes one that generates its code on demand, and a
// compiled module has one in print.

import type { MaybePromise } from "../../base/pending.js";
import { didYouMean } from "../../base/text/suggest.js";
import type { OutputSettings } from "../../output/settings.js";
import type { Sink } from "../../output/sink.js";
import type { SpaceRules } from "../../xml/strip-space.js";
import type { TreeNode } from "../../xml/tree.js";
import type { Value } from "../xpath/values.js";
import type { Host, ReadingHost } from "./host.js";

export type Generated = (...args: unknown[]) => unknown;

/** One generated function, in both of its forms. Neither is made until it is called. */
export abstract class Linkable {
  direct: Generated | null = null;
  resumable: Generated | null = null;

  linkDirect(): Generated {
    this.direct ??= this.link(false);
    return this.direct;
  }

  linkResumable(): Generated {
    this.resumable ??= this.link(true);
    return this.resumable;
  }

  protected abstract link(isResumable: boolean): Generated;
}

/** What even a single expression runs under. */
export interface ProgramSettings {
  readonly output: OutputSettings;
  readonly spaceRules: SpaceRules | undefined;
  /** It calls `document()`. */
  readonly readsDocuments: boolean;
}

/** A parameter that was given as an array or an object. */
export type Structure = Value | null | readonly Structure[] | ReadonlyMap<string, Structure>;

export interface GlobalParameter {
  /** Its type in XSLT 3.0 asks for a sequence, an array or a map. */
  readonly takesStructure?: boolean;
  /** Its place among the values of the global variables. */
  readonly slot: number;
}

export interface Program extends ProgramSettings {
  /** The runtime of its version of XSLT. */
  execute<S extends Sink>(program: this, ...args: RunArguments<S>): MaybePromise<S>;
  /** The whole transform. Its last argument is one of `templates` or `modes`. */
  readonly entry: Linkable;
  readonly templates: ReadonlyMap<string, Linkable>;
  /** The modes that a transform may start in. */
  readonly modes: ReadonlyMap<string, Linkable>;
  readonly globalCount: number;
  readonly parameters: ReadonlyMap<string, GlobalParameter>;
}

export type RunArguments<S extends Sink> = [
  start: TreeNode | undefined,
  params: ReadonlyMap<string, Value>,
  host: ReadingHost,
  createSink: (settings: OutputSettings) => S,
  invocation: Invocation,
];

/** Where a transform starts (XSLT 3.0, section 2.3), and how. */
export interface Invocation {
  /** A name, or `{uri}name`, as the mode is too. */
  readonly initialTemplate?: string;
  readonly initialMode?: string;
  /** XSLT 1.0's built-in rules hand their parameters on, as in libxslt. In the standard and under asp:Xml they do not. */
  readonly forwardsParameters?: boolean;
  /** The parameters that are no plain values. */
  readonly structures?: ReadonlyMap<string, Structure>;
  readonly module?: ModuleSupport;
  /** In a traced call: surrounds each stretch of code that runs without a wait. */
  readonly around?: <Result>(work: () => Result) => Result;
}

/** A compiled module starts with its direct form alone, and may have places that only the compiler can run. */
export interface ModuleSupport {
  readonly hasCompiler: boolean;
  /** Gives a program that is sure to reach its end in the resumable form. */
  complete(host: Host): Promise<Program>;
}

/** Warnings about the parameters that a call gives in vain. */
export function undeclaredParameters({ parameters }: Program, file: string, given: Iterable<string>): string[] {
  return [...given]
    .filter((name) => !parameters.has(name))
    .map((name) => {
      const fix = didYouMean(name, parameters.keys()) || ` Add <xsl:param name="${name}"/> at its top level.`;
      return `${file}: The parameter "${name}" is not declared, so it is ignored.${fix}`;
    });
}
