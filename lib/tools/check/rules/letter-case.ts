import { excerpt } from "../../../base/errors.js";
import { misspellingsIn } from "../../outline/file-references.js";
import type { Problem, Rules } from "../rule.js";

export const LETTER_CASE_RULES: Rules = {
  "letter-case": {
    severity: "warning",
    summary: "A reference that finds its file only where letter case is ignored",
    *find({ module, root }): Iterable<Problem> {
      for (const { href = "", at, onDisk } of misspellingsIn(module, root)) {
        yield {
          at,
          message: `${excerpt(href)} differs in letter case from the file ${onDisk}, so Linux does not find it.`,
          fix: "Write the path as the file is named.",
        };
      }
    },
  },
};
