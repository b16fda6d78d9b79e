// Section 14 of XSLT 3.0.

import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ATOM, one } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { collationNamed } from "../../../runtime/xpath/v3/values/collations.js";
import { pack } from "../../../runtime/xpath/v3/values/items.js";
import { Groups } from "../../../runtime/xslt/v3/groups.js";
import { quote } from "../../../xpath/codegen/code-writer.js";
import type { Focus } from "../../../xpath/codegen/context.js";
import { writeWithFocus } from "../../../xpath/codegen/focus-errors.js";
import { NEEDS_POSITION } from "../../../xpath/syntax.js";
import { atomized, converted } from "../../../xpath/v3/terms/conversions.js";
import { boxed, focusOnItem, itemHeld } from "../../../xpath/v3/terms/held.js";
import { eachFocus } from "../../../xpath/v3/terms/paths.js";
import { reference, variableFor, variableOfType } from "../../../xpath/v3/terms/primaries.js";
import { eachItem, sequenceCode, type Term, valueTypeOf } from "../../../xpath/v3/terms/term.js";
import type { StyleCompiler } from "../../codegen/compiler.js";
import { matchCode } from "../../codegen/rules/patterns.js";
import type { Pattern } from "../../model.js";
import { expressionsOfPattern } from "../../walk.js";
import type { Statement } from "../model.js";
import { leading } from "../read/content.js";
import type { Element } from "../read/element.js";
import { ABSENT, HIDDEN, type Scope } from "../read/scope.js";
import { orderByKeys, partsOfKeys, sortKeys } from "./sorting.js";
import { statement } from "./statements.js";

const METHODS: readonly string[] = ["group-by", "group-adjacent", "group-starting-with", "group-ending-with"];

/** Code that says whether the context item, which need not be a node, matches. */
function itemMatches(c: StyleCompiler, pattern: Pattern): string {
  const { code, focus } = c;
  const matches = code.variable("false", "matches");
  code.block(`if (${focus.tree} !== null || ${pattern.every(({ matchesItems }) => matchesItems)})`, () => {
    if (focus.tree !== "null" || pattern.every(({ matchesItems }) => matchesItems))
      code.line(`${matches} = ${matchCode(c, pattern, focus)};`);
  });
  return matches;
}

function groupingKey(at: Element, scope: Scope, method: string): Term {
  const key = atomized(scope.expression(at, method));
  return method === "group-adjacent" && !at.isYes("composite")
    ? converted(key, one(ANY_ATOM), role("The key of group-adjacent", "XTTE1100"))
    : key;
}

export function forEachGroup(at: Element, scope: Scope): Statement {
  const [method, other] = METHODS.filter((name) => at.has(name));
  if (method === undefined || other !== undefined)
    at.refuse("XTSE1080", `xsl:for-each-group needs exactly one of ${METHODS.join(", ")}.`);
  const isByPattern = method.endsWith("-with");
  if (isByPattern && (at.has("collation") || at.has("composite")))
    at.refuse("XTSE1090", `${method} takes neither "collation" nor "composite".`);
  const isComposite = at.isYes("composite");
  const select = scope.expression(at, "select");
  const { item: type } = select.sequence;
  const perItem = scope.focusedOn(type);
  const pattern = isByPattern ? scope.pattern(at, method) : [];
  const key = isByPattern ? undefined : groupingKey(at, perItem, method);
  const collation = scope.template(at, "collation", at.settings.collation.uri);

  const groupType = { item: type, mayBeEmpty: false, mayBeMany: true };
  const group = variableFor("", { sequence: groupType, type: valueTypeOf(groupType, select.type === "node-set") });
  const currentKey = key && variableOfType("", isComposite ? key.sequence : one(key.sequence.item));
  const inner = perItem
    .withValue(HIDDEN.group, reference(group))
    .withValue(HIDDEN.key, currentKey === undefined ? ABSENT : reference(currentKey));
  const { found, rest } = leading(at.content(), "sort");
  const keys = sortKeys(found, scope, inner);
  const body = inner.body(at, rest);

  const writeGrouping = (c: StyleCompiler): string => {
    const { code } = c;
    const chosen = code.apply(collationNamed, c.string(collation), quote(at.baseUrl), '"XTDE1110"');
    const groups = code.constant(`new ${code.use(Groups)}(${chosen}, ${isComposite})`, "groups");
    eachFocus(c, select, NEEDS_POSITION | (key?.needs ?? 0), (focus, held) => {
      const each = c.movedTo(focus);
      const item = code.hold(boxed(code, held));
      const file = (value: string): void =>
        code.line(
          method === "group-by"
            ? `${groups}.file(${value}, ${item}, ${focus.position});`
            : `${groups}.follow(${value}, ${item});`,
        );
      if (key === undefined) {
        const matches = itemMatches(each, pattern);
        code.line(
          `${groups}.add(${item}, ${method === "group-starting-with" ? `${matches}, false` : `false, ${matches}`});`,
        );
      } else if (isComposite) {
        file(sequenceCode(each, key));
      } else {
        eachItem(each, key, (value) => file(boxed(code, value)));
      }
    });
    return code.constant(`${groups}.all`, "groups");
  };

  /** `order` is code for the indexes of the groups, if they are sorted. */
  const eachGroup = (
    c: StyleCompiler,
    groups: string,
    order: string | undefined,
    visit: (inner: StyleCompiler) => void,
  ): void => {
    const { code } = c;
    const index = code.name("index");
    code.loop(`for (let ${index} = 0; ${index} < ${groups}.length; ${index}++)`, () => {
      const current = code.constant(`${groups}[${order === undefined ? index : `${order}[${index}]`}]`, "group");
      c.bind(group, { as: "any", code: code.constant(code.apply(pack, `${current}.items`)) });
      if (currentKey !== undefined) c.bind(currentKey, { as: "any", code: code.constant(`${current}.key`, "key") });
      const focus: Focus = focusOnItem(
        code,
        itemHeld(code, `${current}.items[0]`, type),
        type,
        `(${index} + 1)`,
        `${groups}.length`,
      );
      writeWithFocus(code, focus, () => visit(c.movedTo(focus)));
    });
  };

  const { settings, selects } = partsOfKeys(keys);
  const innerExpressions = [...(key === undefined ? expressionsOfPattern(pattern) : [key]), ...selects];
  return statement(
    at,
    { expressions: [select, collation, ...settings], innerExpressions, innerBody: body },
    (c, target) => {
      const groups = writeGrouping(c);
      const order =
        keys.length === 0 ? undefined : orderByKeys(c, keys, (visit) => eachGroup(c, groups, undefined, visit));
      eachGroup(c, groups, order, (each) => c.passes.writeBody(each, body, target));
    },
  );
}
