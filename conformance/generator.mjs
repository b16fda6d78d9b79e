// Makes documents, expressions and stylesheets at random, the same ones for the same seed. They keep to what the
// standard defines exactly: no attribute order, no collation beyond lower-case letters, no number that needs rounding.

const NAMES = ["a", "b", "c", "n:d"];
const VALUES = ["1", "2", "3", "02", "x", "y", " x  y ", "", "-1.5"];
const AXES =
  "child child child descendant descendant-or-self parent ancestor ancestor-or-self following following-sibling preceding preceding-sibling self".split(
    " ",
  );

export class Generator {
  constructor(seed) {
    this.state = (seed * 7919 + 17) % 2147483647;
    this.variables = { nodes: ["$all"], any: ["$text", "$number"] };
    this.serial = 0;
  }

  below(n) {
    this.state = (this.state * 48271) % 2147483647;
    return this.state % n;
  }

  pick(items) {
    const item = items[this.below(items.length)];
    return typeof item === "function" ? item() : item;
  }

  many(most, make) {
    return Array.from({ length: this.below(most + 1) }, make).join("");
  }

  document() {
    const element = (depth) => {
      const name = this.pick(NAMES);
      const attributes = ["k", "v"].map((key) => (this.below(3) ? ` ${key}="${this.pick(VALUES)}"` : "")).join("");
      const child = () =>
        this.pick([() => element(depth - 1), () => element(depth - 1), () => this.pick(VALUES), "<!--c-->", "<?p d?>"]);
      return `<${name} id="e${this.serial++}"${attributes}>${depth > 0 ? this.many(5, child) : this.pick(VALUES)}</${name}>`;
    };
    return `<r id="r" xmlns:n="urn:n">${Array.from({ length: 6 }, () => element(2)).join("")}</r>`;
  }

  test() {
    return this.pick([...NAMES, "*", "*", "n:*", "node()", "text()", "comment()", "processing-instruction('p')"]);
  }

  predicate(depth, withVariables = true) {
    const local = [
      "1",
      "2",
      "last()",
      "last() - 1",
      "position() &lt; 3",
      "position() mod 2 = 0",
      "position() = last()",
      "@k",
      "not(@v)",
      () => `@k = '${this.pick(VALUES)}'`,
      "@k = @v",
      "@k &gt; 1",
      () => this.test(),
    ];
    if (!withVariables || depth <= 0) return `[${this.pick(local)}]`;
    const joined = () =>
      `${this.pick(["@k", ".", "*/@v", "name()"])} = ${this.pick(["current()/@k", "current()/*/@v", () => this.pick(this.variables.any), () => this.pick(this.variables.nodes)])}`;
    return `[${this.pick([...local, joined, joined, joined, () => `${joined()} and @v`, "$number", () => this.boolean(depth - 1)])}]`;
  }

  step(depth) {
    return `${this.pick(AXES)}::${this.test()}${this.many(this.below(3), () => this.predicate(depth))}`;
  }

  /** Nodes that are not attributes, on which the references disagree about the axes. */
  nodes(depth) {
    const start = [
      () => this.step(depth),
      () => this.step(depth),
      () => `//${this.test()}${this.many(1, () => this.predicate(depth))}`,
      "/r/*",
      "..",
      "current()",
    ];
    if (depth <= 0) return this.pick(start);
    const inner = () => this.nodes(depth - 1);
    return this.pick([
      ...start,
      () => `${inner()}/${this.step(depth - 1)}`,
      () => `${inner()}/${this.step(depth - 1)}`,
      () => `${inner()}//${this.test()}${this.many(1, () => this.predicate(depth - 1))}`,
      () => `(${inner()} | ${inner()})`,
      () => `(${this.test()} | ${this.test()})`,
      () => `(${inner()})${this.predicate(depth)}`,
      () => `${this.pick(this.variables.nodes)}${this.predicate(depth)}`,
      () => `key('k', ${this.pick([() => this.string(depth - 1), () => `${inner()}/@v`])})`,
    ]);
  }

  values(depth) {
    return `${this.nodes(depth)}${this.pick(["", "/@k", "/@v"])}`;
  }

  string(depth) {
    const simple = [() => `'${this.pick(VALUES)}'`, "string(@k)", "name()", "string($text)"];
    if (depth <= 0) return this.pick(simple);
    const inner = () => this.string(depth - 1);
    return this.pick([
      ...simple,
      () =>
        `${this.pick(["string", "name", "local-name", "namespace-uri", "normalize-space"])}(${this.values(depth - 1)})`,
      () => `${this.pick(["concat", "substring-before", "substring-after"])}(${inner()}, ${inner()})`,
      () => `substring(${inner()}, ${this.number(depth - 1)}${this.many(1, () => `, ${this.number(depth - 1)}`)})`,
      () => `translate(${inner()}, ${inner()}, ${inner()})`,
    ]);
  }

  number(depth) {
    const simple = ["0", "1", "2", "1.5", "position()", "last()", "number(@k)"];
    if (depth <= 0) return this.pick(simple);
    const inner = () => this.number(depth - 1);
    return this.pick([
      ...simple,
      () => `${this.pick(["count", "count", "sum"])}(${this.values(depth - 1)})`,
      () => `string-length(${this.string(depth - 1)})`,
      () => `(${inner()} ${this.pick(["+", "-", "*", "mod"])} ${inner()})`,
      () => `${this.pick(["floor", "ceiling", "round", "-"])}(${inner()} div 2)`,
    ]);
  }

  boolean(depth) {
    const any = () => this.any(depth - 1);
    const compared = () => `(${any()} ${this.pick(["=", "=", "!=", "&lt;", "&gt;="])} ${any()})`;
    if (depth <= 0) return this.pick(["true()", "false()", "boolean(@v)"]);
    return this.pick([
      compared,
      compared,
      compared,
      () => `(${any()} ${this.pick(["and", "or"])} ${any()})`,
      () => `not(${any()})`,
      () => `${this.pick(["contains", "starts-with"])}(${this.string(depth - 1)}, ${this.string(depth - 1)})`,
      () => `(generate-id(${this.nodes(depth - 1)}) = generate-id(${this.nodes(depth - 1)}))`,
    ]);
  }

  any(depth) {
    const kinds = ["values", "values", "string", "number", "boolean"].map((kind) => () => this[kind](depth));
    return this.pick([...kinds, () => this.pick(this.variables.any)]);
  }

  pattern() {
    const step = (test) => `${test}${this.many(this.below(3), () => this.predicate(0, false))}`;
    const above = () => `${step(this.pick([...NAMES, "*"]))}${this.pick(["/", "//"])}`;
    return `${this.pick(["", "", "", "//", "/r/"])}${this.many(this.below(3), above)}${step(this.test())}`;
  }

  sort() {
    const key = this.pick([
      'select="@k" data-type="number"',
      'select="count(*)" data-type="number"',
      'select="local-name()"',
    ]);
    return `<xsl:sort ${key} order="${this.pick(["ascending", "descending"])}"/>`;
  }

  withVariable(kind, declaration, depth) {
    const name = `v${this.serial++}`;
    const declared = `<xsl:variable name="${name}" ${declaration}`;
    this.variables[kind].push(`$${name}`);
    const body = `${this.instruction(depth - 1)}<xsl:value-of select="${this.boolean(1)}"/>`;
    this.variables[kind].pop();
    return declared + body;
  }

  instruction(depth) {
    const show = (select, sorts = "") =>
      `<xsl:for-each select="${select}">${sorts}<xsl:call-template name="show"/></xsl:for-each>`;
    const simple = [
      () => show(this.nodes(2)),
      () => show(this.nodes(3)),
      () => `<xsl:value-of select="${this.any(3)}"/>`,
      () => `<xsl:value-of select="${this.boolean(2)}"/>`,
      () => show(this.nodes(1), this.sort() + this.many(1, () => this.sort())),
      () =>
        `<xsl:number level="${this.pick(["single", "multiple", "any"])}"${this.many(1, () => ` count="${this.pattern()} | r"`)} format="${this.pick(["1", "a.1", "I", "(01)"])}"/>`,
      () =>
        `<xsl:apply-templates select="${this.nodes(1)}" mode="m"><xsl:with-param name="p" select="${this.any(1)}"/></xsl:apply-templates>`,
    ];
    if (depth <= 0) return this.pick(simple);
    const inner = () => this.instruction(depth - 1);
    return this.pick([
      ...simple,
      () => `<xsl:for-each select="(${this.nodes(1)})[position() &lt; 4]">${inner()}</xsl:for-each>`,
      () =>
        `<xsl:choose><xsl:when test="${this.any(2)}">${inner()}</xsl:when><xsl:otherwise>${inner()}</xsl:otherwise></xsl:choose>`,
      () => this.withVariable("nodes", `select="${this.nodes(1)}"/>`, depth),
      () => this.withVariable("any", `select="${this.any(1)}"/>`, depth),
      () => this.withVariable("any", `>${inner()}</xsl:variable>`, depth),
    ]);
  }

  /** A stylesheet that writes one line for each instruction, run from every element. */
  stylesheet(instructions) {
    const rules = Array.from(
      { length: 8 },
      (_, index) =>
        `<xsl:template mode="m" match="${this.pattern()}"><xsl:param name="p"/>[${index}:<xsl:value-of select="concat(position(), $p, @k = $p, boolean($p))"/>]</xsl:template>`,
    );
    return `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:n="urn:n">
<xsl:output method="text"/>
<xsl:key name="k" match="a | b[@v]" use="@k"/>
<xsl:param name="text" select="'x'"/><xsl:param name="number" select="2"/><xsl:variable name="all" select="//*"/>
<xsl:template name="show"><xsl:value-of select="concat('(', position(), '/', last(), ' ', @id, ../@id, '.', count(preceding-sibling::node()), ')')"/></xsl:template>
<xsl:template mode="m" match="* | /" priority="-1">_</xsl:template>
${rules.join("\n")}
${instructions.map((body, index) => `<xsl:template name="t${index}"><xsl:for-each select="//*">${body};</xsl:for-each><xsl:text>&#10;</xsl:text></xsl:template>`).join("\n")}
<xsl:template match="/">${instructions.map((_, index) => `<xsl:call-template name="t${index}"/>`).join("")}</xsl:template>
</xsl:stylesheet>`;
  }
}
