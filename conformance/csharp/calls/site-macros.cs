// using System.Collections.Generic
// using System.Globalization
// using System.IO
// using System.Security.Cryptography
// using System.Web
// using System.Xml.Linq
// In the style of a CMS's macros: slugs, teasers, links, cultures, hashes and small documents.
public string Slug(string title) {
  StringBuilder plain = new StringBuilder();
  foreach (char c in title.Normalize(NormalizationForm.FormD))
    if (CharUnicodeInfo.GetUnicodeCategory(c) != UnicodeCategory.NonSpacingMark) plain.Append(Char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : '-');
  return Regex.Replace(plain.ToString(), "-{2,}", "-").Trim('-');
}
public string Teaser(string html, int length) {
  string text = HttpUtility.HtmlDecode(Regex.Replace(html, @"<(.|\n)*?>", string.Empty));
  return text.Length <= length ? text : text.Substring(0, text.LastIndexOf(' ', length)) + "…";
}
public string Title(string text) { return CultureInfo.CurrentCulture.TextInfo.ToTitleCase(text) + "|" + text.ToUpper(); }
public string Replace(string text, string pattern, string replacement) { return Regex.Replace(text, pattern, replacement); }
string Shout(Match match) { return match.Value.ToUpper() + match.Groups[1].Length; }
public string Evaluated(string text) { return new Regex(@"\b(\w)\w*").Replace(text, new MatchEvaluator(Shout), 2) + Regex.Replace(text, "o", Shout); }
public string Literal(string text) { return text.Replace(".", "$&") + Regex.Escape(text); }
public string Encoded(string text) { return HttpUtility.UrlEncode(text) + " " + Uri.EscapeDataString(text) + " " + HttpUtility.HtmlEncode(text) + " " + HttpUtility.UrlPathEncode(text) + " " + Uri.EscapeUriString(text); }
public string Query(string url, string name) { return HttpUtility.ParseQueryString(new Uri(url).Query)[name] ?? "none"; }
public string Link(string text) { Uri uri; return Uri.TryCreate(text, UriKind.Absolute, out uri) ? uri.Scheme + "|" + uri.Host + "|" + uri.Port + "|" + uri.AbsoluteUri + "|" + uri : "no"; }
public bool Valid(string text) { Uri uri; return Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out uri); }
public string Resolve(string page, string link) { Uri whole = new Uri(new Uri(page), link); return whole.AbsoluteUri + " " + new Uri(page).MakeRelativeUri(whole); }
public string Avatar(string mail) {
  StringBuilder hex = new StringBuilder();
  using (MD5 md5 = MD5.Create()) foreach (byte b in md5.ComputeHash(Encoding.UTF8.GetBytes(mail.Trim().ToLower()))) hex.Append(b.ToString("x2"));
  return hex.ToString();
}
public string Hashes(string text) { byte[] bytes = new UnicodeEncoding().GetBytes(text); return new Guid(HashAlgorithm.Create("MD5").ComputeHash(bytes)) + " " + BitConverter.ToString(new SHA1Managed().ComputeHash(bytes), 0, 4); }
public string Latin(string text) { return BitConverter.ToString(Encoding.GetEncoding(1252).GetBytes(text)) + Encoding.ASCII.GetString(Encoding.ASCII.GetBytes(text)); }
public string Date(string text, string format, string culture) { return DateTime.Parse(text, CultureInfo.InvariantCulture).ToString(format, new CultureInfo(culture)); }
public string Read(string text, string culture) { return DateTime.Parse(text, CultureInfo.GetCultureInfo(culture)).ToString("s"); }
public string Price(double amount, string format, string culture) { return amount.ToString(format, CultureInfo.CreateSpecificCulture(culture)); }
public string Switched(string culture) { System.Threading.Thread.CurrentThread.CurrentCulture = new CultureInfo(culture); return 1.5 + " " + double.Parse("1.234") + CultureInfo.CurrentCulture.TextInfo.ListSeparator; }
public string ById(int id) { CultureInfo culture = new CultureInfo(id); return culture.Name + " " + new CultureInfo("sv-SE").LCID; }
public string Custom(decimal amount) { NumberFormatInfo format = (NumberFormatInfo)CultureInfo.InvariantCulture.NumberFormat.Clone(); format.NumberGroupSeparator = " "; format.NumberDecimalSeparator = ","; return amount.ToString("N2", format); }
public int Week(string day) { return CultureInfo.InvariantCulture.Calendar.GetWeekOfYear(DateTime.Parse(day), CalendarWeekRule.FirstFourDayWeek, DayOfWeek.Monday); }
public string InZone(string utc, string zone) { return TimeZoneInfo.ConvertTimeFromUtc(DateTime.Parse(utc), TimeZoneInfo.FindSystemTimeZoneById(zone)).ToString("s"); }
public string Shuffled(int seed) { Random random = new Random(seed); return random.Next() + " " + random.Next(10) + " " + random.Next(5, 50) + " " + random.NextDouble(); }
public string Cloud(string tags) {
  SortedDictionary<string, int> counts = new SortedDictionary<string, int>(StringComparer.OrdinalIgnoreCase);
  foreach (string tag in tags.Split(new[] { ',', ' ' }, StringSplitOptions.RemoveEmptyEntries)) { int n; counts.TryGetValue(tag, out n); counts[tag] = n + 1; }
  List<string> parts = new List<string>();
  foreach (KeyValuePair<string, int> pair in counts) parts.Add(pair.Key + "=" + pair.Value);
  parts.Sort(delegate(string a, string b) { return b[b.Length - 1].CompareTo(a[a.Length - 1]); });
  return string.Join(",", parts.ToArray());
}
IDictionary<string, string> labels = new Dictionary<string, string>() { { "de", "Weiter" }, { "fr", "Suite" } };
public string Label(string language) { return labels[language]; }
public string Entries() { Hashtable table = new Hashtable(); table.Add("k", 1); IDictionaryEnumerator each = table.GetEnumerator(); each.MoveNext(); return each.Key + "=" + each.Value + ((Hashtable)table.Clone()).Count; }
public XPathNodeIterator Highlight(string text) {
  XmlDocument page = new XmlDocument();
  XmlElement root = page.CreateElement("p:root", "urn:p");
  root.InnerText = text;
  page.LoadXml(Regex.Replace(root.OuterXml, @"\bnew\b", "<b>$0</b>"));
  return page.CreateNavigator().Select("/*/node()");
}
public string Edited(string xml) {
  XmlDocument page = new XmlDocument();
  page.LoadXml(xml);
  foreach (XmlNode link in page.SelectNodes("//a[@href]")) { link.Attributes["href"].Value += "?x&y"; ((XmlElement)link).SetAttribute("rel", "next"); }
  page.DocumentElement.AppendChild(page.CreateCDataSection("<"));
  return page.OuterXml;
}
public string Written(string text, bool indent) {
  StringWriter output = new StringWriter();
  XmlWriterSettings settings = new XmlWriterSettings { Indent = indent, OmitXmlDeclaration = !indent };
  using (XmlWriter writer = XmlWriter.Create(output, settings)) {
    writer.WriteStartElement("feed", "urn:f"); writer.WriteAttributeString("title", text); writer.WriteElementString("item", text); writer.WriteStartElement("end");
  }
  return output.ToString();
}
public string Built(XPathNodeIterator lines) {
  XElement list = new XElement("ul", new XAttribute("class", "lines"));
  foreach (XPathNavigator line in lines) list.Add(new XElement("li", (int)XElement.Parse(line.OuterXml).Attribute("qty")));
  list.AddFirst(new XComment("c")); list.SetElementValue("end", 1.5);
  return list.ToString(SaveOptions.DisableFormatting);
}
public string Through(XPathNavigator node) {
  XmlDocument copy = new XmlDocument();
  copy.Load(node.ReadSubtree());
  return copy.DocumentElement.ChildNodes.Count + " " + XElement.Load(node.ReadSubtree()).Element("city").Value + node.Matches("order/customer") + node.Matches("line");
}
public string Order(XPathNavigator a, XPathNavigator b) { return a.ComparePosition(b) + " " + a.IsDescendant(b) + " " + a.TypedValue; }
public string Ranked(XPathNavigator order) {
  XPathExpression query = order.Compile("line");
  query.AddSort("@price", XmlSortOrder.Descending, XmlCaseOrder.None, "", XmlDataType.Number);
  string skus = "";
  foreach (XPathNavigator line in order.Select(query)) skus += line.GetAttribute("sku", "");
  return skus;
}
public string Note(XPathNavigator order) { XmlNamespaceManager names = new XmlNamespaceManager(order.NameTable); names.AddNamespace("n", "urn:x"); return order.SelectSingleNode("n:note", names).Value; }
public string Schema(string duration) { return XmlConvert.ToTimeSpan(duration).TotalMinutes + XmlConvert.ToString(TimeSpan.FromMinutes(90.5)) + XmlConvert.EncodeLocalName("1 a") + XmlConvert.ToString(1e21); }
//> s:Slug(//name) => "zoe-o-neil"
//> s:Slug(' Ça va, Köln?! ') => "ca-va-koln"
//> s:Teaser('<p>Fish &amp; <b>chips</b> &euro;5 for all</p>', 16) => "Fish & chips €5…"
//> s:Teaser('<p>short</p>', 16) => "short"
//> s:Teaser('unbreakable', 4) => throws ArgumentOutOfRangeException
//> s:Title("the NASA o'neil straße 2nd-hand") => "The NASA O'neil Straße 2Nd-Hand|THE NASA O'NEIL STRAßE 2ND-HAND"
//> s:Replace('Hello hello', '(?i)h(?<rest>ello)', '${rest}$0$$') => "elloHello$ ellohello$"
//> s:Replace('a1 b2', '(?<x>[a-z])(\d)', '$1$2$3') => "1a$3 2b$3"
//> s:Replace('ab', '(?<x>a)|(?<x>b)', '[${x}]') => "[a][b]"
//> s:Replace('see http://a.b/c now', '(?x) \w+ : // \S+  # a link', '<a href="$&">$&</a>') => "see <a href=\"http://a.b/c\">http://a.b/c</a> now"
//> s:Replace('Zoë 12', '\w+', '*') => "* *"
//> s:Replace('abc', 'b', "$`$'$_$+") => "aacabcbc"
//> s:Replace('aab', '(\w)\1', '$1') => "ab"
//> s:Replace('a-b', '[a-z-[b]]', 'x') => "x-b"
//> s:Replace('aΩ', '\p{IsGreek}|\p{Ll}', 'x') => "xx"
//> s:Replace('((a)b)c', '\((?>[^()]+|\((?<d>)|\)(?<-d>))*(?(d)(?!))\)', 'x') => "xc"
//> s:Replace('a', '(', 'x') => throws ArgumentException
//> s:Replace('a.b/c', '[\.\/\-]|\<|\#', '\n') => "a\\nb\\nc"
//> s:Replace('{1}', '{(\d)}', '$1') => "1"
//> s:Evaluated('one two four') => "ONE1 TWO1 fourO0ne twO0 fO0ur"
//> s:Literal('a.b (c)') => "a$&b (c)a\\.b\\ \\(c\\)"
//> s:Encoded('a b&c=é/<ü>~') => "a+b%26c%3d%c3%a9%2f%3c%c3%bc%3e%7e a%20b%26c%3D%C3%A9%2F%3C%C3%BC%3E~ a b&amp;c=&#233;/&lt;&#252;&gt;~ a%20b&c=%c3%a9/<%c3%bc>~ a%20b&c=%C3%A9/%3C%C3%BC%3E~"
//> s:Query('http://a.example/?q=a+b%26&n=1&n=2', 'q') => "a b&"
//> s:Query('http://a.example/?q=a+b%26&n=1&n=2', 'n') => "1,2"
//> s:Query('http://a.example/', 'n') => "none"
//> s:Query('page.html', 'n') => throws UriFormatException
//> s:Link('HTTP://Example.COM:80/a/../b c?d=e f#g') => "http|example.com|80|http://example.com/b%20c?d=e%20f#g|http://example.com/b c?d=e f#g"
//> s:Link('https://example.com') => "https|example.com|443|https://example.com/|https://example.com/"
//> s:Link('mailto:zoe@example.com') => "mailto|example.com|25|mailto:zoe@example.com|mailto:zoe@example.com"
//> s:Link('www.example.com') => "no"
//> s:Link('C:\docs\a b.txt') => "file||-1|file:///C:/docs/a%20b.txt|file:///C:/docs/a b.txt"
//> s:Link('\\server\share\a.txt') => "file|server|-1|file://server/share/a.txt|file://server/share/a.txt"
//> s:Link('http://') => "no"
//> s:Link('http:a') => "no"
//> s:Link('urn:isbn:1') => "urn||-1|urn:isbn:1|urn:isbn:1"
//> s:Link('http://a b/') => "no"
//> concat(s:Valid('a b'), s:Valid(''), s:Valid('http://'), s:Valid('http://a b/'), s:Valid('#x')) => "truetruefalsefalsetrue"
//> s:Resolve('http://a.example/x/y/page.html', '../img/a b.png?v=1') => "http://a.example/x/img/a%20b.png?v=1 ../img/a%20b.png?v=1"
//> s:Avatar(' Zoe@Example.com ') => "76cec4168e20ad317a8afb3a81ae3fce"
//> s:Hashes('T:System.String') => "113bf721-415f-9610-2312-d5b421350d37 5D-55-54-B1"
//> s:Latin('é€') => "E9-80??"
//> s:Date('2024-03-05 14:07', 'D', 'de-DE') => "Dienstag, 5. März 2024"
//> s:Date('2024-03-05 14:07', 'g', 'de-DE') => "05.03.2024 14:07"
//> s:Date('2024-03-05 14:07', 'dddd d MMMM yyyy', 'fr-FR') => "mardi 5 mars 2024"
//> s:Date('2024-03-05 14:07', 'd', 'fr-FR') => "05/03/2024"
//> s:Date('2024-03-05 14:07', 'G', 'en-GB') => "05/03/2024 14:07:00"
//> s:Date('2024-03-05 14:07', 'd. MMMM', 'da-DK') => "5. marts"
//> s:Date('2024-03-05 14:07', 'd', 'sv-SE') => "2024-03-05"
//> s:Date('2024-03-05 14:07', 'd MMMM|MMMM', 'ru-RU') => "5 марта|марта"
//> s:Date('2024-03-05 14:07', 'dd/MM/yyyy', 'de-CH') => "05.03.2024"
//> s:Date('2024-03-05 14:07', 'dddd, dd MMMM', 'pt-BR') => "terça-feira, 05 março"
//> s:Date('2024-03-05 14:07', 'd', 'ja-JP') => "2024/03/05"
//> s:Date('2024-03-05 14:07', 'dd MMM yyyy h:mm tt', 'en-US') => "05 Mar 2024 2:07 PM"
//> s:Date('2024-03-05 14:07', 'd', 'no such') => throws CultureNotFoundException
//> s:Read('05.03.2024 14:07', 'de-DE') => "2024-03-05T14:07:00"
//> s:Read('5. März 2024', 'de-DE') => "2024-03-05T00:00:00"
//> s:Read('05/03/2024', 'en-GB') => "2024-03-05T00:00:00"
//> s:Read('5 mars 2024', 'fr-FR') => "2024-03-05T00:00:00"
//> s:Price(1234.5, 'C', 'de-DE') => "1.234,50 €"
//> s:Price(1234.5, 'C', 'en-GB') => "£1,234.50"
//> s:Price(1234.5, 'N2', 'it-IT') => "1.234,50"
//> s:Price(1234.5, 'N2', 'es-ES') => "1.234,50"
//> s:Price(1234.5, '#,##0.00', 'nl-NL') => "1.234,50"
//> s:Price(1234.5, 'C', 'pt-BR') => "R$ 1.234,50"
//> s:Price(1234567.5, 'N0', 'en-IN') => "12,34,568"
//> s:Switched('de-DE') => "1,5 1234;"
//> s:Switched('en-US') => "1.5 1.234,"
//> s:ById(1031) => "de-DE 1053"
//> s:Custom(1234567.891) => "1 234 567,89"
//> s:Week('2021-01-03') => "53"
//> s:Week('2024-12-30') => "53"
//> s:InZone('2024-07-01 12:00', 'Europe/Berlin') => "2024-07-01T14:00:00"
//> s:InZone('2024-01-01 02:00', 'America/New_York') => "2023-12-31T21:00:00"
//> s:InZone('2024-01-01 02:00', 'Nowhere') => throws TimeZoneNotFoundException
//> s:Shuffled(42) => "1434747710 1 10 0.522764276025241"
//> s:Cloud('xml, Next xml XML,next a') => "xml=3,Next=2,a=1"
//> s:Label('de') => "Weiter"
//> s:Label('en') => throws KeyNotFoundException
//> s:Entries() => "k=11"
//> count(s:Highlight('a new <thing> is new')) => "4"
//> s:Highlight('a new <thing>')[3] => " <thing>"
//> s:Edited('<p> <a href="b">c</a><br/><a></a></p>') => "<p><a href=\"b?x&amp;y\" rel=\"next\">c</a><br /><a></a><![CDATA[<]]></p>"
//> s:Written('a<"b"', false()) => "<feed title=\"a&lt;&quot;b&quot;\" xmlns=\"urn:f\"><item>a&lt;\"b\"</item><end /></feed>"
//> s:Written('a', true()) => "<?xml version=\"1.0\" encoding=\"utf-16\"?>\n<feed title=\"a\" xmlns=\"urn:f\">\n  <item>a</item>\n  <end />\n</feed>"
//> s:Built(//line) => "<ul class=\"lines\"><!--c--><li>3</li><li>10</li><li>1</li><end>1.5</end></ul>"
//> s:Through(//customer) => "2 KölnTrueFalse"
//> s:Order(//customer, //city) => "Before True Zoë O'NeilKöln"
//> s:Order(//city, //name) => "After False Köln"
//> s:Ranked(/order) => "c-3b-2a-1"
//> s:Note(/order) => "rush"
//> s:Schema('P1DT2H') => "1560PT1H30M30S_x0031__x0020_a1E+21"
