import { get } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, stylesheet } from "../../core/testing/fixtures.js";
import { ROUTES } from "../../inspector/command-routes.js";
import { write } from "../../publish/testing/site.js";
import { command, eventually, start } from "../testing/command.js";
import { resultPage } from "./pages.js";

const PAGE = stylesheet('<xsl:template match="/"><html><h1><xsl:value-of select="."/></h1></html></xsl:template>');

async function previewOf(files) {
  const folder = folderWith({ "site/doc.xml": "<a>one</a>", "site/page.xsl": PAGE, ...files });
  const running = start(`${folder}/site`, "preview", "doc.xml", "page.xsl", "--port", "0");
  const [url] = await eventually(
    () => running.stdout.match(/http:\/\/127\.0\.0\.1:\d+/) ?? expect.fail(running.stderr),
  );
  return { folder: `${folder}/site`, url };
}

/** Unlike fetch, this sends the path and the Host header as they are given. */
function statusOf(url, path, headers = {}) {
  return new Promise((resolve) => get(url, { path, headers }, (response) => resolve(response.resume().statusCode)));
}

test("serves the result, tells the page of changes, and shows errors as text", async () => {
  const { folder, url } = await previewOf();
  const page = async () => (await fetch(url)).text();
  let events = "";
  const stream = get(url + ROUTES.events, (response) =>
    response
      .on("error", () => {})
      .on("data", (data) => {
        events += data;
      }),
  );
  onTestFinished(() => stream.destroy());
  const expectPage = (text) =>
    eventually(async () => {
      const html = await page();
      expect(html).toContain(text);
      expect(html).toContain(events.match(/data: (.*)\n\n$/)[1]);
      return html;
    });

  await expectPage("<h1>one</h1>");
  write(folder, "doc.xml", "<a>\n<img src=x></a>");
  expect(await expectPage("doc.xml:2:")).not.toContain("<img");
  write(folder, "doc.xml", "<a>two</a>");
  await expectPage("<h1>two</h1>");
  expect(new Set(events.match(/data: .*/g)).size).toBeGreaterThan(2);
});

test("serves a page's assets and nothing else, and only under its own name", async () => {
  const { folder, url } = await previewOf({ "site/public/a.css": "", "site/.hidden/a.css": "", "outside.css": "" });
  const paths = ["/a.css", "/doc.xml", "/.hidden/a.css", "/../outside.css", "/%2e%2e/outside.css", "/%"];
  expect(await Promise.all(paths.map((path) => statusOf(url, path)))).toEqual([200, 404, 404, 404, 404, 404]);
  expect(await statusOf(url, "/", { host: "other.invalid" })).toBe(403);
  const second = await command(folder, "preview", "doc.xml", "--port", new URL(url).port);
  expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining("--port") });
});

test.each([
  ["text", "<b>", "text/html", "&lt;b>"],
  ["xml", "<a><b/></a>", "text/html", "&lt;a>&lt;b/>"],
  [
    "xml",
    '<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"><g/></svg>',
    "application/xml",
    "</script></svg>",
  ],
])("shows the %s result %s", (method, text, type, part) => {
  expect(resultPage({ method, text, mediaType: "text/xml" }, "1")).toMatchObject({
    type: expect.stringContaining(type),
    body: expect.stringContaining(part),
  });
});

test("the inspector answers only its own page, and the editor gets only files that were read", async () => {
  const { folder, url } = await previewOf({ "site/other.xml": "<a/>" });
  const post = (path, origin = url) => fetch(url + path, { method: "POST", headers: origin ? { origin } : {} });
  expect((await (await post(ROUTES.run)).json()).summary.result.document.name).toBe("doc.xml");
  expect((await post(`${ROUTES.editor}?file=${folder}/other.xml`)).status).toBe(404);
  // Should a refusal fail, the file is still one that no editor is started for.
  for (const path of [ROUTES.run, ROUTES.ask, `${ROUTES.editor}?file=none`]) {
    const answers = [await post(path, "http://other.invalid"), await post(path, ""), await fetch(url + path)];
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403]);
  }
});
