import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import highlighter from "highlight.js/lib/core";
import typescript from "highlight.js/lib/languages/typescript";
import xml from "highlight.js/lib/languages/xml";
import type { ReactNode } from "react";

highlighter.registerLanguage("xml", xml);
highlighter.registerLanguage("typescript", typescript);

/** The site shows a few dozen fixed files, and some pages render on every request. */
const highlighted = new Map<string, string>();

export function Code({ language, text }: { language: "xml" | "typescript"; text: string }): ReactNode {
  const html = highlighted.get(text) ?? highlighter.highlight(text, { language }).value;
  highlighted.set(text, html);
  // biome-ignore lint/a11y/noNoninteractiveTabindex: it must scroll by keyboard
  return <pre tabIndex={0} dangerouslySetInnerHTML={{ __html: html }} />;
}

export function Panel({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="panel" aria-label={title}>
      <h2 className="panel-title">{title}</h2>
      <div className="panel-body">{children}</div>
    </section>
  );
}

export function Sources({ paths }: { paths: readonly string[] }): ReactNode {
  return (
    <div className="stack">
      {paths.map((path) => (
        <details key={path} className="panel" open>
          <summary className="panel-title">{path}</summary>
          <Code
            language={/\.tsx?$/.test(path) ? "typescript" : "xml"}
            text={readFileSync(resolve(/* turbopackIgnore: true */ process.cwd(), path), "utf8")}
          />
        </details>
      ))}
    </div>
  );
}
