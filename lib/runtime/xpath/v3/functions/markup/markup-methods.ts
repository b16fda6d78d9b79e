// The xml, xhtml, html and text methods of XSLT and XQuery Serialization 3.1, for any sequence. lib/output writes the markup.
import { meter } from "../../../../../base/deadline.js";
import { excerpt } from "../../../../../base/errors.js";
import { copyNode } from "../../../../../output/copy.js";
import type { OutputMethod, OutputSettings } from "../../../../../output/settings.js";
import { createSerializer } from "../../../../../output/v3/v3-serializer.js";
import { ATTRIBUTE } from "../../../../../xml/tree.js";
import type { Environment } from "../../../library.js";
import { describeValue } from "../../values/accessors.js";
import { atomicToString } from "../../values/casts.js";
import { fail } from "../../values/errors.js";
import { isAtomic, NodeItem, type Sequence } from "../../values/items.js";
import { flatten } from "../arrays.js";
import type { SerializationParameters } from "./parameters.js";

/** An encoding other than the commonest must have been loaded, or these throw `Pending`: see `loadEncoding`. */
export interface SerializeOptions extends SerializationParameters {
  readonly environment: Environment;
}

export function checkNormalizationForm(form: string = "none"): void {
  if (form !== "none" && !/^NFK?[CD]$/.test(form)) fail("SESU0011", `There is no normalization form ${excerpt(form)}.`);
}

/** The parameters as lib/output takes them. The json and adaptive methods give it finished text. */
export function settingsOf(
  parameters: SerializationParameters,
  method: SerializationParameters["method"] = parameters.method,
): OutputSettings {
  const { encoding, byteOrderMark, mediaType, normalizationForm } = parameters;
  checkNormalizationForm(normalizationForm);
  if (method === "json" || method === "adaptive") {
    const type = mediaType ?? (method === "json" ? "application/json" : undefined);
    return { isV3: true, method: "text", encoding, byteOrderMark, mediaType: type };
  }
  const isXhtml = method === "xhtml";
  // Unlike a spread, this gives objects of one shape, which keeps the serializer's look-ups quick.
  return Object.assign({}, parameters, {
    isV3: true,
    method: isXhtml || method?.startsWith("{") ? "xml" : (method as OutputMethod | undefined),
    isXhtml,
    mayBeXhtml: method === undefined,
  });
}

/** Section 2: the items become one document, which the xml, xhtml, html or text method writes. */
export function serializeMarkup(value: Sequence, options: SerializeOptions): string {
  const { method = "xml", itemSeparator, environment } = options;
  if (!["xml", "xhtml", "html", "text"].includes(method))
    fail("SEPM0016", `There is no output method ${excerpt(method)} here.`);
  const settings = Object.assign(settingsOf(options, method), { indent: options.indent ?? false });
  const out = createSerializer(settings, environment.limits);
  const items = flatten(value);
  for (const [index, item] of items.entries()) {
    if (index > 0) out.text(itemSeparator ?? (isAtomic(item) && isAtomic(items[index - 1]) ? " " : ""));
    if (isAtomic(item)) out.text(atomicToString(item));
    else if (item instanceof NodeItem && item.tree.kinds[item.node] < ATTRIBUTE) copyNode(item.tree, item.node, out);
    else fail("SENR0001", `The ${method} method cannot write ${describeValue(item)}. The adaptive method can.`);
    if (--meter.fuel < 0) environment.deadline.check();
  }
  return out.finish().text;
}
