import { existsSync } from "node:fs";

const DOCBOOK = process.env.DOCBOOK_XSL ?? "/usr/share/xml/docbook/stylesheet/docbook-xsl";
const NMAP = process.env.NMAP_XSL ?? "/usr/share/nmap/nmap.xsl";

/** Debian's packages docbook-xsl and nmap-common have the real ones. */
const REAL = {
  nmap: { documentSource: "xml/scan.xml", transformSource: NMAP, allow: { paths: [NMAP] } },
  docbook: {
    documentSource: "xml/article.xml",
    transformSource: `${DOCBOOK}/html/docbook.xsl`,
    allow: { paths: [DOCBOOK] },
  },
};

export const PAGES = {
  own: { documentSource: "xml/article.xml", transformSource: "xsl/own.xsl", assetBase: "/assets/" },
  ...Object.fromEntries(
    Object.entries(REAL).filter(([, { transformSource }]) => existsSync(/* turbopackIgnore: true */ transformSource)),
  ),
};

export const MODES = {
  none: {},
  styles: { isolate: "styles" },
  frame: { isolate: "frame" },
  scripted: { isolate: "frame", frameProps: { sandbox: "allow-scripts" } },
  closed: { isolate: "frame", sanitize: true, frameProps: { sandbox: "" } },
  readable: { isolate: "frame", sanitize: true, frameProps: { sandbox: "allow-same-origin" } },
};
