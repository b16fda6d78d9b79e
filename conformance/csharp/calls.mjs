// A file in calls/ is a C# block, followed by lines such as
//   //> s:Twice(2) => "4"
// with an XPath expression, and what Microsoft's engine makes of it: a JSON string, or `throws` and an exception's name.
// A table's row has a C# expression instead, or a method's body in braces:
//   //= "ab".PadLeft(3) ==> " ab"
// A line `// using System.IO` stands for an msxsl:using. Only XslCompiledTransform has those, so it is the reference
// for such a file. For the others the reference is XslTransform, which asp:Xml runs.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const FOLDER = fileURLToPath(new URL("calls/", import.meta.url));
const CALL = /^\/\/(?:> (.*?)(?: => (".*"|throws \w+))?|= (.*?)(?: ==> (.*))?)$/gm;
export const DOCUMENT = readFileSync(`${FOLDER}order.xml`, "utf8");

const ASSEMBLIES = { "System.Linq": "System.Core", "System.Web": "System.Web", "System.Xml.Linq": "System.Xml.Linq" };

const methodOf = (row, name) => `public string ${name}() ${row.startsWith("{") ? row : `{ return "" + (${row}); }`}`;

export function readCalls(text) {
  const calls = [];
  const code = text.replace(CALL, (_, expression, expected, row, rowExpected) => {
    const name = `Row${calls.length}`;
    calls.push({
      written: row ?? expression,
      expression: expression ?? `s:${name}()`,
      expected: expected ?? rowExpected,
    });
    return row === undefined ? "" : methodOf(row, name);
  });
  return { code, calls, usings: Array.from(text.matchAll(/^\/\/ using ([\w.]+)$/gm), ([, name]) => name) };
}

export function withOutcomes(text, outcomes) {
  let index = 0;
  return text.replace(CALL, (_, expression, _expected, row) =>
    row === undefined ? `//> ${expression} => ${outcomes[index++]}` : `//= ${row} ==> ${outcomes[index++]}`,
  );
}

export const callFiles = () => readdirSync(FOLDER).filter((name) => name.endsWith(".cs"));

/** It prints the call whose index is the parameter n. */
export function stylesheetFor({ code, usings, calls }) {
  const quoted = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
  const assemblies = usings.flatMap((name) => ASSEMBLIES[name] ?? []);
  const children = [
    ...assemblies.map((name) => `<ms:assembly name="${name}"/>`),
    ...usings.map((name) => `<ms:using namespace="${name}"/>`),
  ];
  const prints = calls.map(
    ({ expression }, n) => `<xsl:if test="$n = ${n}"><xsl:value-of select="${quoted(expression)}"/></xsl:if>`,
  );
  return `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:ms="urn:schemas-microsoft-com:xslt" xmlns:s="urn:script"><ms:script language="C#" implements-prefix="s">${children.join("")}<![CDATA[${code.replaceAll("]]>", "]]]]><![CDATA[>")}]]></ms:script>
<xsl:output method="text"/><xsl:param name="n"/>
<xsl:variable name="fragment"><b>bo</b><i>ld</i></xsl:variable>
<xsl:template match="/">${prints.join("\n")}</xsl:template></xsl:stylesheet>`;
}

/** The outcome of each call, written as in the files. `core` is the package's entry point of that name. */
export async function ourOutcomes(core, script, engine = "xslt1") {
  const transform = await core.compile({ transformContent: stylesheetFor(script), engine });
  const options = { transform, documentContent: DOCUMENT, whitespace: "strip", allow: { scripts: true }, engine };
  const outcomes = [];
  for (const n of script.calls.keys()) {
    outcomes.push(
      await core.transform({ ...options, params: { n } }).then(
        ({ text }) => JSON.stringify(text),
        ({ cause, message }) => (cause?.name?.includes(".") ? `throws ${cause.name.split(".").pop()}` : message),
      ),
    );
  }
  return outcomes;
}
