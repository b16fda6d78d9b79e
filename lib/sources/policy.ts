import { workingFolder as currentFolder, pathOfUrl, resolvePath, urlOfPath } from "#platform";
import { excerpt } from "../base/errors.js";
import { DEFAULT_LIMITS, type Limits } from "../base/limits.js";
import { LruCache } from "../base/lru-cache.js";
import { invalidOptions } from "../base/option-rules.js";
import type { Location } from "./locations.js";
import type { ReadingOptions, Source } from "./types.js";

interface HostRule {
  /** Empty for any. */
  readonly protocol: string;
  /** May start with `*.`, or be `*`. */
  readonly hostname: string;
  /** Empty for any. */
  readonly port: string;
}

/** Everything that decides what a path means and whether a resource is accepted. */
export interface Policy {
  /** Equal for equal policies. What was cached under one policy is never used under another. */
  readonly id: string;
  readonly root: string;
  /** Ends in a slash. */
  readonly rootUrl: string;
  /** `root` and `allow.paths`. */
  readonly paths: readonly string[];
  readonly hosts: readonly HostRule[];
  readonly externalEntities: boolean;
  readonly catalogs: readonly Source[];
  readonly xinclude: boolean;
  /** Below an `<?xml-stylesheet?>`, the folder that `/x.xsl` starts at. Ends in a slash. */
  readonly siteUrl?: string;
  /** Sources and references that were located before: making their URLs costs as much as a small transform. */
  readonly located: Map<string, Location>;
}

const policies = new LruCache<Policy>({ max: 64 });
/** Making a policy's id costs a twentieth of a small transform, and most calls have the policy of the one before. */
let last: { readonly terms: readonly unknown[]; readonly policy: Policy } | undefined;

const HOST_RULE = /^(?:(https?:)\/\/)?(\*|(?:\*\.)?[^\s/:@*?#[\]]+|\[[\da-f:.]+\])(?::(\d+))?\/?$/i;

function parseHostRule(text: string): HostRule {
  const [, scheme = "", name = "", port] = HOST_RULE.exec(text) ?? [];
  const wildcard = /^\*\.?/.exec(name)?.[0] ?? "";
  const url = `http://${name.slice(wildcard.length)}`;
  if (name !== "*" && !URL.canParse(url)) {
    throw invalidOptions(
      `allow.hosts has ${excerpt(text)}. Expected a host such as "example.com", "example.com:8080", "*.example.com" or "https://example.com", with no path.`,
    );
  }
  const protocol = scheme.toLowerCase();
  const hostname = name === "*" ? name : wildcard + new URL(url).hostname;
  return { protocol, hostname, port: port ?? (protocol === "" ? "" : defaultPort(protocol)) };
}

function defaultPort(protocol: string): string {
  return protocol === "https:" ? "443" : "80";
}

function matches({ protocol, hostname, port }: HostRule, url: URL): boolean {
  if (protocol !== "" && protocol !== url.protocol) return false;
  if (port !== "" && port !== (url.port || defaultPort(url.protocol))) return false;
  return hostname.startsWith("*") ? url.hostname.endsWith(hostname.slice(1)) : url.hostname === hostname;
}

export function allowsHost(url: URL, policy: Policy): boolean {
  return (url.protocol === "http:" || url.protocol === "https:") && policy.hosts.some((rule) => matches(rule, url));
}

function folderOf(source: Source, from: string): string {
  const text = String(source);
  if (typeof source === "string" && !text.startsWith("file:")) return resolvePath(from, text);
  try {
    return resolvePath(pathOfUrl(text));
  } catch (cause) {
    throw invalidOptions(`Expected a local folder for root and allow.paths, but found ${excerpt(text)}.`, cause);
  }
}

/** Ends in a slash. */
export function folderUrl(folder: string): string {
  return urlOfPath(folder).replace(/\/?$/, "/");
}

function makePolicy(
  id: string,
  workingFolder: string,
  { root: given, allow, catalog, xinclude }: ReadingOptions,
): Policy {
  const root = folderOf(given ?? ".", workingFolder);
  return {
    id,
    root,
    rootUrl: folderUrl(root),
    paths: [root, ...(allow?.paths ?? []).map((allowed) => folderOf(allowed, root))],
    hosts: (allow?.hosts ?? []).map(parseHostRule),
    externalEntities: allow?.externalEntities === true,
    catalogs: [catalog ?? []].flat(),
    xinclude: xinclude === true,
    located: new Map(),
  };
}

export function policyOf(options: ReadingOptions, limits: Limits): Policy {
  const { root, allow, catalog, xinclude } = options;
  const workingFolder = currentFolder();
  const terms = [
    workingFolder,
    root?.toString(),
    allow?.paths?.join("\0"),
    allow?.hosts?.join("\0"),
    allow?.externalEntities,
    catalog && [catalog].flat().join("\0"),
    xinclude,
    limits.maxInputBytes,
    limits.maxDepth,
    limits.maxEntityExpansion,
  ];
  if (last?.terms.every((term, index) => term === terms[index])) return last.policy;
  const id = JSON.stringify(terms);
  const policy = policies.get(id) ?? policies.set(id, makePolicy(id, workingFolder, options));
  last = { terms, policy };
  return policy;
}

export function withSite(policy: Policy, siteUrl: string): Policy {
  return { ...policy, id: `${policy.id} ${siteUrl}`, siteUrl };
}

const LIMIT_NAMES = Object.keys(DEFAULT_LIMITS) as (keyof Limits)[];

export function limitsOf(given: Partial<Limits> | undefined): Limits {
  if (!given) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const name of LIMIT_NAMES) if (given[name]) limits[name] = given[name];
  return limits;
}
