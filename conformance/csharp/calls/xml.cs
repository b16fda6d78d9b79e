// using System.IO
// using System.Linq
// using System.Xml.Linq
// The classes of System.Xml and below. Their lists and walks see the changes that are made meanwhile.
const string Markup = "<r x='1' y='2'><a><b/></a><b>t</b><c/></r>";
static XmlElement Dom() { var d = new XmlDocument(); d.LoadXml(Markup); return d.DocumentElement; }
static XElement Linq() { return XElement.Parse(Markup); }
static string Flat(XNode node) { return node.ToString(SaveOptions.DisableFormatting); }
static XPathNavigator Nav() { IXPathNavigable d = new XPathDocument(new StringReader(Markup)); return d.CreateNavigator(); }
//= { var r = Dom(); foreach (XmlNode n in r.ChildNodes) r.RemoveChild(n); return r.OuterXml; } ==> "<r x=\"1\" y=\"2\"><b>t</b><c /></r>"
//= { var r = Dom(); foreach (XmlNode n in r) r.RemoveChild(n); return r.OuterXml; } ==> "<r x=\"1\" y=\"2\"><b>t</b><c /></r>"
//= { var r = Dom(); string s = ""; foreach (XmlNode n in r.ChildNodes) { s += n.Name; if (n.Name == "a") r.RemoveChild(n.NextSibling); } return s; } ==> "ac"
//= { var r = Dom(); string s = ""; foreach (XmlNode n in r.ChildNodes) { s += n.Name; if (n.Name == "b") r.PrependChild(r.OwnerDocument.CreateElement("z")); if (n.Name == "c") r.AppendChild(r.OwnerDocument.CreateElement("d")); } return s; } ==> "abcd"
//= { var r = Dom(); var to = r.OwnerDocument.CreateElement("to"); foreach (XmlNode n in r.ChildNodes) to.AppendChild(n); return to.OuterXml; } ==> "<to><a><b /></a></to>"
//= { var r = Dom(); foreach (XmlNode n in r.ChildNodes.Cast<XmlNode>().ToList()) r.RemoveChild(n); return r.OuterXml; } ==> "<r x=\"1\" y=\"2\"></r>"
//= { var r = Dom(); XmlNodeList l = r.ChildNodes; for (int i = 0; i < l.Count; i++) r.RemoveChild(l[i]); return r.InnerXml + l.Count + (l[5] == null) + (l.Item(-1) == null); } ==> "<b>t</b>1TrueTrue"
//= { var r = Dom(); var l = r.GetElementsByTagName("b"); int before = l.Count; r.AppendChild(r.OwnerDocument.CreateElement("b")); return before + " " + l.Count; } ==> "2 3"
//= { var r = Dom(); var l = r.GetElementsByTagName("b"); while (l.Count > 0) l[0].ParentNode.RemoveChild(l[0]); return r.InnerXml; } ==> "<a></a><c />"
//= { var r = Dom(); foreach (XmlNode n in r.GetElementsByTagName("b")) n.ParentNode.RemoveChild(n); return r.InnerXml; } ==> throws InvalidOperationException
//= { var r = Dom(); foreach (XmlElement n in r.GetElementsByTagName("b")) n.SetAttribute("k", "v"); return r.InnerXml; } ==> "<a><b k=\"v\" /></a><b k=\"v\">t</b><c />"
//= { var r = Dom(); foreach (XmlNode n in r.SelectNodes("*")) r.RemoveChild(n); return r.OuterXml; } ==> "<r x=\"1\" y=\"2\"></r>"
//= { var r = Dom(); foreach (XmlAttribute a in r.Attributes) r.Attributes.Remove(a); return r.OuterXml; } ==> throws InvalidOperationException
//= { var r = Dom(); XmlAttributeCollection all = r.Attributes; r.SetAttribute("z", "3"); all.RemoveNamedItem("x"); return all.Count + all[0].Name + all["z"].OwnerElement.Name; } ==> "2yr"
//= { var r = Linq(); foreach (XElement e in r.Elements()) e.Remove(); return Flat(r); } ==> "<r x=\"1\" y=\"2\"><b>t</b><c /></r>"
//= { var r = Linq(); foreach (XNode n in r.Nodes()) n.Remove(); return Flat(r); } ==> "<r x=\"1\" y=\"2\"><b>t</b><c /></r>"
//= { var r = Linq(); foreach (XAttribute a in r.Attributes()) a.Remove(); return Flat(r); } ==> "<r y=\"2\"><a><b /></a><b>t</b><c /></r>"
//= { var r = Linq(); System.Xml.Linq.Extensions.Remove(r.Descendants("b")); r.Attributes().Remove(); return Flat(r); } ==> "<r><a /><c /></r>"
//= { XContainer r = Linq(); var all = r.Descendants("b"); var near = r.Elements(); var far = r.Elements().Elements(); r.Add(new XElement("b", new XElement("b"))); return all.Count() + " " + near.Count() + far.Count(); } ==> "4 42"
//= { var r = Linq(); string s = ""; foreach (var e in r.DescendantsAndSelf()) { s += e.Name; if (e.Name == "a") e.RemoveNodes(); if (e.Name == "c") e.Add(new XElement("d")); } return s; } ==> "rabcd"
//= { var b = Linq().Element("b"); return string.Concat(b.ElementsBeforeSelf().Concat(b.ElementsAfterSelf()).Concat(b.AncestorsAndSelf()).Select(e => e.Name.LocalName)) + b.Parent.DescendantNodes().Count(); } ==> "acbr5"
//= { XNamespace n = "urn:n"; XName name = n + "e"; XObject o = new XElement(name, new XText("<"), new XCData("]"), new XComment("c")); return o + " " + name + o.NodeType; } ==> "<e xmlns=\"urn:n\">&lt;<![CDATA[]]]><!--c--></e> {urn:n}eElement"
//= Flat(XDocument.Parse("<a> <b/> </a>", LoadOptions.PreserveWhitespace).Root) + (int)Linq().Attribute("y") + (string)Linq().Element("none") ==> "<a> <b /> </a>2"
//= { var r = Dom(); var d = r.OwnerDocument; r.ReplaceChild(d.CreateCDataSection("x"), r.FirstChild); r.InsertAfter(d.CreateComment("y"), r.FirstChild); return r.InnerXml + r.InnerText + (r.FirstChild.NodeType == XmlNodeType.CDATA); } ==> "<![CDATA[x]]><!--y--><b>t</b><c />xtTrue"
//= { var r = Dom(); r.FirstChild.AppendChild(r); return ""; } ==> throws ArgumentException
//= { new XmlDocument(new NameTable()).LoadXml("<a>"); return ""; } ==> throws XmlException
//= { var d = new XmlDocument(); d.XmlResolver = new XmlUrlResolver(); d.LoadXml("<p:a xmlns:p='urn:p'/>"); var m = new XmlNamespaceManager(d.NameTable); m.AddNamespace("q", "urn:p"); return d.SelectSingleNode("q:a", m).Name + m.LookupNamespace("q") + m.HasNamespace("z"); } ==> "p:aurn:pFalse"
//= { var n = Nav(); XPathExpression e = n.Compile("r/*"); e.AddSort("name()", XmlSortOrder.Descending, XmlCaseOrder.None, "", XmlDataType.Text); string s = ""; foreach (XPathNavigator each in n.Select(e)) s += each.Name; return s; } ==> "cba"
//= { var n = Nav(); var m = n.Clone(); m.MoveToFollowing("c", ""); return m.ComparePosition(n) + " " + (n.ComparePosition(m) == XmlNodeOrder.Before) + n.Evaluate("count(//b)") + n.SelectDescendants(XPathNodeType.Text, false).Count + n; } ==> "After True21t"
//= Nav().Select("r[") ==> throws XPathException
//= ((IHasXmlNode)Dom().CreateNavigator()).GetNode().Name ==> "r"
//= { var w = new StringWriter(); var x = new XmlTextWriter(w); x.Formatting = Formatting.Indented; x.WriteStartElement("a"); x.WriteAttributeString("b", "<"); x.WriteElementString("c", "&"); x.WriteEndElement(); x.Flush(); return w.ToString(); } ==> "<a b=\"&lt;\">\n  <c>&amp;</c>\n</a>"
//= { var b = new StringBuilder(); using (XmlWriter x = XmlWriter.Create(b, new XmlWriterSettings { ConformanceLevel = ConformanceLevel.Fragment })) { x.WriteElementString("a", ""); x.WriteComment("b"); } return b.ToString(); } ==> "<a /><!--b-->"
//= { XmlReader r = new XmlTextReader(new StringReader(Markup)); string s = ""; while (r.Read()) s += r.NodeType + r.Name + r.Depth; return s; } ==> "Elementr0Elementa1Elementb2EndElementa1Elementb1Text2EndElementb1Elementc1EndElementr0"
//= { XmlReader r = new XmlNodeReader(Dom()); r.ReadToFollowing("a"); return r.ReadOuterXml() + r.Name; } ==> "<a><b /></a>b"
//= XmlReader.Create(new StringReader("<a/>"), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore }).MoveToContent() ==> "Element"
//= XmlConvert.EncodeName("a b") + XmlConvert.DecodeName("a_x0020_") + XmlConvert.ToString(1.5) + XmlConvert.ToBoolean("1") + XmlConvert.ToString(TimeSpan.FromHours(25)) + XmlConvert.ToString(new DateTime(2020, 1, 2), XmlDateTimeSerializationMode.Utc) ==> "a_x0020_ba 1.5TrueP1DT1H2020-01-02T00:00:00Z"
//= { var d = new XmlDocument(); d.LoadXml("<r><a/><b/></r>"); var e = d.DocumentElement.ChildNodes.GetEnumerator(); e.MoveNext(); d.DocumentElement.RemoveChild((XmlNode)e.Current); return "" + e.MoveNext(); } ==> "False"
//= { var r = XElement.Parse("<r><a/><b/></r>"); foreach (var e in r.Elements()) e.ReplaceWith(new XElement("z")); return r.ToString(SaveOptions.DisableFormatting); } ==> "<r><z /><b /></r>"
