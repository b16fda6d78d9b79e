import { withXmlTransform } from "next-xml-transform/next";

export default withXmlTransform({}, { bundle: ["xsl/**", "xml/*.xml"] });
