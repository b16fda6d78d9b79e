// Section 15 of XSLT 3.0. Nothing is streamed, so merging is a stable sort of all the inputs.

import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ITEM, ANY_ITEMS, atomicType, many } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { STRING } from "../../../runtime/xpath/v3/values/atomic-types.js";
import { Merge } from "../../../runtime/xslt/v3/merge.js";
import { tokensOf } from "../../../xml/characters.js";
import { isNcName } from "../../../xml/names.js";
import { quote } from "../../../xpath/codegen/code-writer.js";
import { writeWithFocus } from "../../../xpath/codegen/focus-errors.js";
import { converted } from "../../../xpath/v3/terms/conversions.js";
import { boxed, focusOnItem, itemHeld } from "../../../xpath/v3/terms/held.js";
import { eachFocus, simpleMap } from "../../../xpath/v3/terms/paths.js";
import { contextTerm, reference, variableOfType } from "../../../xpath/v3/terms/primaries.js";
import type { Term } from "../../../xpath/v3/terms/term.js";
import type { StyleCompiler } from "../../codegen/compiler.js";
import type { Statement } from "../model.js";
import { accumulatorsUsedBy } from "../read/accumulator-lists.js";
import type { Element } from "../read/element.js";
import { HIDDEN, type Scope } from "../read/scope.js";
import { documentAt } from "./results.js";
import { keyCode, partsOfKeys, type SortKey, settingsCode, sortKeys } from "./sorting.js";
import { statement } from "./statements.js";

interface MergeSource {
  readonly at: Element;
  /** Each gives one input sequence. Without them there is just one. */
  readonly anchors: Term | undefined;
  readonly select: Term;
  readonly keys: readonly SortKey[];
}

function anchorsOf(at: Element, scope: Scope): Term | undefined {
  if (
    at.has("for-each-item") &&
    ["for-each-source", "use-accumulators", "streamable"].some((name) => at.has(name) && at.attribute(name) !== "no")
  ) {
    at.refuse("XTSE3195", '"for-each-item" goes with none of for-each-source, use-accumulators and streamable.');
  }
  if (!at.has("for-each-source")) return scope.optionalExpression(at, "for-each-item");
  const urls = converted(scope.expression(at, "for-each-source"), many(atomicType(STRING)), role("for-each-source"));
  return simpleMap(urls, documentAt(contextTerm({ item: urls.sequence.item }), at, scope));
}

function readSource(at: Element, scope: Scope): MergeSource {
  if (!isNcName(at.attribute("name")?.trim() ?? "_"))
    at.tolerate("The name of a merge source cannot have a prefix.", "name");
  const anchors = anchorsOf(at, scope);
  accumulatorsUsedBy(at, scope.stylesheet);
  const select = (anchors === undefined ? scope : scope.focusedOn(anchors.sequence.item)).expression(at, "select");
  const keys = sortKeys(at.children(["merge-key"]), scope, scope.focusedOn(select.sequence.item));
  return keys.length > 0
    ? { at, anchors, select, keys }
    : at.refuse("XTSE0010", "xsl:merge-source needs at least one xsl:merge-key.");
}

function writeSource(c: StyleCompiler, merging: string, { at, anchors, select, keys }: MergeSource): void {
  const { code } = c;
  const columns = keys.map((key) => `{ keys: [], ${settingsCode(c, key, false)} }`);
  code.line(
    `${merging}.addSource(${quote(at.attribute("name")?.trim() ?? "")}, [${columns.join(", ")}], ${at.isYes("sort-before-merge")});`,
  );
  const writeInput = (inner: StyleCompiler): void => {
    code.line(`${merging}.startInput();`);
    eachFocus(inner, select, 0, (focus, item) =>
      code.line(
        `${merging}.add(${boxed(code, item)}, [${keys.map((key) => keyCode(c.movedTo(focus), key)).join(", ")}]);`,
      ),
    );
  };
  if (anchors === undefined) writeInput(c);
  else eachFocus(c, anchors, select.needs, (focus) => writeInput(c.movedTo(focus)));
}

export function merge(at: Element, scope: Scope): Statement {
  const children = at.children(["merge-source", "merge-action", "fallback"]);
  if (!/^s+af*$/.test(children.map(({ xsl }) => xsl.replace("merge-", "")[0]).join("")))
    at.refuse("XTSE0010", "xsl:merge takes one or more xsl:merge-source, and then one xsl:merge-action.");
  const sources = children.filter(({ xsl }) => xsl === "merge-source").map((source) => readSource(source, scope));
  if (sources.some(({ keys }) => keys.length !== sources[0].keys.length))
    at.refuse("XTSE2200", "Every xsl:merge-source needs the same number of keys.");
  const names = sources.flatMap((source) => tokensOf(source.at.attribute("name")));
  if (new Set(names).size < names.length) at.refuse("XTSE3190", "Two merge sources have the same name.");
  const group = variableOfType("", ANY_ITEMS);
  const body = scope.focusedOn(ANY_ITEM).withValue(HIDDEN.merge, reference(group)).body(children[sources.length]);
  const expressions = sources.flatMap(({ anchors, select, keys }) => [
    anchors ?? select,
    ...partsOfKeys(keys).settings,
  ]);
  const innerExpressions = sources.flatMap(({ select, keys }) => [select, ...partsOfKeys(keys).selects]);
  return statement(at, { expressions, innerExpressions, innerBody: body }, (c, target) => {
    const { code } = c;
    const merging = code.constant(`new ${code.use(Merge)}(run.environment)`, "merge");
    for (const source of sources) writeSource(c, merging, source);
    c.mark(at);
    const groups = code.constant(`${merging}.groups()`, "groups");
    const index = code.name("index");
    code.loop(`for (let ${index} = 0; ${index} < ${groups}.length; ${index}++)`, () => {
      const current = code.constant(`${groups}[${index}]`, "group");
      c.bind(group, { as: "any", code: current });
      const focus = focusOnItem(
        code,
        itemHeld(code, `${current}.members[0].item`, ANY_ITEM),
        ANY_ITEM,
        `(${index} + 1)`,
        `${groups}.length`,
      );
      writeWithFocus(code, focus, () => c.passes.writeBody(c.movedTo(focus), body, target));
    });
  });
}
