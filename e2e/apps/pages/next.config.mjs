import { withXmlTransform } from "next-xml-transform/next";

export default withXmlTransform({
  cacheComponents: true,
  agentRules: false,
  experimental: { agentUpgrade: false },
});
