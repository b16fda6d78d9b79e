import { isMissing, XmlTransformError } from "../base/errors.js";
import { givingWay } from "../base/pacer.js";
import { andThen, type MaybePromise, onFirstUse, Pending, retrying } from "../base/pending.js";
import type { SourceFile } from "../base/source-file.js";
import { hasIncludes } from "../xml/inclusions.js";
import type { ReadOptions } from "../xml/read/input.js";
import { type EntityKind, readXmlInSteps, type XmlInput } from "../xml/read/read-xml.js";
import type { Tree } from "../xml/tree.js";
import { type Location, locateReference } from "./locations.js";
import { allowsHost } from "./policy.js";
import type { Input, Session } from "./session.js";
import type { Catalog } from "./standard/catalog.js";

/** Stylesheets and schemas are the application's code, so their entities load unasked and their positions are kept. */
export type Role = "document" | "code";

function readEntity(
  location: Location,
  kind: EntityKind,
  session: Session,
  inputs: Input[],
): MaybePromise<XmlInput | undefined> {
  const isOffLimits =
    location.path === undefined &&
    (kind === "dtd" || (kind === "parameter" && !allowsHost(new URL(location.url), session.policy)));
  if (isOffLimits) {
    return andThen(session.readFromResolver(location, inputs), (answer) => {
      if (answer === undefined) inputs.push({ location, from: "nowhere" });
      return answer;
    });
  }
  // Documents travel without their DTDs, and most do not need them.
  const skipMissingDtd = (error: unknown): undefined => {
    if (kind === "dtd" && isMissing(error)) return undefined;
    throw error;
  };
  try {
    const input = session.readUnmapped(location, inputs);
    return input instanceof Promise ? input.catch(skipMissingDtd) : input;
  } catch (error) {
    return skipMissingDtd(error);
  }
}

/** Where entities are not allowed, only those load that the application's catalog names. */
function entityLoader(
  isAllowed: boolean,
  catalog: Catalog | undefined,
  session: Session,
  inputs: Input[],
): ReadOptions["loadEntity"] {
  if (!isAllowed && catalog === undefined) return undefined;
  const outcomes = new Map<string, () => XmlInput | undefined>();
  return (systemId, baseUrl, kind, publicId = "") => {
    const mapped =
      catalog?.locate(systemId, publicId) ??
      (URL.canParse(systemId, baseUrl) ? catalog?.locate(new URL(systemId, baseUrl).href, "") : undefined);
    if (mapped === undefined && !isAllowed) return undefined;
    const location = mapped ?? locateReference(systemId, baseUrl, session.policy);
    const key = `${kind} ${location.url}`;
    const known = outcomes.get(key);
    if (known !== undefined) return known();
    const input = readEntity(location, kind, session, inputs);
    if (!(input instanceof Promise)) {
      outcomes.set(key, () => input);
      return input;
    }
    // A failure is thrown again from inside the reader, which knows the line of the reference.
    throw new Pending(
      input.then(
        (arrived) => outcomes.set(key, () => arrived),
        (error: unknown) =>
          outcomes.set(key, () => {
            throw error;
          }),
      ),
    );
  };
}

function parseAlone(input: XmlInput, role: Role, session: Session, inputs: Input[]): MaybePromise<Tree> {
  const { limits, deadline, policy } = session;
  return andThen(session.catalog(inputs), (catalog) => {
    const loadEntity = entityLoader(role === "code" || policy.externalEntities, catalog, session, inputs);
    const options = { limits, deadline, positions: role === "code", loadEntity };
    return retrying(() => givingWay(readXmlInSteps(input, options), deadline));
  });
}

const xinclude = onFirstUse(() => import("./standard/xinclude.js"));

export function parse(input: XmlInput, role: Role, session: Session, inputs: Input[]): MaybePromise<Tree> {
  const parsed = parseAlone(input, role, session, inputs);
  if (role === "code" || !session.policy.xinclude) return parsed;
  const parseIncluded = (included: XmlInput): MaybePromise<Tree> => parseAlone(included, role, session, inputs);
  return andThen(parsed, (tree) =>
    hasIncludes(tree)
      ? andThen(retrying(xinclude), ({ withIncludes }) => withIncludes(tree, parseIncluded, session, inputs))
      : tree,
  );
}

export function readAndParse(location: Location, role: Role, session: Session, inputs: Input[]): MaybePromise<Tree> {
  return andThen(session.read(location, inputs), (input) => parse(input, role, session, inputs));
}

/** Reads a document's text again, for the places of its nodes. Gives nothing if that text no longer makes a tree. */
export async function parseWithPositions({ url, name, text }: SourceFile, session: Session): Promise<Tree | undefined> {
  const { limits, deadline, policy } = session;
  const loadEntity = entityLoader(policy.externalEntities, await session.catalog([]), session, []);
  try {
    return await retrying(() =>
      givingWay(
        readXmlInSteps({ url, name, content: text }, { limits, deadline, positions: true, loadEntity }),
        deadline,
      ),
    );
  } catch (error) {
    if (error instanceof XmlTransformError && error.code !== "timeout" && error.code !== "aborted") return undefined;
    throw error;
  }
}
