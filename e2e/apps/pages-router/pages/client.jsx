import { ClientXmlTransform } from "next-xml-transform/client";
import { useState } from "react";
import page from "../xsl/page.xsl";

const XML = '<planets><planet moons="2">Mars</planet><note>&lt;b onclick="x()">Bold&lt;/b></note></planets>';

// Its code-behind is asynchronous, and the sanitizer is loaded on first use.
export default function Page() {
  const [unit, setUnit] = useState("moons");
  return (
    <main>
      <input aria-label="Unit" value={unit} onChange={(event) => setUnit(event.target.value)} />
      <ClientXmlTransform
        documentContent={unit ? XML : "<"}
        transform={page}
        params={{ unit }}
        sanitize
        fallback="Sorry"
      />
    </main>
  );
}
