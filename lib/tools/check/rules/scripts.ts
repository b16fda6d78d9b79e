import { locateInBlock } from "../../../scripts/script-blocks.js";
import { groupBy } from "../../outline/workspace.js";
import type { Problem, RuleContext, Rules } from "../rule.js";

const listed = (names: Iterable<string>): string => [...new Set(names)].map((name) => `${name}()`).join(", ");

function* unsupported({ module, csharp }: RuleContext): Iterable<Problem> {
  const all = csharp.flatMap(({ name, problems }) => problems.map((problem) => ({ ...problem, name })));
  const here = all.filter(({ at }) => at.file === module.tree.source.name);
  for (const group of groupBy(here, ({ at, message }) => [`${at.line} ${message}`]).values()) {
    const [{ at, message }] = group;
    const methods = new Set(group.map(({ method }) => method));
    yield {
      at,
      message: `This C# ${message}. That stops ${listed(group.map(({ name }) => name))}.`,
      fix: `Export ${[...methods].join(" and ")} from the stylesheet's code-behind file, or supply an extension object.`,
    };
  }
}

function* running({ module, csharp }: RuleContext): Iterable<Problem> {
  const able = csharp.filter(({ problems, isReplaced }) => problems.length === 0 && !isReplaced);
  for (const [block, group] of groupBy(able, ({ blocks }) => [blocks[0]])) {
    if (block.source !== module.tree.source) continue;
    const message = `These C# functions run as they are: ${listed(group.map(({ name }) => name))}.`;
    yield { at: locateInBlock(block, 0), message, fix: "Set allow.scripts, if you trust the stylesheet." };
  }
}

export const SCRIPT_RULES: Rules = {
  "csharp-unsupported": {
    severity: "warning",
    summary: "C# that needs something that is missing here",
    find: unsupported,
  },
  "csharp-runs": { severity: "info", summary: "The C# functions that run as they are", find: running },
};
