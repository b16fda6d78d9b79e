// What a validator found, and where in the document's text that is.
import type { SourceFile } from "../base/source-file.js";
import { parseWithPositions } from "../sources/parse.js";
import type { Session } from "../sources/session.js";
import { countBelow } from "../xml/count-below.js";
import { originOf } from "../xml/inclusions.js";
import { ATTRIBUTE, ELEMENT, type Tree, type TreeNode } from "../xml/tree.js";

export type Severity = "error" | "warning" | "info";

export interface ValidationFinding {
  readonly message: string;
  readonly severity: Severity;
  readonly file: string;
  /** Absent for a document that was never text. */
  readonly line?: number;
  readonly column?: number;
  /** From Schematron: the id of the assertion, or else of its rule. */
  readonly id?: string;
  /** From Schematron: the path to the node, with the document's own prefixes. */
  readonly location?: string;
}

export interface Violation extends Omit<ValidationFinding, "file" | "line" | "column"> {
  readonly at: TreeNode;
}

/** The first violations of a schema, and how many there are in all. */
export interface Violations {
  readonly first: readonly Violation[];
  readonly count: number;
}

export interface PlacedFinding {
  readonly finding: ValidationFinding;
  readonly source: SourceFile;
  readonly offset: number;
}

export function elementsOf(tree: Tree): number[] {
  const elements: number[] = [];
  for (let node = 1; node < tree.size; node++) if (tree.kinds[node] === ELEMENT) elements.push(node);
  return elements;
}

type Placer = (node: number) => { offset: number; line?: number; column?: number };

/** Documents are read without positions, so the lines come from reading this one again. */
async function placerFor(tree: Tree, session: Session): Promise<Placer> {
  const placed = await parseWithPositions(tree.source, session);
  if (placed === undefined) return () => ({ offset: 0 });
  // The tree may have lost white space, but has the same elements.
  const [own, others] = [elementsOf(tree), elementsOf(placed)];
  const { text } = tree.source;
  const lineEnds: number[] = [];
  for (let end = text.indexOf("\n"); end !== -1; end = text.indexOf("\n", end + 1)) lineEnds.push(end);
  return (node) => {
    const element = tree.kinds[node] === ELEMENT ? node : tree.parents[node];
    const step = tree.kinds[node] === ATTRIBUTE ? node - element : 0;
    const offset = placed.offsets?.[others[countBelow(own, element)] + step] ?? 0;
    const before = countBelow(lineEnds, offset);
    return { offset, line: before + 1, column: offset - (lineEnds[before - 1] ?? -1) };
  };
}

/** In the order of the document. */
export async function placeFindings(violations: readonly Violation[], session: Session): Promise<PlacedFinding[]> {
  const placers = new Map<Tree, Placer>();
  const placed: PlacedFinding[] = [];
  const inOrder = [...violations].sort((a, b) => a.at.tree.serial - b.at.tree.serial || a.at.node - b.at.node);
  for (const { at, ...facts } of inOrder) {
    session.deadline.check();
    const { tree, node } = originOf(at);
    const placer = placers.get(tree) ?? (await placerFor(tree, session));
    placers.set(tree, placer);
    const { offset, ...place } = placer(node);
    placed.push({ finding: { ...facts, file: tree.source.name, ...place }, source: tree.source, offset });
  }
  return placed;
}

/** Many rule sets start each message with its id themselves. */
export function withId({ id, message }: ValidationFinding): string {
  return id === undefined || message.includes(`[${id}]`) ? message : `[${id}] ${message}`;
}
