// Translates the C# blocks of a stylesheet to JavaScript. syntax/ parses them, declarations/ makes types and members of
// what they declare, code/ writes the functions by the rules in rules/, and run/ calls them for a stylesheet.
import type { Deadline } from "../../base/deadline.js";
import { DEFAULT_USINGS } from "../dotnet/library.js";
import { attempt, Unsupported } from "../dotnet/runtime/exceptions.js";
import { prepareEncodings } from "../dotnet/text/encodings.js";
import type { ScriptBlock } from "../script-blocks.js";
import { checkSyntax, newScope, type Routine } from "./code/routine.js";
import { ScriptClass } from "./declarations/classes.js";
import type { DeclaredMember } from "./declarations/objects.js";
import { loadParser } from "./syntax/parse.js";
import type { Syntax } from "./syntax/syntax.js";

/** The blocks of one namespace, which .NET compiles as one class. */
export class CSharpProgram {
  readonly script: ScriptClass;
  /** A syntax error outside all members, after which no declaration can be trusted. */
  readonly fault: Unsupported | undefined;
  readonly names: readonly string[];
  /** Translated code looks at the deadline itself. JavaScript's regular expressions do not. */
  readonly needsWatchdog: boolean;
  /** Written for XslCompiledTransform, as its `msxsl:using` shows: asp:Xml's engine refuses those. */
  readonly isCompiled: boolean;

  constructor(
    readonly blocks: readonly ScriptBlock[],
    roots: readonly Syntax[],
    usings: readonly string[],
  ) {
    const bodies = roots.flatMap((root) => root.child("class_declaration")?.optional("body") ?? []);
    // A block may close its class early, and declare other types beside it.
    const beside = roots.flatMap((root) => root.parts.filter((part) => part.start > 0 || part.type === "ERROR"));
    const nodes = [...bodies.flatMap(({ parts }) => parts), ...beside];
    const around = { outer: undefined, bound: new Map(), usings };
    this.script = new ScriptClass("class", "Script1", bodies[0]?.children[0] ?? roots[0], nodes, around);
    const broken =
      [...roots, ...bodies.flatMap(({ children }) => children), ...beside].find(
        (node) => /^(?:ERROR|MISSING)$/.test(node.type) || (beside.includes(node) && node.fault),
      ) ?? nodes.find((node) => !/^(?:method|class|struct|property)_/.test(node.type) && node.fault);
    this.fault = broken && (attempt(() => checkSyntax(broken, newScope(this.script.types))) as Unsupported);
    this.needsWatchdog = blocks.some(({ code }) => code.includes("Regex"));
    this.isCompiled = usings.length > DEFAULT_USINGS.length;
    const methods = this.script.declarations.filter(({ node }) => node.type === "method_declaration");
    this.names = [...new Set(methods.map(({ name }) => name))];
  }

  /** The declared name that a stylesheet's call means. asp:Xml's engine ignores its case. */
  nameFor(local: string): string | undefined {
    const found = this.names.includes(local)
      ? local
      : this.names.find((name) => name.toLowerCase() === local.toLowerCase());
    return found ?? (this.fault && this.blocks.some(({ code }) => code.includes(local)) ? local : undefined);
  }

  /** Each overload, or why it cannot be declared. */
  overloads(name: string): (DeclaredMember | Unsupported)[] {
    if (this.fault !== undefined) return [this.fault];
    const { script } = this;
    return script.declarations.filter((each) => each.name === name).map((each) => script.member(each));
  }

  /** What a function needs and we lack, in its own code or in what that uses. */
  problemsOf(name: string, isReplaced: (name: string) => boolean = () => false): Unsupported[] {
    const overloads = this.overloads(name);
    const members = overloads.filter((each): each is DeclaredMember => !(each instanceof Unsupported));
    if (members.length === 0) return overloads as Unsupported[];
    const [{ getter: start }] = this.script.type.members("new") as DeclaredMember[];
    const reached = new Set([start, ...members.map(({ getter }) => getter)] as Routine[]);
    const problems: Unsupported[] = [];
    for (const { plan, translation } of reached) {
      if (plan.method !== undefined && isReplaced(plan.method)) continue;
      problems.push(...translation.problems);
      for (const used of translation.uses) reached.add(used);
    }
    return problems;
  }
}

/** `blocks` are all of a stylesheet's C# blocks, which share their `msxsl:using`. The result is by namespace. */
export async function translateBlocks(
  blocks: readonly ScriptBlock[],
  deadline?: Deadline,
): Promise<Map<string, CSharpProgram>> {
  const parse = await (deadline?.pauseFor(loadParser()) ?? loadParser());
  await prepareEncodings(blocks.map(({ code }) => code).join());
  const usings = [...DEFAULT_USINGS, ...blocks.flatMap((block) => block.usings)];
  const programs = new Map<string, CSharpProgram>();
  for (const uri of new Set(blocks.map((block) => block.uri))) {
    const own = blocks.filter((block) => block.uri === uri);
    const roots = own.map((block) => parse(block, deadline));
    programs.set(uri, new CSharpProgram(own, roots, usings));
  }
  return programs;
}
