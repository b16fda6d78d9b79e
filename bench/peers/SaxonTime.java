// Times Saxon-HE inside one process, and prints one JSON line of times in ms.
// Usage: java SaxonTime XSL XML SECONDS RESULT_FILE
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.XsltExecutable;
import net.sf.saxon.s9api.XsltTransformer;

public class SaxonTime {
  static double now() {
    return System.nanoTime() / 1e6;
  }

  static byte[] run(Processor processor, XsltExecutable stylesheet, String xml) throws Exception {
    XsltTransformer transformer = stylesheet.load();
    ByteArrayOutputStream result = new ByteArrayOutputStream();
    transformer.setSource(new StreamSource(new File(xml)));
    transformer.setDestination(processor.newSerializer(result));
    transformer.transform();
    return result.toByteArray();
  }

  public static void main(String[] args) throws Exception {
    double start = now();
    Processor processor = new Processor(false);
    XsltExecutable stylesheet = processor.newXsltCompiler().compile(new StreamSource(new File(args[0])));
    byte[] result = run(processor, stylesheet, args[1]);
    double first = now() - start;
    Files.write(Paths.get(args[3]), result);
    List<Double> times = new ArrayList<>();
    for (double end = now() + Double.parseDouble(args[2]) * 1e3; times.size() < 3 || now() < end; ) {
      start = now();
      run(processor, stylesheet, args[1]);
      times.add(now() - start);
    }
    Collections.sort(times);
    System.out.println("{\"first\":" + first + ",\"total\":" + times.get(times.size() / 2) + "}");
  }
}
