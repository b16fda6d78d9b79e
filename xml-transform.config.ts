import { defineConfig } from "next-xml-transform/publish";

export default defineConfig({
  check: { failOn: "info", rules: { "csharp-runs": "off" } },
  outDir: "public/published",
  pages: [
    { documents: "xml/articles/**/*.xml", transformSource: "xsl/article.xsl", output: "articles/[path].html" },
    {
      documentSource: "xml/planets.xml",
      each: "/planets/planet",
      transformSource: "xsl/planet-page.xsl",
      output: "planets/{@name}.html",
    },
  ],
});
