import { sortOrder } from "../../runtime/xslt/sort.js";
import { type Focus, focusOn } from "../../xpath/codegen/context.js";
import { writeWithFocus } from "../../xpath/codegen/focus-errors.js";
import { allNodes } from "../../xpath/codegen/reuse.js";
import { eachStored, inOrder, itemAt, sizeOf, store } from "../../xpath/codegen/streams.js";
import { HAS_EFFECTS, NEEDS_SIZE } from "../../xpath/syntax.js";
import type { SortKey } from "../model.js";
import type { Selection, StyleCompiler } from "./compiler.js";
import type { SortColumnCode } from "./sorting.js";
import { sortedOrder } from "./sorting.js";

function columnOf(compiler: StyleCompiler, sort: SortKey): SortColumnCode {
  const { at, select, dataType } = sort;
  const isNumber = dataType.is === "string" && dataType.value === "number" && select.type !== "boolean";
  return {
    key(candidate): string {
      candidate.mark(at);
      return isNumber ? candidate.number(select) : candidate.string(select);
    },
    settings: () =>
      (["order", "dataType", "caseOrder", "lang"] as const)
        .map((name) => `${name}: ${compiler.string(sort[name])}`)
        .join(", "),
  };
}

/**
 * Loops over the nodes that `xsl:for-each` or `xsl:apply-templates` selects. `needs` is what the body asks of its
 * focus, and `isOnly` tells it that no other node follows.
 */
export function writeIteration(
  compiler: StyleCompiler,
  { select, sorts }: Selection,
  needs: number,
  visit: (focus: Focus, isOnly: boolean) => void,
): void {
  const { code } = compiler;
  const stream = allNodes(compiler, select);
  if (
    sorts.length === 0 &&
    !stream.single &&
    stream.stored === undefined &&
    !(needs & NEEDS_SIZE) &&
    !(select.needs & HAS_EFFECTS)
  ) {
    const position = code.variable("0", "position");
    inOrder(code, stream).each((node) => visit(focusOn(node, code.constant(`++${position}`, "position"), "0"), false));
    return;
  }
  const stored = store(code, stream);
  const size = code.hold(sizeOf(stored));
  if (sorts.length === 0 || stored.as === "node") {
    eachStored(code, stored, (node, index) => visit(focusOn(node, `(${index} + 1)`, size), stored.as === "node"));
    return;
  }
  const order = sortedOrder(
    compiler,
    sorts.map((sort) => columnOf(compiler, sort)),
    (sortOne) =>
      eachStored(code, stored, (node, index) => {
        const candidate = compiler.movedTo(focusOn(node, `(${index} + 1)`, size));
        writeWithFocus(code, candidate.focus, () => sortOne(candidate));
      }),
    sortOrder,
  );
  const index = code.name("index");
  code.loop(`for (let ${index} = 0; ${index} < ${size}; ${index}++)`, () =>
    visit(focusOn(itemAt(code, stored, `${order}[${index}]`), `(${index} + 1)`, size), false),
  );
}
