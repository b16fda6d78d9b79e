import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { createXmlRoute } from "./create-xml-route.js";
import { ACCEPT_EMBEDDED } from "./embedded-request.js";

const sheet = (body, top = "") =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${top}<xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`;
const get = (options, headers = {}, query = "") =>
  createXmlRoute(options)(new Request(`http://localhost/${query}`, { headers }), { params: Promise.resolve({}) });

const root = mkdtempSync(join(tmpdir(), "route-"));
const FEED = Buffer.from(
  '<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<?xml-stylesheet type="text/xsl" href="feed.xsl"?><rss>é</rss>',
  "latin1",
);
writeFileSync(join(root, "feed.xml"), FEED);
writeFileSync(join(root, "feed.xsl"), sheet('<html><xsl:value-of select="."/></html>'));

beforeEach(() => void vi.spyOn(console, "error").mockImplementation(() => {}));
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});
afterAll(() => rmSync(root, { recursive: true }));

test.each([
  ['method="html"', "text/html; charset=utf-8"],
  ['method="text" encoding="windows-1252"', "text/plain; charset=windows-1252"],
  ['method="html" media-type="application/xhtml+xml"', "text/html; charset=utf-8"],
  ['method="html" encoding="utf-32be"', "text/html; charset=utf-8"],
  ['method="text" media-type="text/html"', "text/plain; charset=utf-8"],
  ['media-type="application/atom+xml; type=feed; charset=x"', "application/atom+xml; type=feed; charset=utf-8"],
])("takes its content type from %s", async (output, expected) => {
  const response = await get({ documentContent: "<a/>", transformContent: sheet("<p/>", `<xsl:output ${output}/>`) });
  expect(response.headers.get("content-type")).toBe(expected);
});

test("sends the text method's result as a page if the route sanitizes it, or says that it is one", async () => {
  const markup = "&lt;b onclick='f()'>é&lt;/b>";
  const transformContent = sheet(markup, '<xsl:output method="text" media-type="text/html" encoding="iso-8859-1"/>');
  const headers = { "content-type": "text/html" };
  for (const [options, expected] of [
    [{ sanitize: true }, "<b>é</b>"],
    [{ headers }, "<b onclick='f()'>é</b>"],
  ]) {
    const response = await get({ documentContent: "<a/>", transformContent, ...options });
    expect(response.headers.get("content-type")).toBe("text/html; charset=iso-8859-1");
    expect(Buffer.from(await response.arrayBuffer()).toString("latin1")).toBe(expected);
  }
});

test("refuses a media type that would leave its header", async () => {
  const transformContent = sheet("", '<xsl:output media-type="text/html&#13;&#10;Set-Cookie: a=1"/>');
  expect((await get({ documentContent: "<a/>", transformContent })).status).toBe(500);
});

test("passes on only the query parameters that are listed", async () => {
  const top = '<xsl:output method="text"/><xsl:param name="a"/><xsl:param name="b"/><xsl:param name="role"/>';
  const transformContent = sheet('<xsl:value-of select="concat($a, $b, $role)"/>', top);
  const options = {
    documentContent: "<a/>",
    transformContent,
    params: { a: "1", b: "2", role: "guest" },
    query: ["a", "b"],
  };
  expect(await (await get(options, {}, "?a=x&role=admin")).text()).toBe("x2guest");
});

test.each([
  [(etag) => etag, 304],
  [(etag) => `"other", W/${etag}`, 304],
  [() => "*", 304],
  [() => '"other"', 200],
])("answers If-None-Match %# ", async (header, status) => {
  const options = {
    documentContent: "<a/>",
    transformContent: sheet("<p/>"),
    headers: { "cache-control": "max-age=5" },
  };
  const etag = (await get(options)).headers.get("etag");
  const again = await get(options, { "if-none-match": header(etag) });
  expect([again.status, again.headers.get("etag"), again.headers.get("cache-control")]).toEqual([
    status,
    etag,
    "max-age=5",
  ]);
});

test("gives the client hook HTML, whatever the stylesheet's method", async () => {
  const response = await get(
    { documentContent: "<a/>", transformContent: sheet("<div/>") },
    { accept: ACCEPT_EMBEDDED },
  );
  expect([response.headers.get("content-type"), (await response.text()).trim()]).toEqual([
    "text/html; charset=utf-8",
    "<div></div>",
  ]);
});

describe("a document that names its stylesheet", () => {
  const BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";
  const FIREFOX = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

  test.each([
    [BROWSER, FIREFOX],
    ["text/html", "curl/8.5.0"],
  ])("is HTML for %s from %s", async (accept, agent) => {
    const response = await get({ root, documentSource: "feed.xml" }, { accept, "user-agent": agent });
    expect(await response.text()).toContain("<html>é</html>");
    expect(response.headers.get("vary")).toBe("Accept, User-Agent");
  });

  test.each([
    ["*/*", FIREFOX],
    ["application/rss+xml, text/html;q=0.5", FIREFOX],
    [BROWSER, "Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)"],
  ])("is the same bytes for %s from %s", async (accept, agent) => {
    const response = await get({ root, documentSource: "feed.xml", sanitize: true }, { accept, "user-agent": agent });
    expect(Buffer.from(await response.arrayBuffer())).toEqual(FEED);
    expect(response.headers.get("content-type")).toBe("application/xml");
    expect(response.headers.get("content-security-policy")).toBe("script-src 'none'");
  });
});

test.each([
  ["a missing document", { documentSource: "none.xml" }, 404, "Not Found\n"],
  ["a document outside the root", { documentSource: "../x.xml" }, 404, "Not Found\n"],
  ["a missing stylesheet", { documentSource: "feed.xml", transformSource: "none.xsl" }, 500, "Internal Server Error\n"],
  ["a broken document", { documentContent: "<a>" }, 500, "Internal Server Error\n"],
])("tells a visitor nothing about %s", async (_, options, status, text) => {
  const response = await get({ root, ...options });
  expect([response.status, await response.text()]).toEqual([status, text]);
  expect(console.error).toHaveBeenCalledTimes(status === 500 ? 1 : 0);
});

test("shows the code frame in development", async () => {
  vi.stubEnv("NODE_ENV", "development");
  expect(await (await get({ documentContent: "<a></b>" })).text()).toContain("> 1 | <a></b>");
});

test("fails a build instead of storing an error page", async () => {
  vi.stubEnv("NEXT_PHASE", "phase-production-build");
  await expect(get({ documentContent: "<a>" })).rejects.toMatchObject({ code: "xml-syntax" });
});

test.each([
  [404, 404],
  [410, 404],
  [429, 500],
  [503, 500],
])("asks once for a remote document that gives %i, and answers %i", async (upstream, status) => {
  const answer = vi.fn((_, response) => response.writeHead(upstream).end());
  const server = createServer(answer);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${server.address().port}`;
  const options = { root, documentSource: `http://${host}/a.xml`, transformSource: "feed.xsl" };
  const response = await get({ ...options, allow: { hosts: [host] } }).finally(() => server.close());
  expect(response.status).toBe(status);
  expect(answer).toHaveBeenCalledTimes(1);
  expect(console.error).toHaveBeenCalledTimes(status === 500 ? 1 : 0);
});

test.each([
  ["a host that may not be asked", { documentSource: "http://127.0.0.1:1/a.xml" }],
  ["a resolver that fails", { documentSource: "feed.xml", resolver: () => Promise.reject(new Error("down")) }],
  ["a missing schema", { documentSource: "feed.xml", schemaSource: "none.xsd" }],
  ["a stylesheet outside the root", { documentSource: "feed.xml", transformSource: "../x.xsl" }],
])("logs %s as a fault of the server", async (_, options) => {
  expect((await get({ root, ...options })).status).toBe(500);
  expect(console.error).toHaveBeenCalledTimes(1);
});
