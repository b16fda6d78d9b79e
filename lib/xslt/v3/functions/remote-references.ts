// A remote document may refer only to remote resources. So when one of its nodes names what a function is to read, the
// name must not lead to a local file, though the stylesheet that makes the call may read that file itself.
import { excerpt, XmlTransformError } from "../../../base/errors.js";
import { isRemote } from "../../../base/urls.js";
import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ITEMS } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { stringOf } from "../../../runtime/xpath/v3/values/accessors.js";
import { EMPTY, itemsOf, NodeItem, type Sequence } from "../../../runtime/xpath/v3/values/items.js";
import { letTerm } from "../../../xpath/v3/terms/control.js";
import { converted, convertedCompatibly } from "../../../xpath/v3/terms/conversions.js";
import type { Callee } from "../../../xpath/v3/terms/function-items.js";
import { constant, reference, variableFor } from "../../../xpath/v3/terms/primaries.js";
import { sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";

const TAKE_REFERENCES =
  /^(?:doc|doc-available|json-doc|(?:uri-)?collection|unparsed-text(?:-lines|-available)?|resolve-uri)$/;

/** The URL of the remote document that a value is a node of, if it is. */
export function remoteOriginOf(value: Sequence): string | undefined {
  const [item] = itemsOf(value);
  const url = item instanceof NodeItem ? item.tree.baseUrl(item.node) : "";
  return isRemote(url) ? url : undefined;
}

function leadsToFile(origin: Sequence, href: Sequence, baseUrl: string): boolean {
  const [item] = itemsOf(href);
  if (item === undefined || remoteOriginOf(origin) === undefined) return false;
  const text = stringOf(item).trim();
  return URL.canParse(text, baseUrl) && new URL(text, baseUrl).protocol === "file:";
}

function allowed(origin: Sequence, href: Sequence, baseUrl: string): Sequence {
  if (!leadsToFile(origin, href, baseUrl)) return href;
  const name = excerpt(stringOf(itemsOf(origin)[0]));
  const reason = `A remote resource refers to the local file ${name}. It may only refer to URLs under allow.hosts.`;
  throw new XmlTransformError("access-denied", reason);
}

function allowedOrNothing(origin: Sequence, href: Sequence, baseUrl: string): Sequence {
  return leadsToFile(origin, href, baseUrl) ? EMPTY : href;
}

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
