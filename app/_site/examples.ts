interface Example {
  title: string;
  summary: string;
  /** Shown beside the result, after the example's page. */
  files: readonly string[];
}

export const EXAMPLES = {
  "file-pair": {
    title: "A file pair",
    summary: "A document, a stylesheet, and nothing else to set up.",
    files: ["xml/planets.xml", "xsl/planets.xsl"],
  },
  inline: {
    title: "Inline XML",
    summary: "Write the document as JSX, with components that return XML.",
    files: ["xsl/checklist.xsl"],
  },
  sorting: {
    title: "Parameters",
    summary: "A table sorted by the query string. Click a heading.",
    files: ["xml/planets.xml", "xsl/planet-table.xsl"],
  },
  components: {
    title: "React components",
    summary: "Elements of the result become links and client components.",
    files: ["app/examples/components/counter.tsx", "xml/planets.xml", "xsl/planet-picker.xsl"],
  },
  client: {
    title: "In the browser",
    summary: "The same table as a compiled module. Sorting it makes no request.",
    files: ["app/examples/client/planet-table.tsx", "xsl/planet-table.xsl"],
  },
  "whole-page": {
    title: "A whole page",
    summary: "A stylesheet with its own CSS and script: loose in the page, kept in one element, or in a frame.",
    files: ["xsl/almanac.xsl", "public/almanac/almanac.css"],
  },
  extensions: {
    title: "An extension object",
    summary: "The stylesheet calls the methods of a class.",
    files: ["app/examples/extensions/dates.ts", "xml/events.xml", "xsl/events.xsl"],
  },
  async: {
    title: "Async extensions",
    summary: "Methods may await the disk, a database or the request.",
    files: ["app/examples/async/server.ts", "xml/downloads.xml", "xsl/downloads.xsl"],
  },
  "code-behind": {
    title: "Code-behind",
    summary: "Functions in a TypeScript file beside the stylesheet.",
    files: ["xml/news.xml", "xsl/news.xsl", "xsl/news.xsl.ts"],
  },
  scripts: {
    title: "Script blocks",
    summary: "Old msxsl:script in JScript runs as it is, once allowed.",
    files: ["xml/planets.xml", "xsl/light-time.xsl"],
  },
  csharp: {
    title: "C# blocks",
    summary: "Old msxsl:script in C# runs as it is, with .NET's dates, decimals and formats, and no .NET.",
    files: ["xml/planets.xml", "xsl/birthdays.xsl"],
  },
  "xslt-3": {
    title: "XSLT 3.0",
    summary: "The stylesheet's version picks the engine. This one is imported.",
    files: ["xml/planets.xml", "xsl/planet-groups.xsl"],
  },
  invoice: {
    title: "An electronic invoice",
    summary: "UBL through XSLT 3.0: typed functions, dates, grouping, and money that adds up exactly.",
    files: ["xml/ubl-invoice.xml", "xsl/ubl-invoice.xsl"],
  },
  data: {
    title: "Data and pipelines",
    summary: "Objects as XML, queried with XPath and sent through two stylesheets.",
    files: ["xsl/totals.xsl", "xsl/bars.xsl"],
  },
  files: {
    title: "Emitted files",
    summary: "Base64 pictures in a document become files beside the page.",
    files: ["xml/sketches.xml", "xsl/sketches.xsl", "xsl/sketches.xsl.ts", "app/examples/files/[name]/route.ts"],
  },
  error: {
    title: "An error",
    summary: "A panel with the line in development, your fallback in production.",
    files: ["xml/invoice.xml", "xsl/invoice.xsl"],
  },
} satisfies Record<string, Example>;

export type Slug = keyof typeof EXAMPLES;
