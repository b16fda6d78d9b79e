import { writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { declareFunction, parseXml, transform } from "./index.js";
import { ENGINES, failureOf, folderWith, printing, textSheet } from "./testing/fixtures.js";

const documentContent = '<a><n id="x">1</n> <n>2</n></a>';

class Base {
  inherited() {
    return "inherited";
  }
}

class Tools extends Base {
  own = "own";
  static shared() {
    return "static";
  }
  method() {
    return this.own;
  }
}

describe.each(ENGINES)("extensions on %s", (engine) => {
  const run = (transformContent: string, object: object, options = {}) =>
    transform({ engine, documentContent, transformContent, extensions: { "urn:app": object }, ...options });
  const value = async (expression: string, object: object) => (await run(printing(expression), object)).text;

  it("calls own, inherited and static methods, and a module's exports", async () => {
    expect(await value("concat(app:method(), app:inherited(), app:shared())", new Tools())).toBe("owninheritedstatic");
    expect(await value("app:basename('a/b')", await import("node:path"))).toBe("b");
  });

  it("passes plain values, and nodes as their first one's text", async () => {
    const text = await value("app:f('s', 1.5, true(), //n, //none, //@id)", {
      f: (...args: unknown[]) => JSON.stringify(args),
    });
    expect(text).toBe('["s",1.5,true,"1","","x"]');
  });

  it("passes declared nodes with their surroundings", async () => {
    const f = declareFunction(["nodes", "number"], (nodes, count) =>
      [nodes.length, nodes[0].markup, nodes[0].parent?.name, nodes[1].select("string(../n/@id)"), count + 1].join(),
    );
    expect(await value("app:f(//n, '4')", { f })).toBe('2,<n id="x">1</n>,a,x,5');
    const stripping = printing("app:f(//n, 4)", '<xsl:strip-space elements="*"/>');
    expect((await run(stripping, { f })).text).toBe('2,<n id="x">1</n>,a,x,5');
  });

  it("takes back every kind of value", async () => {
    const object = {
      number: () => 10_000_000,
      no: () => false,
      date: () => new Date(0),
      nothing: () => undefined,
      last: declareFunction(["nodes"], (nodes) => nodes.slice(-1)),
      parsed: () => parseXml({ documentContent: "<p><q>new</q></p>" }),
    };
    const expression =
      "concat(app:number(), not(app:no()), app:date(), app:nothing(), count(app:last(//n) | //n), name(app:last(//@id)/..), app:parsed()/p/q)";
    expect(await value(expression, object)).toBe("10000000true1970-01-01T00:00:00.000Z2nnew");
  });

  it.each(["constructor", "__proto__", "toString", "missing"])(
    "cannot call %s, and lists what exists",
    async (name) => {
      const error = await failureOf(value(`app:${name}()`, new Tools()));
      expect(error).toMatchObject({ code: "extension", line: 3, message: expect.stringContaining("inherited") });
    },
  );

  it("tells whether a function is available, and minds no missing one that is not called", async () => {
    const body = `<xsl:value-of select="function-available('app:method')"/><xsl:if test="function-available('app:none')"><xsl:value-of select="app:none()"/></xsl:if>`;
    expect((await run(textSheet(body), new Tools())).text).toBe("true");
  });

  it("keeps the cause of a throw, and adds the line", async () => {
    const cause = new Error("no connection");
    const error = await failureOf(value("app:f()", { f: () => Promise.reject(cause) }));
    expect(error).toMatchObject({ code: "extension", file: "transformContent", line: 3 });
    expect(error.cause).toBe(cause);
    expect(error.templates[0].template).toContain("/");
  });

  it("lets notFound() through untouched", async () => {
    const notFound = Object.assign(new Error("NEXT_HTTP_ERROR_FALLBACK;404"), {
      digest: "NEXT_HTTP_ERROR_FALLBACK;404",
    });
    await expect(value("app:f()", { f: () => Promise.reject(notFound) })).rejects.toBe(notFound);
    const resolver = () => Promise.reject(notFound);
    await expect(run(printing("document('b.xml')"), {}, { resolver })).rejects.toBe(notFound);
  });

  it("awaits 10,000 calls, each once and in order", async () => {
    const numbers = Array.from({ length: 10_000 }, (_, index) => index);
    const seen: number[] = [];
    const { text } = await run(
      textSheet('<xsl:for-each select="//n"><xsl:value-of select="app:f(number(.))"/></xsl:for-each>'),
      { f: async (number: number) => seen.push(number) },
      {
        documentContent: `<a>${numbers.map((number) => `<n>${number}</n>`).join("")}</a>`,
        limits: { timeoutMs: 50_000 },
      },
    );
    expect(seen).toEqual(numbers);
    expect(text).toBe(numbers.map((number) => number + 1).join(""));
  });

  it("keeps 200 concurrent transforms apart", async () => {
    const transformContent = printing(
      "concat($global, '/', app:f())",
      '<xsl:param name="p"/><xsl:variable name="global" select="concat($p, app:f())"/>',
    );
    const ids = Array.from({ length: 200 }, (_, id) => id);
    const results = await Promise.all(
      ids.map((id) =>
        run(
          transformContent,
          { f: () => sleep(id % 5, `f${id}`) },
          { params: { p: id }, limits: { timeoutMs: 50_000 } },
        ),
      ),
    );
    expect(results.map(({ text }) => text)).toEqual(ids.map((id) => `${id}f${id}/f${id}`));
  });

  it("lets a method run transforms of its own", async () => {
    const nest = (depth: number): Promise<string> =>
      value("concat('.', app:f())", { f: () => (depth === 0 ? "" : nest(depth - 1)) });
    expect(await nest(3)).toBe("....");
  });

  describe("files", () => {
    const emit = declareFunction(["context", "string"], (context, name) => context.emitFile(name, Uint8Array.of(1, 2)));

    it("collects what an extension emits", async () => {
      const { files } = await run(printing("app:emit('images/./a.png')"), { emit });
      expect([...files]).toEqual([["images/a.png", Uint8Array.of(1, 2)]]);
    });

    it.each(["../a", "/a", "a/../../b", "..\\a", "C:\\a", "file:///a"])("refuses the path %s", async (name) => {
      const options = { params: { name } };
      const error = await failureOf(run(printing("app:emit($name)", '<xsl:param name="name"/>'), { emit }, options));
      expect(error.code).toBe("access-denied");
    });

    it("takes one path twice only with the same content", async () => {
      expect((await run(printing("concat(app:emit('a'), app:emit('./a'))"), { emit })).files.size).toBe(1);
      const named = declareFunction(["context", "string"], (context, name) => context.emitFile(name, name));
      const error = await failureOf(value("concat(app:named('a'), app:named('./a'))", { named }));
      expect(error.message).toContain("twice");
    });
  });

  it("runs a stylesheet that another copy of the package compiled", async () => {
    const other = await import("next-xml-transform/core");
    expect(other.transform).not.toBe(transform);
    const compiled = await other.compile({ engine, transformContent: printing("app:echo(//n)") });
    const extensions = { "urn:app": { echo: (text) => text } };
    expect((await transform({ documentContent, transform: compiled, extensions })).text).toBe("1");
  });

  it("finds code-behind and sees edits to what it imports", async () => {
    const root = folderWith({
      "news.xsl": printing("code:greet('you')", "", "1.0", 'xmlns:code="urn:code-behind"'),
      "news.xsl.ts": 'import { word } from "./word.js"; export const greet = (name: string): string => word + name;',
      "word.ts": 'export const word = "hi ";',
    });
    const options = { engine, root, documentContent, transformSource: "news.xsl" };
    const first = await transform(options);
    expect(first.text).toBe("hi you");
    expect(first.dependencies.map((file) => path.basename(file)).sort()).toEqual([
      "news.xsl",
      "news.xsl.ts",
      "word.ts",
    ]);
    writeFileSync(path.join(root, "word.ts"), 'export const word = "hello ";');
    expect((await transform(options)).text).toBe("hello you");
    const resolver = () => printing("code:greet('me')", "", "1.0", 'xmlns:code="urn:code-behind"');
    expect((await failureOf(transform({ ...options, resolver }))).code).toBe("extension");
  });

  describe("scripts", () => {
    const scripted = (expression: string, language: string, code: string) =>
      printing(
        expression,
        `<ms:script xmlns:ms="urn:schemas-microsoft-com:xslt" language="${language}" implements-prefix="app">${code}</ms:script>`,
      );
    const counting = scripted(
      "concat(app:f(//n), app:f(//n))",
      "JScript",
      "var calls = 0; function f(nodes) { return ++calls + ':' + nodes.item(1).text + ' '; }",
    );
    const allow = { scripts: true };

    it("runs them with a fresh scope each time", async () => {
      for (const _ of [1, 2]) expect((await run(counting, {}, { allow })).text).toBe("1:2 2:2 ");
    });

    it("says why one cannot run, unless an object replaces it", async () => {
      expect((await failureOf(run(counting, {}))).message).toContain("allow.scripts");
      const basic = scripted("app:f()", "VB", "Function f()\nEnd Function");
      expect((await failureOf(run(basic, {}, { allow }))).message).toContain("VB");
      expect((await run(basic, { f: () => "replaced" })).text).toBe("replaced");
    });

    it("stops an endless one", async () => {
      const endless = scripted("app:f()", "JavaScript", "function f() { for (;;); }");
      await transform({ engine, transformContent: endless });
      expect((await failureOf(run(endless, {}, { allow, limits: { timeoutMs: 500 } }))).code).toBe("timeout");
      expect((await run(counting, {}, { allow })).text).toBe("1:2 2:2 ");
    });
  });
});
