// Lets `getXmlMetadata` and the component work as one within a request: they share a transform, and only one of them
// writes the title. to-metadata.ts turns a result's head into Next's Metadata.

import { cache } from "react";
import { isSame } from "../../base/same-options.js";
import type { TransformOptions } from "../../core/index.js";
import { type PipelineResult, runPipeline, type Stage } from "../../core/internal.js";
import { namingClockReader } from "../prerendering/clock.js";

type User = "metadata" | "component";

interface Request {
  /** Transforms that one side has started, and the other has not used. */
  readonly started: { user: User; options: TransformOptions; result: Promise<PipelineResult> }[];
  headWriter?: User;
}

/** Outside a render, React's cache keeps nothing, and so nothing is shared. */
const currentRequest = cache((): Request => ({ started: [] }));

/** Next starts `generateMetadata` along with the page, but reaches it through more promises. */
const TURNS_FOR_METADATA = 300;

/** Two components never share one, since each may count on its calls to extensions. */
export function transformForPage(options: TransformOptions, user: User): Promise<PipelineResult> {
  const { started } = currentRequest();
  const index = started.findIndex((other) => other.user !== user && isSame(other.options, options));
  if (index !== -1) return started.splice(index, 1)[0].result;
  let stages: readonly Stage[] = [];
  const onStages = (loaded: readonly Stage[]): void => {
    stages = loaded;
  };
  const result = namingClockReader(
    () => runPipeline(options, { embedded: true, followInstruction: true, onStages }),
    () => stages.map(({ executable }) => executable.source.name).join(" or ") || "The resolver or the data",
  );
  started.push({ user, options, result });
  return result;
}

/** The first to ask writes the title, description, canonical link and Open Graph tags. Answers whether that is `user`. */
export function claimHead(user: User): boolean {
  const request = currentRequest();
  request.headWriter ??= user;
  return request.headWriter === user;
}

/** Waits on promises alone: under `cacheComponents`, a turn of the event loop would make the page dynamic. */
export async function hasMetadata(): Promise<boolean> {
  const request = currentRequest();
  for (let turn = 0; turn < TURNS_FOR_METADATA && request.headWriter === undefined; turn++) await undefined;
  return !claimHead("component");
}
