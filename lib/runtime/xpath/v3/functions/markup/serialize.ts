// Writes any sequence by the output method that its parameters name.
import type { Sequence } from "../../values/items.js";
import { serializeAdaptive } from "./adaptive-method.js";
import { serializeJson } from "./json-method.js";
import { type SerializeOptions, serializeMarkup } from "./markup-methods.js";

export { type SerializeOptions, serializeAdaptive, serializeJson };

export function serialize(value: Sequence, options: SerializeOptions): string {
  if (options.method === "json") return serializeJson(value, options);
  return options.method === "adaptive" ? serializeAdaptive(value, options) : serializeMarkup(value, options);
}
