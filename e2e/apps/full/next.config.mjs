import { withXmlTransform } from "next-xml-transform/next";

const { OUTPUT: output } = process.env;
// Minifying is much of a build's time, and the standalone builds cover it.
const quick = output === "export" && { serverMinification: false, turbopackMinify: false };

export default withXmlTransform({
  output,
  agentRules: false,
  experimental: { agentUpgrade: false, ...quick },
  ...(output === "standalone" && { cacheComponents: true, partialPrefetching: true }),
});
