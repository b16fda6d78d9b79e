import { tracing } from "../../output/sink.js";
import { generated } from "../../runtime/xslt/pace.js";
import type { Generated } from "../../runtime/xslt/program.js";
import { Linkable } from "../../runtime/xslt/program.js";
import { stylesheetError } from "../../stylesheet/place.js";
import type { TreeNode } from "../../xml/tree.js";
import type { FunctionText } from "../../xpath/codegen/code-writer.js";
import { type Annotator, CodeWriter } from "../../xpath/codegen/code-writer.js";
import type { Factory } from "./link.js";
import { linkNow } from "./link.js";

const SIGNS: Readonly<Record<string, string>> = { '"/"': "root", '"*"': "any", '"."': "item", "@": "_at_" };

/** V8 numbers each local name of a generator anew at each `yield`, and ends the process when it runs out of numbers. */
const MOST_NAMES_TIMES_PAUSES = 2 ** 31;

interface UnitTraits {
  /** Where the focus starts among the further parameters, if it has one. */
  readonly focusAt?: number;
  /** The compiled bodies that it may share. */
  readonly shapes?: Map<string, Factory>;
}

/**
 * One generated function: a template, a mode's dispatcher, a global variable and so on. It is generated when it is
 * first called, so a large stylesheet pays only for the parts that run. Its first parameters are `run` and `depth`.
 */
export class Unit extends Linkable {
  /** `title` says what it is for, and starts with words of ours. `write` writes the body, and gives the names of the further parameters. */
  constructor(
    readonly title: string,
    readonly at: TreeNode,
    private readonly write: (code: CodeWriter, unit: Unit) => readonly string[],
    readonly traits: UnitTraits = {},
  ) {
    super();
  }

  /** The title as an identifier. Nothing else of a stylesheet's text enters code unquoted. */
  get name(): string {
    return this.title
      .slice(0, 80)
      .replace(/"[/*.]"|\W/g, (sign) => SIGNS[sign] ?? "_")
      .replace(/_+/g, "_")
      .replace(/_$/, "");
  }

  /** The direct form, as text for a reader. */
  listing(annotator: Annotator): string {
    const code = new CodeWriter(false, annotator);
    return code.source(annotator.nameOf(this), ["run", "depth", ...this.write(code, this)]);
  }

  /** Code that starts a call. In the resumable form, it may give a frame that has yet to be yielded or returned. */
  invocation(code: CodeWriter, args: readonly string[], prefix: string = ""): string {
    const unit = code.use(this);
    const list = ["run", "depth", ...args].join(", ");
    const direct = `(${unit}.direct ?? ${unit}.linkDirect())(${list})`;
    if (!code.isResumable) return direct;
    code.pauses++;
    const resumable = `${prefix}${unit}.linkResumable()(${list})`;
    const { focusAt = -1 } = this.traits;
    if (focusAt === -1) return `(${resumable})`;
    return `(run.isBrief(${args[focusAt]}, ${args[focusAt + 1]}) ? ${direct} : ${resumable})`;
  }

  /** Code for a call's result. Unlike the code for a value, it has effects. */
  call(code: CodeWriter, args: readonly string[]): string {
    return probed(code, this.invocation(code, args, "yield "));
  }

  text(isResumable: boolean): FunctionText {
    const code = new CodeWriter(isResumable);
    const text = this.withinStack(() => code.finish(this.name, ["run", "depth", ...this.write(code, this)]));
    if (isResumable && code.size * code.pauses > MOST_NAMES_TIMES_PAUSES)
      throw stylesheetError("This is too large to compile. Split it into smaller templates or variables.", this.at);
    return text;
  }

  protected link(isResumable: boolean): Generated {
    generated.count++;
    const link = (): Generated => this.withinStack(() => linkNow(this.text(isResumable), this.traits.shapes));
    return tracing.current?.untimed(link) ?? link();
  }

  private withinStack<Result>(compile: () => Result): Result {
    try {
      return compile();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw stylesheetError(
        "This is too deeply nested to compile. Split it into smaller templates or variables.",
        this.at,
      );
    }
  }
}

/** Code for the result of calling a unit that is chosen at run time. */
export function callChosenUnit(code: CodeWriter, unit: string, args: readonly string[]): string {
  const list = ["run", "depth", ...args].join(", ");
  return probed(code, code.isResumable ? `(yield ${unit}.linkResumable()(${list}))` : `${unit}.linkDirect()(${list})`);
}

function probed({ probes }: CodeWriter, call: string): string {
  return probes?.call(call) ?? call;
}
