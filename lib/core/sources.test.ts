import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it, vi } from "vitest";
import { runPipeline } from "./api.js";
import { parseXml, transform } from "./index.js";
import { ENGINES, failureOf, folderWith, printing, serving, stylesheet } from "./testing/fixtures.js";

const documentContent = "<a/>";
const reading = printing("document($href)", '<xsl:param name="href"/>');

function site() {
  const folder = folderWith({
    "site/a.xml": "<a>inside</a>",
    "site-private/secret.xml": "<a>secret</a>",
    "site-private/secret.xsl": printing("'secret'"),
  });
  const root = path.join(folder, "site");
  const outside = path.join(folder, "site-private");
  symlinkSync(outside, path.join(root, "link"));
  return { root, outside };
}

const WAYS_OUT: [string, (outside: string) => string][] = [
  ["..", () => "../site-private"],
  ["backslashes", () => "..\\site-private"],
  ["~/..", () => "~/../site-private"],
  ["an absolute path", (outside) => outside],
  ["a file URL", (outside) => pathToFileURL(outside).href],
  ["encoded dots", (outside) => `${pathToFileURL(outside).href.replace(/-private$/, "")}/%2e%2E/site-private`],
  ["a symbolic link", () => "link"],
];

describe.each(ENGINES)("reads on %s", (engine) => {
  it.each(WAYS_OUT)("cannot leave root by %s, unless allow.paths says so", async (_, way) => {
    const { root, outside } = site();
    const to = way(outside);
    // A reference is a URI, and only options take Windows paths.
    const href = to.replaceAll("\\", "/");
    const attempts = [
      { documentSource: `${to}/secret.xml`, transformContent: printing(".") },
      { documentContent, transformSource: `${to}/secret.xsl` },
      { documentContent, transformContent: stylesheet(`<xsl:include href="${href}/secret.xsl"/>`) },
      { documentContent, transformContent: reading, params: { href: `${href}/secret.xml` } },
      {
        documentContent: `<!DOCTYPE a [<!ENTITY e SYSTEM "${href}/secret.xml">]><a>&e;</a>`,
        transformContent: printing("."),
      },
    ];
    for (const attempt of attempts) {
      const options = { engine, root, ...attempt } as object;
      const allowed = await transform({ ...options, allow: { externalEntities: true, paths: [outside] } });
      expect(allowed.text).toBe("secret");
      expect((await failureOf(transform({ ...options, allow: { externalEntities: true } }))).code).toBe(
        "access-denied",
      );
    }
  });

  it("reads a package that is linked into node_modules, but not beyond it", async () => {
    const { root, outside } = site();
    mkdirSync(path.join(root, "node_modules/@scope"), { recursive: true });
    symlinkSync(outside, path.join(root, "node_modules/@scope/styles"));
    symlinkSync(path.join(folderWith({ "x.xsl": printing("1") }), "x.xsl"), path.join(outside, "x.xsl"));
    const from = (name: string) =>
      transform({ engine, root, documentContent, transformSource: `node_modules/@scope/styles/${name}` });
    expect((await from("secret.xsl")).text).toBe("secret");
    expect((await failureOf(from("x.xsl"))).code).toBe("access-denied");
  });

  it("asks an asynchronous resolver first, once for each resource", async () => {
    const resources: Record<string, string> = {
      "db:/main.xsl": stylesheet('<xsl:include href="part.xsl"/>'),
      "db:/part.xsl": printing("concat(a, document('b.xml'), document('b.xml'))"),
      "db:/a.xml": "<a>1</a>",
      "db:/b.xml": "<b>2</b>",
    };
    const resolver = vi.fn(async (url: string) => resources[url]);
    const options = { engine, resolver, documentSource: "db:/a.xml", transformSource: "db:/main.xsl" };
    expect((await transform(options)).text).toBe("122");
    expect(resolver).toHaveBeenCalledTimes(4);
    resources["db:/part.xsl"] = printing("'changed'");
    expect((await transform(options)).text).toBe("changed");
    expect((await failureOf(transform({ ...options, resolver: undefined }))).code).toBe("access-denied");
  });

  it("does not follow a remote document's reference to a local file", async () => {
    const root = folderWith({ "b.xml": "<b>local</b>" });
    const linking = `<a href="${pathToFileURL(root)}/b.xml"/>`;
    const { url, host } = await serving((_, response) => response.end(linking));
    const options = { engine, root, transformContent: printing("document(a/@href)"), allow: { hosts: [host] } };
    expect((await transform({ ...options, documentContent: linking })).text).toBe("local");
    expect((await failureOf(transform({ ...options, documentSource: url }))).code).toBe("access-denied");
  });

  it("reads from allowed hosts only, in the response's charset", async () => {
    const { url, host, requests } = await serving((request, response) => {
      response.setHeader("content-type", "text/xml; charset=windows-1252");
      const body = request.url === "/x/main.xsl" ? printing("concat(a, document('b.xml'))") : "<a>\x80</a>";
      response.end(Buffer.from(body, "latin1"));
    });
    const attempts = [
      { documentSource: `${url}/a.xml`, transformSource: `${url}/x/main.xsl` },
      { documentContent, transformContent: reading, params: { href: `${url}/c.xml` } },
    ].map((attempt) => ({ engine, ...attempt }) as object);
    for (const options of attempts) {
      for (const hosts of [[], ["127.0.0.1:1"], ["https://127.0.0.1"], ["*.example.com"]]) {
        expect((await failureOf(transform({ ...options, allow: { hosts } }))).code).toBe("access-denied");
      }
    }
    expect(requests).toEqual([]);
    expect((await transform({ ...attempts[0], allow: { hosts: [host] } })).text).toBe("€€");
    expect((await transform({ ...attempts[1], allow: { hosts: ["127.0.0.1"] } })).text).toBe("€");
    expect(requests).toEqual(["/a.xml", "/x/main.xsl", "/x/b.xml", "/c.xml"]);
  });
});

describe("files", () => {
  it("names the file that differs only in letter case", async () => {
    const root = folderWith({ "Xml/Staff.xml": "<a/>" });
    const outcome = await parseXml({ root, documentSource: "xml/staff.xml" }).then(
      () => "the disk ignores case",
      String,
    );
    expect(outcome).toMatch(
      process.platform === "linux" ? /Xml\/Staff\.xml, which differs only in letter case/ : /case/,
    );
  });

  it("does not tell whether a file outside root exists", async () => {
    const { root } = site();
    for (const documentSource of ["../site-private/none.xml", "link/none.xml"]) {
      expect((await failureOf(parseXml({ root, documentSource }))).code).toBe("access-denied");
    }
  });

  it("takes odd names literally, and refuses a folder", async () => {
    const root = folderWith({ "a b/100% #1?.xml": "<a>odd</a>" });
    expect((await parseXml({ root, documentSource: "a b/100% #1?.xml" })).text).toBe("odd");
    expect((await failureOf(parseXml({ root, documentSource: "a b" }))).message).toContain("a folder");
  });

  it("loads a document's entities only when allowed, and skips a DTD that is missing", async () => {
    const root = folderWith({
      "a.xml": '<!DOCTYPE a SYSTEM "gone.dtd" [<!ENTITY e SYSTEM "e.txt">]><a>&e;</a>',
      "e.txt": "entity",
    });
    const options = { root, documentSource: "a.xml" };
    expect((await parseXml({ ...options, allow: { externalEntities: true } })).text).toBe("entity");
    expect((await failureOf(parseXml(options))).message).toContain("allow.externalEntities");
  });

  it("sees each of many quick edits of one size", async () => {
    const root = folderWith({});
    for (let edit = 100; edit < 400; edit++) {
      writeFileSync(path.join(root, "a.xml"), `<a>${edit}</a>`);
      expect((await parseXml({ root, documentSource: "a.xml" })).text).toBe(String(edit));
    }
  });

  it("keeps a parsed file, but not for a call with another resolver or other limits", async () => {
    const options = { root: folderWith({ "a.xml": "<a><b>disk</b></a>" }), documentSource: "a.xml" };
    const resolver = () => "<a>resolver</a>";
    expect(await parseXml(options)).toBe(await parseXml(options));
    expect((await parseXml({ ...options, resolver })).text).toBe("resolver");
    expect((await parseXml(options)).text).toBe("disk");
    expect((await failureOf(parseXml({ ...options, limits: { maxDepth: 1 } }))).code).toBe("limit");
    expect((await failureOf(parseXml({ ...options, limits: { maxInputBytes: 5 } }))).code).toBe("limit");
  });

  it("resolves one inline stylesheet against each call's own root", async () => {
    const transformContent = stylesheet('<xsl:include href="part.xsl"/>');
    for (const word of ["one", "two"]) {
      const root = folderWith({ "part.xsl": printing(`'${word}'`) });
      expect((await transform({ root, documentContent, transformContent })).text).toBe(word);
    }
  });
});

describe("URLs", () => {
  it("checks a redirect's host again", async () => {
    const target = await serving((_, response) => response.end("<a>moved</a>"));
    const first = await serving((_, response) => response.writeHead(302, { location: target.url }).end());
    const denied = await failureOf(parseXml({ documentSource: first.url, allow: { hosts: [first.host] } }));
    expect([denied.code, target.requests]).toEqual(["access-denied", []]);
    expect((await parseXml({ documentSource: first.url, allow: { hosts: [first.host, target.host] } })).text).toBe(
      "moved",
    );
  });

  it("reports a bad status without the query", async () => {
    const { url, host } = await serving((_, response) => response.writeHead(503).end("<a/>"));
    const error = await failureOf(parseXml({ documentSource: `${url}/a?token=hidden`, allow: { hosts: [host] } }));
    expect(error).toMatchObject({ code: "not-found", message: expect.stringContaining("503") });
    expect(error.message).not.toContain("hidden");
  });

  it("ends a response that never does", async () => {
    const { url, host } = await serving((_, response) => response.write("<a>".repeat(100)));
    const options = { documentSource: url, allow: { hosts: [host] } };
    expect((await failureOf(parseXml({ ...options, limits: { timeoutMs: 200 } }))).code).toBe("timeout");
    expect((await failureOf(parseXml({ ...options, limits: { maxInputBytes: 100 } }))).code).toBe("limit");
  });

  it("never fetches a DOCTYPE", async () => {
    const { url, host, requests } = await serving((_, response) => response.end());
    const doctype = `<!DOCTYPE a SYSTEM "${url}/a.dtd">`;
    const allow = { externalEntities: true, hosts: [host] };
    const result = await transform({
      documentContent: `${doctype}<a>1</a>`,
      transformContent: doctype + printing("."),
      allow,
    });
    expect([result.text, requests]).toEqual(["1", []]);
  });

  it("keeps a remote document away from local files", async () => {
    const root = folderWith({ "a.xsl": printing("1"), "e.txt": "secret" });
    const local = pathToFileURL(root).href;
    const { url, host } = await serving((request, response) =>
      response.end(
        request.url === "/entity"
          ? `<!DOCTYPE a [<!ENTITY e SYSTEM "${local}/e.txt">]><a>&e;</a>`
          : `<?xml-stylesheet type="text/xsl" href="${local}/a.xsl"?><a/>`,
      ),
    );
    for (const name of ["entity", "instruction"]) {
      const options = { root, documentSource: `${url}/${name}`, allow: { hosts: [host], externalEntities: true } };
      expect((await failureOf(runPipeline(options, { followInstruction: true }))).code).toBe("access-denied");
    }
  });
});
