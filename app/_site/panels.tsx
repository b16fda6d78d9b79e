import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { ReactNode } from "react";
import { highlight, type Language } from "./highlight";

export function Code({ language, text }: { language: Language; text: string }): ReactNode {
  // biome-ignore lint/a11y/noNoninteractiveTabindex: it must scroll by keyboard
  return <pre tabIndex={0}>{highlight(text, language)}</pre>;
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
            language={/\.(?:tsx?|css)$/.test(path) ? "script" : "xml"}
            text={readFileSync(resolve(/* turbopackIgnore: true */ process.cwd(), path), "utf8")}
          />
        </details>
      ))}
    </div>
  );
}
