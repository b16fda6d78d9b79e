"use client";

import { type ElementType, type HTMLAttributes, type ReactNode, useMemo, useState } from "react";
import type { SWRConfiguration } from "swr";
import { type QueryParams, useXmlTransform, withQuery } from "./use-xml-transform.js";

export interface LiveXmlTransformProps extends Omit<HTMLAttributes<HTMLElement>, "dangerouslySetInnerHTML"> {
  /** A route made by `createXmlRoute`. */
  url: string;
  params?: QueryParams;
  /** Milliseconds between fetches. Default: none. */
  refreshInterval?: number;
  /** More options for SWR. */
  swr?: SWRConfiguration<string, Error>;
  /** The element that holds the result. Default: `"div"`. */
  as?: ElementType;
  /** Shown until the first result arrives: the same transform rendered on the server, or a placeholder. */
  children?: ReactNode;
  /** Shown if a fetch fails while there is no result to keep. Default: the children. */
  fallback?: ReactNode | ((error: Error) => ReactNode);
}

/** Shows a route's result, and fetches it again when `params` change or the interval passes. */
export function LiveXmlTransform({
  url,
  params = {},
  refreshInterval,
  swr,
  as: Element = "div",
  children,
  fallback,
  ...attributes
}: LiveXmlTransformProps): ReactNode {
  const { data, error, isLoading } = useXmlTransform(url, params, {
    ...(refreshInterval && { refreshInterval }),
    ...swr,
  });
  const address = withQuery(url, params);
  const [firstAddress] = useState(address);
  const isBusy = isLoading && (children === undefined || address !== firstAddress);
  // React writes the HTML again for every new object, which would reset focus and selection on each tick.
  const html = useMemo(() => (data === undefined ? undefined : { __html: data }), [data]);
  if (html !== undefined)
    return <Element key="live" aria-busy={isBusy} {...attributes} dangerouslySetInnerHTML={html} />;
  const failure = error !== undefined && (typeof fallback === "function" ? fallback(error) : fallback);
  return (
    <Element aria-busy={isBusy} {...attributes}>
      {failure || children}
    </Element>
  );
}
