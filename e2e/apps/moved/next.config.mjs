import { withXmlTransform } from "next-xml-transform/next";

export default withXmlTransform({
  output: "standalone",
  experimental: { serverMinification: false, turbopackMinify: false },
});
