import { type Definition, defineType, fields, type StaticTable } from "../model/definition.js";
import { typeNamed } from "../model/registry.js";
import { DotNetException } from "../runtime/exceptions.js";

type Text = string | null;

/** Each name, without "Exception", its base class, and the message that it has when it is given none. */
const KINDS: readonly (readonly [name: string, base: string, message?: string])[] = [
  ["System.System", "", "System error."],
  ["System.Application", "", "Error in the application."],
  ["System.Argument", "System", "Value does not fall within the expected range."],
  ["System.ArgumentNull", "Argument", "Value cannot be null."],
  ["System.ArgumentOutOfRange", "Argument", "Specified argument was out of the range of valid values."],
  ["System.Arithmetic", "System", "Overflow or underflow in the arithmetic operation."],
  ["System.DivideByZero", "Arithmetic", "Attempted to divide by zero."],
  ["System.Overflow", "Arithmetic", "Arithmetic operation resulted in an overflow."],
  ["System.Format", "System", "One of the identified items was in an invalid format."],
  ["System.UriFormat", "Format"],
  ["System.IndexOutOfRange", "System", "Index was outside the bounds of the array."],
  ["System.InvalidCast", "System", "Specified cast is not valid."],
  ["System.InvalidOperation", "System", "Operation is not valid due to the current state of the object."],
  ["System.NotImplemented", "System", "The method or operation is not implemented."],
  ["System.NotSupported", "System", "Specified method is not supported."],
  ["System.NullReference", "System", "Object reference not set to an instance of an object."],
  ["System.OutOfMemory", "System"],
  ["System.Timeout", "System"],
  ["System.UnauthorizedAccess", "System"],
  ["System.TimeZoneNotFound", ""],
  ["System.InvalidTimeZone", ""],
  ["System.Collections.Generic.KeyNotFound", "System", "The given key was not present in the dictionary."],
  ["System.Globalization.CultureNotFound", "Argument"],
  ["System.IO.IO", "System", "I/O error occurred."],
  ["System.IO.FileNotFound", "IO", "Unable to find the specified file."],
  ["System.IO.DirectoryNotFound", "IO"],
  ["System.IO.PathTooLong", "IO"],
  ["System.IO.InvalidData", "System"],
  ["System.Security.Security", "System"],
  ["System.Xml.Xml", "System"],
  ["System.Xml.XPath.XPath", "System"],
  ["System.Xml.Xsl.Xslt", "System"],
];

function constructors(fullName: string, usual: string = `Exception of type '${fullName}' was thrown.`): StaticTable {
  const name = fullName.slice(fullName.lastIndexOf(".") + 1);
  const make = (message?: Text, inner?: DotNetException | null, parameter?: Text): DotNetException =>
    new DotNetException(typeNamed(name), message ?? usual, inner, parameter);
  const general = { "new(string? message=, Exception? innerException=)": make };
  if (name === "ArgumentException")
    return {
      ...general,
      "new(string? message, string paramName)": (message: Text, parameter: Text) => make(message, null, parameter),
    };
  if (!name.startsWith("Argument")) return general;
  return {
    "new(string? paramName=, string? message=)": (parameter?: Text, message?: Text) => make(message, null, parameter),
  };
}

const { prototype } = DotNetException;

export const EXCEPTION_TYPES: readonly Definition[] = [
  defineType<DotNetException>("class System.Exception", {
    prototype,
    statics: constructors("System.Exception"),
    members: {
      ...fields("read", "string Message", "Exception InnerException"),
      "string StackTrace": ({ place }) => (place === undefined ? null : `   at ${place().file}:line ${place().line}`),
      "Exception GetBaseException()": function innermost(self: DotNetException): DotNetException {
        return self.innerException === null ? self : innermost(self.innerException);
      },
    },
  }),
  ...KINDS.map(([name, base, message]) =>
    defineType<DotNetException>(`class ${name}Exception : ${base}Exception`, {
      prototype,
      statics: constructors(`${name}Exception`, message),
      members: name === "System.Argument" ? fields("read", "string ParamName") : undefined,
    }),
  ),
];
