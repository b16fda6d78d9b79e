import type { NamespaceScope } from "../../../../xml/names.js";
import type { AtomicType } from "../values/atomic-types.js";
import { STRING, UNTYPED } from "../values/atomic-types.js";
import { atomicToString, cast, isCastable } from "../values/casts.js";
import { fail } from "../values/errors.js";
import type { AtomicItem, Sequence } from "../values/items.js";
import { EMPTY, isAtomic, isItem, pack, typeOf } from "../values/items.js";

function membersOf(item: AtomicItem): string[] | undefined {
  const type = typeOf(item);
  return type === UNTYPED || type.derivesFrom(STRING)
    ? (atomicToString(item).match(/[^ \t\r\n]+/g) ?? [""])
    : undefined;
}

export function canCast(value: Sequence, target: AtomicType, mayBeEmpty: boolean, namespaces: NamespaceScope): boolean {
  return value === EMPTY ? mayBeEmpty : isItem(value) && isCastable(value as AtomicItem, target, namespaces);
}

export function castToList(value: Sequence, member: AtomicType): Sequence {
  const members = isAtomic(value)
    ? (membersOf(value) ?? fail("XPTY0004", "Only text can be converted to a list."))
    : [];
  return pack(members.map((text) => cast(text, member)));
}

export function canCastToList(value: Sequence, member: AtomicType, mayBeEmpty: boolean): boolean {
  if (value === EMPTY) return mayBeEmpty;
  return isAtomic(value) && (membersOf(value)?.every((text) => isCastable(text, member)) ?? false);
}
