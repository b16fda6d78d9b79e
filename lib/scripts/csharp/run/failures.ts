import { placeError, XmlTransformError } from "../../../base/errors.js";
import { failureOf } from "../../../base/failure.js";
import { DotNetException, Unsupported } from "../../dotnet/runtime/exceptions.js";
import { typeOf } from "../../dotnet/runtime/objects.js";
import { placeOf } from "../../dotnet/runtime/operations.js";

/** Says what `name` lacks, and which export would do instead. */
export function describeProblem(name: string, { message, place }: Unsupported): string {
  const { method = name, file = "" } = place?.() ?? {};
  const subject = method === name ? `The C# function ${name}()` : `The C# function ${method}(), which ${name}() uses,`;
  const home = /\.xslt?$/i.test(file) ? `the code-behind file ${file}.ts` : "a code-behind file or an extension object";
  return `${subject} ${message}. To replace it, export a function ${method} from ${home}.`;
}

/** What to throw for a call of the script's function `name`. It has the line of the C#, not that of the call. */
export function failureIn(name: string, thrown: unknown): unknown {
  const { file, line, column, frame } = placeOf(thrown)?.() ?? {};
  const place = { file, line, column, frame };
  if (thrown instanceof Unsupported) return new XmlTransformError("extension", describeProblem(name, thrown), place);
  if (thrown instanceof DotNetException) {
    const cause = Object.assign(new Error(thrown.message), { name: typeOf(thrown).toText() });
    return new XmlTransformError("extension", `The C# function ${name}() threw ${cause.name}: ${cause.message}`, {
      ...place,
      cause,
    });
  }
  if (thrown instanceof RangeError && /call stack|Invalid (?:string|array) length/.test(thrown.message)) {
    const what = thrown.message.includes("call stack") ? "recursed too deeply" : "made a value that is too large";
    return new XmlTransformError("limit", `The C# function ${name}() ${what}.`, { ...place, cause: thrown });
  }
  const error = thrown instanceof XmlTransformError ? thrown : failureOf(`The C# function ${name}()`, thrown);
  return error instanceof XmlTransformError && error.file === undefined && file ? placeError(error, place) : error;
}
