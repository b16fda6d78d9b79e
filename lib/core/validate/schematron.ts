// Compiles the XSLT that a Schematron schema stands for, caches it, and runs it.
import { XmlTransformError } from "../../base/errors.js";
import type { MaybePromise } from "../../base/pending.js";
import { declareFunction } from "../../extensions/declare-function.js";
import { copyNode } from "../../output/copy.js";
import { TreeBuilder } from "../../output/tree-builder.js";
import { locationOf } from "../../runtime/place.js";
import type { Violation } from "../../schema/findings.js";
import { pathFinder } from "../../schema/node-paths.js";
import { phaseIdsOf } from "../../schema/schematron/patterns.js";
import { isSchematron, readSchema, schemaError } from "../../schema/schematron/read.js";
import { FINDINGS_NAMESPACE, type Translation, translate } from "../../schema/schematron/translate.js";
import { ResourceCache } from "../../sources/cache.js";
import type { Location } from "../../sources/locations.js";
import { parse, readAndParse } from "../../sources/parse.js";
import type { Input, Session } from "../../sources/session.js";
import { tokensOf } from "../../xml/characters.js";
import { unwrapNode } from "../../xml/node-handle.js";
import { ELEMENT, type TreeNode } from "../../xml/tree.js";
import { compileExecutable } from "../compile/executable.js";
import { ResultFiles } from "../run/files.js";
import { DEFAULT_LOCALE } from "../run/host.js";
import { runStages } from "../run/run-stages.js";
import type { Executable } from "../stages/executable.js";

interface Rules extends Translation {
  readonly executable: Executable;
}

export interface Schematron {
  readonly phaseIds: readonly string[];
  readonly groups: readonly Rules[];
}

const GENERATED_NAME = "(the schema as XSLT)";
/** Bytes of trees, model and code for each character of XSLT. */
const SIZE_FACTOR = 40;

const schemas = new ResourceCache<Schematron | undefined>({ max: 64, maxSize: 256 * 1024 * 1024 }, (schema) =>
  (schema?.groups ?? []).reduce((sum, { stylesheet }) => sum + stylesheet.text.length * SIZE_FACTOR, 0),
);

/** Moves an error from the generated XSLT to the element of the schema that it came from. */
function inSchema(error: unknown, { stylesheet }: Translation): unknown {
  if (!(error instanceof XmlTransformError) || error.file !== GENERATED_NAME) return error;
  const origin = stylesheet.originOfLine(error.line ?? 1);
  if (error.code === "stylesheet" || error.code === "xml-syntax") return schemaError(error.reason, origin);
  return new XmlTransformError(error.code, error.reason, locationOf(origin));
}

async function compileRules(translation: Translation, url: string, session: Session, inputs: Input[]): Promise<Rules> {
  try {
    const { engine, stylesheet } = translation;
    const main = await parse({ url, name: GENERATED_NAME, content: stylesheet.text }, "code", session, inputs);
    const executable = await compileExecutable(main, { engine }, session, inputs);
    if (executable.flaws.length > 0) throw executable.flaws[0];
    return { ...translation, executable };
  } catch (error) {
    throw inSchema(error, translation);
  }
}

/** Gives nothing for a schema in another language. One that lacks the phase runs its default. */
export function loadSchematron(
  location: Location,
  phaseId: string | undefined,
  session: Session,
): MaybePromise<Schematron | undefined> {
  return schemas.get(location.url, phaseId ?? "", session, async (inputs) => {
    const tree = await readAndParse(location, "code", session, inputs);
    if (!isSchematron(tree)) return undefined;
    const schema = await readSchema(tree, session, inputs);
    const groups: Rules[] = [];
    for (const translation of translate(schema, phaseId))
      groups.push(await compileRules(translation, tree.source.url, session, inputs));
    return { phaseIds: phaseIdsOf(schema), groups };
  });
}

/** An element is validated as a document of its own, as it is against an XSD. */
function asDocument({ tree, node }: TreeNode, session: Session): TreeNode {
  if (tree.kinds[node] !== ELEMENT) return { tree, node: 0 };
  const builder = new TreeBuilder(tree.source, session.limits);
  copyNode(tree, node, builder);
  return { tree: builder.finish(), node: 0 };
}

const nameOf = declareFunction(["any"], (value) => (Array.isArray(value) ? (value[0]?.name ?? "") : String(value)));

export async function schematronViolations(
  given: TreeNode,
  { groups }: Schematron,
  session: Session,
): Promise<Violation[]> {
  const document = asDocument(given, session);
  const inGiven = (at: TreeNode): TreeNode =>
    at.tree === document.tree && at.tree !== given.tree
      ? { tree: given.tree, node: given.node + Math.max(0, at.node - 1) }
      : at;
  const pathOf = pathFinder();
  const violations: Violation[] = [];
  for (const rules of groups) {
    const note = (index: number, text: string, at: TreeNode): string => {
      const { id, severity, defaultMessage } = rules.assertions[index];
      const message = tokensOf(text).join(" ") || defaultMessage;
      violations.push({ message, severity, ...(id !== undefined && { id }), location: pathOf(at), at: inGiven(at) });
      // As a result, the message counts against maxOutputBytes.
      return message;
    };
    const found = declareFunction(["string", "string", "node", "node"], (indexes, text, subject, context) => {
      const at = unwrapNode(subject ?? context) ?? document;
      return tokensOf(indexes)
        .map((index) => note(Number(index), text, at))
        .join("");
    });
    try {
      await runStages(
        [{ executable: rules.executable, codeBehind: undefined }],
        document,
        { extensions: { [FINDINGS_NAMESPACE]: { found, name: nameOf } } },
        {
          session,
          locale: DEFAULT_LOCALE,
          stripWhitespace: false,
          isStrict: true,
          isEmbedded: false,
          files: new ResultFiles(session.limits, undefined, undefined),
          source: document.tree,
          onMessage: undefined,
          warn: undefined,
        },
      );
    } catch (error) {
      throw inSchema(error, rules);
    }
  }
  return violations;
}
