import { ARRAY_NAMESPACE, FUNCTION_NAMESPACE, MAP_NAMESPACE, MATH_NAMESPACE } from "../context.js";
import type { Definition, FunctionTable } from "./define.js";

const TABLES: ReadonlyMap<string, readonly FunctionTable[]> = new Map([
  [FUNCTION_NAMESPACE, []],
  [MATH_NAMESPACE, []],
  [MAP_NAMESPACE, []],
  [ARRAY_NAMESPACE, []],
]);

export function definitionsOf(uri: string, local: string): readonly Definition[] {
  return (TABLES.get(uri) ?? []).flatMap((table) => (Object.hasOwn(table, local) ? table[local] : []));
}

export function namesInLibrary(uri: string): string[] {
  return (TABLES.get(uri) ?? []).flatMap(Object.keys);
}
