// Idioms that a naive engine runs in quadratic time. Each is a stylesheet for `<r><i n="0"/><i n="1"/>…</r>`.
const FUNCTIONS = "http://www.w3.org/2005/xpath-functions";
const NAMESPACES = `xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:map="${FUNCTIONS}/map" xmlns:array="${FUNCTIONS}/array" xmlns:f="urn:f"`;

const sheet = (body, top = "", version = "3.0") =>
  `<xsl:stylesheet version="${version}" ${NAMESPACES}><xsl:output method="text"/>${top}<xsl:template match="/"><xsl:variable name="all" select="r/i"/>${body}</xsl:template></xsl:stylesheet>`;
const of = (xpath) => `<xsl:value-of select="${xpath.replaceAll("<", "&lt;")}"/>`;
const value = (xpath, top) => sheet(of(xpath), top);
const forEach = (body, select = "$all") => `<xsl:for-each select="${select}">${body}</xsl:for-each>`;
const matching = (pattern, top = "") =>
  sheet('<xsl:apply-templates select="$all"/>', `${top}<xsl:template match="${pattern}">x</xsl:template>`);
/** A function of `$s`, which has this type, and `$n`. */
const calling = (call, type, body) =>
  value(
    call,
    `<xsl:function name="f:f"><xsl:param name="s" as="${type}"/><xsl:param name="n"/><xsl:sequence select="${body.replaceAll("<", "&lt;")}"/></xsl:function>`,
  );
const walking = (rest, type = "item()*", start = "$all") =>
  calling(`f:f(${start}, 0)`, type, `if (empty($s)) then $n else f:f(${rest}, $n + count($s[1]))`);
const folding = (size, zero, step) =>
  value(`${size}(fold-left($all/string(@n), ${zero}, function($a, $x) { ${step} }))`);
const iterating = (size, type, zero, step) =>
  sheet(
    `<xsl:iterate select="$all"><xsl:param name="a" as="${type}" select="${zero}"/><xsl:on-completion select="${size}($a)"/><xsl:next-iteration><xsl:with-param name="a" select="${step}"/></xsl:next-iteration></xsl:iterate>`,
  );
const inVersion1 = (body, top) => sheet(body, top, "1.0");
/** A template of XSLT 1.0 that calls itself with these `$s` and `$n`. */
const recurring = (test, body, nodes) =>
  inVersion1(
    '<xsl:call-template name="t"><xsl:with-param name="s" select="$all"/></xsl:call-template>',
    `<xsl:template name="t"><xsl:param name="s"/><xsl:param name="n" select="1"/><xsl:if test="${test}">${of(body)}<xsl:call-template name="t"><xsl:with-param name="s" select="${nodes}"/><xsl:with-param name="n" select="$n + 1"/></xsl:call-template></xsl:if></xsl:template>`,
  );

const STRINGS = "$all/string(@n)";
const MAP = "map:merge($all ! map{string(@n): 1})";

export const IDIOMS = {
  "pattern with except": matching("* except j"),
  "pattern with intersect": matching("i intersect *[@n]"),
  "pattern with except and current()": matching("* except i[@x = current()/@n]"),
  "pattern with an untyped function": matching(
    "i[f:f(.)]",
    '<xsl:function name="f:f"><xsl:param name="i"/><xsl:sequence select="$i/@n = 2"/></xsl:function>',
  ),
  "pattern in brackets": matching("r/(i|j)[@n]"),
  "pattern with descendant::": matching("r/descendant::i[position() gt 1]"),
  "pattern from a variable": matching("$g[@n mod 2 = 0]", '<xsl:variable name="g" select="//i"/>'),
  "tail()": walking("tail($s)"),
  "tail() of typed nodes": walking("tail($s)", "element(i)*"),
  "subsequence() of typed strings": walking("subsequence($s, 2)", "xs:string*", STRINGS),
  "remove() of the first": walking("remove($s, 1)"),
  "remove() in the middle": walking("remove($s, count($s) idiv 2 + 1)", "xs:string*", STRINGS),
  "[position() gt 1]": walking("$s[position() gt 1]", "node()*"),
  "[position() != last()]": walking("$s[position() != last()]", "item()*", STRINGS),
  "[position() = $i]": value(`let $s := ${STRINGS} return count(for $i in 1 to count($s) return $s[position() = $i])`),
  "[position() eq $n], untyped": calling("count((1 to count($all)) ! f:f($all, .))", "item()*", "$s[position() eq $n]"),
  "window of positions": value(
    "count(for $i in 1 to count($all) return $all[position() ge $i and position() lt $i + 3])",
  ),
  "range of positions": value(
    `let $s := ${STRINGS} return count(for $i in 1 to count($s) return $s[position() = $i to $i + 2])`,
  ),
  "append to the same nodes": value("sum($all ! count(($all, .)))"),
  "reverse() by recursion": calling(
    `count(f:f(${STRINGS}, ()))`,
    "xs:string*",
    "if (empty($s)) then $n else f:f(tail($s), (head($s), $n))",
  ),
  append: folding("count", "()", "$a, $x"),
  prepend: folding("count", "()", "$x, $a"),
  "insert-before()": folding("count", "()", "insert-before($a, count($a) idiv 2, $x)"),
  "append to one sequence": value(`let $s := ${STRINGS} return sum($all ! count(($s, .)))`),
  "xsl:iterate, sequence": iterating("count", "element()*", "()", "$a, ."),
  "xsl:iterate, map": iterating("map:size", "map(xs:string, element())", "map{}", "map:put($a, string(@n), .)"),
  "xsl:iterate, array": iterating("array:size", "array(xs:string)", "[]", "array:append($a, string(@n))"),
  "map:put on one map": value(`let $m := ${MAP} return sum($all ! map:size(map:put($m, 'k' || @n, .)))`),
  "map:remove on one map": value(`let $m := ${MAP} return sum($all ! map:size(map:remove($m, string(@n))))`),
  "map:remove in a fold": folding("map:size", MAP, "map:remove($a, $x)"),
  "map:merge in a fold": folding("map:size", "map{}", "map:merge(($a, map{$x: 1}))"),
  "map:merge, new entry first": folding("map:size", "map{}", "map:merge((map{$x: 1}, $a))"),
  "map:merge, combining": value("count(map:merge($all ! map{1: .}, map{'duplicates': 'combine'})(1))"),
  "array:put": folding("array:size", "array{$all}", "array:put($a, xs:integer($x) + 1, $x)"),
  "array:tail": folding("array:size", "array{$all}", "array:tail($a)"),
  "array:insert-before": folding("array:size", "[]", "array:insert-before($a, 1, $x)"),
  "array:join in a fold": folding("array:size", "[]", "array:join(($a, [$x]))"),
  "typed array as an argument": calling(
    `let $a := array{${STRINGS}} return count((1 to array:size($a)) ! f:f($a, .))`,
    "array(xs:string)",
    "$s($n)",
  ),
  "typed map as an argument": calling(
    `let $m := ${MAP} return sum($all ! f:f($m, string(@n)))`,
    "map(xs:string, xs:integer)",
    "$s($n)",
  ),
  "max() in a predicate": value("count($all[@n = max($all/@n)])"),
  "own function in a predicate": calling("count($all[@n > f:f($all, 2)])", "node()*", "xs:integer(max($s/@n) div $n)"),
  "index-of() in a loop": value("sum(for $i in $all return index-of($all/@n, '7'))"),
  "[$i] of the same values": value(`count(for $i in 1 to count($all) return (${STRINGS})[$i])`),
  "reverse() in a loop": value("count(for $i in 1 to count($all) return reverse($all)[$i])"),
  "map:keys() in a loop": value(`let $m := ${MAP} return count($all[@n = map:keys($m)[last()]])`),
  "is, with a search": value("count($all[. is $all[@n mod 2 = 0][last()]])"),
  "except in a predicate": value("let $even := $all[@n mod 2 = 0] return count($all[. except $even])"),
  "intersect in a predicate": value("count($all[. intersect $all[@n mod 2 = 0]])"),
  "some, of the same nodes": value("count($all[some $x in $all satisfies $x/@n = 'none'])"),
  "sorted once, in a loop": sheet(forEach(of("sort($all, (), function($i) { -$i/@n })[1]/@n"))),
  "current-group() in a loop": sheet(
    `<xsl:for-each-group select="$all" group-by="name()">${forEach(of("count(current-group()), sum(current-group()/@n)"), "current-group()")}</xsl:for-each-group>`,
  ),
  "pattern with descendant:: and current()": matching("r/descendant::i[@n = current()/@n]"),
  "a key of numbers": value("count($all[. is key('k', @n mod 2)[1]])", '<xsl:key name="k" match="i" use="@n mod 2"/>'),
  "a range, not listed": sheet(forEach(of("count(1 to position()), (1 to position())[last()], @n = 1 to last()"))),
  "the first of several": sheet(forEach(of("(following-sibling::i[@n], .)[1]/@n"))),
  "the first of a variable": sheet(forEach(of("let $rest := following-sibling::i[@n] return $rest[1]/@n"))),
  "a search for a rare name": calling("sum($all ! f:f(., 0))", "node()", "count(root($s)//j)"),
  "xsl:map with a large map": sheet(
    `<xsl:variable name="m" select="${MAP}"/>${forEach(`<xsl:variable name="more" as="map(*)"><xsl:map><xsl:sequence select="$m"/><xsl:map-entry key="0" select="."/></xsl:map></xsl:variable>${of("map:size($more)")}`)}`,
  ),
  "1.0: count(preceding-sibling::i)": inVersion1(forEach(of("count(preceding-sibling::i)"))),
  "1.0: the next few siblings": inVersion1(
    forEach(of("count(following-sibling::i[position() < $few])")),
    '<xsl:param name="few" select="3"/>',
  ),
  "1.0: the nearest of a union": inVersion1(forEach(of("(preceding::i | preceding::*[@n])[last()]/@n"))),
  "1.0: [position() > 1]": recurring("$s", "$s[1]/@n", "$s[position() > 1]"),
  "1.0: [$n]": recurring("count($s) >= $n", "$s[$n]/@n", "$s"),
  "1.0: [position() = $n]": recurring("count($s) >= $n", "$s[position() = $n]/@n", "$s"),
  "1.0: sum() in a loop": inVersion1(forEach(of("@n div sum($all/@n)"))),
  "1.0: sum() in each template": inVersion1(
    '<xsl:apply-templates select="$all"/>',
    `<xsl:template match="i">${of("@n div sum(//i/@n)")}</xsl:template>`,
  ),
  "1.0: search in a loop": inVersion1(
    forEach(`<xsl:if test="$all[@n &lt; 0]">x</xsl:if>${forEach("y", "$all[@n &lt; 1]")}`),
  ),
  "1.0: among other nodes": inVersion1(of("count($all[@n = $all/@n])")),
  "1.0: count() in a predicate": inVersion1(of("count($all[@n > count($all[@n mod 2 = 0])])")),
};
