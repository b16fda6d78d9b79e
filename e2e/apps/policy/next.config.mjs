import { withXmlTransform } from "next-xml-transform/next";

// No cacheComponents: a prerendered shell could have no nonce.
export default withXmlTransform({ agentRules: false, experimental: { agentUpgrade: false } });
