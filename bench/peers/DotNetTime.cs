// Times XslCompiledTransform (Debian's Mono) inside one process and prints one JSON line of medians in ms.
// Usage: mono DotNetTime.exe XSL XML SECONDS RESULT_FILE      Build: mcs DotNetTime.cs
using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Xml;
using System.Xml.XPath;
using System.Xml.Xsl;

// The extension object of extension.xsl.
public class Shop {
  public string label(string first, string second) { return first + "/" + second; }
}

static class DotNetTime {
  static double Median(List<double> values) { values.Sort(); return values[values.Count / 2]; }

  static void Main(string[] args) {
    var clock = Stopwatch.StartNew();
    Func<double> now = () => clock.Elapsed.TotalMilliseconds;
    var style = new XslCompiledTransform();
    style.Load(args[0], new XsltSettings(true, false), new XmlUrlResolver());
    double compile = now(), end = now() + double.Parse(args[2]) * 1e3;
    List<double> parse = new List<double>(), transform = new List<double>();
    int bytes = 0;
    var arguments = new XsltArgumentList();
    arguments.AddExtensionObject("urn:shop", new Shop());
    while (parse.Count < 3 || now() < end) {
      double t0 = now();
      var source = new XPathDocument(args[1], XmlSpace.Preserve);
      double t1 = now();
      var text = new StringWriter();
      style.Transform(source, arguments, text);
      bytes = text.ToString().Length;
      parse.Add(t1 - t0);
      transform.Add(now() - t1);
      if (parse.Count == 1) File.WriteAllText(args[3], text.ToString());
    }
    Console.WriteLine(FormattableString.Invariant($"{{\"compile\":{compile:F3},\"parse\":{Median(parse):F3},\"transform\":{Median(transform):F3},\"bytes\":{bytes}}}"));
  }
}
