import { failure, stringLiteral } from "../../xpath/syntax.js";
import type { Instruction, InstructionOf } from "../model.js";
import type { BodyReader } from "./bodies.js";
import type { Scope } from "./scope.js";
import type { StyleElement } from "./style-element.js";
import { DOCUMENT_ELEMENTS, EXSLT_FUNCTION, EXSLT_RESULT, OUTPUT_ATTRIBUTES, REDIRECT_ELEMENTS } from "./vocabulary.js";

/** Section 14.1 of XSLT 1.0. */
export function extensionElement(at: StyleElement, scope: Scope, bodies: BodyReader): Instruction {
  const { expanded, qname } = at.name;
  if (DOCUMENT_ELEMENTS.includes(expanded)) return documentElement(at, scope, bodies);
  if (REDIRECT_ELEMENTS.includes(expanded)) return redirectElement(at, scope, bodies);
  if (expanded === EXSLT_RESULT) return resultElement(at, scope, bodies);
  const reason = `There is no extension element ${qname}. Give it an xsl:fallback.`;
  return fallbackOf(at, scope, bodies) ?? { is: "failure", at, failure: failure(reason) };
}

function documentElement(at: StyleElement, scope: Scope, bodies: BodyReader): Instruction {
  const given = OUTPUT_ATTRIBUTES.filter((name) => at.attribute(name) !== undefined);
  const settings = new Map(given.map((name) => [name, scope.template(at, name)]));
  // Early releases of Saxon called it "file".
  const href = scope.template(at, at.attribute("href") === undefined && at.attribute("file") ? "file" : "href");
  return { is: "document", at, href, settings, body: bodies.body(at, scope) };
}

function redirectElement(at: StyleElement, scope: Scope, bodies: BodyReader): Instruction {
  const action = at.name.local as InstructionOf<"redirect">["action"];
  const href = scope.optionalExpression(at, "select") ?? scope.template(at, "file");
  const appends = action === "close" ? stringLiteral("") : scope.template(at, "append", "");
  return { is: "redirect", at, action, href, appends, body: action === "write" ? bodies.body(at, scope) : [] };
}

function resultElement(at: StyleElement, scope: Scope, bodies: BodyReader): Instruction {
  let holder = at.parent;
  while (holder !== undefined && ["if", "choose", "when", "otherwise", "for-each"].includes(holder.xsl)) {
    holder = holder.parent;
  }
  if (holder?.name.expanded !== EXSLT_FUNCTION) at.fail(`${at.name.qname} belongs in the body of a func:function.`);
  return { is: "result", at, content: bodies.content(at, scope) };
}

/** What runs in place of an unknown instruction, if it has an `xsl:fallback` (section 15). */
export function fallbackOf(at: StyleElement, scope: Scope, bodies: BodyReader): Instruction | undefined {
  const fallbacks = at
    .content()
    .filter((item): item is StyleElement => typeof item !== "string" && item.xsl === "fallback");
  if (fallbacks.length === 0) return undefined;
  return { is: "choose", at, branches: [], otherwise: fallbacks.flatMap((element) => bodies.body(element, scope)) };
}
