// using System.Collections.Generic
// using System.Collections.Specialized
// using System.IO
// using System.Linq
// using System.Xml.Linq
// Members that scripts use in passing.
public string Tuples() { var seen = new HashSet<Tuple<int, char>> { Tuple.Create(1, 'a'), new Tuple<int, char>(1, 'a') }; return seen.Count + " " + seen.First() + seen.First().Item2; }
public string Names() { var names = new StringDictionary(); names["Ab"] = "c"; return names["aB"] + names.Count + names.Keys.Cast<string>().First() + new SortedList<string, int> { { "b", 1 }, { "a", 2 } }.IndexOfKey("b"); }
int counter;
public string Counted() { var watch = Diagnostics.Stopwatch.StartNew(); watch.Reset(); Diagnostics.Debug.Assert(true); return Threading.Interlocked.Increment(ref counter) + " " + watch.Elapsed; }
public string Queries() { return new[] { 1, 2, 3 }.Zip(new[] { 3, 4 }, (x, y) => x * y).Sum() + " " + Enumerable.Empty<int>().DefaultIfEmpty(7).First() + new[] { 1 }.ElementAtOrDefault(3) + new[] { "ab" }.ToDictionary(s => s[0])['a']; }
public string Streamed(string xml) {
  XmlReader reader = XmlReader.Create(new StringReader(xml), new XmlReaderSettings { IgnoreWhitespace = true });
  reader.MoveToContent();
  string all = reader.AttributeCount + " ";
  while (reader.MoveToNextAttribute()) all += reader.Name + reader.Value + reader.Depth + reader.NodeType;
  reader.MoveToElement();
  reader.ReadStartElement("a");
  all += reader.Depth + reader.ReadElementString();
  reader.ReadEndElement();
  return all + reader.EOF;
}
public string Declared() { return new XDocument(new XDeclaration("1.0", "utf-8", null), new XElement("a", new XElement("b", 1))).ToString(); }
public string Pretty(XPathNavigator node) { return XDocument.Parse(node.OuterXml).ToString(); }
public XPathNodeIterator Marked(string text) { return XElement.Parse("<span xmlns='urn:h'>" + text + "</span>").CreateNavigator().Select("."); }
public string Rewritten(string xml) { XPathNavigator top = new XPathDocument(new StringReader(xml)).CreateNavigator(); return top.OuterXml + top.SelectSingleNode("*/*").OuterXml; }
//> s:Tuples() => "1 (1, a)a"
//> s:Names() => "c1ab1"
//> s:Counted() => "1 00:00:00"
//> s:Queries() => "11 70ab"
//> s:Streamed('<a b="1" c="2"> <d>t</d> </a>') => "2 b11Attributec21Attribute1tTrue"
//> s:Streamed('<b/>') => throws XmlException
//> s:Declared() => "<a>\n  <b>1</b>\n</a>"
//> s:Pretty(/order) => "<order id=\"A-17\" placed=\"2024-02-29T13:05:09\" xmlns:x=\"urn:x\">\n  <customer vip=\"true\">\n    <name>Zoë O'Neil</name>\n    <city>Köln</city>\n  </customer>\n  <line sku=\"b-2\" qty=\"3\" price=\"19.90\">Bolt &amp; nut</line>\n  <line sku=\"a-1\" qty=\"10\" price=\"0.125\">Washer</line>\n  <line sku=\"c-3\" qty=\"1\" price=\"1200\">Drill <em>XL</em></line>\n  <x:note>rush</x:note>\n  <!--checked-->\n  <empty />\n</order>"
//> s:Marked('a <b>c</b>') => "a c"
//> s:Rewritten('<a xmlns:p="p" b="1" xmlns="d" xmlns:q="q"><q:c p:d="2"/></a>') => "<a b=\"1\" xmlns:p=\"p\" xmlns=\"d\" xmlns:q=\"q\">\n  <q:c p:d=\"2\" />\n</a><q:c p:d=\"2\" xmlns:p=\"p\" xmlns:q=\"q\" />"
