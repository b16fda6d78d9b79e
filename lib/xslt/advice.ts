import type { NodeTest } from "../runtime/xpath/nodes.js";
import { ELEMENT, type Tree } from "../xml/tree.js";
import type { Stylesheet } from "./model.js";
import { expressionsIn, partsOfContent } from "./walk.js";

/** `xml-transform check` lists all. */
const MOST_FLAWS = 10;

const testsByStylesheet = new WeakMap<Stylesheet, NodeTest[]>();

/** Warnings about things that are allowed, but seldom meant. */
export function adviceFor(stylesheet: Stylesheet, document: Tree): string[] {
  const { name: file } = stylesheet.modules[0].source;
  const advice = stylesheet.flaws.found.slice(0, MOST_FLAWS).map(({ message }) => message);
  const missed = missedElement(stylesheet, document);
  if (missed !== undefined) {
    advice.push(
      `${file}: "${missed.local}" matches nothing in ${document.source.name}, whose elements are in the default ` +
        `namespace "${missed.uri}". Declare a prefix for it, as with xmlns:d="${missed.uri}", and write "d:${missed.local}".`,
    );
  }
  return advice;
}

/** An element that the stylesheet names without its namespace, a namespace that it never names at all. */
function missedElement(stylesheet: Stylesheet, document: Tree): { uri: string; local: string } | undefined {
  const root = document.documentElement();
  const uri = root < 0 ? "" : (document.scope(root).lookup("") ?? "");
  if (uri === "") return undefined;
  const tests = elementTests(stylesheet);
  if (tests.some((test) => test.uri === uri)) return undefined;
  const unprefixed = new Set(tests.filter((test) => test.uri === "").map(({ local }) => local));
  return document.nameTable.find(
    (name) => name.uri === uri && unprefixed.has(name.local) && !document.keys.includes(name.local),
  );
}

function elementTests(stylesheet: Stylesheet): NodeTest[] {
  let tests = testsByStylesheet.get(stylesheet);
  if (tests === undefined) {
    const { templates, globals } = stylesheet;
    const parts = [partsOfContent([...globals.values()]), ...templates.map(({ body }) => ({ expressions: [], body }))];
    const steps = [
      ...templates.flatMap(({ match = [] }) => match.flatMap((pattern) => pattern.steps)),
      ...parts.flatMap((part) => [...expressionsIn(part)].filter((expression) => expression.is === "step")),
    ];
    tests = steps.map(({ test }) => test).filter(({ kind }) => kind === ELEMENT);
    testsByStylesheet.set(stylesheet, tests);
  }
  return tests;
}
