// The classes whose objects generated code may refer to, and how a module makes each again.

import { XmlTransformError } from "../base/errors.js";
import { LiteralElement } from "../output/sink.js";
import { NodeSet } from "../runtime/xpath/node-set.js";
import { Translator } from "../runtime/xpath/translator.js";
import { ArrayItem } from "../runtime/xpath/v3/values/arrays.js";
import { ATOMIC_TYPES, AtomicType } from "../runtime/xpath/v3/values/atomic-types.js";
import { atomicToString, cast } from "../runtime/xpath/v3/values/casts.js";
import type { Collation } from "../runtime/xpath/v3/values/collations.js";
import { collationNamed } from "../runtime/xpath/v3/values/collations.js";
import { Atomic, FunctionItem, NodeItem, pack } from "../runtime/xpath/v3/values/items.js";
import { MapItem } from "../runtime/xpath/v3/values/maps.js";
import { Rope } from "../runtime/xpath/v3/values/ropes.js";
import { CurrentRule } from "../runtime/xslt/current-rule.js";
import { NumberFormatter } from "../runtime/xslt/numbers/format-number.js";
import { NumberListFormatter } from "../runtime/xslt/numbers/number-list.js";
import { ComputedNames } from "../runtime/xslt/result-names.js";
import { SpaceRuleList } from "../runtime/xslt/space-rules.js";
import { NumberList } from "../runtime/xslt/v3/number-list.js";
import { NamespaceScope, QName } from "../xml/names.js";

/** A call of something that the runtime exports. */
export interface Recipe {
  /** What is called, or whose `method` is. */
  readonly maker: object;
  readonly method?: string;
  readonly isConstructor?: boolean;
  readonly args: readonly unknown[];
  /** It remembers what one place last did, so two places must not share it. */
  readonly hasState?: boolean;
}

function made(maker: object, ...args: unknown[]): Recipe {
  return { maker, isConstructor: true, args };
}

function forOnePlace(maker: object, ...args: unknown[]): Recipe {
  return { ...made(maker, ...args), hasState: true };
}

function isCollation(value: object): value is Collation {
  return "uri" in value && "compare" in value && "keys" in value;
}

export function recipeFor(value: object): Recipe | undefined {
  if (value instanceof QName)
    return value.uri === "" && value.prefix === ""
      ? made(QName, value.local)
      : made(QName, value.local, value.uri, value.prefix);
  if (value instanceof NamespaceScope) return made(NamespaceScope, value.parent, value.declared);
  if (value instanceof LiteralElement) return made(LiteralElement, value.name, value.namespaces, value.attributes);
  if (value instanceof CurrentRule) return made(CurrentRule, value.mode, value.overridden);
  if (value instanceof SpaceRuleList) return made(SpaceRuleList, value.rules);
  if (value instanceof XmlTransformError) {
    const { code, reason, file, line, column, frame } = value;
    return made(XmlTransformError, code, reason, { file, line, column, frame });
  }
  if (value instanceof Translator) return forOnePlace(Translator);
  if (value instanceof NumberFormatter) return forOnePlace(NumberFormatter, value.at);
  if (value instanceof NumberListFormatter) return forOnePlace(NumberListFormatter);
  if (value instanceof ComputedNames) return forOnePlace(ComputedNames, value.kind, value.namespaces);
  if (value instanceof NumberList) return forOnePlace(NumberList);
  if (value instanceof AtomicType) return { maker: ATOMIC_TYPES, method: "get", args: [value.local] };
  if (value instanceof Atomic) {
    if (value.type.family === "QName" || typeof value.value !== "object") return made(Atomic, value.type, value.value);
    // Decimals, dates, durations and bytes lose nothing as text.
    return { maker: cast, args: [atomicToString(value), value.type] };
  }
  if (value instanceof MapItem)
    return { maker: MapItem, method: "of", args: [value.entries().map(({ key, value }) => ({ key, value }))] };
  if (value instanceof Rope) return { maker: pack, args: [value.toArray()] };
  if (value instanceof ArrayItem) return made(ArrayItem, value.members);
  return isCollation(value) ? { maker: collationNamed, args: [value.uri] } : undefined;
}

/** A static parameter can hold these, and no text can stand for them. */
export function isUnprintableValue(value: object): boolean {
  return value instanceof NodeItem || value instanceof NodeSet || value instanceof FunctionItem;
}
