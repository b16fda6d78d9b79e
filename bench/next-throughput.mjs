// Requests a second under `next start`: a dynamic page that transforms page.xml on every request, beside the same
// page with its HTML as a constant.
import autocannon from "autocannon";
import { transform } from "next-xml-transform/core";
import { createApp, withServer } from "./next-app.mjs";
import { median } from "./peers/timing.mjs";
import { figure, printTable } from "./setup.mjs";

const FILES = { documentSource: "xml/page.xml", transformSource: "xsl/report.xsl" };
const PAGES = ["constant", "transform"];
const WARM_UP_SECONDS = 25;

async function requestsPerSecond(url, seconds) {
  const { requests, duration, errors, non2xx } = await autocannon({ url, duration: seconds, connections: 10 });
  if (errors + non2xx > 0) throw new Error(`${errors + non2xx} requests for ${url} failed.`);
  return requests.total / duration;
}

/** The pages take turns in short rounds, so that a change in the machine's load falls on both. */
export default async function nextThroughput({ rounds = 21, seconds = 2 } = {}) {
  const root = createApp("next-throughput");
  const html = (await transform({ root, ...FILES })).text.trim();
  const inner = html.slice(html.indexOf(">") + 1, html.lastIndexOf("<"));
  const pages = {
    "app/constant/page.jsx": `const __html = ${JSON.stringify(inner)};
      export default function Page() { return <div className="report" dangerouslySetInnerHTML={{ __html }} />; }`,
    "app/transform/page.jsx": `import { XmlTransform } from "next-xml-transform";
      export default function Page() { return <XmlTransform {...${JSON.stringify(FILES)}} />; }`,
  };
  return withServer(root, pages, async ({ url }) => {
    for (const page of PAGES) {
      const body = await (await fetch(`${url}/${page}`)).text();
      if (!body.includes(html)) throw new Error(`The ${page} page does not hold the expected HTML.`);
      await requestsPerSecond(`${url}/${page}`, WARM_UP_SECONDS);
    }
    const rates = { constant: [], transform: [] };
    for (let round = 0; round < rounds; round++) {
      for (const page of round % 2 ? PAGES.toReversed() : PAGES) {
        rates[page].push(await requestsPerSecond(`${url}/${page}`, seconds));
      }
    }
    const ratio = median(rates.transform.map((rate, round) => rate / rates.constant[round]));
    const figures = [median(rates.constant), median(rates.transform), ratio].map(figure);
    printTable(["Constant, requests a second", "Transformed", "Median ratio of the rounds"], [figures]);
  });
}
