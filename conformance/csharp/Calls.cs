// Runs a stylesheet once for each value of its parameter n, on Microsoft's XSLT code as Mono ships it.
// Usage: mono Calls.exe control|compiled XSL XML COUNT OUTPUT
// OUTPUT gets a line for each run: its text as the hexadecimal of UTF-16, or "throws" and the exception's name.
using System;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Xml;
using System.Xml.XPath;
using System.Xml.Xsl;

static class Calls {
  static void Main(string[] args) {
    var document = new XPathDocument(args[2]);
    Action<XsltArgumentList, TextWriter> transform;
    if (args[0] == "control") {
      var old = new XslTransform();
      old.Load(XmlReader.Create(args[1]), null, typeof(Calls).Assembly.Evidence);
      transform = (parameters, text) => old.Transform(document, parameters, text, null);
    } else {
      var compiled = new XslCompiledTransform();
      compiled.Load(args[1], XsltSettings.TrustedXslt, new XmlUrlResolver());
      transform = (parameters, text) => compiled.Transform(document, parameters, text);
    }
    using (var output = new StreamWriter(args[4])) {
      for (int n = 0; n < int.Parse(args[3]); n++) {
        CultureInfo.CurrentCulture = new CultureInfo("en-US");
        var parameters = new XsltArgumentList();
        parameters.AddParam("n", "", n);
        var text = new StringWriter();
        try {
          transform(parameters, text);
          output.WriteLine(string.Concat(text.ToString().Select(unit => ((int)unit).ToString("x4"))));
        } catch (Exception error) {
          while (error.InnerException != null && (error is XsltException || error is XPathException || error is System.Reflection.TargetInvocationException))
            error = error.InnerException;
          output.WriteLine("throws " + error.GetType().Name);
        }
      }
    }
  }
}
