// Which of the site's files the new app gets, and which of those anyone may download.
import path from "node:path/posix";
import type { Site } from "../site/site.js";
import { isGuarded, type WebConfig } from "../site/web-config.js";

export interface Assets {
  /** Documents and stylesheets. */
  readonly private: readonly string[];
  readonly public: readonly string[];
  /** Other code that answered requests, and files that IIS may have served. */
  readonly leftOut: readonly string[];
}

const types = (list: string): RegExp => new RegExp(`\\.(?:${list.replaceAll(" ", "|")})$`, "i");

const XML = types("xml xsl xslt xsd dtd ent sitemap rss atom rdf opml xhtml kml gpx");
const STYLESHEET = types("xsl xslt");
/** Only what is known to be for browsers: an unknown file may be a backup or a key. */
const SERVED = types(
  "css js mjs map htm html xhtml txt json webmanifest png jpg jpeg gif svg ico webp avif bmp tif tiff cur woff woff2 ttf otf eot " +
    "mp3 mp4 m4a m4v ogg ogv wav webm mov avi wmv flv swf vtt pdf doc docx xls xlsx ppt pptx rtf odt ods csv ics vcf zip epub " +
    "xml xsd dtd rss atom rdf opml kml gpx xsl xslt",
);
/** Of the project, and so of no use to the new app. */
const OF_THE_BUILD =
  /\.(?:aspx|ashx|ascx|master|cs|vb|config|resx|\w+proj|sln|user|suo|webinfo|vsdisco|dll|pdb|md|inc|less|scss|sass|rb|ts)$|(?:^|\/)[^./]+$/i;
/** IIS refuses these at any depth. */
const NEVER_SERVED =
  /(?:^|\/)(?:bin|app_(?:data|code|start|browsers|globalresources|localresources|webreferences)|web\.config[^/]*)(?:\/|$)/i;
/** What lies beside a site in its repository, and Next's own folder. */
const NOT_DEPLOYED =
  /^(?:packages|properties|my project|_next)\/|(?:^|\/)(?:package(?:-lock)?|tsconfig|bower|libman|appsettings[^/]*|secrets)\.json$/i;
const BINARIES = /(?:^|\/)bin\/|^packages\//i;

/** The folders of a CMS's own back office. */
export function backOfficeOf(site: Site): RegExp | undefined {
  return site.files.some((file) => /^umbraco(?:_client)?\//i.test(file))
    ? /^(?:umbraco|umbraco_client|install|config)\//i
    : undefined;
}

/** `inputs` are the files that transforms read, and `mentions` the texts in which a page may name one for the browser. */
export function sortAssets(
  site: Site,
  config: WebConfig,
  inputs: ReadonlySet<string>,
  mentions: readonly string[],
): Assets {
  const backOffice = backOfficeOf(site);
  const own = site.files.filter((file) => !BINARIES.test(file) && !backOffice?.test(file));
  const reachable = own.filter(
    (file) => !NEVER_SERVED.test(file) && !NOT_DEPLOYED.test(file) && !isGuarded(file, config),
  );
  const served = reachable.filter((file) => SERVED.test(file));
  const textOf = (file: string, length?: number): string =>
    Buffer.from(site.bytes(file).subarray(0, length)).toString("latin1").replaceAll("\0", "").toLowerCase();
  const named = [
    ...mentions,
    ...served.filter((file) => /\.(?:js|html?)$/i.test(file)).map((file) => textOf(file)),
  ].join("\n");
  // A browser transforms such a document itself, with stylesheets that may include any other.
  const selfStyled = served.filter((file) => /\.xml$/i.test(file) && textOf(file, 1024).includes("<?xml-stylesheet"));
  const isForBrowsers = (file: string): boolean =>
    selfStyled.includes(file) ||
    named.includes(path.basename(file).toLowerCase()) ||
    (STYLESHEET.test(file) ? selfStyled.length > 0 : !inputs.has(file));
  return {
    private: site.files.filter((file) => inputs.has(file) || (XML.test(file) && own.includes(file))),
    public: served.filter((file) => !XML.test(file) || isForBrowsers(file)),
    leftOut: reachable.filter(
      (file) => !SERVED.test(file) && !XML.test(file) && !OF_THE_BUILD.test(file) && !inputs.has(file),
    ),
  };
}
