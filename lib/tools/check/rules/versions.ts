import { locationOf } from "../../../runtime/place.js";
import type { Problem, Rules } from "../rule.js";

export const VERSION_RULES: Rules = {
  "only-xslt1": {
    severity: "info",
    summary: "A stylesheet that declares XSLT 2.0 or later, and uses only 1.0",
    *find({ module, entries }): Iterable<Problem> {
      if (!entries.some(({ main, usesOnlyXslt1 }) => main === module && usesOnlyXslt1)) return;
      yield {
        at: locationOf({ tree: module.tree, node: module.tree.documentElement() }),
        message: "This stylesheet uses only XSLT 1.0, but runs by the stricter rules of the version that it declares.",
        fix: 'If it was written for asp:Xml or browsers, set engine: "xslt1", or declare version="1.0".',
      };
    },
  },
};
