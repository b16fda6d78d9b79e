// Serves files on loopback, as static hosting does.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

const BUILT = fileURLToPath(new URL("../../dist/browser", import.meta.url));

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const BLANKS = { "/blank.html": "<!DOCTYPE html>", "/blank.xml": "<blank/>" };

/** The package's files for browsers are under /package/. A query `csp` becomes the answer's policy. */
export async function serveFolder(folder) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
    const path = join("/", decodeURIComponent(pathname));
    requests.push(pathname);
    const file = pathname.startsWith("/package/") ? join(BUILT, path.slice("/package".length)) : join(folder, path);
    const body = BLANKS[pathname] ?? (await readFile(file).catch(() => undefined));
    const policy = searchParams.has("csp") && { "content-security-policy": searchParams.get("csp") };
    response.writeHead(body === undefined ? 404 : 200, {
      "content-type": TYPES[extname(path)] ?? "text/xml",
      ...policy,
    });
    response.end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://127.0.0.1:${server.address().port}`, requests, stop };
}
