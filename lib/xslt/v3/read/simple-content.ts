import { atomsOf } from "../../../runtime/xpath/v3/values/accessors.js";
import { atomicToString } from "../../../runtime/xpath/v3/values/casts.js";
import { isAtomic, itemsOf, NodeItem, type Sequence } from "../../../runtime/xpath/v3/values/items.js";
import { TEXT } from "../../../xml/tree.js";
import { atomized } from "../../../xpath/v3/terms/conversions.js";
import { joined } from "../../../xpath/v3/terms/intrinsics.js";
import { stringTerm } from "../../../xpath/v3/terms/primaries.js";
import { sequenceCode, type Term } from "../../../xpath/v3/terms/term.js";

function joinItems(value: Sequence, separator: string): string {
  if (isAtomic(value)) return atomicToString(value);
  const pieces: string[] = [];
  let followsText = false;
  for (const item of itemsOf(value)) {
    if (item instanceof NodeItem && item.tree.kinds[item.node] === TEXT) {
      const text = item.tree.value(item.node);
      if (text === "") continue;
      pieces.push(followsText ? pieces.pop() + text : text);
      followsText = true;
    } else {
      for (const atom of atomsOf(item)) pieces.push(atomicToString(atom));
      followsText = false;
    }
  }
  return pieces.join(separator);
}

/** Section 5.7.2 of XSLT 3.0: a sequence as the text of an attribute or a text node. Adjacent text nodes are one piece. */
export function simpleContent(source: Term, separator: Term): Term {
  const { item, mayBeMany } = source.sequence;
  const isPlain =
    item.is === "atomic" ||
    item.is === "none" ||
    (item.is === "node" && (!mayBeMany || (item.test.kind ?? TEXT) !== TEXT));
  if (isPlain) return joined(atomized(source), separator);
  return stringTerm([source, separator], (c) =>
    c.code.constant(`run.bounded(${c.code.apply(joinItems, sequenceCode(c, source), c.string(separator))})`),
  );
}
