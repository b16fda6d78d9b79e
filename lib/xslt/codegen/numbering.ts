import { NumberListFormatter } from "../../runtime/xslt/numbers/number-list.js";
import { ATTRIBUTE, ROOT } from "../../xml/tree.js";
import { focusOn } from "../../xpath/codegen/context.js";
import { isStable } from "../../xpath/syntax.js";
import type { Numbering, Pattern } from "../model.js";
import { expressionsOfPattern } from "../walk.js";
import type { StyleCompiler } from "./compiler.js";
import { matchCode } from "./rules/patterns.js";

/** Code for the text of an `xsl:number`. */
export function numberCode(compiler: StyleCompiler, numbering: Numbering): string {
  const { value, format, letterValue, groupingSeparator, groupingSize } = numbering;
  const subject = value === undefined ? new Counter(compiler, numbering).numbers() : compiler.number(value);
  const settings = [format, letterValue, groupingSeparator, groupingSize].map((setting) => compiler.string(setting));
  const formatter = compiler.code.use(new NumberListFormatter());
  return `${formatter}.${value === undefined ? "format" : "formatValue"}(${subject}, ${settings.join(", ")})`;
}

/** Writes the counting. Counts are remembered by node, so numbering a whole document takes linear time in any order. */
export class Counter {
  private readonly tree: string;
  private readonly canRemember: boolean;

  constructor(
    private readonly compiler: StyleCompiler,
    private readonly numbering: Pick<Numbering, "level" | "count" | "from">,
    /** Since XSLT 2.0, a node that matches `from` may itself be counted, and the root always starts a count. */
    private readonly isV3: boolean = false,
  ) {
    this.tree = compiler.focus.tree;
    this.canRemember = [numbering.count, numbering.from]
      .flatMap((pattern) => expressionsOfPattern(pattern))
      .every(isStable);
  }

  numbers(): string {
    const { tree, numbering } = this;
    const { code, focus } = this.compiler;
    if (numbering.level === "any") return this.countAny();
    const numbers = code.constant("[]", "numbers");
    const node = code.name("ancestor");
    const { level, from } = numbering;
    const isWanted = level === "single" ? `${numbers}.length === 0` : "true";
    code.exitable((exit) => {
      code.loop(`for (let ${node} = ${focus.node}; ${node} >= 0; ${node} = ${tree}.parents[${node}])`, () => {
        if (!this.isV3) code.line(`if (${this.startsCount(node)}) ${exit}`);
        code.when(`${isWanted} && ${this.isCounted(node)}`, () => {
          code.line(`${numbers}.unshift(${this.amongSiblings(node)});`);
          if (level === "single" && from === undefined) code.line(exit);
        });
        if (this.isV3) code.line(`if (${this.startsCount(node)}) ${exit}`);
      });
      // Only descendants of a `from` node are searched, and there was none.
      if (from !== undefined && !this.isV3) code.line(`${numbers}.length = 0;`);
    });
    return numbers;
  }

  private matches(pattern: Pattern, node: string): string {
    const focus = focusOn({ tree: this.tree, node });
    return matchCode(this.isV3 ? this.compiler.movedTo(focus) : this.compiler, pattern, focus);
  }

  private keyOf(node: string): string {
    return `${this.tree}.keys[${this.tree}.names[${node}]]`;
  }

  private isCounted(node: string): string {
    const { count } = this.numbering;
    if (count !== undefined) return this.matches(count, node);
    return `${this.keyOf(node)} === ${this.keyOf(this.compiler.focus.node)}`;
  }

  private startsCount(node: string): string {
    const { from } = this.numbering;
    return from === undefined ? "false" : this.matches(from, node);
  }

  private amongSiblings(node: string): string {
    const { tree } = this;
    const { code } = this.compiler;
    const number = code.variable("1", "number");
    code.when(`${tree}.kinds[${node}] < ${ROOT} && ${node} !== ${tree}.top`, () => {
      const parent = code.constant(`${tree}.parents[${node}]`, "parent");
      const sibling = code.name("sibling");
      const eachCounted = (end: string, body: string): void =>
        code.loop(
          `for (let ${sibling} = ${tree}.starts[${parent}]; ${sibling} < ${end}; ${sibling} = ${tree}.ends[${sibling}])`,
          () => code.line(`if (${this.isCounted(sibling)}) ${body}`),
        );
      if (!this.canRemember) {
        eachCounted(node, `${number}++;`);
        return;
      }
      const marks = code.constant(`run.marks(${code.useToken(this.numbering)}, ${tree})`, "marks");
      code.when(`${marks}[${node}] === 0`, () =>
        eachCounted(`${tree}.ends[${parent}]`, `${marks}[${sibling}] = ${number}++;`),
      );
      code.line(`${number} = ${marks}[${node}];`);
    });
    return number;
  }

  /**
   * Counts backwards from the node, as far as a `from` node or a node whose count is known. With no `from` node it
   * counts from the start, as libxslt and XSLT 2.0 do, and as DocBook's labels need.
   */
  private countAny(): string {
    const { tree, canRemember } = this;
    const { code, focus } = this.compiler;
    const hasPattern = this.numbering.count !== undefined;
    const marks = canRemember ? code.constant(`run.marks(${code.useToken(this.numbering)}, ${tree})`, "marks") : "";
    const total = code.variable("0", "number");
    // Each node that is passed, and the count between it and the start.
    const passed = code.constant("[]", "passed");
    const node = code.name("before");
    const first = code.constant(`${focus.node} < ${tree}.size ? ${focus.node} : ${tree}.parents[${focus.node}]`);
    code.loop(`for (let ${node} = ${first}; ${node} >= ${tree}.top; ${node}--)`, () => {
      code.line(`if (${tree}.kinds[${node}] === ${ATTRIBUTE} && ${node} !== ${first}) continue;`);
      if (!this.isV3) code.line(`if (${this.startsCount(node)} && ${node} !== ${first}) break;`);
      const counts = code.hold(this.isCounted(node));
      if (canRemember) {
        // Without a pattern, what is counted depends on the name, so only nodes of that name may stand in.
        code.when(hasPattern ? "true" : counts, () => {
          code.line(`if (${marks}[${node}] > 0) { ${total} += ${marks}[${node}] - 1; break; }`);
          code.line(`if (${counts} || ${node} === ${first} || ${node} % 32 === 0) ${passed}.push(${node}, ${total});`);
        });
      }
      code.line(`if (${counts}) ${total}++;`);
      if (this.isV3) code.line(`if (${this.startsCount(node)}) break;`);
    });
    if (canRemember) {
      code.line(
        `for (let i = 0; i < ${passed}.length; i += 2) ${marks}[${passed}[i]] = ${total} - ${passed}[i + 1] + 1;`,
      );
    }
    return `(${total} === 0 ? [] : [${total}])`;
  }
}
