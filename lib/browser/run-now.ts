// Compiles and runs XSLT 1.0 with no waiting, under the rules that browsers had.

import { Deadline } from "../base/deadline.js";
import { missingError, XmlTransformError } from "../base/errors.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { LruCache } from "../base/lru-cache.js";
import { withoutPauses } from "../base/pacer.js";
import type { OutputMethod, OutputSettings, Serialized } from "../output/settings.js";
import { libraryOf } from "../runtime/library/define.js";
import { exsltMath } from "../runtime/library/exslt-math.js";
import { exsltSets } from "../runtime/library/exslt-sets.js";
import { exsltStrings } from "../runtime/library/exslt-strings.js";
import type { HostFunctions, ReadingHost } from "../runtime/xslt/host.js";
import type { Program } from "../runtime/xslt/program.js";
import type { Budget } from "../xml/budget.js";
import type { XmlInput } from "../xml/read/read-xml.js";
import type { Tree } from "../xml/tree.js";
import { generationOf } from "../xslt/codegen/declarations.js";
import { programOf } from "../xslt/codegen/entry.js";
import { canGenerateCode } from "../xslt/codegen/link.js";
import { loadStylesheet } from "../xslt/load-stylesheet.js";
import type { Stylesheet } from "../xslt/model.js";
import { ChromiumSerializer } from "./chromium-serializer.js";
import { fetchNow, readTree } from "./site-files.js";

const FORBIDS_EVAL =
  "This page's Content Security Policy forbids eval, which a stylesheet that arrives at run time needs. Allow 'unsafe-eval', or make a compiled module with `xml-transform compile` and run it through next-xml-transform/runtime.";

export interface Compiled {
  readonly program: Program;
  readonly modules: readonly Tree[];
  readonly includes: readonly XmlInput[];
}

/** By URL and text, since many pages make a new processor for each transform. */
const compiled = new LruCache<Compiled>({ max: 32 });

/** Chromium had only `node-set()`, and Firefox these too. The rest of our library would make the polyfill too large. */
const LIBRARY = libraryOf({
  "http://exslt.org/strings": exsltStrings,
  "http://exslt.org/math": exsltMath,
  "http://exslt.org/sets": exsltSets,
});

const NO_FUNCTIONS: HostFunctions = {
  has: () => false,
  find(uri, local) {
    throw new XmlTransformError("extension", `There is no function ${local}() in the namespace "${uri}".`);
  },
  guard: (run) => run(),
};

export function newBudget(): Budget {
  return { limits: DEFAULT_LIMITS, deadline: new Deadline(DEFAULT_LIMITS) };
}

export function compile(main: XmlInput & { content: string }, budget: Budget): Compiled {
  const key = `${main.url} ${main.content}`;
  const known = compiled.get(key);
  if (known?.includes.every(({ url, content }) => fetchNow(url, url).content === content)) return known;
  if (!canGenerateCode()) throw new XmlTransformError("stylesheet", FORBIDS_EVAL, { file: main.name });
  const includes: XmlInput[] = [];
  const loadModule = (href: string, baseUrl: string): Tree => {
    const input = fetchNow(href, baseUrl);
    includes.push(input);
    return readTree(input, budget, true);
  };
  // It is no promise, since `loadModule` gives none.
  const stylesheet = loadStylesheet(readTree(main, budget, true), {
    loadModule,
    library: LIBRARY,
  }) as Stylesheet;
  return compiled.set(key, { program: programOf(generationOf(stylesheet)), modules: stylesheet.modules, includes });
}

function hostFor(modules: readonly Tree[], budget: Budget): ReadingHost {
  const documents = new Map<string, Tree>();
  const refuse = (): never => {
    throw new XmlTransformError("access-denied", "A stylesheet in a browser has no files but XML documents to read.");
  };
  const read = (href: string, baseUrl: string): Tree => {
    try {
      return readTree(fetchNow(href, baseUrl), budget, false);
    } catch (error) {
      if (!(error instanceof XmlTransformError) || error.code === "timeout") throw error;
      // Browsers went on with no nodes, whatever the fault.
      console.warn(`XSLTProcessor: document() gave no nodes. ${error.message}`);
      throw missingError(error.message);
    }
  };
  return {
    ...budget,
    locale: "en-US",
    functions: NO_FUNCTIONS,
    stripWhitespace: false,
    overlooksFlaws: true,
    loadDocument(href, baseUrl) {
      const [url] = URL.canParse(href, baseUrl) ? new URL(href, baseUrl).href.split("#") : [href];
      const tree = documents.get(url) ?? modules.find(({ source }) => source.url === url) ?? read(href, baseUrl);
      documents.set(url, tree);
      return tree;
    },
    message: (text) => console.log(text),
    locate: (href, baseUrl) => new URL(href, baseUrl).href,
    writeDocument: refuse,
    loadText: refuse,
    listCollection: refuse,
  };
}

export interface Job {
  readonly stylesheet: Compiled;
  readonly source: Tree;
  readonly params: ReadonlyMap<string, string>;
  readonly budget: Budget;
  /** For a stylesheet that names no method. */
  readonly method?: OutputMethod;
}

export function runNow({ stylesheet, source, params, budget, method }: Job): Serialized {
  const { program, modules } = stylesheet;
  const serialize = (settings: OutputSettings): ChromiumSerializer =>
    new ChromiumSerializer(settings, method, budget.limits);
  const [start, host] = [{ tree: source, node: 0 }, hostFor(modules, budget)];
  const run = (): unknown => program.execute(program, start, params, host, serialize, { forwardsParameters: true });
  // The host gives no promise, and so neither does the run.
  return (withoutPauses(run) as ChromiumSerializer).finish();
}
