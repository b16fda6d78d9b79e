import { type DefaultTreeAdapterMap, defaultTreeAdapter, type TreeAdapter } from "parse5";
import { meter } from "../base/deadline.js";
import { limitError } from "../base/limits.js";
import type { Budget } from "../xml/budget.js";

/** The parser adds elements that the result does not have, such as `html`, `body` and `tbody`. */
const IMPLIED_LEVELS = 8;

/**
 * Builds parse5's usual tree, under the limits. An HTML parser searches the open elements at most tags, and reopens
 * unclosed formatting elements in every paragraph (HTML 13.2.4.3), so a short text can make a great deal of work.
 */
export function boundedHtmlTree({ limits, deadline }: Budget): TreeAdapter<DefaultTreeAdapterMap> {
  let depth = 0;
  return {
    ...defaultTreeAdapter,
    onItemPush: (): void => {
      if (++depth > limits.maxDepth + IMPLIED_LEVELS)
        throw limitError("The result nests too deeply", "maxDepth", limits);
      if (--meter.fuel < 0) deadline.check();
    },
    onItemPop: (): void => {
      depth--;
    },
  };
}
