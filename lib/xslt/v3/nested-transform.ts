// fn:transform: section 14.9 of Functions and Operators 3.1.

import { excerpt, XmlTransformError } from "../../base/errors.js";
import { retrying } from "../../base/pending.js";
import { isRemote } from "../../base/urls.js";
import { copyNode } from "../../output/copy.js";
import { Serializer } from "../../output/serializer.js";
import type { OutputSettings } from "../../output/settings.js";
import type { Sink } from "../../output/sink.js";
import { TreeBuilder } from "../../output/tree-builder.js";
import { createSerializer } from "../../output/v3/v3-serializer.js";
import type { StaticContext } from "../../runtime/xpath/v3/context.js";
import { parametersFromMap } from "../../runtime/xpath/v3/functions/markup/parameters.js";
import { choiceOption, option } from "../../runtime/xpath/v3/functions/options.js";
import type { ArrayItem } from "../../runtime/xpath/v3/values/arrays.js";
import { fail, withStandardCode } from "../../runtime/xpath/v3/values/errors.js";
import { type AtomicItem, NodeItem, type Sequence, unwrap } from "../../runtime/xpath/v3/values/items.js";
import { MapItem } from "../../runtime/xpath/v3/values/maps.js";
import { asSeenFrom } from "../../runtime/xslt/documents.js";
import type { ReadingHost } from "../../runtime/xslt/host.js";
import type { Start } from "../../runtime/xslt/v3/execute.js";
import { startTransform } from "../../runtime/xslt/v3/execute.js";
import type { Caller } from "../../runtime/xslt/v3/run.js";
import type { QName } from "../../xml/names.js";
import { readXml } from "../../xml/read/read-xml.js";
import { ROOT, type Tree } from "../../xml/tree.js";
import { parseSignatureType } from "../../xpath/v3/parser/types.js";
import { closedHost } from "../closed-host.js";
import type { NestedStart } from "./entry.js";
import { nestedEntry, programOf3 } from "./entry.js";
import type { Stylesheet3 } from "./model.js";
import { compiledOnce } from "./nested-stylesheets.js";

export type Load = (main: Tree, host: ReadingHost, staticParams: ReadonlyMap<string, Sequence>) => Promise<Stylesheet3>;

const DEEPEST_NESTING = 100;

class Options {
  constructor(readonly map: MapItem) {}

  of<Value>(name: string, type: string): Value | undefined {
    return option(this.map, name, parseSignatureType(type)) as Value | undefined;
  }

  text(name: string): string | undefined {
    const item = this.of<AtomicItem>(name, "xs:string");
    return item === undefined ? undefined : unwrap(item);
  }

  name(name: string): string | undefined {
    const item = this.of<AtomicItem>(name, "xs:QName");
    return item === undefined ? undefined : unwrap<QName>(item).expanded;
  }

  parameters(name: string): Map<string, Sequence> {
    const entries = this.of<MapItem>(name, "map(xs:QName, item()*)")?.entries() ?? [];
    return new Map(entries.map(({ key, value }) => [unwrap<QName>(key).expanded, value]));
  }
}

/** The inner stylesheet reads with no more rights than its caller has, and reaches none of the application's functions. */
function hostFor(outer: ReadingHost, { ownUrl }: StaticContext): ReadingHost {
  const closed = closedHost(outer, "in a stylesheet that transform() runs");
  return {
    ...closed,
    functions: { ...closed.functions, guard: (run) => outer.functions.guard(run) },
    locate: (href, baseUrl) => outer.locate(...asSeenFrom(ownUrl, href, baseUrl)),
    loadDocument: (href, baseUrl) => outer.loadDocument(...asSeenFrom(ownUrl, href, baseUrl)),
    loadText: (href, baseUrl, encoding) => outer.loadText(...asSeenFrom(ownUrl, href, baseUrl), encoding),
    listCollection: (href, baseUrl) => outer.listCollection(...asSeenFrom(ownUrl, href, baseUrl)),
    message: (text) => outer.message(text),
  };
}

async function principalModule(options: Options, host: ReadingHost, { baseUrl }: StaticContext): Promise<Tree> {
  const [location, content] = [options.text("stylesheet-location"), options.text("stylesheet-text")];
  const given = options.of<NodeItem>("stylesheet-node", "node()");
  if ([location, content, given].filter((choice) => choice !== undefined).length !== 1)
    fail("FOXT0002", "transform() needs one of stylesheet-location, stylesheet-node and stylesheet-text.");
  if (location !== undefined) return host.loadDocument(location, baseUrl);
  const own = given?.tree.baseUrl(given.node) || baseUrl;
  const url = isRemote(own) ? own : host.locate(options.text("stylesheet-base-uri") ?? own, baseUrl);
  const name = "the stylesheet given to transform()";
  if (given === undefined)
    return retrying(() =>
      readXml(
        { content: content as string, url, name },
        { limits: host.limits, deadline: host.deadline, positions: true },
      ),
    );
  if (given.tree.kinds[given.node] === ROOT && url === given.tree.source.url) return given.tree;
  const builder = new TreeBuilder({ url, name, text: "" }, host.limits);
  copyNode(given.tree, given.node, builder);
  return builder.finish();
}

function nestedStartOf(options: Options, source: NodeItem | undefined): NestedStart {
  return {
    selection: options.of<Sequence>("initial-match-selection", "item()*") ?? source,
    initialTemplate: options.name("initial-template"),
    initialMode: options.name("initial-mode"),
    initialFunction: options.name("initial-function"),
    functionParams: options.of<ArrayItem>("function-params", "array(*)")?.members,
    templateParams: options.parameters("template-params"),
    tunnelParams: options.parameters("tunnel-params"),
  };
}

async function stylesheetOf(
  options: Options,
  host: ReadingHost,
  from: StaticContext,
  load: Load,
): Promise<Stylesheet3> {
  const main = await principalModule(options, host, from).catch((error: unknown) => {
    throw withStandardCode(error, "FOXT0002");
  });
  const staticParams = options.parameters("static-params");
  if (staticParams.size > 0) return load(main, host, staticParams);
  return compiledOnce(main, host.loadDocument, (loadDocument) => load(main, { ...host, loadDocument }, staticParams));
}

export async function nestedTransform(map: MapItem, from: StaticContext, caller: Caller, load: Load): Promise<MapItem> {
  const outer = caller.execution;
  outer.host.deadline.check();
  if (caller.depth > DEEPEST_NESTING)
    throw new XmlTransformError(
      "limit",
      `transform() calls itself more than ${DEEPEST_NESTING} deep. Give the recursion an end.`,
    );
  const options = new Options(map);
  if (map.get("post-process") !== undefined)
    fail("FOXT0001", "transform() has no post-process option here. Apply the function to its result.");
  const host = hostFor(outer.host, from);
  const stylesheet = await stylesheetOf(options, host, from, load);
  const format = choiceOption(map, "delivery-format", ["document", "serialized", "raw"]);
  const baseOutput = options.text("base-output-uri");
  const urlOf = (href: string): string => {
    const base = baseOutput ?? from.baseUrl;
    return URL.canParse(href, base) ? new URL(href, base).href : fail("FOXT0002", `${excerpt(href)} is no URL.`);
  };
  const results = new Map<string, Sequence>();
  const receive = (href: string, sink: Sink, items: Sequence | undefined): void => {
    const value =
      items ?? (sink instanceof Serializer ? sink.finish().text : new NodeItem((sink as TreeBuilder).finish(), 0));
    results.set(href === "" ? (baseOutput ?? "output") : urlOf(href), value);
  };
  const parameters = parametersFromMap(options.of<MapItem>("serialization-params", "map(*)") ?? MapItem.of());
  const source = { url: baseOutput ?? "", name: "the result of transform()", text: "" };
  const createSink = (settings: OutputSettings): Sink =>
    format === "serialized" ? createSerializer(settings, host.limits) : new TreeBuilder(source, host.limits);
  const sourceNode = options.of<NodeItem>("source-node", "node()");
  const document = options.of<NodeItem>("global-context-item", "node()") ?? sourceNode;
  const call = nestedStartOf(options, sourceNode);
  const start: Start = {
    document,
    invocation: {},
    params: options.parameters("stylesheet-params"),
    caller,
    delivery: { isRaw: format === "raw", parameters, receive },
    entryFor: (opened) =>
      nestedEntry(
        stylesheet,
        document !== undefined && call.selection === document ? { ...call, selection: opened } : call,
      ),
  };
  // Both transforms share one order of documents, in which one of the caller's own trees must stay where it is.
  if (document !== undefined) outer.documents.order.keep(document.tree);
  await host.functions.guard(() => startTransform(programOf3(stylesheet), host, start, createSink));
  return MapItem.of([...results].map(([key, value]) => ({ key, value })));
}
