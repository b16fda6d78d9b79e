// @vitest-environment jsdom
import { cleanup, render, screen } from "@testing-library/react";
import { afterEach, expect, test, vi } from "vitest";
import { LiveXmlTransform } from "./client.js";
import { withQuery } from "./use-xml-transform.js";

const answer = (body, type, status = 200) =>
  vi.stubGlobal("fetch", async () => new Response(body, { status, headers: { "content-type": type } }));

afterEach(() => {
  cleanup();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
});

test.each([
  ["/a", {}, "/a"],
  ["/a?x=1&b=0#top", { b: "&=", a: new Date(0), c: undefined }, "/a?x=1&b=%26%3D&a=1970-01-01T00%3A00%3A00.000Z"],
])("adds parameters to %s", (url, params, expected) => {
  expect(withQuery(url, params)).toBe(expected);
});

test("shows an answer that is not HTML as text", async () => {
  answer("<b>&amp;</b>", "text/plain");
  render(<LiveXmlTransform url="/text" as="pre" />);
  expect((await screen.findByText("<b>&amp;</b>")).tagName).toBe("PRE");
});

test("reads the answer's charset", async () => {
  answer(new Uint8Array([0x3c, 0x69, 0x3e, 0xe9]), "text/html; charset=iso-8859-1");
  render(<LiveXmlTransform url="/latin" />);
  expect((await screen.findByText("é")).tagName).toBe("I");
});

test("shows the fallback, and not the body, of a failed answer", async () => {
  answer("<b>Broken</b>", "text/html", 500);
  const { container } = render(<LiveXmlTransform url="/broken" fallback={(error) => error.message} />);
  await screen.findByText(/status 500/);
  expect(container.textContent).toBe("/broken answered with the status 500.");
});

test.each([
  ["/planets", "/shop/planets"],
  ["/shopping", "/shop/shopping"],
  ["/shop/moons", "/shop/moons"],
  ["near", "near"],
  ["//other.example/a", "//other.example/a"],
])("under a basePath, fetches %s from %s", async (url, expected) => {
  vi.stubEnv("__NEXT_ROUTER_BASEPATH", "/shop");
  vi.stubGlobal("fetch", async (asked) => new Response(`asked ${asked}`));
  render(<LiveXmlTransform url={url} />);
  expect((await screen.findByText(/^asked/)).textContent).toBe(`asked ${expected}`);
});
