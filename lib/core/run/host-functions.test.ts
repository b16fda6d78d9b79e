import { expect, it } from "vitest";
import { declareFunction } from "../../extensions/declare-function.js";
import { DOCUMENT, evaluate, stylesheetFor } from "../../extensions/testing/evaluate.js";
import { failureOf } from "../../xml/testing/read.js";
import { parseXml, transform } from "../index.js";

class Base {
  #secret = "kept";
  inherited() {
    return this.#secret;
  }
  static version() {
    return 2;
  }
  get trap(): never {
    throw new Error("A getter was run.");
  }
}

class Application extends Base {
  factor = 2;
  types = (...args: unknown[]) => args.map((value) => `${typeof value}:${value}`).join(" ");
  formatPrice = (price: string) => `€${price}`;
  epoch = () => new Date(0);
  nothing = () => null;
  later = async (text: string) => `${text}!`;
  parsed = () => parseXml({ documentContent: "<a><b/><b/></a>" });
  record = () => ({ a: 1 });
  scale = declareFunction(["number", "number?"], (value, offset = 0) => value * this.factor + offset);
  weekday = declareFunction(["date"], (date) => date.getUTCDay());
  reversed = declareFunction(["nodes"], (nodes) => nodes.reverse());
  describe = declareFunction(
    ["node"],
    (node) => node && [node.kind, node.name, node.attributes.id, node.children.length, node.parent?.kind].join(),
  );
  markup = declareFunction(["node"], (node) => node?.markup);
  query = declareFunction(["node", "string"], (node, text) => node?.select("n[. = $text]", { variables: { text } }));
  isParent = declareFunction(["node", "node"], (parent, child) => child?.parent === parent);
  fromText = declareFunction(["context", "string"], (context, xml) => context.parseXml(xml));
  here = declareFunction(["context"], ({ node }) => node.text);
}

const extensions = { "urn:app": new Application() };

it.each([
  ["app:types('a', 1, true(), //n, //none)", "string:a number:1 boolean:true string:3 string:"],
  ["concat(app:inherited(), app:version())", "kept2"],
  ["app:format-price(5)", "€5"],
  ["app:epoch()", "1970-01-01T00:00:00.000Z"],
  ["app:nothing() = ''", "true"],
  ["app:later(app:later('a'))", "a!!"],
  ["count(app:parsed()/a/b)", "2"],
  ["concat(app:scale(//n), app:scale('1', 3))", "65"],
  ["app:weekday('2026-03-01T23:00:00-05:00')", "1"],
  ["str:concat(app:reversed(//t))", "12"],
  ["app:describe(/r)", "element,r,top,9,document"],
  ["app:describe(//none)", ""],
  ["app:markup(//s)", '<s xmlns:p="urn:p">a</s>'],
  ["count(app:query(/r, 3))", "2"],
  ["app:isParent(/r, //n)", "true"],
  ["app:fromText('<a x=\"1\"/>')/a/@x", "1"],
  ["count(//s[app:here() = 'ab'])", "1"],
  ["concat(function-available('app:inherited'), function-available('app:trap'))", "truefalse"],
])("%s", async (expression, expected) => {
  expect(await evaluate(expression, { extensions })).toBe(expected);
});

it("calls the functions of a module namespace and of a class", async () => {
  expect(await evaluate("app:basename('a/b')", { extensions: { "urn:app": await import("node:path") } })).toBe("b");
  expect(await evaluate("app:version()", { extensions: { "urn:app": Application } })).toBe("2");
});

it.each(["constructor", "__proto__", "toString", "hasOwnProperty", "__defineGetter__", "assign", "call", "bind"])(
  "never calls %s",
  async (name) => {
    for (const target of [{}, new Application(), Application]) {
      const error = await failureOf(() => evaluate(`app:${name}()`, { extensions: { "urn:app": target } }));
      expect(error.reason).toContain(`no function ${name}()`);
    }
  },
);

it.each([
  ["app:missing()", "here, inherited, isParent"],
  ["code:missing()", "news.xsl.ts"],
  ["app:record()", "record() returned is an object"],
  ["app:scale()", "declared as scale(number, number?)"],
  ["app:reversed('a')", "expected a node-set"],
  ["app:weekday('1/2/2026')", "expected a date"],
  ["app:fromText('<a>&nbsp;</a>')", "&#160;"],
])("explains %s", async (expression, advice) => {
  const error = await failureOf(() => evaluate(expression, { extensions }));
  expect([error.code, error.line]).toEqual(["extension", 2]);
  expect(error.reason).toContain(advice);
});

const throwing = (thrown: unknown) => ({
  "urn:app": {
    now() {
      throw thrown;
    },
    later: () => Promise.reject(thrown),
  },
});

it.each(["app:now()", "app:later()"])("keeps the cause of a failure in %s", async (expression) => {
  const cause = new RangeError("no such row");
  const error = await failureOf(() => evaluate(expression, { extensions: throwing(cause) }));
  expect([error.code, error.line, error.cause]).toEqual(["extension", 2, cause]);
  expect(error.reason).toContain("no such row");
});

it.each([
  { digest: "NEXT_HTTP_ERROR_FALLBACK;404" },
  { digest: "NEXT_REDIRECT;replace;/;307;" },
  { digest: "DYNAMIC_SERVER_USAGE" },
  { $$typeof: Symbol.for("react.postpone") },
])("lets %o through untouched", async (fields) => {
  const thrown = Object.assign(new Error("steering"), fields);
  await expect(evaluate("app:now()", { extensions: throwing(thrown) })).rejects.toBe(thrown);
  await expect(evaluate("app:later()", { extensions: throwing(thrown) })).rejects.toBe(thrown);
});

it("emits files, but not outside the result", async () => {
  const save = declareFunction(["context", "string", "string"], (context, path, base64) => {
    context.emitFile(path, Buffer.from(base64, "base64"));
    return path;
  });
  const run = (path: string) =>
    transform({
      documentContent: DOCUMENT,
      transformContent: stylesheetFor(`app:save('${path}', 'aGk=')`),
      extensions: { "urn:app": { save } },
    });
  const { text, files } = await run("img/a.png");
  expect([text, [...files.keys()]]).toEqual(["img/a.png", ["img/a.png"]]);
  expect(Buffer.from(files.get("img/a.png") ?? "").toString()).toBe("hi");
  expect((await failureOf(() => run("../a.png"))).code).toBe("access-denied");
});

it("checks declared types", async () => {
  const declared = declareFunction(["nodes", "date?"], (nodes) => nodes.length);
  expect(declared([], undefined)).toBe(0);
  expect((await failureOf(() => declareFunction(["int" as never], () => 1))).reason).toContain('"int"');
});
