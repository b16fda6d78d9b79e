// `ToString` of any object, and composite formats such as "{0,8:N2}".
import type { Type } from "../model/type.js";
import { formatInteger, formatReal } from "../numbers/format-number.js";
import { INTEGERS } from "../numbers/kinds.js";
import { badFormat, TYPE } from "../runtime/exceptions.js";
import { Boxed, type DotNetObject, typeOf } from "../runtime/objects.js";
import { checkLength } from "../runtime/script-run.js";
import type { Provider } from "./culture-info.js";

const ITEM = /\{\{|\}\}|\{(\d{1,6}) *(?:, *(-?\d{1,6}) *)?(?::((?:[^{}]|\{\{|\}\})*))?\}|[{}]/g;

function enumText(value: number, type: Type, format: string | null | undefined): string {
  if (format && /^[dx]$/i.test(format)) return formatInteger(value, 32, /d/i.test(format) ? null : "X8");
  const entries = [...(type.shape.enumValues?.() ?? [])];
  const exact = entries.find(([, known]) => known === value);
  if (exact !== undefined || !type.shape.isFlags) return exact?.[0] ?? String(value);
  const names: string[] = [];
  let rest = value;
  for (const [name, flag] of entries.sort((a, b) => b[1] - a[1])) {
    if (flag === 0 || (rest & flag) !== flag) continue;
    names.unshift(name);
    rest -= flag;
  }
  return rest === 0 && value !== 0 ? names.join(", ") : String(value);
}

/** Null gives an empty string. */
export function textOf(value: unknown, format?: string | null, provider?: Provider): string {
  if (typeof value === "string") return value;
  if (value === null) return "";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "number") return formatReal(value, false, format, provider);
  if (value instanceof Boxed) {
    const type = value[TYPE];
    const number = value.value as number;
    if (type.kind === "enum") return enumText(number, type, format);
    if (type.name === "Char") return String.fromCharCode(number);
    if (type.name === "Single") return formatReal(number, true, format, provider);
    return formatInteger(number, INTEGERS[String(type)].bits, format, provider);
  }
  const object = value as DotNetObject;
  return object.toText === undefined ? typeOf(value).toText() : (object.toText(format, provider) ?? "");
}

export function aligned(text: string, width: number): string {
  return width < 0 ? text.padEnd(-width) : text.padStart(width);
}

export function formatComposite(provider: Provider, format: string, args: readonly unknown[]): string {
  let length = format.length;
  return format.replace(ITEM, (whole: string, index?: string, width?: string, picture?: string): string => {
    if (index === undefined) return whole.length === 2 ? whole[0] : badFormat();
    if (Number(index) >= args.length)
      badFormat(
        "Index (zero based) must be greater than or equal to zero and less than the size of the argument list.",
      );
    const text = aligned(
      textOf(args[Number(index)], picture?.replace(/([{}])\1/g, "$1"), provider),
      Number(width ?? 0),
    );
    length = checkLength(length + text.length);
    return text;
  });
}
