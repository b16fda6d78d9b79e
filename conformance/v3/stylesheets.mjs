// Makes instructions and stylesheets of XSLT 3.0 at random, around the expressions of expressions.mjs.
import { Expressions } from "./expressions.mjs";

const TYPES = { nodes: "node()*", strings: "xs:string*", integers: "xs:integer*" };
const PATTERNS = [
  "a",
  "*[@k]",
  "b | c",
  "*[2]",
  "a/*",
  "*:d",
  "node()[not(*)]",
  "a//b",
  "(a | b)[1]",
  "* except a",
  "element(b)",
  "$repeated",
  "key('k', 'x')",
  ".[@v = '1']",
  "a (: [1] :)",
];

const tag = (name, attributes, content = "") => `<xsl:${name} ${attributes}>${content}</xsl:${name}>`;
const shown = (expression) => tag("value-of", `select="f:show(${expression}) || ';'"`);

export class Stylesheets extends Expressions {
  sortKeys() {
    const key = () => {
      const select = this.pick([() => this.integer(1), () => this.string(1), "@k", "-position()"]);
      const order = this.pick(["ascending", "descending"]);
      return tag(
        "sort",
        `select="${select}" order="${order}" collation="http://www.w3.org/2005/xpath-functions/collation/codepoint"`,
      );
    };
    return this.many(2, key);
  }

  variable(d) {
    const type = this.pick(Object.keys(TYPES));
    const [select, declared] = [`select="${this[type](2)}"`, `as="${TYPES[type]}"`];
    const [attributes, content] = this.pick([
      [select, ""],
      [`${select} ${declared}`, ""],
      [declared, tag("sequence", select) + tag("sequence", `select="${this[type](1)}"`)],
      [declared, tag("for-each", `select="${this.few(1)}"`, this.sortKeys() + tag("sequence", select))],
      [declared, tag("perform-sort", select, tag("sort", 'select="string-length(f:show(.))" order="descending"'))],
    ]);
    return this.binding(type, (name) =>
      tag(
        "if",
        'test="true()"',
        tag("variable", `name="${name.slice(1)}" ${attributes}`, content) + shown(name) + this.body(d),
      ),
    );
  }

  grouping(d) {
    const how = this.pick([
      () => `group-by="${this.pick([() => this.string(1), () => this.integer(1)])}"`,
      () => `group-by="${this.integer(0)}, ${this.string(0)}" composite="yes"`,
      () => `group-adjacent="${this.pick([() => this.string(1), () => this.boolean(1)])}"`,
      () => `group-${this.pick(["starting", "ending"])}-with="${this.pick(PATTERNS)}"`,
    ]);
    const population = `subsequence(${this.nodes(2)}, 1, 6)`;
    // Saxon loses the repeat of a node that has several keys, so those go with nodes that are distinct.
    const select = this.below(5)
      ? `select="${population}" ${how}`
      : `select="${population}/." group-by="@k, ${this.strings(1)}"`;
    const called = this.pick(["", tag("call-template", 'name="group"')]);
    const content = this.knowing("nodes", "$group", () => shown("current-group()/string(@id)") + called + this.body(d));
    return tag(
      "for-each-group",
      select,
      this.sortKeys() + tag("variable", 'name="group" select="current-group()"') + content,
    );
  }

  iteration(d) {
    const [select, initial, stop] = [this.few(2), this.nodes(0).replaceAll("position()", "1"), this.boolean(1)];
    return this.binding("nodes", (name) => {
      const parameter = (element, value) => tag(element, `name="${name.slice(1)}" select="${value}"`);
      const next = tag("next-iteration", "", parameter("with-param", `subsequence((., ${this.nodes(1)}), 1, 5)`));
      const choice = tag("choose", "", tag("when", `test="${stop}"`, tag("break", "")) + tag("otherwise", "", next));
      return tag(
        "iterate",
        `select="${select}"`,
        parameter("param", initial) + tag("on-completion", "", shown(name)) + this.body(d) + choice,
      );
    });
  }

  merging() {
    const source = () =>
      tag("merge-source", `select="${this.few(1)}" sort-before-merge="yes"`, tag("merge-key", 'select="count(*)"'));
    return tag(
      "merge",
      "",
      source() + source() + tag("merge-action", "", shown("(current-merge-key(), current-merge-group())")),
    );
  }

  body(depth) {
    return this.instruction(depth) + this.many(1, () => this.instruction(depth));
  }

  instruction(depth) {
    const d = depth - 1;
    const leaves = [
      () => shown(this.items(3)),
      () => shown(this.items(2)),
      () => shown(this.pick([() => this.integer(3), () => this.boolean(3), () => this.string(3)])),
      () => tag("value-of", `select="${this.few(2)}/@id, ${this.integers(1)}" separator="+"`),
      () => tag("number", `level="${this.pick(["single", "multiple", "any"])}" count="${this.pick(PATTERNS)}"`),
      () =>
        tag(
          "apply-templates",
          `select="${this.few(2)}" mode="m"`,
          this.sortKeys() + tag("with-param", `name="p" tunnel="yes" select="${this.few(1)}"`),
        ),
      () => this.merging(),
    ];
    if (depth <= 0) return this.pick(leaves);
    return this.pick([
      ...leaves,
      () => tag("for-each", `select="${this.few(2)}"`, this.sortKeys() + this.body(d)),
      () =>
        tag("choose", "", tag("when", `test="${this.boolean(2)}"`, this.body(d)) + tag("otherwise", "", this.body(d))),
      () =>
        tag(
          "try",
          "",
          this.body(d) +
            tag("if", `test="${this.boolean(1)}"`, tag("sequence", 'select="error()"')) +
            tag("catch", 'errors="*:FOER0000"', "caught"),
        ),
      () =>
        tag(
          "if",
          'test="true()"',
          tag(
            "variable",
            'name="made"',
            `<e>${tag("copy-of", `select="${this.few(1)}[self::*]/*[1]"`)}${this.body(d)}</e>`,
          ) + shown("($made//*/@id/string(), string($made))"),
        ),
      () => this.variable(d),
      () => this.variable(d),
      () => this.grouping(d),
      () => this.iteration(d),
    ]);
  }

  /** Each instruction gives one line. The other documents are read before any, since that settles their order. */
  stylesheet(instructions) {
    const rule = (match, index) =>
      tag(
        "template",
        `match="${match}" mode="m"`,
        `${tag("param", 'name="p" tunnel="yes"')}r${index}${shown("(., position(), last(), $p/name())")}${tag("next-match", "")}`,
      );
    const identity = (name, type) =>
      tag(
        "function",
        `name="f:${name}" as="${type}"`,
        tag("param", `name="all" as="${type}"`) + tag("sequence", 'select="$all"'),
      );
    const line = (_, index) =>
      `${tag("for-each", 'select="$starts"', `${tag("call-template", `name="t${index}"`)}|`)}${tag("text", "", "&#10;")}`;
    return `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f" xmlns:n="urn:n">
<xsl:output method="text"/>
<xsl:mode name="m" on-no-match="deep-skip"/>
<xsl:key name="k" match="*" use="@k"/>
<xsl:variable name="main" select="/"/>
<xsl:variable name="other" select="doc('other.xml')"/>
<xsl:variable name="temporary"><a id="t1" k="x"><b id="t2" k="1">1</b></a><b id="t3" v="1"/></xsl:variable>
<xsl:variable name="sorted" as="element()*"><xsl:perform-sort select="/*/*"><xsl:sort select="count(.//*)" order="descending"/></xsl:perform-sort></xsl:variable>
<xsl:variable name="repeated" select="/*/*[3], /*/*[1], /*/*[3]"/>
<xsl:variable name="spanning" select="$temporary/b, $other/*/*[2], /*/*[2], $other/*/*[1]"/>
<xsl:variable name="starts" select="/*/*[1], (//*[@k])[last()], $other/*/*[2], $temporary/a"/>
<xsl:function name="f:show" as="xs:string"><xsl:param name="all"/>
  <xsl:sequence select="string-join($all ! (if (. instance of node()) then (ancestor-or-self::*[1]/@id || (if (self::*) then '' else '/' || name() || count(preceding-sibling::node()))) else .), ',')"/>
</xsl:function>
${[["same", "item()*"], ...Object.entries(TYPES)].map((pair) => identity(...pair)).join("\n")}
${tag("template", 'name="group"', shown("current-group (: of the caller :) ()"))}
${Array.from({ length: 5 }, (_, index) => rule(this.pick(PATTERNS), index)).join("\n")}
<xsl:template match="/"><xsl:value-of select="count($other//*)"/>,<xsl:value-of select="count($temporary//*)"/>,${instructions.map(line).join("")}</xsl:template>
${instructions.map((instruction, index) => tag("template", `name="t${index}"`, instruction)).join("\n")}
</xsl:stylesheet>`;
  }
}
