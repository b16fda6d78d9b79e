import { withXmlTransform } from "next-xml-transform/next";

export default withXmlTransform({
  cacheComponents: !process.env.NO_CACHE_COMPONENTS,
  agentRules: false,
  experimental: { agentUpgrade: false },
});
