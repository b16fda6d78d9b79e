import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { XmlTransformError } from "../../base/errors.js";

export const ENGINES = ["xslt1", "xslt3", "saxon"] as const;

const NAMESPACES = [
  'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"',
  'xmlns:xs="http://www.w3.org/2001/XMLSchema"',
  'xmlns:app="urn:app"',
].join(" ");

/** A stylesheet whose declarations start on line 2. */
export function stylesheet(declarations: string, version = "1.0", attributes = ""): string {
  const start = `<xsl:stylesheet version="${version}" ${NAMESPACES} exclude-result-prefixes="xs app" ${attributes}>`;
  return `${start}\n${declarations}</xsl:stylesheet>`;
}

/** A stylesheet that writes text, with the root template's body on line 3. */
export function textSheet(body: string, declarations = "", version = "1.0", attributes = ""): string {
  const template = `<xsl:output method="text"/><xsl:template match="/">\n${body}</xsl:template>\n`;
  return stylesheet(template + declarations, version, attributes);
}

export function printing(expression: string, declarations = "", version = "1.0", attributes = ""): string {
  return textSheet(`<xsl:value-of select="${expression}"/>`, declarations, version, attributes);
}

/** A folder of files that is removed after the test. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), "xml-transform-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** A server on loopback that is closed after the test. */
export async function serving(listener: RequestListener): Promise<{ url: string; host: string; requests: string[] }> {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url ?? "");
    listener(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url: `http://${host}`, host, requests };
}

export async function failureOf(work: Promise<unknown> | (() => unknown)): Promise<XmlTransformError> {
  let result: unknown;
  try {
    result = await (typeof work === "function" ? work() : work);
  } catch (error) {
    if (error instanceof XmlTransformError) return error;
    throw error;
  }
  throw new Error(`Expected a failure, but got ${JSON.stringify(result)?.slice(0, 200)}`);
}
