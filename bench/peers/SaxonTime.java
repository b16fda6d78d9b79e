// Times Saxon-HE inside one process, with no network. It takes jobs as ours-time.mjs does, and answers in the same way.
import java.io.*;
import java.net.URI;
import java.util.*;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.lib.Feature;
import net.sf.saxon.lib.ResourceRequest;
import net.sf.saxon.s9api.*;

public class SaxonTime {
  static final Processor saxon = new Processor(false);
  static final Map<String, XsltExecutable> compiled = new HashMap<>();

  public static void main(String[] args) throws IOException {
    saxon.setConfigurationProperty(Feature.ALLOWED_PROTOCOLS, "file");
    saxon.getUnderlyingConfiguration().setResourceResolver(SaxonTime::skipAbsentDtd);
    if (args.length > 0) answer(args);
    else new BufferedReader(new InputStreamReader(System.in)).lines().forEach(line -> answer(line.split("\t")));
  }

  /** We read a document without its DTD, if that is remote or missing. */
  static Source skipAbsentDtd(ResourceRequest request) {
    boolean isDtd = ResourceRequest.DTD_NATURE.equals(request.nature) || ResourceRequest.EXTERNAL_ENTITY_NATURE.equals(request.nature);
    boolean isThere = request.uri != null && request.uri.startsWith("file:") && new File(URI.create(request.uri)).exists();
    return isDtd && !isThere ? new StreamSource(new StringReader(""), request.uri) : null;
  }

  static double now() {
    return System.nanoTime() / 1e6;
  }

  static void answer(String[] job) {
    try {
      double start = now();
      if (!compiled.containsKey(job[0])) {
        XsltCompiler compiler = saxon.newXsltCompiler();
        compiler.setErrorReporter(warning -> {});
        compiled.put(job[0], compiler.compile(new StreamSource(new File(job[0]))));
      }
      run(job, new FileOutputStream(job[3]));
      double first = now() - start;
      List<Double> times = new ArrayList<>();
      for (double end = now() + Double.parseDouble(job[2]) * 1e3; times.size() < 3 || now() < end; ) {
        start = now();
        run(job, OutputStream.nullOutputStream());
        times.add(now() - start);
        if (times.get(0) > 1000) break;
      }
      Collections.sort(times);
      System.out.println("{\"first\":" + first + ",\"total\":" + times.get(times.size() / 2) + "}");
    } catch (SaxonApiException | IOException error) {
      System.err.println(job[0] + ": " + error.getMessage());
      System.out.println("null");
    }
  }

  static void run(String[] job, OutputStream result) throws SaxonApiException, IOException {
    XsltExecutable stylesheet = compiled.get(job[0]);
    Xslt30Transformer transformer = stylesheet.load30();
    Map<QName, XdmValue> parameters = new HashMap<>();
    for (String pair : Arrays.copyOfRange(job, 4, job.length)) {
      String[] parts = pair.split("=", 2);
      parameters.put(new QName(parts[0]), new XdmAtomicValue(parts[1], ItemType.UNTYPED_ATOMIC));
    }
    transformer.setStylesheetParameters(parameters);
    transformer.setMessageHandler(message -> {});
    transformer.setErrorReporter(warning -> {});
    transformer.setBaseOutputURI(new File(job[3]).toURI().toString());
    transformer.setResultDocumentHandler(uri -> saxon.newSerializer(OutputStream.nullOutputStream()));
    DocumentBuilder builder = saxon.newDocumentBuilder();
    builder.setWhitespaceStrippingPolicy(stylesheet.getWhitespaceStrippingPolicy());
    XdmNode document = builder.build(new File(job[1]));
    transformer.setGlobalContextItem(document);
    try (result) {
      transformer.applyTemplates(document, saxon.newSerializer(result));
    }
  }
}
