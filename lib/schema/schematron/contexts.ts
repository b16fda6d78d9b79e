import { NO_NAMESPACES } from "../../xml/names.js";
import { TokenReader } from "../../xpath/v3/parser/tokens.js";

const BETWEEN_NAMES: readonly string[] = ["/", "//", "|", "(", ")", "*"];

class ContextReader extends TokenReader {
  /** Outside its predicates, it has nothing but names of elements and what joins them. */
  namesOnlyElements(): boolean {
    for (let depth = 0; this.kind !== "end"; this.advance()) {
      if (this.isAt("[")) depth++;
      else if (this.isAt("]")) depth--;
      else if (depth === 0 && !this.isElementStep()) return false;
    }
    return true;
  }

  private isElementStep(): boolean {
    return this.kind === "name" ? !this.isFollowedBy("(") : BETWEEN_NAMES.some((symbol) => this.isAt(symbol));
  }
}

/** Whether a rule's context is sure to match only elements or the root. Most do, and most nodes are neither. */
export function matchesOnlyElements(context: string): boolean {
  try {
    return new ContextReader(context, NO_NAMESPACES, (_, reason) => {
      throw new SyntaxError(reason);
    }).namesOnlyElements();
  } catch (error) {
    // The compiler reports it, with its line.
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}
