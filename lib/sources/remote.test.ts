import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createProcessor, parseXml, select, transform } from "../core/index.js";
import { failureOf, printing, serving, stylesheet } from "../core/testing/fixtures.js";

const read = async (documentSource, options) =>
  (await transform({ documentSource, transformContent: printing("."), ...options })).text;

/** A server that notes the headers of each request. */
async function recording(answer) {
  const seen = [];
  const server = await serving((request, response) => {
    seen.push(request.headers);
    answer(request, response);
  });
  return { ...server, seen, allow: { hosts: [server.host] } };
}

describe("fetchOptions", () => {
  it("names the package, unless the application gives a User-Agent", async () => {
    const { url, allow, seen } = await recording((_, response) => response.end("<a/>"));
    await read(url, { allow });
    await read(url, { allow, fetchOptions: { headers: new Headers({ "User-Agent": "mine" }) } });
    expect(seen.map((headers) => headers["user-agent"])).toEqual(["next-xml-transform", "mine"]);
  });

  it("sends headers for includes, document() and doc() too", async () => {
    const pages = { "/part.xsl": printing("document('b.xml')"), "/b.xml": "<b>B</b>" };
    const { url, allow, seen } = await recording((request, response) => response.end(pages[request.url]));
    const options = { allow, fetchOptions: { headers: { authorization: "Bearer 1" } } };
    const transformContent = stylesheet(`<xsl:include href="${url}/part.xsl"/>`);
    expect((await transform({ ...options, documentContent: "<a/>", transformContent })).text).toBe("B");
    const node = await parseXml({ documentContent: "<a/>" });
    expect(await select(node, `string(doc('${url}/b.xml'))`, { ...options, engine: "xslt3" })).toBe("B");
    expect(seen.map(({ authorization }) => authorization)).toEqual(Array(3).fill("Bearer 1"));
  });

  it("keeps headers within the origin, and does not take them up again on the way back", async () => {
    const other = await recording((_, response) => response.writeHead(302, { location: `${own.url}/end` }).end());
    const own = await recording((request, response) => {
      const location = { "/start": "/next", "/next": other.url }[request.url];
      response.writeHead(location ? 302 : 200, location && { location }).end("<a/>");
    });
    const allow = { hosts: [own.host, other.host] };
    await read(`${own.url}/start`, { allow, fetchOptions: { headers: { "x-key": "k" } } });
    expect(own.seen.map((headers) => headers["x-key"])).toEqual(["k", "k", undefined]);
    expect(other.seen.map((headers) => headers["x-key"])).toEqual([undefined]);
  });

  it("gives cache and next to fetch, over a processor's defaults", async () => {
    const { url, allow } = await recording((_, response) => response.end("<a/>"));
    const spy = vi.spyOn(globalThis, "fetch");
    onTestFinished(() => spy.mockRestore());
    const next = { revalidate: 60, tags: ["news"] };
    const processor = createProcessor({ allow, fetchOptions: { cache: "force-cache" } });
    await processor.parseXml({ documentSource: url, fetchOptions: { next } });
    expect(spy.mock.calls[0][1]).toMatchObject({ cache: "force-cache", next, redirect: "manual" });
  });

  it.each([
    [{ redirect: "follow" }, "fetchOptions.redirect"],
    [{ headers: { a: "1\r\nb: 2" } }, "fetchOptions.headers"],
    [{ headers: { authorization: undefined } }, "fetchOptions.headers"],
    [{ next: { revalidate: "60" } }, "fetchOptions.next.revalidate"],
  ])("refuses %j", async (fetchOptions, name) => {
    const error = await failureOf(transform({ documentContent: "<a/>", fetchOptions }));
    expect([error.code, error.message]).toEqual(["invalid-options", expect.stringContaining(name)]);
  });
});

describe("asking again", () => {
  async function versioned() {
    const state = { etag: '"1"', text: "one", statuses: [] };
    const server = await recording(({ url, headers }, response) => {
      if (url === "/moved") return response.writeHead(301, { location: "/" }).end();
      // Express, among others, passes over the ETag if the request says no-cache.
      const isFresh = headers["if-none-match"] === state.etag && !/no-cache/.test(headers["cache-control"]);
      state.statuses.push(isFresh ? 304 : 200);
      response.writeHead(isFresh ? 304 : 200, { etag: state.etag }).end(`<a>${state.text}${headers.cookie ?? ""}</a>`);
    });
    return { ...server, state };
  }

  it.each(["/", "/moved"])("sends the ETag of %s, and sees a change", async (path) => {
    const { url, allow, state } = await versioned();
    const texts = [];
    for (const change of [{}, {}, { etag: '"2"' }, {}, { etag: '"3"', text: "two" }, {}]) {
      Object.assign(state, change);
      texts.push(await read(url + path, { allow }));
    }
    expect(texts).toEqual(["one", "one", "one", "one", "two", "two"]);
    expect(state.statuses).toEqual([200, 304, 200, 304, 200, 304]);
  });

  it("never gives one user what was fetched with another's headers", async () => {
    const { url, allow } = await versioned();
    for (const cookie of ["a", "b"])
      expect(await read(url, { allow, fetchOptions: { headers: { cookie } } })).toBe(`one${cookie}`);
  });

  it("leaves the request as it was where Next's data cache answers it", async () => {
    const { url, allow, state } = await versioned();
    for (const _ of [1, 2]) await read(url, { allow, fetchOptions: { next: { revalidate: 60 } } });
    expect(state.statuses).toEqual([200, 200]);
  });
});

it.each([
  [Buffer.from("/café?q=日").toString("latin1"), "/caf%C3%A9?q=%E6%97%A5"],
  ["/caf\xe9", "/caf%E9"],
  ["/caf%C3%A9", "/caf%C3%A9"],
])("follows a redirect to %j byte for byte", async (location, target) => {
  const { url, allow, requests } = await recording((request, response) =>
    response.writeHead(request.url === "/" ? 301 : 200, { location }).end("<a/>"),
  );
  await read(url, { allow });
  expect(requests).toEqual(["/", target]);
});

it.each(["binary", "none", '""', "utf-8,utf-8"])("reads by the declaration under charset=%s", async (charset) => {
  const body = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>', "latin1");
  const { url, allow } = await recording((_, response) =>
    response.writeHead(200, { "content-type": `text/xml; charset=${charset}` }).end(body),
  );
  expect(await read(url, { allow })).toBe("é");
});

describe("a redirect under Next's data cache", () => {
  const fetchOptions = { next: { revalidate: 300 } };

  /** The date of the answer stays the same for as long as the cache would keep that. */
  async function redirecting() {
    const state = { target: "/a", date: "Mon, 01 Jan 2024 00:00:00 GMT" };
    const server = await recording(({ url }, response) =>
      url === "/old"
        ? response.writeHead(302, { location: state.target }).end()
        : response.writeHead(200, { date: state.date }).end(`<r>${url}</r>`),
    );
    return {
      ...server,
      state,
      readOld: (more) => read(`${server.url}/old`, { allow: server.allow, fetchOptions, ...more }),
    };
  }

  it("is asked for again only when the answer has been revalidated", async () => {
    const { requests, state, readOld } = await redirecting();
    expect([await readOld(), await readOld()]).toEqual(["/a", "/a"]);
    expect(requests).toEqual(["/old", "/a", "/a"]);
    Object.assign(state, { target: "/b", date: "Tue, 02 Jan 2024 00:00:00 GMT" });
    expect(await readOld()).toBe("/b");
  });

  it("is not shared with a call that has other headers, or no cache", async () => {
    const { state, readOld } = await redirecting();
    await readOld();
    state.target = "/b";
    expect(await readOld({ fetchOptions: { ...fetchOptions, headers: { cookie: "other" } } })).toBe("/b");
    expect(await readOld({ fetchOptions: {} })).toBe("/b");
  });

  it("is checked against each call's hosts", async () => {
    const { state, readOld, host } = await redirecting();
    const other = await recording((_, response) => response.end("<r/>"));
    state.target = other.url;
    await readOld({ allow: { hosts: [host, other.host] } });
    expect(await failureOf(readOld())).toMatchObject({ code: "access-denied" });
  });
});
