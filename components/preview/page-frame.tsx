"use client";

import { type ReactNode, type SyntheticEvent, useRef } from "react";

/** Shows a page apart from the preview's own styles, and keeps its scroll position from one save to the next. */
export function PageFrame({ html }: { html: string }): ReactNode {
  const position = useRef<ScrollToOptions>({});

  function restore({ currentTarget: { contentDocument } }: SyntheticEvent<HTMLIFrameElement>): void {
    const view = contentDocument?.defaultView;
    view?.scrollTo({ ...position.current, behavior: "instant" });
    view?.addEventListener("scroll", (): void => {
      position.current = { left: view.scrollX, top: view.scrollY };
    });
  }

  return <iframe title="Rendered page" srcDoc={html} onLoad={restore} />;
}
