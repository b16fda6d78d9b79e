import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { XmlTransformError } from "../../base/errors.js";
import type { TimedResult } from "../../core/internal.js";
import { ROUTES } from "../../inspector/command-routes.js";
import { findAsset, typeOf } from "./assets.js";
import type { InspectorRoutes } from "./inspector-routes.js";
import { errorPage, htmlPage, type Reply, resultPage, TEXT } from "./pages.js";

export type Shown = { result: TimedResult } | { error: unknown };

const USUAL_PORT = 4400;
const OWN_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;
const NOT_FOUND: Reply = { status: 404, type: TEXT, body: "Not found." };

/** Serves the latest result on loopback, and tells open pages when there is a newer one. */
export class PreviewServer {
  private readonly server: Server = createServer((request, response) => this.handle(request, response));
  private readonly listeners: Set<ServerResponse> = new Set();
  private version: string = randomUUID();

  constructor(
    private shown: Shown,
    private readonly assetFolders: readonly string[],
    private readonly onAsset: (file: string) => void,
    private readonly inspector: InspectorRoutes,
  ) {}

  /** Gives the address. */
  async listen(port?: number): Promise<string> {
    try {
      await once(this.server.listen(port ?? USUAL_PORT, "127.0.0.1"), "listening");
    } catch (cause) {
      if (port === undefined) return this.listen(0);
      const reason = `Port ${port} cannot be used (${(cause as NodeJS.ErrnoException).code}). Choose another with --port.`;
      throw new XmlTransformError("invalid-options", reason, { cause });
    }
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/`;
  }

  show(shown: Shown): void {
    this.shown = shown;
    this.version = randomUUID();
    for (const listener of this.listeners) listener.write(`data: ${this.version}\n\n`);
  }

  private async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // A web site can point its own name at 127.0.0.1, and would then be allowed to read the answer.
    const isOwn = OWN_HOST.test(request.headers.host ?? "");
    response.setHeader("Cache-Control", "no-store").setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("Cross-Origin-Resource-Policy", "same-origin");
    if (isOwn && request.url === ROUTES.events) {
      response.writeHead(200, { "Content-Type": "text/event-stream" }).write(`retry: 500\ndata: ${this.version}\n\n`);
      this.listeners.add(response.on("close", () => this.listeners.delete(response)));
      return;
    }
    const { status, type, body } = isOwn
      ? ((await this.inspector.replyTo(request)) ?? this.replyTo(request.url ?? "/"))
      : { status: 403, type: TEXT, body: "Open the preview at 127.0.0.1 or localhost." };
    response.writeHead(status, { "Content-Type": type }).end(body);
  }

  private replyTo(url: string): Reply {
    const { shown, version } = this;
    try {
      const name = decodeURIComponent(url.replace(/\?.*/s, "").slice(1));
      const secondary = "result" in shown ? shown.result.files.get(name) : undefined;
      if (secondary !== undefined) {
        const type = typeOf(name) ?? "text/plain";
        if (typeof secondary !== "string") return { status: 200, type, body: secondary };
        return type === "text/html"
          ? htmlPage(secondary, version)
          : { status: 200, type: `${type}; charset=utf-8`, body: secondary };
      }
      const asset = findAsset(name, this.assetFolders);
      if (asset !== undefined) {
        this.onAsset(asset);
        return { status: 200, type: typeOf(name) ?? TEXT, body: readFileSync(asset) };
      }
      // Whoever is looking at a secondary result must see the error too.
      if ("error" in shown) return errorPage(shown.error, version);
      return name === "" ? resultPage(shown.result, version) : NOT_FOUND;
    } catch {
      return NOT_FOUND;
    }
  }
}
