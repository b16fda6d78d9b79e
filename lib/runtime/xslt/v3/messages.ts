// xsl:message and xsl:assert: section 23 of XSLT 3.0.

import { excerpt } from "../../../base/errors.js";
import type { NamespaceScope } from "../../../xml/names.js";
import { serializeAdaptive } from "../../xpath/v3/functions/markup/adaptive-method.js";
import { stringOf } from "../../xpath/v3/values/accessors.js";
import { fail, isCatchable, xpathError } from "../../xpath/v3/values/errors.js";
import type { Sequence } from "../../xpath/v3/values/items.js";
import { FunctionItem, isAtomic, itemsOf } from "../../xpath/v3/values/items.js";
import { nameFromText } from "./names.js";
import type { Run3 } from "./run.js";

function messageText(content: Sequence, { environment }: Run3): string {
  const items = itemsOf(content);
  const textOf = (index: number): string => {
    const item = items[index];
    return item instanceof FunctionItem ? serializeAdaptive(item, { environment }) : stringOf(item);
  };
  return items
    .map((item, index) => (index > 0 && isAtomic(item) && isAtomic(items[index - 1]) ? " " : "") + textOf(index))
    .join("");
}

export function asMessage(error: unknown): string {
  if (!isCatchable(error) || error.code !== "runtime") throw error;
  return error.message;
}

/** `name` is that of the error, if the message ends the transform. */
export function report(
  run: Run3,
  value: Sequence,
  terminates: string,
  name: string,
  namespaces: NamespaceScope,
  defaultCode: string,
): void {
  if (!/^\s*(?:yes|no|true|false|1|0)\s*$/.test(terminates))
    fail("XTDE0030", `Found terminate=${excerpt(terminates)}, where yes or no is expected.`);
  const text = messageText(value, run);
  run.message(text);
  if (/^\s*[yt1]/.test(terminates)) {
    throw xpathError(
      nameFromText(name, namespaces) ?? defaultCode,
      `The stylesheet stopped the transform: ${text.trim()}`,
      {
        value,
        code: "terminated",
      },
    );
  }
}
