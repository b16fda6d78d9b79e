// The built-in atomic types of XML Schema, as section 2.7 of the XPath Data Model arranges them.

export const SCHEMA_NAMESPACE = "http://www.w3.org/2001/XMLSchema";

export type DateFamily = "dateTime" | "date" | "time" | "gYearMonth" | "gYear" | "gMonthDay" | "gDay" | "gMonth";

/** The types of one family hold the same kind of JavaScript value. It is the primitive type, but for integers. */
export type Family =
  | DateFamily
  | "string"
  | "untypedAtomic"
  | "anyURI"
  | "boolean"
  | "integer"
  | "decimal"
  | "float"
  | "double"
  | "duration"
  | "hexBinary"
  | "base64Binary"
  | "QName"
  | "NOTATION"
  /** An abstract type or a union, which no value has as its own. */
  | "abstract";

export class AtomicType {
  constructor(
    readonly local: string,
    readonly parent: AtomicType | undefined,
    readonly family: Family,
    /** Set for a union. */
    readonly members: readonly AtomicType[] | undefined = undefined,
  ) {}

  get name(): string {
    return `xs:${this.local}`;
  }

  derivesFrom(other: AtomicType): boolean {
    for (let type: AtomicType | undefined = this; type !== undefined; type = type.parent)
      if (type === other) return true;
    return other.members?.some((member) => this.derivesFrom(member)) ?? false;
  }
}

const types = new Map<string, AtomicType>();

/** By local name. */
export const ATOMIC_TYPES: ReadonlyMap<string, AtomicType> = types;

function add(type: AtomicType): AtomicType {
  types.set(type.local, type);
  return type;
}

function primitive(family: Family): AtomicType {
  return add(new AtomicType(family, ANY_ATOMIC, family));
}

/** Each name restricts the one before it. Gives the last. */
function derive(base: AtomicType, ...names: string[]): AtomicType {
  return names.reduce((parent, local) => add(new AtomicType(local, parent, parent.family)), base);
}

export const ANY_ATOMIC: AtomicType = add(new AtomicType("anyAtomicType", undefined, "abstract"));
export const STRING: AtomicType = primitive("string");
export const UNTYPED: AtomicType = primitive("untypedAtomic");
export const ANY_URI: AtomicType = primitive("anyURI");
export const BOOLEAN: AtomicType = primitive("boolean");
export const DECIMAL: AtomicType = primitive("decimal");
export const INTEGER: AtomicType = add(new AtomicType("integer", DECIMAL, "integer"));
export const FLOAT: AtomicType = primitive("float");
export const DOUBLE: AtomicType = primitive("double");
export const NUMERIC: AtomicType = add(new AtomicType("numeric", ANY_ATOMIC, "abstract", [DOUBLE, FLOAT, DECIMAL]));
export const DURATION: AtomicType = primitive("duration");
export const YEAR_MONTH_DURATION: AtomicType = derive(DURATION, "yearMonthDuration");
export const DAY_TIME_DURATION: AtomicType = derive(DURATION, "dayTimeDuration");
export const DATE_TIME: AtomicType = primitive("dateTime");
export const DATE_TIME_STAMP: AtomicType = derive(DATE_TIME, "dateTimeStamp");
export const DATE: AtomicType = primitive("date");
export const TIME: AtomicType = primitive("time");
export const QNAME: AtomicType = primitive("QName");
export const NOTATION: AtomicType = primitive("NOTATION");

for (const family of ["gYearMonth", "gYear", "gMonthDay", "gDay", "gMonth", "hexBinary", "base64Binary"] as const) {
  primitive(family);
}
add(new AtomicType("error", ANY_ATOMIC, "abstract", []));

const TOKEN = derive(STRING, "normalizedString", "token");
export const NC_NAME: AtomicType = derive(TOKEN, "Name", "NCName");
for (const name of ["language", "NMTOKEN"]) derive(TOKEN, name);
for (const name of ["ID", "IDREF", "ENTITY"]) derive(NC_NAME, name);

derive(INTEGER, "nonPositiveInteger", "negativeInteger");
derive(INTEGER, "long", "int", "short", "byte");
const NON_NEGATIVE = derive(INTEGER, "nonNegativeInteger");
derive(NON_NEGATIVE, "positiveInteger");
derive(NON_NEGATIVE, "unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte");

export function isNumericType({ family }: AtomicType): boolean {
  return family === "integer" || family === "double" || family === "decimal" || family === "float";
}

/** The types whose values are text, and compare as strings. */
export function isTextType({ family }: AtomicType): boolean {
  return family === "string" || family === "untypedAtomic" || family === "anyURI";
}

export function isDateFamily(family: Family): family is DateFamily {
  return family === "dateTime" || family === "date" || family === "time" || family[0] === "g";
}

export const OTHER_SCHEMA_TYPES: readonly string[] = [
  "untyped",
  "anyType",
  "anySimpleType",
  "NMTOKENS",
  "IDREFS",
  "ENTITIES",
];
