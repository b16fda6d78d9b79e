import { XmlTransformError } from "../../../base/errors.js";
import { isThenable } from "../../../base/pending.js";
import { underWatchdog } from "../../../base/watchdog.js";
import type { Value } from "../../../runtime/xpath/values.js";
import type { HostFunction } from "../../../runtime/xslt/host.js";
import type { Tree } from "../../../xml/tree.js";
import { fail, lack, Unsupported } from "../../dotnet/runtime/exceptions.js";
import { active, type ScriptRun } from "../../dotnet/runtime/script-run.js";
import type { Routine } from "../code/routine.js";
import type { DeclaredMember } from "../declarations/objects.js";
import type { CSharpProgram } from "../program.js";
import { evaluate, withOutput } from "../rules/code.js";
import type { ScriptParameter } from "../rules/operand.js";
import { failureIn } from "./failures.js";
import { cannotWait, converterTo, suits, toXPath } from "./values.js";

interface Overload {
  readonly member: DeclaredMember;
  readonly converters: readonly ((value: Value) => unknown)[];
}

const NO_NODES = /^(?:String|Boolean|U?Int\d+|Double|Single|Decimal)$/;

function defaultOf({ defaultCode }: ScriptParameter): unknown {
  return withOutput(() => evaluate(defaultCode?.() as string));
}

function accepts({ member: { parameters } }: Overload, count: number): boolean {
  return count <= parameters.length && parameters.every(({ isOptional }, index) => index < count || isOptional);
}

/** The C# blocks of one namespace, in one transform. */
export class CSharpScope {
  /** The object that holds the fields. It is made at the first call. */
  private self: object | undefined = undefined;
  /** The context node of the running call, for the functions that stand in for the script's. */
  private tree: Tree | undefined = undefined;
  private node: number = 0;

  constructor(
    private readonly program: CSharpProgram,
    private readonly run: ScriptRun,
    /** The application's function of that name, if it has one. */
    private readonly findReplacement: (name: string) => HostFunction | undefined,
  ) {}

  has(local: string): boolean {
    return this.program.nameFor(local) !== undefined;
  }

  names(): readonly string[] {
    return this.program.names;
  }

  bind(local: string): HostFunction {
    const name = this.program.nameFor(local) as string;
    const declared = this.program.overloads(name);
    const overloads = declared.flatMap((member): Overload[] =>
      member instanceof Unsupported
        ? []
        : [{ member, converters: member.parameters.map(({ type }) => converterTo(type, this.program.isCompiled)) }],
    );
    const choose = (args: readonly Value[]): Overload => {
      const fitting = overloads.filter((overload) => accepts(overload, args.length));
      const isSuited = ({ member }: Overload): boolean =>
        args.every((arg, at) => suits(member.parameters[at].type, arg));
      const found = fitting.find((each) => each.converters.length === args.length && isSuited(each)) ?? fitting[0];
      if (found !== undefined) return found;
      for (const each of declared) if (each instanceof Unsupported) fail(each);
      const forms = overloads.map(({ member }) => `${name}(${member.parameters.map(({ type }) => type).join(", ")})`);
      const count = `${args.length} argument${args.length === 1 ? "" : "s"}`;
      throw new XmlTransformError(
        "extension",
        `Found ${count} in a call to ${name}(), which is declared as ${forms.join(" and ")}.`,
      );
    };
    const only = overloads.length === 1 ? overloads[0] : undefined;
    const call = (args: Value[], tree: Tree, node: number): Value => {
      const outer = active.run;
      active.run = this.run;
      this.tree = tree;
      this.node = node;
      try {
        return this.invoke(only?.converters.length === args.length ? only : choose(args), args);
      } catch (thrown) {
        throw failureIn(name, thrown);
      } finally {
        active.run = outer;
      }
    };
    const { deadline } = this.run.environment;
    const subject = `the script function ${name}()`;
    const watched: HostFunction = this.program.needsWatchdog
      ? (args, tree, node) => underWatchdog(deadline, () => call(args, tree, node), subject)
      : call;
    const takesNodes = overloads.some(({ member }) => member.parameters.some(({ type }) => !NO_NODES.test(type.name)));
    const replacements = this.program.names.map((each) => this.findReplacement(each)?.seesNodes);
    const seesNodes = replacements.includes("context") ? "context" : takesNodes ? "arguments" : undefined;
    return Object.assign(watched, { seesNodes } as const);
  }

  private invoke({ member, converters }: Overload, args: readonly Value[]): Value {
    const self = this.self ?? this.start();
    const given: unknown[] = member.isStatic ? [] : [self];
    for (let index = 0; index < converters.length; index++) {
      const parameter = member.parameters[index];
      if (parameter.passing === "ref" || parameter.passing === "out")
        lack(`an ${parameter.passing} argument from the stylesheet`);
      given.push(index < args.length ? converters[index](args[index]) : defaultOf(parameter));
    }
    return toXPath((member.getter as Routine).run(...given), member.returns, this.program.isCompiled);
  }

  private start(): object {
    const { program } = this;
    for (const name of program.names) {
      const replacement = this.findReplacement(name);
      if (replacement === undefined) continue;
      for (const member of program.overloads(name)) {
        if (!(member instanceof Unsupported)) this.replace(member, replacement);
      }
    }
    const self = program.script.layout.blank();
    const constructors = program.script.type.members("new") as DeclaredMember[];
    constructors.find(({ parameters }) => parameters.length === 0)?.getter?.run(self);
    this.self = self;
    return self;
  }

  private replace({ name, getter, isStatic, parameters, returns }: DeclaredMember, replacement: HostFunction): void {
    const convert = returns.kind === "void" ? (): void => {} : converterTo(returns);
    this.run.replacements ??= new Map();
    this.run.replacements.set(getter as Routine, (...given) => {
      const args = parameters.map(({ type, passing }, index) => {
        if (passing === "ref" || passing === "out") lack(`an ${passing} argument for the application's ${name}()`);
        const arg = given[isStatic ? index : index + 1];
        return toXPath(arg, type, true);
      });
      const result = replacement(args, this.tree as Tree, this.node);
      if (!isThenable(result)) return convert(result);
      Promise.resolve(result).catch(() => {});
      throw cannotWait(name);
    });
  }
}
