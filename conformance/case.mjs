// What a case of a suite asks for, and what came of it.
import { XmlTransformError } from "next-xml-transform/runtime";

export function optionsOf({ xml, xsl, options }, root) {
  const usual = { engine: "xslt1", allow: { externalEntities: true } };
  return { root, documentSource: xml, ...(xsl && { transformSource: xsl }), ...usual, ...options };
}

export function failureOf(error, messages = []) {
  // Only the package's own error about the files counts as a refusal: anything else is a crash.
  const isRefusal = error instanceof XmlTransformError && error.code !== "invalid-options";
  return isRefusal ? { error: error.message, messages } : { crash: String(error) };
}

export async function resultOf(transform, options) {
  const messages = [];
  try {
    const { text } = await transform({ ...options, onMessage: (message) => void messages.push(message) });
    return { text, messages };
  } catch (error) {
    return failureOf(error, messages);
  }
}

/** A few cases print the time. */
export function timeless({ holds: _holds, ...result }) {
  const withoutTime = (text) => text?.replace(/[T "]\d\d:\d\d:\d\d[.\d]*|\b20\d{12}\.\d/g, "");
  return { ...result, text: withoutTime(result.text), error: withoutTime(result.error) };
}
