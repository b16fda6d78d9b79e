import { isWhiteSpace } from "../../xml/strip-space.js";
import { failure, stringLiteral } from "../../xpath/syntax.js";
import type { Binding, Content, Instruction, Routine } from "../model.js";
import type { LiteralNames } from "./literal-names.js";
import type { ErrorHandler } from "./modules.js";
import type { Scope } from "./scope.js";
import type { StyleElement } from "./style-element.js";

export type InstructionReader = (element: StyleElement, scope: Scope, bodies: BodyReader) => Instruction | undefined;

const MISPLACED_PARAMETER = "xsl:param cannot stand here. It belongs first in a template, or at the top level.";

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
        if (item.xsl === "variable" || item.xsl === "param") {
          if (item.xsl === "param" && parent.xsl === "template")
            body.push({ is: "failure", at: item, failure: failure(item.tolerate(MISPLACED_PARAMETER)) });
          else if (item.xsl === "param") item.overlook(MISPLACED_PARAMETER);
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
    // libxslt takes a parameter that follows text, such as a stray character, and drops the text.
    const elements = rest.filter((item) => typeof item !== "string");
    const end = elements.findIndex(({ xsl }) => xsl !== "param");
    const late = end === -1 ? elements : elements.slice(0, end);
    for (const parameter of late) parameter.tolerate(MISPLACED_PARAMETER);
    let scope = outer;
    routine.parameters = [...leading, ...late].map((parameter) => {
      const binding = this.binding(parameter, scope);
      scope = scope.with(binding);
      return binding;
    });
    routine.body = this.body(
      element,
      scope,
      late.length === 0 ? rest : rest.slice(rest.indexOf(late[late.length - 1]) + 1),
    );
  }

  content(element: StyleElement, scope: Scope): Content {
    const items = element.content();
    try {
      const select = scope.optionalExpression(element, "select");
      if (select === undefined && items.length > 0)
        return { at: element, select, body: this.body(element, scope, items) };
      if (items.some((item) => typeof item !== "string" || !isWhiteSpace(item))) {
        const reason = `${element.name.qname} has both a "select" attribute and content. Remove one of them.`;
        if (element.xsl === "with-param" || element.xsl === "param") element.tolerate(reason);
        else element.fail(reason);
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
    const isParameter = element.xsl === "param";
    let { select, body } = this.content(element, scope);
    if (scope.local(name) !== undefined && !element.isLenient) {
      const reason = `$${element.attribute("name")} is already declared here, and cannot be changed. Use another name.`;
      [select, body] = [failure(element.tolerate(reason, "name")), []];
    }
    const type = isParameter ? "any" : (select?.type ?? "any");
    return { at: element, name, type, isGlobal: false, isParameter, select, body };
  }
}
