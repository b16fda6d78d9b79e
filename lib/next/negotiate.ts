import { isbot } from "isbot";
import Negotiator from "negotiator";

const FEED_TYPES: readonly string[] = ["application/xml", "text/xml", "application/rss+xml", "application/atom+xml"];

/** Programs that a person drives. They count as robots, but get what they ask for. */
const TOOLS = /^(curl|wget|node|undici|playwright)\b|HeadlessChrome/i;

/** Whether this is a browser, not a feed reader or a crawler. Crawlers send a browser's Accept header. */
export function wantsHtml(headers: Headers): boolean {
  const accept = headers.get("accept") ?? "*/*";
  const best = new Negotiator({ headers: { accept } }).mediaType([...FEED_TYPES, "text/html"]);
  const agent = headers.get("user-agent") ?? "";
  return best === "text/html" && (TOOLS.test(agent) || !isbot(agent));
}
