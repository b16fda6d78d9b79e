// Which of XML Schema's built-in types a text belongs to. The types and their order are those of .NET's
// XmlSchemaInference.
import { parseDateTime } from "../../runtime/library/date-time.js";

export interface SimpleType {
  readonly name: string;
  readonly accepts: (text: string) => boolean;
}

/** libxml2 refuses longer decimals, as XML Schema lets a validator do. */
const MOST_DIGITS = 24;
const LARGEST_FLOAT = 3.4028234e38;
const FLOATING = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const MONTH = String.raw`(?!0000)\d{4}-\d\d`;
const TIME = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,12})?`;
const ZONE = String.raw`(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`;
const DURATION =
  /^-?P(?=.)(?:\d{1,9}Y)?(?:\d{1,9}M)?(?:\d{1,9}D)?(?:T(?=.)(?:\d{1,9}H)?(?:\d{1,9}M)?(?:\d{1,9}(?:\.\d+)?S)?)?$/;

function decimal(name: string, pattern: RegExp): SimpleType {
  return { name, accepts: (text) => text.length <= MOST_DIGITS && pattern.test(text) };
}

function integersOf(bits: bigint, unsignedName: string, signedName: string): SimpleType[] {
  const within = ({ name, accepts }: SimpleType, least: bigint, beyond: bigint): SimpleType => ({
    name,
    accepts: (text) => accepts(text) && BigInt(text) >= least && BigInt(text) < beyond,
  });
  const half = 1n << (bits - 1n);
  return [
    within(decimal(unsignedName, /^\d+$/), 0n, 2n * half),
    within(decimal(signedName, /^[+-]?\d+$/), -half, half),
  ];
}

function floating(name: string, largest: number): SimpleType {
  const accepts = (text: string): boolean =>
    FLOATING.test(text) ? Math.abs(Number(text)) <= largest : /^(?:-?INF|NaN)$/.test(text);
  return { name, accepts };
}

function calendar(name: string, form: string): SimpleType {
  const pattern = new RegExp(`^${form}${ZONE}$`);
  return { name, accepts: (text) => pattern.test(text) && parseDateTime(text) !== undefined };
}

/** The narrowest first. The last accepts everything. */
export const SIMPLE_TYPES: readonly SimpleType[] = [
  ...integersOf(8n, "unsignedByte", "byte"),
  ...integersOf(16n, "unsignedShort", "short"),
  ...integersOf(32n, "unsignedInt", "int"),
  ...integersOf(64n, "unsignedLong", "long"),
  decimal("integer", /^[+-]?\d+$/),
  decimal("decimal", /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/),
  floating("float", LARGEST_FLOAT),
  floating("double", Number.MAX_VALUE),
  { name: "boolean", accepts: (text) => /^(?:true|false|0|1)$/.test(text) },
  { name: "duration", accepts: (text) => DURATION.test(text) },
  calendar("dateTime", String.raw`${MONTH}-\d\dT${TIME}`),
  calendar("time", TIME),
  calendar("date", String.raw`${MONTH}-\d\d`),
  calendar("gYearMonth", MONTH),
  { name: "string", accepts: () => true },
];

/** The types that fit all the texts of one element or attribute. */
export class ValueType {
  private candidates: readonly SimpleType[] | undefined = undefined;

  /** White space around a value makes it a string, since validators disagree about which types allow it. */
  add(text: string): void {
    if (this.candidates?.length === 1) return;
    this.candidates = (this.candidates ?? SIMPLE_TYPES).filter(({ accepts }) => accepts(text));
  }

  get name(): string {
    return `xs:${this.candidates?.[0].name ?? "string"}`;
  }
}
