"use client";

import { type ReactNode, use, useEffect, useId, useMemo, useRef, useState, useSyncExternalStore } from "react";
import { isThenable, type MaybePromise } from "../lib/base/pending.js";
import { isSame } from "../lib/base/same-options.js";
import type { BundledStylesheet, TransformOptions } from "../lib/core/index.js";
import type { AnyParams, CommonOptions, DocumentOptions } from "../lib/core/internal.js";
import { showsDetails, transformFailure } from "../lib/next/failures.js";
import { mappedNames, renderNodes } from "../lib/react/render-html.js";
import { type ClientOptions, type Outcome, outcomeOf } from "./client-render.js";
import { ErrorPanel } from "./error-panel.js";
import type { RenderOptions } from "./render-options.js";

export type ClientXmlTransformProps<Params = AnyParams> = DocumentOptions &
  CommonOptions<Params> &
  Pick<RenderOptions, "components" | "sanitize" | "fallback"> & {
    /** An imported stylesheet or a compiled module, or a pipeline of them. */
    transform: BundledStylesheet<Params> | readonly BundledStylesheet<unknown>[];
    documentSource?: undefined;
  };

type ClientProps = TransformOptions & Pick<RenderOptions, "components" | "sanitize" | "fallback">;

interface Job {
  readonly options: ClientOptions;
  readonly outcome: MaybePromise<Outcome>;
}

/**
 * React forgets a component that suspends before it has mounted, so its run is kept here. A server tries again with the
 * same props. A browser may make new ones, but has the same id while it hydrates.
 */
const serverJobs = new WeakMap<object, Job>();
const hydratingJobs = new Map<string, Job>();

function firstJob(props: object, id: string, start: () => Job): Job {
  const isServer = typeof document === "undefined";
  const job = (isServer ? serverJobs.get(props) : hydratingJobs.get(id)) ?? start();
  if (isServer) serverJobs.set(props, job);
  else hydratingJobs.set(id, job);
  return job;
}

function useIsFirstHtml(): boolean {
  return useSyncExternalStore(
    () => () => {},
    () => false,
    () => true,
  );
}

/** The first HTML waits for its result. Later, the last result stays in view while a new one is awaited. */
function useOutcome(props: ClientProps): Outcome | undefined {
  const [id, isFirstHtml] = [useId(), useIsFirstHtml()];
  const [shown, setShown] = useState<Outcome>();
  const lastJob = useRef<Job>(undefined);
  // The first job may have the props of a render that React gave up, so it is checked again.
  const job = useMemo(() => {
    const { fallback: _, components = {}, ...rest } = props;
    const options = { ...rest, mapped: mappedNames(components) };
    if (lastJob.current !== undefined && isSame(lastJob.current.options, options)) return lastJob.current;
    const start = (): Job => ({ options, outcome: outcomeOf(options) });
    return isFirstHtml ? firstJob(props, id, start) : start();
  }, [props, isFirstHtml, id]);
  useEffect(() => {
    let isCurrent = true;
    hydratingJobs.delete(id);
    lastJob.current = job;
    void Promise.resolve(job.outcome).then((outcome) => isCurrent && setShown(outcome));
    return (): void => {
      isCurrent = false;
    };
  }, [job, id]);
  const awaited = isFirstHtml && isThenable(job.outcome) ? use(job.outcome as Promise<Outcome>) : undefined;
  if (awaited !== undefined && shown === undefined) setShown(awaited);
  return isThenable(job.outcome) ? (awaited ?? shown) : job.outcome;
}

/** Renders an imported stylesheet in a client component, and again in the browser when its props change. */
export function ClientXmlTransform<Params extends object = AnyParams>(
  props: ClientXmlTransformProps<Params>,
): ReactNode {
  const { fallback, components } = props;
  const outcome = useOutcome(props as ClientProps);
  const isCovered = outcome !== undefined && "error" in outcome && fallback !== undefined;
  useEffect(() => {
    if (isCovered) console.error(outcome.error);
  }, [isCovered, outcome]);
  // Always with this render's components. Those of one that React gave up while it waited have dead handlers.
  const elements = useMemo(
    () => (outcome !== undefined && "nodes" in outcome ? renderNodes(outcome.nodes, components ?? {}) : undefined),
    [outcome, components],
  );
  if (outcome === undefined || "nodes" in outcome) return elements;
  const error = transformFailure(outcome.error);
  if (showsDetails()) return <ErrorPanel error={error} />;
  if (fallback === undefined) throw error;
  return typeof fallback === "function" ? fallback(error) : fallback;
}
