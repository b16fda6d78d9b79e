import { transform } from "next-xml-transform/core";

/** A deployed Worker's clock stands still while it computes. A local one's runs, so this stops it. */
export async function GET() {
  const [before, now] = [performance.now, performance.now()];
  performance.now = () => now;
  try {
    await transform({ data: "", transformSource: "xsl/endless.xsl", limits: { timeoutMs: 300 } });
  } catch (error) {
    return new Response(error.code);
  } finally {
    performance.now = before;
  }
}
