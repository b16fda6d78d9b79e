// fn:key: section 20.2 of XSLT 3.0. The index is 1.0's, with a string for each typed value.

import { excerpt } from "../../../../base/errors.js";
import { didYouMean } from "../../../../base/text/suggest.js";
import { countBelow } from "../../../../xml/count-below.js";
import type { NamespaceScope } from "../../../../xml/names.js";
import type { Tree } from "../../../../xml/tree.js";
import { atomicToString } from "../../../xpath/v3/values/casts.js";
import type { Collation } from "../../../xpath/v3/values/collations.js";
import { CODEPOINTS } from "../../../xpath/v3/values/collations.js";
import { compositeKey } from "../../../xpath/v3/values/compare.js";
import { fail } from "../../../xpath/v3/values/errors.js";
import type { AtomicItem, Sequence } from "../../../xpath/v3/values/items.js";
import { itemsOf } from "../../../xpath/v3/values/items.js";
import { isNotANumber } from "../../../xpath/v3/values/numbers.js";
import type { Linkable } from "../../program.js";
import { nameFromText } from "../names.js";
import type { Run3 } from "../run.js";

export interface KeyRules {
  readonly collation: Collation;
  readonly isComposite: boolean;
  readonly isCompatible: boolean;
}

export interface CompiledKey extends KeyRules {
  /** Builds the index of one tree, and stands for the key. */
  readonly unit: Linkable;
}

/** The strings that values are filed and found under. */
export function indexTexts(key: CompiledKey, values: Sequence, run: Run3): string[] {
  if (typeof values === "string" && key.collation === CODEPOINTS && !key.isComposite) return [values];
  const textKey = key.collation === CODEPOINTS ? undefined : run.stateOf(key.unit, () => key.collation.keys());
  const atoms = itemsOf(values) as AtomicItem[];
  if (key.isComposite) return [compositeKey(atoms, textKey)];
  return atoms.flatMap((atom) =>
    key.isCompatible
      ? compositeKey([atomicToString(atom)], textKey)
      : isNotANumber(atom)
        ? []
        : compositeKey([atom], textKey),
  );
}

export function within(tree: Tree, top: number, nodes: readonly number[]): readonly number[] {
  if (tree.top !== 0) fail("XTDE1270", "key() needs a node that is in a document.");
  return top === 0 ? nodes : nodes.slice(countBelow(nodes, top), countBelow(nodes, tree.ends[top]));
}

export function keyNamed(
  keys: ReadonlyMap<string, CompiledKey>,
  name: string,
  namespaces: NamespaceScope,
): CompiledKey {
  return (
    keys.get(nameFromText(name, namespaces)?.expanded ?? "") ??
    fail("XTDE1260", `There is no key named ${excerpt(name)}.${didYouMean(name, keys.keys())}`)
  );
}
