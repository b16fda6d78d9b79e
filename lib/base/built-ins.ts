// What kind of object a value is. `instanceof` would miss one from another realm, as test runners and Next make them.

function tagOf(value: unknown): string {
  return typeof value === "object" ? Object.prototype.toString.call(value) : "";
}

export function isDate(value: unknown): value is Date {
  return tagOf(value) === "[object Date]";
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return tagOf(value) === "[object Map]";
}

export function isUint8Array(value: unknown): value is Uint8Array {
  return tagOf(value) === "[object Uint8Array]";
}

export function isArrayBuffer(value: unknown): value is ArrayBufferLike {
  const tag = tagOf(value);
  return tag === "[object ArrayBuffer]" || tag === "[object SharedArrayBuffer]";
}

const BOXES: ReadonlySet<string> = new Set(
  "String Number Boolean BigInt Symbol".split(" ").map((name) => `[object ${name}]`),
);

export function isBoxedPrimitive(value: unknown): boolean {
  return BOXES.has(tagOf(value));
}
