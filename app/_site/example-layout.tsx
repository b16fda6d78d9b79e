import type { ReactNode } from "react";
import { EXAMPLES, type Slug } from "./examples";
import { Panel, Sources } from "./panels";

const SLUGS = Object.keys(EXAMPLES) as Slug[];

/**
 * Frames an example, so that its page holds only what an application would write. Links to an example are plain ones:
 * `Link` scrolls to the page and not to its layout, which would leave the title out of view.
 */
export function exampleLayout(slug: Slug): (props: { children: ReactNode }) => ReactNode {
  const { title, summary, files } = EXAMPLES[slug];
  const index = SLUGS.indexOf(slug);
  const [previous, next] = [SLUGS[index - 1], SLUGS[index + 1]];
  return function ExampleLayout({ children }: { children: ReactNode }): ReactNode {
    return (
      <div className="page">
        <title>{title}</title>
        <p className="eyebrow">
          Example {index + 1} of {SLUGS.length}
        </p>
        <h1>{title}</h1>
        <p className="lead">{summary}</p>
        <div className="split">
          <Panel title="Result">{children}</Panel>
          <Sources paths={[`app/examples/${slug}/page.tsx`, ...files]} />
        </div>
        <nav className="pager" aria-label="Examples">
          <span>{previous && <a href={`/examples/${previous}`}>← {EXAMPLES[previous].title}</a>}</span>
          <span>{next && <a href={`/examples/${next}`}>{EXAMPLES[next].title} →</a>}</span>
        </nav>
      </div>
    );
  };
}
