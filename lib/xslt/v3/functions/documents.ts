// The calls of document() and its kin.

import { ANY_NODE, many } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { EMPTY, itemsOf } from "../../../runtime/xpath/v3/values/items.js";
import { DOCUMENT_DEFINITIONS } from "../../../runtime/xslt/v3/functions/documents.js";
import type { Callee } from "../../../xpath/v3/terms/function-items.js";
import { libraryCallee } from "../../../xpath/v3/terms/library-calls.js";
import { inDocumentOrder } from "../../../xpath/v3/terms/paths.js";
import { noteFile } from "../../model.js";
import type { Scope } from "../read/scope.js";
import type { XsltFunction } from "./callee.js";
import { plainFunctions } from "./callee.js";

export const DOCUMENT_FUNCTIONS: Readonly<Record<string, XsltFunction>> = {
  ...plainFunctions(DOCUMENT_DEFINITIONS),
  document(arity, scope) {
    scope.stylesheet.readsDocuments = true;
    const callee = notingFiles(scope, libraryCallee(DOCUMENT_DEFINITIONS.document, "document", arity));
    return (
      callee && {
        ...callee,
        result: many(ANY_NODE),
        call: (args, site) => inDocumentOrder(callee.call(args, site), "XPTY0004"),
      }
    );
  },
};

/** For a function whose first argument names files. */
export function notingFiles({ stylesheet }: Scope, callee: Callee | undefined): Callee | undefined {
  return (
    callee && {
      ...callee,
      call(args, site) {
        for (const href of itemsOf(site.unconverted?.[0]?.constant ?? EMPTY))
          if (typeof href === "string") noteFile(stylesheet, href, site.context.baseUrl);
        return callee.call(args, site);
      },
    }
  );
}
