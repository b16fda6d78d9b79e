import { defineConfig } from "next-xml-transform/publish";

export default defineConfig({
  outDir: "out",
  pages: [{ documents: "*.xml", transformSource: "word.xsl", output: "[path].html" }],
});
