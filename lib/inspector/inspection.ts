import type { TransformOptions } from "../core/index.js";
import type { Stage, TimedResult } from "../core/internal.js";
import type { TraceDetails } from "../core/tooling.js";
import { escapeHtmlAttribute } from "../output/escape.js";
import { textPage } from "../react/page/text-page.js";
import { Session } from "../sources/session.js";
import type { TreeNode } from "../xml/tree.js";
import { isDrawnXml } from "./drawn-xml.js";
import { evaluate } from "./evaluate.js";
import { Listings } from "./listings.js";
import { Origins } from "./origins.js";
import type { Page, Profile, Question, Questions, Range, ResultSummary } from "./protocol.js";
import { findSlices, openingOf, withOffsets, xmlWithOffsets } from "./slices.js";
import { writtenBy } from "./written.js";

export interface FinishedRun {
  readonly result: TimedResult;
  readonly options: TransformOptions;
  readonly stages: readonly Stage[];
  /** Turns the result's HTML into the page that the host would show. */
  readonly dress?: (result: TimedResult, warn: (text: string) => void) => Promise<string>;
}

/** One run's result and trace, kept on the server for the view to ask about. */
export class Inspection {
  readonly summary: ResultSummary;
  private readonly listings: Listings;
  private readonly trace: TraceDetails | undefined;
  private readonly origins: Origins | undefined;

  private readonly questions: Questions = {
    block: ({ file, index }) => this.listings.get(file)?.block(index),
    find: ({ file, text, offset }) => this.listings.get(file)?.find(text, offset),
    anchor: ({ name }) => this.anchor(name),
    page: ({ slice }) => this.page(slice),
    origin: (spot) => this.origins?.describe(spot),
    written: ({ file, line }) => {
      const listing = this.listings.get(file);
      return this.trace && listing && writtenBy(this.trace, this.listings, listing, line);
    },
    profile: (question) => this.profile(question),
    evaluate: async ({ spot, call, expression }) => {
      const { trace, listings, run } = this;
      const moment = spot && this.origins?.momentsOf(spot)[call];
      const context = moment?.node ?? trace?.documents[0];
      if (trace === undefined || context === undefined)
        return { heading: "There is no node to start from.", isError: true, items: [] };
      return evaluate(expression, {
        context,
        instruction: moment?.origin.instruction ?? (trace.partCount > 0 ? trace.part(0).origin.instruction : undefined),
        isV3: run.stages[moment?.origin.stage ?? 0]?.executable.engine === "xslt3",
        options: run.options,
        placeOf: (node: TreeNode) => listings.placeOf(trace.positionOf(node)),
      });
    },
  };

  constructor(private readonly run: FinishedRun) {
    const { text, method, traceDetails: trace } = run.result;
    const listings = new Listings(text);
    const document = trace?.documents[0];
    const stylesheets = new Set(trace?.templates.map(({ position }) => listings.of(position.source).file));
    const main = run.stages.at(-1)?.executable.source.name;
    this.listings = listings;
    this.trace = trace;
    this.origins = trace && new Origins(trace, listings);
    this.summary = {
      file: listings.result.file,
      isMarkup: method !== "text",
      slices: findSlices(text, isDrawn(run.result) ? trace : undefined),
      facts: factsOf(run.result),
      stylesheets: [...stylesheets].sort(
        (a, b) => Number(b.name === main) - Number(a.name === main) || a.name.localeCompare(b.name),
      ),
      document: document && listings.of(document.tree.source).file,
      isTraced: trace !== undefined,
    };
  }

  /** Gives the answers as JSON. */
  async answer(questions: readonly Question[]): Promise<string> {
    const answers: unknown[] = [];
    for (const [kind, question] of questions) {
      if (!Object.hasOwn(this.questions, kind)) throw new TypeError(`The inspector has no question "${kind}".`);
      answers.push(await this.questions[kind](question as never));
    }
    return JSON.stringify(answers);
  }

  private anchor(name: string): number | undefined {
    const offsets = ["id", "name"].map((attribute) =>
      this.run.result.text.indexOf(` ${attribute}="${escapeHtmlAttribute(name)}"`),
    );
    return offsets.find((offset) => offset !== -1);
  }

  private async page(slice: number | undefined): Promise<Page> {
    const { result, options, dress } = this.run;
    const { text } = result;
    const { slices } = this.summary;
    const [start = 0, end = text.length] = slice === undefined ? [] : [slices[slice], slices[slice + 1]];
    if (!isDrawn(result)) return { html: textPage(text.slice(start, end)), textStart: start, warnings: [] };
    const ranges: Range[] = [...(this.trace ? openingOf(text, this.trace, start) : []), [start, end]];
    const budget = new Session(options);
    const mark = (range: Range): string =>
      result.method === "xml" ? xmlWithOffsets(text, range) : withOffsets(text, range, budget);
    const html = ranges.map(mark).join("");
    const warnings: string[] = [];
    const warn = (warning: string): void => void warnings.push(warning);
    return { html: dress ? await dress({ ...result, text: html }, warn) : html, warnings };
  }

  private profile({ ran, order, filter, most }: Parameters<Questions["profile"]>[0]): Profile {
    const all = this.trace?.templates ?? [];
    const words = filter.toLowerCase().split(/\s+/);
    const found = all.filter(({ template, file }) =>
      words.every((word) => `${template} ${file}`.toLowerCase().includes(word)),
    );
    const listed = found.filter(({ calls }) => calls > 0 === ran);
    listed.sort((a, b) => b[order] - a[order] || a.file.localeCompare(b.file) || a.line - b.line);
    const rows = listed.slice(0, most).map(({ template, line, calls, selfMs, totalMs, position }) => {
      const { key, name } = this.listings.of(position.source).file;
      return { template, file: key, fileName: name, line, calls, selfMs, totalMs };
    });
    const neverRan = found.filter(({ calls }) => calls === 0).length;
    return { rows, ran: found.length - neverRan, neverRan, allMs: all.reduce((sum, { selfMs }) => sum + selfMs, 0) };
  }
}

/** Other results are shown as text. */
function isDrawn({ method, mediaType, text }: TimedResult): boolean {
  return method === "html" || /html|svg/.test(mediaType) || (method !== "text" && isDrawnXml(text));
}

function factsOf(result: TimedResult): ResultSummary["facts"] {
  const { timings, mediaType, encoding, files } = result;
  const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;
  return [
    ["Read", `${timings.read.toFixed(1)} ms`],
    ["Compile", `${timings.compile.toFixed(1)} ms`],
    ["Transform", `${timings.transform.toFixed(1)} ms`],
    ["Size", kilobytes(result.bytes().length)],
    ["Type", `${mediaType}, ${encoding}`],
    ...[...files].map(([path, content]) => [`File ${path}`, kilobytes(Buffer.byteLength(content))] as const),
  ];
}
