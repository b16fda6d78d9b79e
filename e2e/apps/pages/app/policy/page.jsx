import { XmlTransform } from "next-xml-transform";

const PAGE = `<div>
  <script src="/assets/deferred.js" defer="defer"/>
  <script src="/assets/first.js"/>
  <script>log.push("inline")</script>
  <script nonce="n">log.push("nonce")</script>
</div>`;

export default function Page() {
  return <XmlTransform documentContent={PAGE} transformSource="xsl/copy.xsl" />;
}
