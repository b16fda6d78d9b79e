/* Times Debian's libxslt inside one process and prints one JSON line of medians in ms.
   Usage: libxslt-time XSL XML SECONDS RESULT_FILE
   Build: cc -O2 libxslt-time.c $(pkg-config --cflags --libs libexslt) */
#include <libexslt/exslt.h>
#include <libxml/xpathInternals.h>
#include <libxslt/extensions.h>
#include <libxslt/transform.h>
#include <libxslt/xsltutils.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define MOST 20000
#define OPTIONS (XML_PARSE_NOENT | XML_PARSE_DTDATTR | XML_PARSE_NOCDATA | XML_PARSE_NONET)

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1e3 + t.tv_nsec / 1e6;
}
static int ascending(const void *a, const void *b) {
  double d = *(const double *)a - *(const double *)b;
  return (d > 0) - (d < 0);
}
static double median(double *values, int n) {
  qsort(values, n, sizeof *values, ascending);
  return values[n / 2];
}

/* shop:label(a, b), the extension function of extension.xsl. */
static void label(xmlXPathParserContextPtr context, int count) {
  xmlChar *second = xmlXPathPopString(context), *first = xmlXPathPopString(context);
  valuePush(context, xmlXPathWrapString(xmlStrcat(xmlStrcat(first, BAD_CAST "/"), second)));
  xmlFree(second);
}

int main(int argc, char **argv) {
  static double parse[MOST], transform[MOST];
  if (argc != 5) return 2;
  exsltRegisterAll();
  xsltRegisterExtModuleFunction(BAD_CAST "label", BAD_CAST "urn:shop", label);
  double start = now();
  xsltStylesheetPtr style = xsltParseStylesheetFile((xmlChar *)argv[1]);
  if (!style) return 1;
  double compile = now() - start, first = 0, end = now() + atof(argv[3]) * 1e3;
  int n = 0, bytes = 0;
  for (; n < MOST && (n < (first > 1000 ? 1 : 3) || now() < end); n++) {
    double t0 = now();
    xmlDocPtr source = xmlReadFile(argv[2], NULL, OPTIONS);
    double t1 = now();
    xmlDocPtr result = xsltApplyStylesheet(style, source, NULL);
    if (!result) return 1;
    xmlChar *text;
    xsltSaveResultToString(&text, &bytes, result, style);
    parse[n] = t1 - t0, transform[n] = now() - t1;
    if (n == 0) first = now() - start, xsltSaveResultToFilename(argv[4], result, style, 0);
    xmlFree(text), xmlFreeDoc(result), xmlFreeDoc(source);
  }
  printf("{\"compile\":%.3f,\"first\":%.3f,\"parse\":%.4f,\"transform\":%.4f,\"bytes\":%d}\n", compile, first, median(parse, n), median(transform, n), bytes);
}
