import { describe, expect, it } from "vitest";
import { runPipeline } from "../core/internal.js";
import { failureOf, folderWith, printing, serving, stylesheet } from "../core/testing/fixtures.js";
import { createXmlRoute } from "./create-xml-route.js";

const BROWSER = {
  accept: "text/html,application/xml;q=0.9,*/*;q=0.8",
  "user-agent": "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0",
};
const PAGE = stylesheet('<xsl:template match="/"><html><xsl:value-of select="."/></html></xsl:template>');
const feed = (href) => `<?xml-stylesheet type="text/xsl" href="${href}"?><rss link="/menu.xml">news</rss>`;

async function get(options, headers = BROWSER) {
  const response = await createXmlRoute(options)(new Request("http://localhost/feed.xml", { headers }), {});
  const [type, vary] = ["content-type", "vary"].map((name) => response.headers.get(name));
  return { type, vary, text: (await response.text()).trim() };
}

describe("negotiate", () => {
  const generated = { documentContent: feed("/feed.xsl"), transformContent: PAGE, negotiate: true };

  it("gives a browser the page", async () => {
    const page = { type: "text/html; charset=utf-8", vary: "Accept, User-Agent", text: "<html>news</html>" };
    expect(await get(generated)).toEqual(page);
  });

  it.each([{}, { accept: "application/rss+xml, text/html;q=0.5" }, { ...BROWSER, "user-agent": "Googlebot/2.1" }])(
    "gives the document to %j",
    async (headers) => {
      const xml = { type: "application/xml; charset=utf-8", vary: "Accept, User-Agent", text: feed("/feed.xsl") };
      expect(await get(generated, headers)).toEqual(xml);
    },
  );

  it("serves data as XML", async () => {
    const { text } = await get({ data: { title: "a & b" }, transformContent: PAGE, negotiate: true }, {});
    expect(text).toContain("<title>a &amp; b</title>");
  });

  it("keeps a feed's own type off its page", async () => {
    const options = { ...generated, headers: { "content-type": "application/rss+xml" } };
    expect([(await get(options, {})).type, (await get(options)).type]).toEqual([
      "application/rss+xml",
      "text/html; charset=utf-8",
    ]);
  });

  it("is off by default with a stylesheet, and can be turned off without one", async () => {
    expect((await get({ ...generated, negotiate: undefined }, {})).text).toBe("<html>news</html>");
    const root = folderWith({ "f.xml": feed("s.xsl"), "s.xsl": PAGE });
    expect((await get({ root, documentSource: "f.xml", negotiate: false }, {})).text).toBe("<html>news</html>");
  });

  it("takes only true or false", async () => {
    expect((await failureOf(get({ ...generated, negotiate: "yes" }))).code).toBe("invalid-options");
  });
});

it.each([
  ["a browser", BROWSER, {}, ["/f", "/s.xsl"]],
  ["a reader", {}, {}, ["/f"]],
  ["a browser, under negotiate", BROWSER, { transformContent: PAGE, negotiate: true }, ["/f"]],
])("fetches a remote feed once for %s", async (_, headers, options, expected) => {
  const { url, host, requests } = await serving((request, response) =>
    response.end(request.url === "/f" ? feed("/s.xsl") : PAGE),
  );
  const route = { documentSource: `${url}/f`, allow: { hosts: [host] }, ...options };
  for (const _ of ["cold", "cached"]) expect((await get(route, headers)).text).toContain("news");
  expect(requests).toEqual([...expected, ...expected]);
});

describe("below an instruction", () => {
  const follow = async (options) => (await runPipeline(options, { followInstruction: true })).text;

  it.each(["public/", ""])("starts /x at the site's root, for a feed in %j", async (site) => {
    const root = folderWith({
      [`${site}blog/feed.xml`]: feed("/xsl/main.xsl?v=2"),
      [`${site}xsl/main.xsl`]: stylesheet('<xsl:import href="/../parts/a b.xsl"/>'),
      [`${site}parts/a b.xsl`]: printing("concat(document('/menu.xml'), document(*/@link), count(document('/no')))"),
      [`${site}menu.xml`]: "<m>menu </m>",
    });
    expect(await follow({ root, documentSource: `${site}blog/feed.xml` })).toBe("menu menu 0");
  });

  it("keeps two sites' uses of one stylesheet apart, and that of an option", async () => {
    const root = folderWith({
      "public/f.xml": feed("/main.xsl"),
      "f.xml": feed("public/main.xsl"),
      "public/main.xsl": stylesheet('<xsl:include href="/part.xsl"/>'),
      "public/part.xsl": printing("'public'"),
      "part.xsl": printing("'root'"),
    });
    expect(await follow({ root, documentSource: "public/f.xml" })).toBe("public");
    expect(await follow({ root, documentSource: "f.xml" })).toBe("root");
    const named = follow({ root, documentSource: "f.xml", transformSource: "public/main.xsl" });
    expect((await failureOf(named)).code).toBe("access-denied");
  });

  it("still reads a file of the application by its whole path", async () => {
    const sheet = printing("document($file)", '<xsl:param name="file"/>');
    const root = folderWith({ "f.xml": feed("s.xsl"), "s.xsl": sheet, "m.xml": "<m>menu</m>" });
    expect(await follow({ root, documentSource: "f.xml", params: { file: `${root}/m.xml` } })).toBe("menu");
  });

  it("takes //host for a URL, in the instruction and in includes", async () => {
    const { host } = await serving((_, response) => response.end(printing(".")));
    const root = folderWith({
      "direct.xml": feed(`//${host}/s.xsl`),
      "including.xml": feed("s.xsl"),
      "s.xsl": stylesheet(`<xsl:include href="//${host}/s.xsl"/>`),
    });
    for (const documentSource of ["direct.xml", "including.xml"]) {
      expect(await follow({ root, documentSource, allow: { hosts: [host] } })).toBe("news");
      expect((await failureOf(follow({ root, documentSource }))).message).toContain(`add "${host}" to allow.hosts`);
    }
  });

  it.each([
    ["cdn.example", "https://cdn.example/s.xsl"],
    ["http://cdn.example", "http://cdn.example/s.xsl"],
  ])("chooses the protocol of //host under the rule %s", async (rule, url) => {
    // The resolver answers, so no request is sent.
    const resolver = (asked) => (asked.startsWith("http") ? printing(`'${asked}'`) : undefined);
    expect(await follow({ documentContent: feed("//cdn.example/s.xsl"), resolver, allow: { hosts: [rule] } })).toBe(
      url,
    );
  });
});
