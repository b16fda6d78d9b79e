// Documents for the stylesheets that are written out in workloads/.
import { many, writer } from "./text.mjs";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** Most of a feed is escaped HTML that its stylesheet never shows. */
export function feed() {
  const { prose, phrase, date } = writer(21);
  const html = (index) =>
    many(
      6,
      () => `<p>${prose(30)} <a href="https://example.org/${index}?a=1&amp;b=2">${prose(3)}</a> ${prose(20)}</p>`,
    );
  const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  const item = (index) => `  <item>
    <title>${prose(6)}</title>
    <link>https://example.org/posts/${index}</link>
    <guid isPermaLink="false">${index}</guid>
    <pubDate>${date()}T08:00:00Z</pubDate>
    <category>${phrase(1)}</category><category>${phrase(1)}</category>
    <description>${escaped(`<p>${prose(40)}</p>`)}</description>
    <content:encoded>${index % 2 ? escaped(html(index)) : `<![CDATA[${html(index)}]]>`}</content:encoded>
  </item>`;
  return `${DECLARATION}
<rss version="2.0" xmlns:content="http://purl.org/rss/1.0/modules/content/"><channel>
  <title>${prose(3)}</title><link>https://example.org/</link><description>${prose(12)}</description>
${many(60, item)}
</channel></rss>`;
}

export function record() {
  const { prose, phrase, random, date, amount } = writer(22);
  const code = (name) =>
    `<${name} code="${random(99_999)}" codeSystem="2.16.840.1.113883.6.1" displayName="${phrase(2)}"/>`;
  const cell = () =>
    `<td><content ID="c${random(1e6)}" styleCode="${random(4) ? "Normal" : "Bold"}">${prose(5)}</content></td>`;
  const entry = () => `      <entry typeCode="DRIV"><observation classCode="OBS" moodCode="EVN">
        <templateId root="2.16.840.1.113883.10.20.22.4.2"/>${code("code")}<statusCode code="completed"/>
        <effectiveTime value="${date().replaceAll("-", "")}"/><value xsi:type="PQ" value="${amount()}" unit="mg/dL"/>
        <sdtc:id root="${random(1e9)}"/>
      </observation></entry>`;
  const section = () => `    <component><section>${code("code")}<title>${prose(3)}</title>
      <text>
${many(3, () => `        <paragraph>${prose(70)} &lt; 5 &amp; ${prose(20)}<br/>${prose(12)}</paragraph>`)}
        <table border="1" width="100%"><tbody>
${many(8, () => `          <tr>${cell()}${cell()}${cell()}</tr>`)}
        </tbody></table>
        <list listType="ordered">${many(4, () => `<item>${prose(9)}</item>`)}</list>
      </text>
${many(8, entry)}
    </section></component>`;
  return `${DECLARATION}
<ClinicalDocument xmlns="urn:hl7-org:v3" xmlns:sdtc="urn:hl7-org:sdtc" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <title>${prose(4)}</title>
  <component><structuredBody>
${many(22, section)}
  </structuredBody></component>
</ClinicalDocument>`;
}

export function article() {
  const { prose, random, pick } = writer(23);
  const apply = (operator, depth) => `<m:apply><m:${operator}/>${formula(depth)}${formula(depth)}</m:apply>`;
  const leaf = () => (random(2) ? `<m:ci>${pick(["x", "y", "α", "β"])}</m:ci>` : `<m:cn>${random(100)}</m:cn>`);
  const formula = (depth) => (depth === 0 ? leaf() : apply(pick(["plus", "times", "divide", "power"]), depth - 1));
  return `${DECLARATION}
<html xmlns="http://www.w3.org/1999/xhtml" xmlns:m="http://www.w3.org/1998/Math/MathML" xmlns:xlink="http://www.w3.org/1999/xlink">
<body>
${many(190, (index) => `<p id="p${index}">${prose(50)} &amp; <m:math>${formula(2 + random(2))}</m:math> ${prose(25)}</p>`)}
</body></html>`;
}

/** As an editor on Windows saves it. */
export function menu() {
  const { phrase } = writer(24);
  const page = (index) =>
    `\t\t<page url="/pages/${index}.aspx" title="${phrase(2)}">\n\t\t\t<note>${phrase(6)}</note>\n\t\t</page>`;
  const group = () => `\t<group title="${phrase(1)}">\n${many(3, page)}\n\t</group>`;
  return `\uFEFF${DECLARATION}\n<menu>\n${many(3, group)}\n</menu>\n`.replaceAll("\n", "\r\n");
}
