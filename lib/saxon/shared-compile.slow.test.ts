import { beforeEach, expect, it, vi } from "vitest";
import { transform } from "../core/index.js";
import { failureOf, folderWith, printing, stylesheet, textSheet } from "../core/testing/fixtures.js";
import { runJob } from "./bridge/pool.js";

vi.mock("./bridge/pool.js", { spy: true });

beforeEach(() => {
  vi.mocked(runJob).mockClear();
  vi.stubEnv("TMPDIR", folderWith({}));
  return () => vi.unstubAllEnvs();
});

const compiles = () => vi.mocked(runJob).mock.calls.filter(([job]) => job.kind === "compile").length;
const onSaxon = { engine: "saxon", documentContent: "<r/>" };
const large = (text) =>
  textSheet(
    `<xsl:text>${text}</xsl:text>`,
    Array.from(
      { length: 100 },
      (_, n) => `<xsl:template match="e${n}"><xsl:value-of select="upper-case(@a)"/></xsl:template>`,
    ).join(""),
    "3.0",
  );

it("neither the start of the process, nor a compile, nor the wait for one uses up timeoutMs", async () => {
  const slowResolver = () => new Promise((resolve) => setTimeout(resolve, 20, large("slow")));
  const results = await Promise.all(
    [() => large("slow"), slowResolver].map((resolver) =>
      transform({ ...onSaxon, transformSource: "s.xsl", resolver, limits: { timeoutMs: 700 } }),
    ),
  );
  expect([results.map(({ text }) => text), compiles()]).toEqual([["slow", "slow"], 1]);
});

it("calls share a compile only where their own resolvers gave the same", async () => {
  const transformContent = stylesheet('<xsl:include href="part.xsl"/>', "3.0");
  const tenants = Array.from({ length: 30 }, (_, index) => "abc"[index % 3]);
  const results = await Promise.allSettled(
    tenants.map((tenant) =>
      transform({
        ...onSaxon,
        transformContent,
        resolver: async () => (tenant === "c" ? undefined : printing(`'${tenant}'`, "", "3.0")),
      }),
    ),
  );
  expect(results.map(({ value, reason }) => value?.text ?? reason.code)).toEqual(
    tenants.map((tenant) => (tenant === "c" ? "not-found" : tenant)),
  );
  expect(compiles()).toBe(2);
});

it("a call that is cancelled leaves the compile to the others", async () => {
  const options = { ...onSaxon, transformContent: large("kept"), resolver() {} };
  const [cancelled, kept] = await Promise.all([
    failureOf(transform({ ...options, signal: AbortSignal.timeout(50) })),
    transform(options),
  ]);
  expect([cancelled.code, kept.text, compiles()]).toEqual(["aborted", "kept", 1]);
});

it("each call gets its own error from a shared compile", async () => {
  const options = { ...onSaxon, transformContent: printing("1 +", "", "3.0"), resolver() {} };
  const [first, second] = await Promise.all([failureOf(transform(options)), failureOf(transform(options))]);
  expect([first.line, second.line, first === second, compiles()]).toEqual([3, 3, false, 1]);
});
