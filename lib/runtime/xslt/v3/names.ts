import { excerpt } from "../../../base/errors.js";
import type { NamespaceScope } from "../../../xml/names.js";
import { isQName, QName, splitQName } from "../../../xml/names.js";
import { fail } from "../../xpath/v3/values/errors.js";

/** A name that was computed, as a lexical QName or as Q{uri}local. Undefined if it is neither. */
export function nameFromText(text: string, namespaces: NamespaceScope, defaultUri: string = ""): QName | undefined {
  const [, uri, name = text.trim()] = /^\s*Q\{([^{}]*)\}([^:]*?)\s*$/s.exec(text) ?? [];
  const [prefix, local] = splitQName(name);
  const bound = uri ?? (prefix === "" ? defaultUri : namespaces.lookup(prefix));
  return isQName(name) && bound !== undefined ? new QName(local, bound, prefix) : undefined;
}

/** A name that a function got as a string. */
export function nameArgument(text: string, namespaces: NamespaceScope, code: string, defaultUri?: string): QName {
  return (
    nameFromText(text, namespaces, defaultUri) ??
    fail(code, `Found ${excerpt(text)} where a name with a declared prefix is expected.`)
  );
}
