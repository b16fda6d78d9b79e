import { readFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import path from "node:path";
import { json } from "node:stream/consumers";
import { isWithin } from "../../base/disk/within.js";
import { messageOf } from "../../base/failure.js";
import { mergeOptions } from "../../core/internal.js";
import { type CommandRun, ROUTES } from "../../inspector/command-routes.js";
import { inspect } from "../../inspector/inspect.js";
import { answerQuestions, keep } from "../../inspector/kept-inspections.js";
import type { Question } from "../../inspector/protocol.js";
import { readParams } from "../../inspector/query.js";
import type { TransformFlags } from "../flags.js";
import type { Inputs } from "../inputs.js";
import { flagAdvice, formatError } from "../report.js";
import { optionsOf } from "../transformer.js";
import { HTML, type Reply, TEXT } from "./pages.js";

const SCRIPT = new URL("../../../browser/inspector.js", import.meta.url);
const PAGE = `<!DOCTYPE html><html lang="en"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark"><title>XSLT preview</title><script type="module" src="${ROUTES.script}"></script>`;
const ACTIONS: readonly string[] = [ROUTES.run, ROUTES.ask, ROUTES.editor];

function reply(status: number, body: string = ""): Reply {
  return { status, type: TEXT, body };
}

/** The inspector's page, and what it asks of the command. It runs the transform itself, so the result alone pays for no trace. */
export class InspectorRoutes {
  /** The editor opens no others. */
  private readonly readFiles: Set<string> = new Set();

  constructor(
    private readonly inputs: Inputs,
    private readonly flags: TransformFlags,
    private readonly onFile: (file: string) => void,
  ) {}

  /** Gives nothing for an address that is not the inspector's. */
  async replyTo(request: IncomingMessage): Promise<Reply | undefined> {
    const { url = "", method, headers } = request;
    const [route] = url.split("?", 1);
    const query = new URLSearchParams(url.slice(route.length));
    try {
      if (route === ROUTES.page) return { status: 200, type: HTML, body: PAGE };
      if (route === ROUTES.script) return { status: 200, type: "text/javascript", body: readFileSync(SCRIPT) };
      if (!ACTIONS.includes(route)) return undefined;
      // Any site can make a browser send a request here, but with a POST the browser names that site.
      if (method !== "POST" || headers.origin !== `http://${headers.host}`)
        return reply(403, "Only the inspector's own page may ask for this.");
      if (route === ROUTES.run) return reply(200, JSON.stringify(await this.run(query)));
      if (route === ROUTES.editor) return await this.openEditor(query);
      const { id, questions } = (await json(request)) as { id: string; questions: Question[] };
      return reply(200, await answerQuestions(id, questions));
    } catch (error) {
      return reply(500, messageOf(error));
    }
  }

  private async run(query: URLSearchParams): Promise<CommandRun> {
    const { inputs, flags } = this;
    const onDependency = (file: string): void => {
      this.readFiles.add(file);
      this.onFile(file);
    };
    const options = mergeOptions(await optionsOf(inputs, flags, onDependency), { params: readParams(query) });
    const inspected = await inspect(options, { onDependency });
    keep(inspected);
    const { summary, error } = inspected;
    const files = [inputs.document.documentSource ?? [], inputs.stylesheets].flat().map(String);
    return {
      summary,
      files: files.map((file) => (isWithin(process.cwd(), file) ? path.relative(".", file) : file)),
      error: summary.result ? undefined : `${formatError(error)}\n${flagAdvice(error)}`.trim(),
    };
  }

  private async openEditor(query: URLSearchParams): Promise<Reply> {
    const file = query.get("file") ?? "";
    if (!this.readFiles.has(file)) return reply(404, "The transform did not read this file.");
    const [line, column] = ["line", "column"].map((name) =>
      Math.max(1, Number.parseInt(query.get(name) ?? "", 10) || 1),
    );
    const { default: launchEditor } = await import("launch-editor");
    // It tells at once if it finds no editor, and prints why.
    let status = 204;
    launchEditor(`${file}:${line}:${column}`, () => {
      status = 500;
    });
    return reply(status);
  }
}
