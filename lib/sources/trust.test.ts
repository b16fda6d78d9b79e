import { symlinkSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { transform } from "../core/index.js";
import { runPipeline } from "../core/internal.js";
import { ENGINES, failureOf, folderWith, printing, serving, stylesheet } from "../core/testing/fixtures.js";

const countOf = (href, options) =>
  transform({ documentContent: "<r/>", transformContent: printing(`count(document('${href}'))`), ...options });

describe("document()", () => {
  test.each([404, 410])("gives no nodes for status %i", async (status) => {
    const { url, host } = await serving((_, response) => response.writeHead(status).end());
    expect((await countOf(url, { allow: { hosts: [host] } })).text).toBe("0");
  });

  test.each([
    ["a 503", (_, response) => response.writeHead(503).end()],
    ["a 429", (_, response) => response.writeHead(429).end()],
    ["a 403", (_, response) => response.writeHead(403).end()],
    ["a cut connection", (request) => request.socket.destroy()],
    ["a cut body", (request, response) => response.writeHead(200).write("<a>", () => request.socket.destroy())],
    ["a redirect loop", (_, response) => response.writeHead(302, { location: "/" }).end()],
  ])("fails on %s", async (_, listener) => {
    const { url, host } = await serving(listener);
    expect(await failureOf(countOf(url, { allow: { hosts: [host] } }))).toMatchObject({ code: "not-found", line: 3 });
  });

  test.each([
    ["rejects", () => Promise.reject(new Error("refused"))],
    ["fails on a missing file of its own", () => transform({ documentSource: "no-such-file.xml" })],
  ])("fails when the resolver %s", async (_, resolver) => {
    expect((await failureOf(countOf("db:/a", { resolver }))).code).toBe("not-found");
  });

  test("fails for a document that is there but lacks an entity", async () => {
    const root = folderWith({ "a.xml": '<!DOCTYPE a [<!ENTITY e SYSTEM "gone.xml">]><a>&e;</a>' });
    expect((await failureOf(countOf("a.xml", { root, allow: { externalEntities: true } }))).code).toBe("not-found");
  });
});

describe.each(ENGINES)("xml:base on %s", (engine) => {
  const part = (word) => stylesheet(`<xsl:variable name="word" select="'${word}'"/>`);

  test.each([
    ['<xsl:include xml:base="sub/" href="part.xsl"/>', ""],
    ['<xsl:include href="part.xsl"/>', 'xml:base="sub/"'],
  ])("moves an include: %s %s", async (link, attributes) => {
    const main = printing("$word", link, "1.0", attributes);
    const root = folderWith({ "part.xsl": part("wrong"), "sub/part.xsl": part("right"), "main.xsl": main });
    expect((await transform({ root, engine, documentContent: "<r/>", transformSource: "main.xsl" })).text).toBe(
      "right",
    );
  });

  test.each([
    (folder) => `<xsl:include xml:base="${folder}/" href="part.xsl"/>`,
    (folder) => `<xsl:include xml:base="db:/" href="${folder}/part.xsl"/>`,
  ])("gives a remote stylesheet no local module (%#)", async (link) => {
    const root = folderWith({ "part.xsl": part("private") });
    const { url, host } = await serving((_, response) => response.end(printing("$word", link(pathToFileURL(root)))));
    const options = { root, engine, allow: { hosts: [host] }, documentContent: "<r/>", transformSource: url };
    expect((await failureOf(transform(options))).code).toBe("access-denied");
  });
});

test.each(["document('private.xml', /)", "document(/r/@href)"])("a remote stylesheet cannot call %s", async (call) => {
  const root = folderWith({ "private.xml": "<s>private</s>", "doc.xml": '<r href="private.xml"/>' });
  const { url, host } = await serving((_, response) => response.end(printing(call)));
  const options = { root, allow: { hosts: [host] }, documentSource: "doc.xml", transformSource: url };
  expect((await failureOf(transform(options))).code).toBe("access-denied");
});

test.each(["up.xml", "./up.xml?x#y", "../uploads/%75p.xml", "link.xsl"])(
  "a document is not its own stylesheet by %s",
  async (href) => {
    const upload = `<?xml-stylesheet type="text/xsl" href="${href}"?>${printing("'ran'")}`;
    const root = folderWith({ "uploads/up.xml": upload });
    symlinkSync("up.xml", path.join(root, "uploads/link.xsl"));
    const error = await failureOf(runPipeline({ root, documentSource: "uploads/up.xml" }, { followInstruction: true }));
    expect(error).toMatchObject({ code: "access-denied", line: 1 });
  },
);
