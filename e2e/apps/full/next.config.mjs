import { withXmlTransform } from "next-xml-transform/next";

export default withXmlTransform({
  agentRules: false,
  experimental: { agentUpgrade: false },
  output: process.env.OUTPUT,
  ...(process.env.OUTPUT === "standalone" && { cacheComponents: true, partialPrefetching: true }),
});
