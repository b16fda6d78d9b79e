// Puts the checks of a remote document's references around the functions that read.

import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ITEMS } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { allowed, allowedOrNothing } from "../../../runtime/xslt/v3/functions/remote-references.js";
import { letTerm } from "../../../xpath/v3/terms/control.js";
import { converted, convertedCompatibly } from "../../../xpath/v3/terms/conversions.js";
import type { Callee } from "../../../xpath/v3/terms/function-items.js";
import { constant, reference, variableFor } from "../../../xpath/v3/terms/primaries.js";
import { sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";

const TAKE_REFERENCES =
  /^(?:doc|doc-available|json-doc|(?:uri-)?collection|unparsed-text(?:-lines|-available)?|resolve-uri)$/;

function checkedBy(check: typeof allowed, origin: Term, href: Term, baseUrl: string): Term {
  return term({
    sequence: check === allowed ? href.sequence : ANY_ITEMS,
    parts: [origin, href],
    operand: (c) => ({
      as: "any",
      code: c.code.apply(check, sequenceCode(c, origin), sequenceCode(c, href), c.string(constant(baseUrl))),
    }),
  });
}

/** Gives a function of the standard as it is, unless its first argument names a resource. */
export function guardingReferences(local: string, callee: Callee | undefined): Callee | undefined {
  if (callee === undefined || callee.parameters.length === 0 || !TAKE_REFERENCES.test(local)) return callee;
  const [type] = callee.parameters;
  const subject = role(`The first argument of ${local}()`);
  return {
    ...callee,
    call(args, site) {
      const [origin] = site.unconverted ?? [];
      if (origin === undefined || origin.sequence.item.is === "atomic") return callee.call(args, site);
      const variable = variableFor("", origin);
      const given = reference(variable);
      const convert = (value: Term): Term =>
        (site.context.isCompatible ? convertedCompatibly : converted)(value, type, subject);
      const { baseUrl } = site.context;
      const check = local.endsWith("-available") ? allowedOrNothing : allowed;
      const href = convert(local === "resolve-uri" ? given : checkedBy(check, given, given, baseUrl));
      const call = callee.call([href, ...args.slice(1)], site);
      return letTerm(variable, origin, local === "resolve-uri" ? checkedBy(allowed, given, call, baseUrl) : call);
    },
  };
}
