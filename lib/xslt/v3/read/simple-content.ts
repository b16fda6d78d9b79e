import { joinItems } from "../../../runtime/xslt/v3/content.js";
import { TEXT } from "../../../xml/tree.js";
import { atomized } from "../../../xpath/v3/terms/conversions.js";
import { joined } from "../../../xpath/v3/terms/intrinsics.js";
import { stringTerm } from "../../../xpath/v3/terms/primaries.js";
import { sequenceCode, type Term } from "../../../xpath/v3/terms/term.js";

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
