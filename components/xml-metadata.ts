import type { Metadata } from "next";
import { showsDetails, transformFailure } from "../lib/next/failures.js";
import { claimHead, transformForPage } from "../lib/next/metadata/shared-transform.js";
import { pathOf, toMetadata } from "../lib/next/metadata/to-metadata.js";
import { currentWorkUnit } from "../lib/next/request-policy.js";
import { baseOf } from "../lib/react/rebase-url.js";
import { Session } from "../lib/sources/session.js";
import { splitOptions } from "./render-options.js";
import { sanitized } from "./render-result.js";
import type { XmlTransformDefaults } from "./xml-transform.js";

export async function metadataOf(given: XmlTransformDefaults): Promise<Metadata> {
  const writesHead = claimHead("metadata");
  try {
    const [options, render] = splitOptions(given);
    const result = await transformForPage(options, "metadata");
    if (result.method === "text") return {};
    const session = new Session(options);
    const { text } = await sanitized(result, render, session);
    const metadata = toMetadata(text, baseOf(render.assetBase), pathOf(await currentWorkUnit()), session);
    // The component came first and has written these tags, so all that is left is to keep the layout's out.
    return writesHead ? metadata : Object.fromEntries(Object.keys(metadata).map((name) => [name, null]));
  } catch (thrown) {
    const error = transformFailure(thrown);
    // The component meets the same error, and shows its panel or its fallback.
    if (showsDetails() || given.fallback !== undefined) return {};
    throw error;
  }
}
