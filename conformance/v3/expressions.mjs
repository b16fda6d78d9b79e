// Makes expressions of XPath 3.1 at random, by type, so that none raises an error. Their sequences are often out of
// order, repeat nodes or span documents. The context item is always a node.
import { Generator } from "../generator.mjs";

const AXES =
  "child child descendant descendant-or-self parent ancestor ancestor-or-self following-sibling preceding-sibling self".split(
    " ",
  );

export class Expressions extends Generator {
  /** The variables and other primaries in scope, by the method that makes their type. */
  known = {
    nodes: ["$sorted", "$repeated", "$spanning", "$other/*/*", "$temporary/*"],
    node: [],
    integers: [],
    integer: [],
    strings: [],
    string: [],
  };

  /** Gives `make` a new variable's name. */
  binding(type, make) {
    const name = `$v${this.serial++}`;
    return this.knowing(type, name, () => make(name));
  }

  knowing(type, primary, make) {
    this.known[type].push(primary);
    const made = make();
    this.known[type].pop();
    return made;
  }

  choose(type, depth, leaves, others) {
    return this.pick(depth > 0 && this.below(8) > 0 ? others : [...leaves, ...this.known[type]]);
  }

  filter(d) {
    return this.pick([
      "1",
      "2",
      "last()",
      "position() gt 1",
      "position() mod 2 = 0",
      "position() lt last()",
      () => this.boolean(d),
      () => this.integer(d),
    ]);
  }

  axisStep(d) {
    const step = `${this.pick(AXES)}::${this.pick(["*", "*", "*", "a", "b", "*:d", "node()", "element()", "text()"])}`;
    return this.below(3) ? this.pick([step, step, "*", "..", "@k"]) : `${step}[${this.filter(d)}]`;
  }

  /** What can be done to a sequence of any type. Each step keeps it short, as nested loops multiply. */
  rearranged(type, d) {
    const some = () => this[type](d);
    const single = type.slice(0, -1);
    return [
      () => `(${some()}, ${some()})`,
      () => `reverse(${some()})`,
      () => `tail(${some()})`,
      () => `head(${some()})`,
      () => `subsequence(${some()}, ${this.below(3)}, ${this.below(5)})`,
      () => `remove(${some()}, ${this.integer(d)})`,
      () => `insert-before(${some()}, 2, ${some()})`,
      () => `(${some()})[${this.pick(["1", "2", "last()", "position() gt 1", "position() = (1, 3)"])}]`,
      () => `(if (${this.boolean(d)}) then ${some()} else ${some()})`,
      () => `(${this.few(d)} ! ${some()})`,
      () => `(${this.few(d)} / ${some()})`,
      () => this.bound("for", "node", this.few(d), "return", some),
      () => this.bound("for", single, `subsequence(${some()}, 1, 3)`, "return", some),
      () => this.bound("let", type, some(), "return", some),
      () => `array { ${some()} }?*`,
      () => `[${some()}, ${some()}](${1 + this.below(2)})`,
      () => `map { 'k': ${some()} }?k`,
      () => `f:same(${some()})`,
      () => `f:${type}(${some()})`,
      () => `fold-left(${some()}, (), function($all, $one) { $one, $all })`,
      () => `for-each(${some()}, function($one) { $one, $one })`,
      () => `filter(${some()}, function($one) { string-length(f:show($one)) mod 2 = 1 })`,
      () => `sort(${some()}, (), function($one) { string-length(f:show($one)) })`,
    ];
  }

  bound(keyword, type, value, joiner, body) {
    return this.binding(
      type,
      (name) => `(${keyword} ${name} ${keyword === "let" ? ":=" : "in"} ${value} ${joiner} ${body()})`,
    );
  }

  few(d) {
    return this.below(4) ? `subsequence(${this.nodes(d)}, 1, 4)` : this.pick(["$repeated", "$spanning", "*"]);
  }

  nodes(depth) {
    const d = depth - 1;
    const some = () => this.nodes(d);
    const paths = [
      () => `(${some()}/${this.axisStep(d)})`,
      () => `(${some()}/${this.pick([".", "self::node()", "(.)", "(.., .)", "root()/*"])})`,
      () => `(${some()}//${this.pick(["a", "@v", "*[1]", "b[last()]"])})`,
      () => `(${some()})[${this.filter(d)}]`,
      () => `(${some()} ${this.pick(["|", "except", "intersect"])} ${some()})`,
      () => `(${this.few(d)}/(if (position() = ${this.pick(["1", "2", "last()"])}) then . else ()))`,
      () => `${this.pick(["innermost", "outermost"])}(${some()})`,
      () => `key('k', ${this.strings(d)}, ${this.pick(["$other", "$main", "$temporary"])})`,
    ];
    const leaves = ["(.)", "(*)", "(.., .)", "(../*)", "(@k, @id)", ...this.known.node, () => `(${this.axisStep(0)})`];
    return this.choose("nodes", depth, leaves, [...paths, ...paths, ...paths, ...this.rearranged("nodes", d)]);
  }

  integers(depth) {
    const d = depth - 1;
    const own = [
      () =>
        `(${this.nodes(d)}${this.pick(["/", "!"])}${this.pick(["position()", "last()", "count(*)", "string-length(string(@id))"])})`,
      () => `index-of(${this.strings(d)}, ${this.string(d)})`,
      () => `sort(distinct-values(${this.integers(d)}))`,
      () => `(1 to ${this.integer(d)} mod 4)`,
    ];
    return this.choose(
      "integers",
      depth,
      ["(3, 1, 2, 1)", "(2)", ...this.known.integer],
      [...own, ...own, ...own, ...this.rearranged("integers", d)],
    );
  }

  strings(depth) {
    const d = depth - 1;
    const own = [
      () =>
        `(${this.nodes(d)}${this.pick(["/", "/", "!"])}${this.pick(["string(@id)", "name()", "string(@k)", "f:show(.)", "data(@v) ! string()"])})`,
      () => `tokenize(${this.string(d)}, '${this.pick(["e", "\\s+", "[12]"])}')`,
      () => `sort(distinct-values(${this.strings(d)}))`,
    ];
    return this.choose(
      "strings",
      depth,
      ["('y', '1', 'x', '1')", "('2')", ...this.known.string],
      [...own, ...own, ...own, ...own, ...this.rearranged("strings", d)],
    );
  }

  items(depth) {
    return this[this.pick(["nodes", "nodes", "strings", "integers"])](depth);
  }

  integer(depth) {
    const d = depth - 1;
    return this.choose(
      "integer",
      depth,
      ["1", "2", "position()", "last()"],
      [
        () => `count(${this.items(d)})`,
        () => `sum(${this.integers(d)})`,
        () => `max((0, ${this.integers(d)}))`,
        () => `string-length(${this.string(d)})`,
        () => `(${this.integer(d)} ${this.pick(["+", "-", "*"])} ${this.integer(d)})`,
      ],
    );
  }

  string(depth) {
    const d = depth - 1;
    return this.choose(
      "string",
      depth,
      ["'x'", "'1'", "name()", "string(@k)", "f:show(current())"],
      [
        () => `string-join(subsequence(${this.strings(d)}, 1, 5), ' ')`,
        () => `(${this.string(d)} || ${this.integer(d)})`,
        () => `replace(${this.string(d)}, '${this.pick(["(e)(\\d)", "(?:(e)|(\\d))+", "\\s+"])}', '$2$1')`,
        () => `string((${this.nodes(d)})[1]/@id)`,
      ],
    );
  }

  boolean(depth) {
    const d = depth - 1;
    if (depth <= 0) return this.pick(["boolean(@k)", "(@k = @v)", "exists(*)", "(position() = 2)", "(. is current())"]);
    return this.pick([
      () => `${this.pick(["exists", "empty"])}(${this.items(d)})`,
      () => `(${this.nodes(d)}/@k ${this.pick(["=", "!=", "&lt;"])} ${this.strings(d)})`,
      () => `(${this.integers(d)} ${this.pick(["=", "!=", ">"])} ${this.integers(d)})`,
      () => `boolean((${this.nodes(d)})[1] ${this.pick(["is", "&lt;&lt;", ">>"])} (${this.nodes(d)})[last()])`,
      () => `(${this.boolean(d)} ${this.pick(["and", "or"])} ${this.boolean(d)})`,
      () => `deep-equal(${this.items(d)}, ${this.items(d)})`,
      () => `(${this.items(d)} instance of ${this.pick(["element()+", "node()?", "xs:integer*", "item()"])})`,
      () => this.bound(this.pick(["some", "every"]), "node", this.few(d), "satisfies", () => this.boolean(d)),
    ]);
  }
}
