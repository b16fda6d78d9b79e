import { isWhiteSpace } from "../../xml/strip-space.js";
import { stringLiteral } from "../../xpath/syntax.js";
import type { Binding, Content, Instruction, Routine } from "../model.js";
import type { LiteralNames } from "./literal-names.js";
import type { ErrorHandler } from "./modules.js";
import type { Scope } from "./scope.js";
import type { StyleElement } from "./style-element.js";

export type InstructionReader = (element: StyleElement, scope: Scope, bodies: BodyReader) => Instruction | undefined;

type Item = StyleElement | string;

/** Reads sequences of instructions, and keeps track of the variables that they declare. */
export class BodyReader {
  constructor(
    readonly names: LiteralNames,
    private readonly readInstruction: InstructionReader,
    private readonly onError: ErrorHandler,
  ) {}

  body(parent: StyleElement, outer: Scope, items: readonly Item[] = parent.content()): Instruction[] {
    const body: Instruction[] = [];
    let scope = outer;
    for (const item of items) {
      if (typeof item === "string") {
        body.push({ is: "text", at: parent, text: item, isRaw: false });
        continue;
      }
      try {
        if (item.xsl === "variable") {
          const binding = this.binding(item, scope);
          body.push({ is: "variable", at: item, binding });
          scope = scope.with(binding);
        } else {
          const instruction = this.readInstruction(item, scope, this);
          if (instruction !== undefined) body.push(instruction);
        }
      } catch (error) {
        this.onError(error);
      }
    }
    return body;
  }

  /** Splits off the XSLT elements of one name that must come first. */
  leading(parent: StyleElement, xsl: string): { leading: StyleElement[]; rest: Item[] } {
    const items = parent.content();
    const leading: StyleElement[] = [];
    let end = 0;
    for (const [index, item] of items.entries()) {
      if (typeof item === "string" && isWhiteSpace(item)) continue;
      if (typeof item === "string" || item.xsl !== xsl) break;
      leading.push(item);
      end = index + 1;
    }
    return { leading, rest: items.slice(end) };
  }

  fillRoutine(routine: Routine, element: StyleElement, outer: Scope): void {
    const { leading, rest } = this.leading(element, "param");
    let scope = outer;
    routine.parameters = leading.map((parameter) => {
      const binding = this.binding(parameter, scope);
      scope = scope.with(binding);
      return binding;
    });
    routine.body = this.body(element, scope, rest);
  }

  content(element: StyleElement, scope: Scope): Content {
    const items = element.content();
    try {
      const select = scope.optionalExpression(element, "select");
      if (select === undefined && items.length > 0)
        return { at: element, select, body: this.body(element, scope, items) };
      if (items.some((item) => typeof item !== "string" || !isWhiteSpace(item))) {
        element.fail(`${element.name.qname} has both a "select" attribute and content. Remove one of them.`);
      }
      return { at: element, select: select ?? stringLiteral(""), body: [] };
    } catch (error) {
      // The variable is still declared, so that its uses are not reported as well.
      this.onError(error);
      return { at: element, select: undefined, body: [] };
    }
  }

  private binding(element: StyleElement, scope: Scope): Binding {
    element.checkAttributes();
    const name = element.expand("name");
    if (scope.local(name) !== undefined && !element.isLenient) {
      element.failIn(
        "name",
        `$${element.attribute("name")} is already declared here, and cannot be changed. Use another name.`,
      );
    }
    const isParameter = element.xsl === "param";
    const { select, body } = this.content(element, scope);
    const type = isParameter ? "any" : (select?.type ?? "any");
    return { at: element, name, type, isGlobal: false, isParameter, select, body };
  }
}
