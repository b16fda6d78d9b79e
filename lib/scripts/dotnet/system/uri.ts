import { domainToUnicode } from "node:url";
import { type Definition, defineEnum, defineType } from "../model/definition.js";
import { outOfRange, type Reference, raise, tryInto } from "../runtime/exceptions.js";
import { areEqual } from "../runtime/objects.js";
import { percentEncode, unescapeUtf8 } from "../text/web-encoding.js";

// UriKind.
const ABSOLUTE = 1;
const RELATIVE = 2;

const DEFAULT_PORTS: Readonly<Record<string, number>> = { "http:": 80, "https:": 443, "ftp:": 21, "mailto:": 25 };
const DRIVE = /^\/[a-z]:/i;
const WITH_HOST = /^\s*[a-z][\w+.-]+:\/\//i;
/** Browsers mend these, and .NET does not. */
const MALFORMED = /^\s*(?:(?:https?|ftp):(?![\\/]{2})|[a-z]:)/i;
const NOT_IN_URIS = /[^\w.~!*'();:@&=+$,/?#[\]%-]+/g;

class Uri {
  private readonly parsed: URL | undefined;

  constructor(
    readonly original: string,
    kind: number = ABSOLUTE,
    base?: Uri,
  ) {
    const text = original.replace(/^(?=[a-z]:[\\/])/i, "file:///").replace(/^(?=\\\\)/, "file:");
    this.parsed = URL.canParse(text, base?.url.href) && !MALFORMED.test(text) ? new URL(text, base?.url) : undefined;
    if (this.parsed === undefined && (kind === ABSOLUTE || (kind !== RELATIVE && WITH_HOST.test(text))))
      raise(
        "UriFormat",
        `Invalid URI: ${original === "" ? "The URI is empty" : "The format of the URI could not be determined"}.`,
      );
    if (kind === RELATIVE && this.parsed !== undefined)
      raise(
        "UriFormat",
        "A relative URI cannot be created because the 'uriString' parameter represents an absolute URI.",
      );
  }

  get isAbsolute(): boolean {
    return this.parsed !== undefined;
  }

  get url(): URL {
    return this.parsed ?? raise("InvalidOperation", "This operation is not supported for a relative URI.");
  }

  get path(): string {
    return escaped(DRIVE.test(this.url.pathname) ? this.url.pathname.slice(1) : this.url.pathname);
  }

  key(): string {
    return this.parsed?.href.replace(/#.*/, "") ?? this.original;
  }

  /** `URL` writes every host in ASCII. .NET keeps the letters that it was given. */
  get host(): string {
    const { protocol, pathname, hostname } = this.url;
    if (protocol === "mailto:") return unescapeUtf8(pathname.slice(pathname.lastIndexOf("@") + 1)).toLowerCase();
    return this.original.toLowerCase().includes(hostname) ? hostname : domainToUnicode(hostname) || hostname;
  }

  /** A part of the URL that has the host in it, with that as .NET writes it. */
  withHost(part: string): string {
    return this.url.hostname.includes("xn--") ? part.replace(this.url.hostname, () => this.host) : part;
  }

  /** Unescaped, but for what would change the meaning. */
  toText(): string {
    return this.isAbsolute ? this.withHost(unescapeUtf8(this.url.href, /[#%&+/=?]/)) : this.original;
  }
}

function escaped(text: string): string {
  return percentEncode(text, NOT_IN_URIS, true);
}

const withoutBrackets = (host: string): string => host.replace(/^\[|\]$/g, "");
const userInfo = ({ url }: Uri): string => [url.username, url.password].filter(Boolean).join(":");

function relativeTo(from: Uri, to: Uri): Uri {
  if (from.url.protocol !== to.url.protocol || from.url.host !== to.url.host) return to;
  const [start, end] = [from, to].map(({ url }) => url.pathname.split("/"));
  if (from.path === to.path) return new Uri(to.url.search + to.url.hash, RELATIVE);
  let shared = 0;
  while (shared < start.length - 1 && shared < end.length - 1 && start[shared] === end[shared]) shared++;
  const path = "../".repeat(start.length - 1 - shared) + end.slice(shared).join("/");
  return new Uri((path || "./") + to.url.search + to.url.hash, RELATIVE);
}

function combined(base: Uri, reference: string | Uri): Uri {
  const text = typeof reference === "string" ? reference : reference.original;
  const whole = new Uri(text, ABSOLUTE, base);
  return new Uri((whole.url.hostname === base.url.hostname ? base : whole).withHost(whole.url.href));
}

function isWellFormed(text: string | null, kind: number): boolean {
  return (
    text !== null &&
    !/[\s"<>\\^`{|}]|%(?![\da-f]{2})/i.test(text) &&
    (!WITH_HOST.test(text) || URL.canParse(text)) &&
    (kind === 0 || URL.canParse(text) === (kind === ABSOLUTE))
  );
}

export const URI_TYPES: readonly Definition[] = [
  defineType<Uri>("class System.Uri", {
    statics: {
      "new(string uriString, UriKind=)": (text: string, kind?: number) => new Uri(text, kind),
      "new(Uri, string|Uri)": combined,
      "bool TryCreate(string?, UriKind, out Uri)": (text: string, kind: number, result: Reference) =>
        tryInto(result, null, text, () => new Uri(text, kind)),
      "bool TryCreate(Uri, string?|Uri, out Uri)": (base: Uri, text: string, result: Reference) =>
        tryInto(result, null, text, () => combined(base, text)),
      "bool IsWellFormedUriString(string?, UriKind)": isWellFormed,
      "string EscapeDataString(string stringToEscape)": (text: string) => percentEncode(text, /[^\w.~-]+/g, true),
      "string EscapeUriString(string stringToEscape)": (text: string) => escaped(text.replaceAll("%", "%25")),
      "string UnescapeDataString(string stringToUnescape)": (text: string) => unescapeUtf8(text),
      "string UriSchemeHttp": "http",
      "string UriSchemeHttps": "https",
      "string UriSchemeFile": "file",
      "string UriSchemeFtp": "ftp",
      "string UriSchemeMailto": "mailto",
      "string SchemeDelimiter": "://",
      "bool IsHexDigit(char)": (char: number) => /[\da-f]/i.test(String.fromCharCode(char)),
      "string HexEscape(char)": (char: number) =>
        char > 255 ? outOfRange("character") : `%${char.toString(16).toUpperCase().padStart(2, "0")}`,
      "bool ==(Uri?, Uri?)": areEqual,
      "bool !=(Uri?, Uri?)": (a: Uri, b: Uri) => !areEqual(a, b),
    },
    members: {
      "string OriginalString": (self) => self.original,
      "bool IsAbsoluteUri": (self) => self.isAbsolute,
      "string AbsoluteUri": (self) => self.withHost(escaped(self.url.href)),
      "string AbsolutePath": (self) => self.path,
      "string LocalPath": ({ url, path }) =>
        DRIVE.test(url.pathname) ? unescapeUtf8(path).replaceAll("/", "\\") : unescapeUtf8(path),
      "string Scheme": ({ url }) => url.protocol.slice(0, -1),
      "string Host": (self) => self.host,
      "string DnsSafeHost": (self) => withoutBrackets(self.host),
      "string IdnHost": (self) => withoutBrackets(self.url.hostname || self.host),
      "string Authority": (self) => self.withHost(self.url.host),
      "int Port": ({ url }) => Number(url.port || (DEFAULT_PORTS[url.protocol] ?? -1)),
      "bool IsDefaultPort": ({ url }) => url.port === "",
      "bool IsFile": ({ url }) => url.protocol === "file:",
      "bool IsUnc": ({ url }) => url.protocol === "file:" && url.host !== "",
      "bool IsLoopback": ({ url }) => /^(?:localhost|127\.[\d.]+|\[::1\]|)$/.test(url.hostname),
      "bool IsWellFormedOriginalString()": (self) => isWellFormed(self.original, 0),
      "string UserInfo": userInfo,
      "string Query": ({ url }) => escaped(url.search),
      "string Fragment": ({ url }) => url.hash,
      "string PathAndQuery": ({ url, path }) => path + escaped(url.search),
      "string[] Segments": ({ url }) => url.pathname.match(/[^/]*\/|[^/]+/g) ?? [],
      "string GetLeftPart(UriPartial)": (self, part: number) => {
        const { protocol, host, pathname, search } = self.url;
        const user = userInfo(self);
        return [`${protocol}//`, (user && `${user}@`) + self.withHost(host), pathname, search]
          .slice(0, part + 1)
          .join("");
      },
      "Uri MakeRelativeUri(Uri)": relativeTo,
    },
  }),
  defineEnum("System.UriKind", "RelativeOrAbsolute Absolute Relative"),
  defineEnum("System.UriPartial", "Scheme Authority Path Query"),
];
