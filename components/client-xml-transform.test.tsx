// @vitest-environment jsdom
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { act, cleanup, render, screen } from "@testing-library/react";
import { StrictMode, useEffect, useMemo, useState } from "react";
import { hydrateRoot } from "react-dom/client";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { stylesheet } from "../lib/core/testing/fixtures.js";

// A module imports the built runtime, so these must be built too.
const { compileToFiles } = await import("../dist/lib/ahead/compile-to-files.js");
const { ClientXmlTransform } = await import("next-xml-transform/client");

mkdirSync(".data", { recursive: true });
const root = path.resolve(mkdtempSync(".data/client-"));
const body = '<p><xsl:value-of select="app:f($word)"/><b onclick="x()">!</b></p>';
writeFileSync(
  path.join(root, "a.xsl"),
  stylesheet(`<xsl:param name="word"/><xsl:template match="/">${body}</xsl:template>`),
);
const { files } = await compileToFiles("a.xsl", path.join(root, "a.mjs"), { root, strict: true });
for (const [file, text] of files) writeFileSync(file, text);
const { default: transform } = await import(path.join(root, "a.mjs"));

afterAll(() => rmSync(root, { recursive: true }));
afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
});

const view = (word, extensions, more = {}) => (
  <ClientXmlTransform data="" transform={transform} params={{ word }} extensions={extensions} {...more} />
);

test("runs again when a prop changes, and not for one that is equal", async () => {
  const f = vi.fn((word) => word);
  const extensions = { "urn:app": { f } };
  const { container, rerender } = await act(() => render(view("one", extensions)));
  await act(() => rerender(view("one", extensions)));
  expect([container.textContent, f.mock.calls.length]).toEqual(["one!", 1]);
  await act(() => rerender(view("two", extensions)));
  expect(container.textContent).toBe("two!");
});

test("keeps the last result while it waits, and drops one that comes too late", async () => {
  const answers = {};
  const extensions = {
    "urn:app": { f: (word) => (word === "one" ? word : new Promise((give) => (answers[word] = give))) },
  };
  const { container, rerender } = await act(() => render(view("one", extensions)));
  for (const word of ["slow", "quick"]) await act(() => rerender(view(word, extensions)));
  expect(container.textContent).toBe("one!");
  answers.quick("quick");
  await screen.findByText("quick");
  await act(async () => answers.slow("slow"));
  expect(container.textContent).toBe("quick!");
});

test("hydrates a result that it must wait for, with extensions that are written in place", async () => {
  const container = document.body.appendChild(document.createElement("div"));
  container.innerHTML = "<p>late<b>!</b></p>";
  const [paragraph, onRecoverableError] = [container.firstChild, vi.fn()];
  const Page = () => view("late", { "urn:app": { f: async (word) => word } }, { sanitize: true });
  const hydrated = hydrateRoot(
    container,
    <StrictMode>
      <Page />
    </StrictMode>,
    { onRecoverableError },
  );
  await vi.waitFor(() => expect(Object.keys(paragraph).join()).toContain("__reactFiber"), 20_000);
  expect([container.firstChild, onRecoverableError.mock.calls]).toEqual([paragraph, []]);
  hydrated.unmount();
  container.remove();
});

test("maps components, and shows its fallback for a failure and for a path", async () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const extensions = { "urn:app": { f: (word) => word } };
  const fallback = (error) => `Sorry: ${error.message}`;
  const { rerender } = render(
    view("one", extensions, { components: { b: () => <button type="button">Mapped</button> } }),
  );
  await screen.findByRole("button");
  rerender(view("one", {}, { fallback }));
  await screen.findByText(/^Sorry: a.xsl:2:.*There is no function f/);
  rerender(view("one", extensions, { fallback, documentSource: "a.xml" }));
  await screen.findByText(/^Sorry: ClientXmlTransform takes no documentSource/);
});

test("the first click after a hydration that had to wait reaches a live handler", async () => {
  const container = document.body.appendChild(document.createElement("div"));
  container.innerHTML = '<p>one<button type="button"></button></p>';
  const [button, f] = [
    container.querySelector("button"),
    vi.fn((word) => new Promise((give) => setTimeout(give, 20, word))),
  ];
  const extensions = { "urn:app": { f } };
  function Page() {
    const [word, setWord] = useState("one");
    useEffect(() => void setTimeout(() => button.click()), []);
    const components = useMemo(() => ({ b: () => <button type="button" onClick={() => setWord("two")} /> }), []);
    return view(word, extensions, { components });
  }
  const hydrated = hydrateRoot(container, <Page />);
  await vi.waitFor(() => expect(container.textContent).toBe("two"), 4000);
  expect(container.querySelector("button")).toBe(button);
  expect(f.mock.calls).toEqual([["one"], ["two"]]);
  hydrated.unmount();
  container.remove();
});
