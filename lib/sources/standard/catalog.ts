// This folder has the standards by which XML names other resources, each loaded on first use. This file is OASIS XML
// Catalogs 1.1, whose section 7 gives the order of the look-ups.
import { errorAt, isMissing, placeError, XmlTransformError } from "../../base/errors.js";
import { andThen, type MaybePromise, retrying } from "../../base/pending.js";
import { tokensOf } from "../../xml/characters.js";
import { readXml } from "../../xml/read/read-xml.js";
import { ELEMENT, type Tree } from "../../xml/tree.js";
import { declaredBaseUrl } from "../../xml/xml-base.js";
import { ResourceCache } from "../cache.js";
import { type Location, locateReference, locateSource } from "../locations.js";
import type { Input, Session } from "../session.js";

const CATALOG_NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/** For each kind of entry, the attribute that it matches by and the one that says where to go. */
const ATTRIBUTES: ReadonlyMap<string, readonly [key: string | undefined, target: string]> = new Map([
  ["public", ["publicId", "uri"]],
  ["system", ["systemId", "uri"]],
  ["uri", ["name", "uri"]],
  ["rewriteSystem", ["systemIdStartString", "rewritePrefix"]],
  ["rewriteURI", ["uriStartString", "rewritePrefix"]],
  ["systemSuffix", ["systemIdSuffix", "uri"]],
  ["uriSuffix", ["uriSuffix", "uri"]],
  ["delegatePublic", ["publicIdStartString", "catalog"]],
  ["delegateSystem", ["systemIdStartString", "catalog"]],
  ["delegateURI", ["uriStartString", "catalog"]],
  ["nextCatalog", [undefined, "catalog"]],
]);

const SYSTEM = ["system", "rewriteSystem", "systemSuffix", "delegateSystem"];
const URI = ["uri", "rewriteURI", "uriSuffix", "delegateURI"];

interface Entry {
  readonly key: string;
  readonly url: string;
  /** Under `prefer="system"`, a public id counts only where there is no system id. */
  readonly prefersSystem?: boolean;
  /** What `nextCatalog` or a delegation leads to. */
  readonly catalog?: Entries;
}

/** One file's entries by kind, the longest key first. */
type Entries = ReadonlyMap<string, readonly Entry[]>;

export interface Catalog {
  /** The catalog's own files, on which all that it helped to make depends. */
  readonly inputs: readonly Input[];
  /** Where a URL leads. An external identifier comes with its public id, or with "". */
  locate(reference: string, publicId?: string): Location | undefined;
}

const PUBLIC_ID_URN = /^urn:publicid:/i;
const UNWRAPPED: Readonly<Record<string, string>> = { "+": " ", ":": "//", ";": "::" };

/** Sections 6.2 and 6.4. */
function normalizedId(id: string): string {
  const unwrapped = PUBLIC_ID_URN.test(id)
    ? id
        .replace(PUBLIC_ID_URN, "")
        .replace(/[+:;]|%(?:2[357BF]|3[ABF])/gi, (code) => UNWRAPPED[code] ?? decodeURIComponent(code))
    : id;
  return tokensOf(unwrapped).join(" ");
}

/** URLs reach us parsed, so keys must be spelt as the parser spells them. Other references follow section 6.3. */
function normalizedUrl(text: string): string {
  const isUrl = /^[a-z][a-z\d+.-]+:\/\/[^/]*\//i.test(text) && URL.canParse(text);
  return isUrl ? new URL(text).href : text.replace(/(?:[^!-~\p{Surrogate}]|["<>\\^`{|}])+/gu, encodeURI);
}

/** Null means that a delegation found nothing, which ends the search. */
function firstAnswer(catalogs: readonly Entries[], query: Query, seen: Set<Entries>): string | null | undefined {
  for (const entries of catalogs) {
    if (seen.has(entries)) continue;
    seen.add(entries);
    const next = (entries.get("nextCatalog") ?? []).flatMap(({ catalog }) => catalog ?? []);
    const answer = ownAnswer(entries, query);
    const found = answer === undefined ? firstAnswer(next, query, seen) : answer;
    if (found !== undefined) return found;
  }
  return undefined;
}

interface Query {
  readonly kinds: readonly string[];
  readonly reference?: string;
  readonly publicId?: string;
}

/** A document chooses the rest of the reference, so that must not climb out of the prefix. */
function rewritten(reference: string, { key, url }: Entry): string | undefined {
  const joined = normalizedUrl(url + reference.slice(key.length));
  return joined.startsWith(url) ? joined : undefined;
}

function ownAnswer(entries: Entries, { kinds, reference, publicId }: Query): string | null | undefined {
  const all = (kind: string, matches: (key: string) => boolean): Entry[] =>
    (entries.get(kind) ?? []).filter(
      ({ key, prefersSystem }) => matches(key) && !(prefersSystem && reference !== undefined),
    );
  const delegate = (kind: string, id: string, query: Query): string | null | undefined => {
    const catalogs = all(kind, (key) => id.startsWith(key)).flatMap(({ catalog }) => catalog ?? []);
    return catalogs.length === 0 ? undefined : (firstAnswer(catalogs, query, new Set()) ?? null);
  };
  if (reference !== undefined) {
    const [exact, rewrite, suffix, delegation] = kinds;
    const [prefix] = all(rewrite, (key) => reference.startsWith(key));
    const answer =
      all(exact, (key) => key === reference)[0]?.url ??
      (prefix && rewritten(reference, prefix)) ??
      all(suffix, (key) => reference.endsWith(key))[0]?.url ??
      delegate(delegation, reference, { kinds, reference });
    if (answer !== undefined) return answer;
  }
  if (publicId === undefined) return undefined;
  return all("public", (key) => key === publicId)[0]?.url ?? delegate("delegatePublic", publicId, { kinds, publicId });
}

function prefersSystem(tree: Tree, entry: number): boolean {
  let prefer: string | undefined;
  for (let node = entry; node > 0; node = tree.parents[node]) prefer ??= tree.attributeValue(node, "prefer");
  return prefer === "system";
}

function entryElements(tree: Tree, parent: number): number[] {
  return tree
    .children(parent)
    .filter((node) => tree.kinds[node] === ELEMENT && tree.name(node).uri === CATALOG_NAMESPACE)
    .flatMap((node) => (tree.name(node).local === "group" ? entryElements(tree, node) : node));
}

class CatalogReader {
  private readonly read: Map<string, Entries> = new Map();
  private readonly open: Set<string> = new Set();

  constructor(
    private readonly session: Session,
    private readonly inputs: Input[],
  ) {}

  async entriesAt(location: Location): Promise<Entries> {
    const known = this.read.get(location.url);
    if (known !== undefined) return known;
    const { limits, deadline } = this.session;
    const input = await this.session.readUnmapped(location, this.inputs);
    const tree = await retrying(() => readXml(input, { limits, deadline, positions: true }));
    const root = tree.documentElement();
    if (tree.name(root).expanded !== `{${CATALOG_NAMESPACE}}catalog`)
      throw faultAt(tree, root, `Expected a catalog element in the namespace ${CATALOG_NAMESPACE}.`);
    this.open.add(location.url);
    const entries = new Map<string, Entry[]>();
    for (const node of entryElements(tree, root)) {
      const kind = tree.name(node).local;
      const list = entries.get(kind) ?? [];
      entries.set(kind, list);
      list.push({
        ...(await this.entryAt(tree, node)),
        prefersSystem: /public/i.test(kind) && prefersSystem(tree, node),
      });
    }
    for (const list of entries.values()) list.sort((a, b) => b.key.length - a.key.length);
    this.open.delete(location.url);
    this.read.set(location.url, entries);
    return entries;
  }

  private async entryAt(tree: Tree, node: number): Promise<Entry> {
    const kind = tree.name(node).local;
    const names = ATTRIBUTES.get(kind);
    if (names === undefined)
      throw faultAt(tree, node, `Found ${kind}, but expected ${[...ATTRIBUTES.keys()].join(", ")}.`);
    const [given, target] = names.map((name) => {
      const value = name === undefined ? "" : tree.attributeValue(node, name);
      if (value === undefined) throw faultAt(tree, node, `${kind} needs the attribute ${name}.`);
      return value;
    });
    const key = /public/i.test(kind) ? normalizedId(given) : normalizedUrl(given);
    try {
      const location = locateReference(target, declaredBaseUrl(tree, node), this.session.policy);
      // A file's location has no closing slash, which a prefix needs.
      if (names[1] !== "catalog")
        return { key, url: location.url.replace(/\/?$/, /(^|\/)\.{0,2}$/.test(target) ? "/" : "") };
      if (this.open.has(location.url)) throw faultAt(tree, node, `The catalog ${location.name} leads back to itself.`);
      return { key, url: location.url, catalog: await this.entriesAt(location).catch(emptyIfMissing) };
    } catch (error) {
      throw error instanceof XmlTransformError ? placeError(error, faultAt(tree, node, "")) : error;
    }
  }
}

/** Section 8: a further catalog that is not there is passed over. Catalogs often list those of optional packages. */
function emptyIfMissing(error: unknown): Entries {
  if (isMissing(error)) return new Map();
  throw error;
}

/** A `urn:publicid:` stands for a public id, and gives way to one that is stated (section 7.1.1). */
function queriesFor(given: string, id: string | undefined): Query[] {
  const [reference, publicId] = [normalizedUrl(given), id && normalizedId(id)];
  if (PUBLIC_ID_URN.test(given)) return [{ kinds: SYSTEM, publicId: publicId || normalizedId(given) }];
  // Catalogs in use list schemas and stylesheets under either kind of entry.
  const [own, other] = id === undefined ? [URI, SYSTEM] : [SYSTEM, URI];
  return [
    { kinds: own, reference, publicId },
    { kinds: other, reference },
  ];
}

function faultAt(tree: Tree, node: number, reason: string): XmlTransformError {
  return errorAt("invalid-options", reason, tree.source, tree.offsets?.[node] ?? 0);
}

const catalogs = new ResourceCache<{ files: Entries[]; inputs: Input[] }>(
  { max: 32, maxSize: 64 * 1024 * 1024 },
  ({ inputs }) => inputs.length * 16_384,
);

export function loadCatalog(session: Session): MaybePromise<Catalog> {
  const { policy } = session;
  const loaded = catalogs.get(JSON.stringify(policy.catalogs), "", session, async (inputs) => {
    const reader = new CatalogReader(session, inputs);
    const files: Entries[] = [];
    for (const location of policy.catalogs.map((source) => locateSource(source, policy))) {
      // With a place, the error cannot pass for the absence of the resource that was being looked up.
      const entries = await reader.entriesAt(location).catch((error: unknown) => {
        throw error instanceof XmlTransformError ? placeError(error, { file: location.name }) : error;
      });
      files.push(entries);
    }
    return { files, inputs };
  });
  return andThen(loaded, ({ files, inputs }) => ({
    inputs,
    locate(given: string, id?: string): Location | undefined {
      for (const query of queriesFor(given, id)) {
        const url = firstAnswer(files, query, new Set());
        if (url) return locateReference(url, policy.rootUrl, policy);
      }
      return undefined;
    },
  }));
}
