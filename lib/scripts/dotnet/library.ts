// The part of .NET Framework's class library that scripts use. Each sub-folder has the tables of one area, written as
// model/definition.ts describes. runtime/ says how values are held, and has what translated code calls.
import { ARRAY } from "./collections/arrays.js";
import { DICTIONARY_TYPES } from "./collections/dictionaries.js";
import { LINQ_TYPES } from "./collections/linq.js";
import { LIST_TYPES } from "./collections/lists.js";
import { NAME_VALUE_COLLECTION } from "./collections/name-values.js";
import { DATE_TYPES } from "./dates/date-types.js";
import { TIME_SPAN } from "./dates/span-type.js";
import { TIME_ZONE_TYPES } from "./dates/time-zones.js";
import { FILE_TYPES } from "./io/files.js";
import { PATH } from "./io/paths.js";
import { STREAM_TYPES } from "./io/streams.js";
import { type Registered, register, typeNamed } from "./model/registry.js";
import type { Type } from "./model/type.js";
import { CONVERT_TYPES } from "./numbers/convert.js";
import { MATH_TYPES } from "./numbers/math.js";
import { NUMBER_TYPES } from "./numbers/number-types.js";
import { REGEX_TYPES } from "./regex/regex-types.js";
import { CORE_TYPES } from "./system/core-types.js";
import { EXCEPTION_TYPES } from "./system/exception-types.js";
import { HELPER_TYPES } from "./system/helpers.js";
import { IDENTIFIER_TYPES } from "./system/identifiers.js";
import { URI_TYPES } from "./system/uri.js";
import { CHAR_TYPES } from "./text/char-type.js";
import { CULTURE_TYPES } from "./text/culture-types.js";
import { ENCODING_TYPES } from "./text/encodings.js";
import { STRING_BUILDER } from "./text/string-builder.js";
import { STRING_TYPES } from "./text/string-type.js";
import { WEB_TYPES } from "./text/web-encoding.js";
import { DOM_TYPES } from "./xml/dom-types.js";
import { XML_LINQ_TYPES } from "./xml/linq-types.js";
import { XML_STREAM_TYPES } from "./xml/stream-types.js";
import { XML_CONVERT_TYPES } from "./xml/xml-convert.js";
import { XPATH_TYPES } from "./xml/xpath-types.js";

export const LIBRARY: readonly Registered[] = register(
  [
    CORE_TYPES,
    EXCEPTION_TYPES,
    IDENTIFIER_TYPES,
    URI_TYPES,
    HELPER_TYPES,
    NUMBER_TYPES,
    MATH_TYPES,
    CONVERT_TYPES,
    DATE_TYPES,
    TIME_SPAN,
    TIME_ZONE_TYPES,
    STRING_TYPES,
    CHAR_TYPES,
    STRING_BUILDER,
    CULTURE_TYPES,
    ENCODING_TYPES,
    WEB_TYPES,
    REGEX_TYPES,
    ARRAY,
    LIST_TYPES,
    DICTIONARY_TYPES,
    NAME_VALUE_COLLECTION,
    LINQ_TYPES,
    PATH,
    FILE_TYPES,
    STREAM_TYPES,
    XPATH_TYPES,
    DOM_TYPES,
    XML_LINQ_TYPES,
    XML_STREAM_TYPES,
    XML_CONVERT_TYPES,
  ].flat(),
);

/** The namespaces that every block sees without `msxsl:using`. */
export const DEFAULT_USINGS: readonly string[] = [
  "System",
  "System.Collections",
  "System.Text",
  "System.Text.RegularExpressions",
  "System.Xml",
  "System.Xml.Xsl",
  "System.Xml.XPath",
];

export const OBJECT: Type = typeNamed("object");
export const STRING: Type = typeNamed("string");
export const BOOL: Type = typeNamed("bool");
export const CHAR: Type = typeNamed("char");
export const INT: Type = typeNamed("int");
export const DOUBLE: Type = typeNamed("double");
export const DECIMAL: Type = typeNamed("decimal");
export const VOID: Type = typeNamed("void");
export const FORMAT_EXCEPTION: Type = typeNamed("FormatException");
