import { withXmlTransform } from "next-xml-transform/next";

export default withXmlTransform({ agentRules: false, experimental: { agentUpgrade: false } });
