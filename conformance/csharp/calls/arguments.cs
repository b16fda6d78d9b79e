// How asp:Xml's engine converts arguments and results, and chooses among overloads.
public string Int(int n) { return n.ToString(); }
public string Long(long n) { return n.ToString(); }
public string Byte(byte n) { return n.ToString(); }
public string Float(float n) { return n.ToString(); }
public string Dec(decimal n) { return n.ToString(); }
public string Dbl(double n) { return n.ToString(); }
public string Bool(bool b) { return b.ToString(); }
public string Text(string s) { return "[" + s + "]"; }
public string Kind(object o) { return o is string ? "string" : o is double ? "double" : o is bool ? "bool" : o is XPathNodeIterator ? "nodes" : o is XPathNavigator ? "node" : "?"; }
public string Pick(string s) { return "string"; }
public string Pick(double d) { return "double"; }
public string Pick(XPathNodeIterator i) { return "nodes"; }
public string Pick(string a, string b) { return "two"; }
private string Hidden() { return "private"; }
static string Shared() { return "static"; }
public string Null() { return null; }
public void Nothing() { }
public float Third() { return 1f / 3; }
public long Big() { return 9007199254740993L; }
public decimal Money() { return 1.50m; }
public object Boxed(int which) { return which == 0 ? (object)7 : which == 1 ? (object)true : new StringBuilder("built"); }
public DateTime Day() { return new DateTime(2024, 2, 29, 13, 5, 0); }
public TimeSpan Span() { return TimeSpan.FromMinutes(90); }
public Guid Id() { return Guid.Empty; }
public char Letter() { return 'x'; }
public DayOfWeek Weekday() { return DayOfWeek.Friday; }
public string Fragment(XPathNavigator node) { return node.NodeType + ":" + node.Value; }
public string Names(XPathNodeIterator nodes) {
  string all = nodes.Count + ":";
  while (nodes.MoveNext()) all += nodes.CurrentPosition + nodes.Current.Name + " ";
  return all;
}
public XPathNodeIterator Same(XPathNodeIterator nodes) { return nodes; }
public XPathNodeIterator Query(XPathNodeIterator nodes, string path) { nodes.MoveNext(); return nodes.Current.Select(path); }
public XPathNavigator Last(XPathNodeIterator nodes) { XPathNavigator last = null; foreach (XPathNavigator each in nodes) last = each.Clone(); return last; }
public object Evaluate(XPathNodeIterator nodes, string path) { nodes.MoveNext(); return nodes.Current.Evaluate(path); }
public XPathNodeIterator Split(string text) {
  XmlDocument document = new XmlDocument();
  XmlElement root = document.CreateElement("words");
  document.AppendChild(root);
  foreach (string word in text.Split(' ')) { XmlElement e = document.CreateElement("w"); e.InnerText = word; e.SetAttribute("n", word.Length.ToString()); root.AppendChild(e); }
  return document.CreateNavigator().Select("/words/w");
}
public XPathNodeIterator Parse(string xml) { return new XPathDocument(new System.IO.StringReader(xml)).CreateNavigator().Select("/"); }
public string Markup(XPathNodeIterator nodes) { nodes.MoveNext(); return nodes.Current.OuterXml + "|" + nodes.Current.InnerXml; }
public string Walk(XPathNodeIterator nodes) {
  nodes.MoveNext();
  XPathNavigator at = nodes.Current.Clone();
  StringBuilder path = new StringBuilder(at.GetAttribute("sku", ""));
  if (at.MoveToFirstAttribute()) { do path.Append(' ').Append(at.LocalName); while (at.MoveToNextAttribute()); at.MoveToParent(); }
  while (at.MoveToParent()) path.Insert(0, at.Name + "/");
  return path.ToString();
}
class Distinct : XPathNodeIterator {
  Hashtable seen = new Hashtable(); XPathNodeIterator all; int position;
  public Distinct(XPathNodeIterator all) { this.all = all; }
  public override XPathNavigator Current { get { return all.Current; } }
  public override int CurrentPosition { get { return position; } }
  public override XPathNodeIterator Clone() { return new Distinct(all.Clone()); }
  public override bool MoveNext() {
    while (all.MoveNext()) if (!seen.Contains(all.Current.Name)) { seen[all.Current.Name] = true; position++; return true; }
    return false;
  }
}
public XPathNodeIterator OfEachName(XPathNodeIterator nodes) { return new Distinct(nodes); }
public string Shadowed(string Regex) { int Math = 1; return Regex + System.Math.Abs(-Math); }
//> count(s:OfEachName(/order/*)) => "4"
//> s:Shadowed('a') => "a1"
//> concat(s:Null() = '', s:Null() != '', s:Nothing() = '', not(s:Nothing()), string(s:Null()) = '') => "falsefalsefalsetruetrue"
//> s:Int(2.5) => "2"
//> s:Int(3.5) => "4"
//> s:Int(-2.5) => "-2"
//> s:Int('7') => "7"
//> s:Int(//line/@qty) => "3"
//> s:Int(true()) => "1"
//> s:Int('x') => throws OverflowException
//> s:Int(3000000000) => throws OverflowException
//> s:Long(3000000000) => "3000000000"
//> s:Byte(256) => throws OverflowException
//> s:Float(0.1) => "0.1"
//> s:Dec(0.1 + 0.2) => "0.3"
//> s:Dec('19.90') => "19.9"
//> s:Dbl(1 div 0) => "Infinity"
//> s:Dbl(0 div 0) => "NaN"
//> s:Dbl(100000 * 100000 * 100000) => "1E+15"
//> s:Bool('false') => "False"
//> s:Bool(//@vip) => "True"
//> s:Bool(0) => "False"
//> s:Text(1 div 4) => "[0.25]"
//> s:Text(//line) => "[Bolt & nut]"
//> s:Text(//missing) => "[]"
//> s:Text(1 = 1) => "[true]"
//> s:Text($fragment) => "[bold]"
//> concat(s:Kind('a'), s:Kind(1), s:Kind(true()), s:Kind(//line), s:Kind($fragment)) => "stringdoubleboolnodesnode"
//> concat(s:Pick('a'), s:Pick(1), s:Pick(//line), s:Pick(true()), s:Pick(1, 2)) => "stringdoublenodesstringtwo"
//> concat(s:Hidden(), s:Shared(), s:hidden()) => "privatestaticprivate"
//> concat('[', s:Null(), ']') => "[]"
//> concat('[', s:Nothing(), ']') => "[]"
//> s:Third() => "0.3333333432674408"
//> s:Big() => "9007199254740992"
//> s:Money() => "1.5"
//> concat(s:Boxed(0) + 1, s:Boxed(1), s:Boxed(2)) => "8truebuilt"
//> s:Day() => "2/29/2024 1:05:00 PM"
//> s:Span() => "01:30:00"
//> s:Id() => "00000000-0000-0000-0000-000000000000"
//> s:Letter() => "x"
//> s:Weekday() => "Friday"
//> s:Fragment($fragment) => "Root:bold"
//> s:Names(/order/*) => "6:1customer 2line 3line 4line 5x:note 6empty "
//> s:Names(//missing) => "0:"
//> count(s:Same(//line)) => "3"
//> s:Query(/order, 'line[@qty > 2]')[2]/@sku => "a-1"
//> s:Last(//line) => "Drill XL"
//> s:Evaluate(/order, 'sum(line/@qty)') => "14"
//> s:Evaluate(/order, 'line/em') => "XL"
//> s:Split('to be or not')[@n = 3] => "not"
//> count(s:Split('a b c')) => "3"
//> s:Parse('<a><b>1</b><b>2</b></a>')/a/b[2] => "2"
//> s:Parse('<a>') => throws XmlException
//> s:Markup(//line[3]) => "<line sku=\"c-3\" qty=\"1\" price=\"1200\">Drill <em>XL</em></line>|Drill <em>XL</em>"
//> s:Markup(//customer) => "<customer vip=\"true\">\n  <name>Zoë O'Neil</name>\n  <city>Köln</city>\n</customer>|<name>Zoë O'Neil</name>\n<city>Köln</city>"
//> s:Walk(//line[2]) => "/order/a-1 sku qty price"
//> concat(function-available('s:Int'), function-available('s:Missing')) => "truefalse"
