// The document for workloads/feed.xsl.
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
