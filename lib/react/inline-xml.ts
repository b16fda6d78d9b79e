import { Fragment, isValidElement, type ReactElement, Suspense } from "react";
import { excerpt, XmlTransformError } from "../base/errors.js";
import { isThenable } from "../base/pending.js";
import { escapeXmlAttribute, escapeXmlText } from "../output/escape.js";
import type { Budget } from "../xml/budget.js";
import { ExpansionGuard } from "../xml/expansion-guard.js";

type Props = Record<string, unknown>;
type Piece = { text: string } | { markup: string };

interface Output {
  readonly pieces: Piece[];
  readonly guard: ExpansionGuard;
}

/** What looking at a child counts for, in characters, so that children which write nothing are bounded too. */
const CHILD_WEIGHT = 8;

/** What `memo`, `forwardRef` and `lazy` make, and what a client component looks like on the server. */
interface ExoticType {
  $$typeof?: symbol;
  type?: unknown;
  render?: unknown;
  _init?: (payload: unknown) => unknown;
  _payload?: unknown;
}

const XML_NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_.:\u00B7-]*$/u;
const kind = (name: string): symbol => Symbol.for(`react.${name}`);

/** The component's children as XML. Children that are all strings are XML already; a string inside JSX is text. */
export async function inlineXml(children: unknown, budget?: Budget): Promise<string | undefined> {
  const pieces: Piece[] = [];
  await addNode(children, { pieces, guard: new ExpansionGuard("The inline XML", budget) });
  const hasElements = pieces.some((piece) => "markup" in piece);
  const xml = pieces
    .map((piece): string => ("markup" in piece ? piece.markup : hasElements ? escapeXmlText(piece.text) : piece.text))
    .join("")
    .trimStart();
  return xml === "" ? undefined : xml;
}

function add({ pieces, guard }: Output, piece: Piece): void {
  guard.add(("markup" in piece ? piece.markup : piece.text).length);
  pieces.push(piece);
}

async function addNode(node: unknown, out: Output): Promise<void> {
  out.guard.add(CHILD_WEIGHT);
  if (node === null || node === undefined || typeof node === "boolean") return;
  if (typeof node !== "object" || node instanceof Date) return add(out, { text: textOf(node, "A child") });
  out.guard.enter(node);
  await addObject(node, out);
  out.guard.leave(node);
}

async function addObject(node: object, out: Output): Promise<void> {
  if (isValidElement<Props>(node)) return addElement(node, node.type, out);
  if (isThenable(node)) return addNode(await node, out);
  if ((node as ExoticType).$$typeof === kind("lazy")) return addNode(await resolveLazy(node), out);
  if (!(Symbol.iterator in node)) throw invalid("A child is an object", "Pass objects through the data option.");
  for (const child of node as Iterable<unknown>) await addNode(child, out);
}

async function addElement(element: ReactElement<Props>, type: unknown, out: Output): Promise<void> {
  const { props } = element;
  if (typeof type === "string") return addTag(type, element, out);
  if (type === Fragment || type === Suspense) return addNode(props.children, out);
  const exotic = type as ExoticType;
  if (exotic.$$typeof === kind("memo")) return addElement(element, exotic.type, out);
  if (exotic.$$typeof === kind("forward_ref")) return addElement(element, exotic.render, out);
  if (exotic.$$typeof === kind("lazy")) return addElement(element, await resolveLazy(exotic), out);
  if (typeof type !== "function" || exotic.$$typeof !== undefined || type.prototype?.isReactComponent) {
    throw invalid(
      "A child is a client component, a class component or a context",
      "Use elements, and server components without hooks that return elements.",
    );
  }
  return addNode(type(props), out);
}

async function addTag(name: string, { key, props }: ReactElement<Props>, out: Output): Promise<void> {
  const { children, ...attributes } = props;
  let tag = `<${checkedName(name)}`;
  // JSX takes `key` out of the props, but to XML it is an attribute like any other.
  for (const [attribute, value] of Object.entries({ key, ...attributes })) {
    if (value === null || value === undefined) continue;
    tag += ` ${checkedName(attribute)}="${escapeXmlAttribute(textOf(value, `The attribute ${attribute} of <${name}>`))}"`;
  }
  add(out, { markup: `${tag}>` });
  await addNode(children, out);
  add(out, { markup: `</${name}>` });
}

/**
 * React has no public way to open a lazy value outside a render, and a server component's children can arrive as one.
 * So this calls its private `_init`, as React does. The test's "lazy" case fails if an upgrade changes that.
 */
async function resolveLazy(lazy: ExoticType): Promise<unknown> {
  try {
    return lazy._init?.(lazy._payload);
  } catch (thrown) {
    if (!isThenable(thrown)) throw thrown;
    await thrown;
    return resolveLazy(lazy);
  }
}

function textOf(value: unknown, subject: string): string {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  if (["string", "number", "bigint", "boolean"].includes(typeof value)) return String(value);
  throw invalid(`${subject} is of type ${typeof value}`, "Expected a string, a number, a boolean or a valid Date.");
}

function checkedName(name: string): string {
  if (XML_NAME.test(name)) return name;
  throw invalid(`${excerpt(name)} is not an XML name`, "Rename the element or attribute.");
}

function invalid(found: string, advice: string): XmlTransformError {
  return new XmlTransformError("invalid-options", `${found}, so the inline XML cannot be written. ${advice}`);
}
