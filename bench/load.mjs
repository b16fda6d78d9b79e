// Sends `next start` good and bad requests at once, on loopback, and checks every answer. Then it times small
// requests beside large and endless ones.
// Usage: node bench/load.mjs [REQUESTS]
import { fileURLToPath } from "node:url";
import { latencyFiles, measureLatency } from "./latency.mjs";
import { createApp, withServer } from "./next-app.mjs";

const CLIENTS = 16;
const ENGINES = ["xslt1", "xslt3", "saxon"];

const sheet = (body) => `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:app="urn:app" exclude-result-prefixes="app"><xsl:output method="html" indent="no"/><xsl:param name="id"/>${body}</xsl:stylesheet>`;
const recursion = (next) =>
  sheet(`<xsl:template match="/" name="again"><xsl:param name="text" select="'x'"/>
    <xsl:call-template name="again"><xsl:with-param name="text" select="${next}"/></xsl:call-template></xsl:template>`);

const FILES = {
  "xsl/echo.xsl": sheet(
    `<xsl:template match="/"><p id="{$id}"><xsl:value-of select="concat(., '|', app:mark($id))"/></p></xsl:template>`,
  ),
  "xsl/loop.xsl": recursion("$text"),
  "xsl/doubling.xsl": recursion("concat($text, $text)"),
  "xsl/broken.xsl": sheet("<xsl:template/>"),
  "options.js": `export function optionsFor({ sheet = "echo", file, xml = "<a/>", engine, id = "", call }) {
      const marks = {
        now: (text) => text + "!",
        later: (text) => new Promise((resolve) => setTimeout(resolve, 2, text + "!")),
        never: () => new Promise(() => {}),
        fail: () => { throw new Error("failed in " + process.cwd()); },
      };
      const isEndless = sheet === "loop" || sheet === "doubling" || call === "never";
      return {
        ...(file ? { documentSource: file } : { documentContent: xml }),
        transformSource: "xsl/" + sheet + ".xsl",
        engine,
        params: { id },
        extensions: { "urn:app": { mark: marks[call ?? "now"] } },
        limits: isEndless ? { timeoutMs: 100, maxOutputBytes: 1e7 } : { maxDepth: 200 },
      };
    }`,
  "app/page/page.jsx": `import { XmlTransform } from "next-xml-transform";
    import { optionsFor } from "../../options.js";
    export default async function Page({ searchParams }) {
      return <XmlTransform {...optionsFor(await searchParams)} fallback={<p>Refused</p>} />;
    }`,
  "app/route/route.js": `import { createXmlRoute } from "next-xml-transform/next";
    import { optionsFor } from "../../options.js";
    export const GET = createXmlRoute((request) => optionsFor(Object.fromEntries(new URL(request.url).searchParams)));`,
};

const LAUGHS = Array.from({ length: 9 }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`).join(
  "",
);

const BAD_QUERIES = [
  { xml: "<a><b></a>" },
  { xml: `<!DOCTYPE a [<!ENTITY e0 "ha">${LAUGHS}]><a>&e9;</a>` },
  { xml: '<!DOCTYPE a [<!ENTITY e SYSTEM "options.js">]><a>&e;</a>' },
  { xml: "<a>".repeat(300) + "</a>".repeat(300) },
  { file: "../../workloads/report.xsl" },
  { file: "xml/missing.xml" },
  { sheet: "broken" },
  { sheet: "loop" },
  { sheet: "doubling" },
  { call: "never" },
  { call: "fail" },
];

/** One request in five is bad. Each good one has an answer that no other has. */
function requestNumber(number, folder) {
  const path = number % 2 ? "page" : "route";
  const engine = ENGINES[(number >> 1) % ENGINES.length];
  if (number % 5 === 0) {
    const query = { engine, ...BAD_QUERIES[(number / 5) % BAD_QUERIES.length] };
    const isRight = (status, body) =>
      !body.includes(folder) && (path === "page" ? body.includes("<p>Refused</p>") : status === 404 || status === 500);
    return { kind: "bad", path, query, isRight };
  }
  const query = { engine, id: `n${number}`, xml: `<a>&lt;${number * 7}</a>`, call: number % 3 ? "now" : "later" };
  const expected = `<p id="n${number}">&lt;${number * 7}|n${number}!</p>`;
  return { kind: "good", path, query, isRight: (status, body) => status === 200 && body.includes(expected) };
}

export default function load({ requests = 2000 } = {}) {
  const folder = createApp("load");
  return withServer(folder, { ...FILES, ...latencyFiles() }, async (server) => {
    const figures = { good: 0, bad: 0, wrong: [] };
    const startedAt = performance.now();
    let sent = 0;
    async function client() {
      while (sent < requests && server.isRunning()) {
        const { kind, path, query, isRight } = requestNumber(++sent, folder);
        const address = `/${path}?${new URLSearchParams(query)}`;
        const sentAt = performance.now();
        const [status, body] = await fetch(server.url + address, { signal: AbortSignal.timeout(60_000) })
          .then(async (response) => [response.status, await response.text()])
          .catch((error) => [0, String(error)]);
        figures[kind]++;
        if (!isRight(status, body))
          figures.wrong.push(
            `${kind} ${address.slice(0, 150)}: ${status} after ${Math.round(performance.now() - sentAt)} ms, ${body.slice(0, 100)}`,
          );
      }
    }
    await Promise.all(Array.from({ length: CLIENTS }, client));
    if (!server.isRunning()) figures.wrong.push(`The server ended:\n${server.output().slice(-2000)}`);
    const seconds = (performance.now() - startedAt) / 1000;
    if (server.isRunning()) await measureLatency(server.url);
    return { ...figures, seconds };
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const requests = Number(process.argv[2] ?? 2000);
  if (!(requests >= 1)) throw new Error(`Expected a number of requests, but found "${process.argv[2]}".`);
  const { good, bad, wrong, seconds } = await load({ requests });
  for (const line of wrong.slice(0, 20)) console.error(line);
  console.log(
    `${good} good and ${bad} bad requests from ${CLIENTS} clients in ${seconds.toFixed(0)} s: ${wrong.length} wrong`,
  );
  process.exitCode = wrong.length === 0 ? 0 : 1;
}
